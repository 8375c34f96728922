// Inverts the transform: E[e^(−θ·Qₓ)·1{Qₓ > 0}] = (1/2πi)∫e^ψ(s)/(s + θ) ds, and E[Qₓ⁺] is the same with 1/s².
// On a vertical line the integrand can oscillate for ever, so the path starts at the saddle point, where nothing
// cancels and far tails keep their digits, and then bends whichever way the integrand dies fastest.
import { gaussLegendre } from "../numerics/quadrature";
import { complexCumulant, type Cumulant, cumulantAt, saddlePoint } from "./cumulant";

const RULE = gaussLegendre(16);
/** Within 45° of the vertical, so that terms with little curvature still fall away like a normal density. */
const HEADINGS = [90, 62, 118].map((degrees) => [
  Math.cos((degrees * Math.PI) / 180),
  Math.sin((degrees * Math.PI) / 180),
]);
/** Each leg's length against the height reached, which is its distance from the singularities on the real axis. */
const GROWTH = 0.8;
const LOG_CUT_OFF = -30;
const MAX_LEGS = 150;

/** Points s along the path, each with e^(ψ(s) − logScale)·ds/π. */
export interface Contour {
  readonly logScale: number;
  readonly points: readonly (readonly [number, number, number, number])[];
}

/** The path for an integrand e^ψ/s^power. */
export function traceContour(cumulant: Cumulant, power: 1 | 2): Contour {
  const start = saddlePoint(cumulant, power, 1e-7);
  const { value: logScale, curvature, room } = cumulantAt(cumulant, start)!;
  const width = Math.min(1 / Math.sqrt(curvature + power / start ** 2), room);
  const logHeight = (re: number, im: number): number =>
    complexCumulant(cumulant, re, im)[0] - logScale - power * Math.log(Math.hypot(re, im) / start);
  const points: [number, number, number, number][] = [];
  let [re, im] = [start, 0];
  for (let leg = 0; leg < MAX_LEGS; leg++) {
    const length = Math.max(width, GROWTH * im);
    const heights = HEADINGS.slice(0, leg === 0 ? 1 : 3).map(([across, up]) =>
      logHeight(re + length * across, im + length * up),
    );
    const lowest = Math.min(...heights);
    const [stepRe, stepIm] = HEADINGS[Math.max(0, heights.indexOf(lowest))].map((part) => length * part);
    for (let node = 0; node < RULE.nodes.length; node++) {
      const along = (1 + RULE.nodes[node]) / 2;
      const [sRe, sIm] = [re + along * stepRe, im + along * stepIm];
      const [logSize, angle] = complexCumulant(cumulant, sRe, sIm);
      const size = (Math.exp(logSize - logScale) * RULE.weights[node]) / (2 * Math.PI);
      const [cos, sin] = [size * Math.cos(angle), size * Math.sin(angle)];
      points.push([sRe, sIm, cos * stepRe - sin * stepIm, cos * stepIm + sin * stepRe]);
    }
    [re, im] = [re + stepRe, im + stepIm];
    if (!(lowest + Math.log(im / width) > LOG_CUT_OFF)) break;
  }
  return { logScale, points };
}

/** ln (1/2πi)∫e^ψ(s)/(s + shift)^power ds. The lower half of the path mirrors the upper. */
export function logIntegral({ logScale, points }: Contour, power: 1 | 2, shift = 0): number {
  let total = 0;
  for (const [sRe, sIm, weightRe, weightIm] of points) {
    const re = sRe + shift;
    const [poleRe, poleIm] = power === 1 ? [re, sIm] : [re * re - sIm * sIm, 2 * re * sIm];
    total += (weightIm * poleRe - weightRe * poleIm) / (poleRe * poleRe + poleIm * poleIm);
  }
  return logScale + Math.log(Math.max(0, total));
}
