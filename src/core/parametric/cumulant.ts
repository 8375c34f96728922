// The cumulant function ψ(s) = ln E[e^(s·Qₓ)] of Qₓ = W·(Q − x), where Q = Σ(bX + λX²), and W = χ²/df under t
// factors and 1 under normal ones (Glasserman, Heidelberger and Shahabuddin 2002; Wang, Fuh and Lin 24).
// With g(s) = −sx + Σs²b²/(2(1 − 2sλ)) and D(s) = −½Σln(1 − 2sλ), it is g + D, or −(df/2)·ln(1 − 2g/df) + D.
import type { DiagonalForm } from "./diagonalForm";

export interface Cumulant {
  readonly form: DiagonalForm;
  /** The level of Q in question. */
  readonly x: number;
  /** The degrees of freedom of the χ², where they are not the form's own. */
  readonly chiDf?: number;
}

export interface CumulantPoint {
  readonly value: number;
  readonly slope: number;
  readonly curvature: number;
  /** 1 − 2g/df, by which the tilt divides the scale of the χ²; 1 under normal factors. */
  readonly stretch: number;
  /** Roughly how much further s can rise before ψ turns infinite. */
  readonly room: number;
}

/** At a real s ≥ 0; undefined where ψ is infinite. */
export function cumulantAt(
  { form: { linear, square, df }, x, chiDf = df }: Cumulant,
  s: number,
): CumulantPoint | undefined {
  let [g, g1, g2, d, d1, d2, room] = [-s * x, -x, 0, 0, 0, 0, Infinity];
  for (let j = 0; j < linear.length; j++) {
    const u = 1 - 2 * s * square[j];
    if (!(u > 0)) return undefined;
    const shift = (s * linear[j]) / u;
    g += 0.5 * s * linear[j] * shift;
    g1 += shift * (linear[j] + square[j] * shift);
    g2 += (linear[j] * linear[j]) / (u * u * u);
    d -= 0.5 * Math.log(u);
    d1 += square[j] / u;
    d2 += 2 * (square[j] / u) ** 2;
    if (square[j] > 0) room = Math.min(room, u / (2 * square[j]));
  }
  if (df === undefined) return { value: g + d, slope: g1 + d1, curvature: g2 + d2, stretch: 1, room };
  const stretch = 1 - (2 * g) / df;
  if (!(stretch > 0)) return undefined;
  const share = chiDf! / df / stretch;
  // Where the quadratic through g reaches df/2.
  const toPole = (df * stretch) / (g1 + Math.sqrt(g1 * g1 + g2 * df * stretch));
  return {
    value: -0.5 * chiDf! * Math.log1p((-2 * g) / df) + d,
    slope: share * g1 + d1,
    curvature: share * (g2 + (2 * g1 * g1) / (df * stretch)) + d2,
    stretch,
    room: toPole > 0 ? Math.min(room, toPole) : room,
  };
}

/** At s = re + i·im in the upper half-plane, where ψ has no singularity and the principal logarithms are the right ones. */
export function complexCumulant(
  { form: { linear, square, df }, x, chiDf = df }: Cumulant,
  re: number,
  im: number,
): [number, number] {
  const [squareRe, squareIm] = [re * re - im * im, 2 * re * im];
  let [gRe, gIm, dRe, dIm] = [-re * x, -im * x, 0, 0];
  for (let j = 0; j < linear.length; j++) {
    const uRe = 1 - 2 * re * square[j];
    const uIm = -2 * im * square[j];
    const size = uRe * uRe + uIm * uIm;
    const weight = (0.5 * linear[j] * linear[j]) / size;
    gRe += weight * (squareRe * uRe + squareIm * uIm);
    gIm += weight * (squareIm * uRe - squareRe * uIm);
    dRe -= 0.25 * Math.log(size);
    dIm -= 0.5 * Math.atan2(uIm, uRe);
  }
  if (df === undefined) return [gRe + dRe, gIm + dIm];
  const [zRe, zIm] = [(-2 * gRe) / df, (-2 * gIm) / df];
  const logSize = zRe < -0.5 ? Math.log((1 + zRe) ** 2 + zIm * zIm) : Math.log1p(zRe * (2 + zRe) + zIm * zIm);
  return [dRe - 0.25 * chiDf! * logSize, dIm - 0.5 * chiDf! * Math.atan2(zIm, 1 + zRe)];
}

/** The s > 0 that minimises ψ(s) − power·ln s, by bisection on its slope, to a relative `tolerance`. */
export function saddlePoint(cumulant: Cumulant, power: number, tolerance: number): number {
  const isBefore = (s: number): boolean => (cumulantAt(cumulant, s)?.slope ?? Infinity) < power / s;
  let low = 1;
  while (low > 1e-300 && !isBefore(low)) low /= 4;
  while (low < 1e30 && isBefore(4 * low)) low *= 4;
  for (let ratio = 2; ratio - 1 > tolerance; ratio = Math.sqrt(ratio)) if (isBefore(low * ratio)) low *= ratio;
  return low;
}
