import { NoAnswerError, requireVariation } from "../errors";
import { inverseInformation } from "../numerics/matrices";
import { maximiseInBox, type Maximum, type Surface } from "../numerics/newton";
import { percentile } from "../numerics/selection";
import { maximum, mean, standardDeviation, tabulate } from "../numerics/vectors";
import { defineTask } from "../work";
import type { Gev } from "./distributions";
import { bend, log1pRatioSlopes, unbend } from "./shape";

export interface GevFit extends Gev {
  readonly blocks: number;
  readonly logLikelihood: number;
  readonly stdErrors?: Gev;
  /** Empty when the fit is sound. */
  readonly warning: string;
}

const LEAST_BLOCKS = 5;
const SOUND_BLOCKS = 20;
/** The likelihood has no bound below xi = −1, nor as xi grows and the lower end closes on the least maximum. */
const BOX = { lower: [-1, -Infinity, -30], upper: [4, Infinity, 30] };

/** An incomplete oldest block is dropped. */
export function blockMaxima(losses: Float64Array, block: number): Float64Array {
  const skipped = losses.length % block;
  return tabulate(Math.floor(losses.length / block), (i) =>
    maximum(losses.subarray(skipped + i * block, skipped + (i + 1) * block)),
  );
}

/** In (xi, mu, ln sigma). Each term is −ln sigma − (1 + xi)·t − e⁻ᵗ, where t = bend((x − mu)/sigma, xi). */
export function gevSurface(values: Float64Array, [xi, mu, logSigma]: Float64Array): Surface {
  const sigma = Math.exp(logSigma);
  const gradient = Float64Array.of(0, 0, -values.length);
  const hessian = [new Float64Array(3), new Float64Array(3), new Float64Array(3)];
  let value = -values.length * logSigma;
  for (let n = 0; n < values.length; n++) {
    const x = (values[n] - mu) / sigma;
    if (!(xi * x > -1)) return { value: -Infinity, gradient, hessian };
    const t = bend(x, xi);
    const decay = Math.exp(-t);
    const slope = decay - 1 - xi;
    const [first, second] = log1pRatioSlopes(xi * x);
    const u = 1 / (1 + xi * x);
    const dt = [x * x * first, -u / sigma, -u * x];
    const ddt = [
      [x * x * x * second, (x * u * u) / sigma, x * x * u * u],
      [0, (-xi * u * u) / (sigma * sigma), (u * u) / sigma],
      [0, 0, x * u * u],
    ];
    value -= (1 + xi) * t + decay;
    gradient[0] -= t;
    hessian[0][0] -= dt[0];
    for (let i = 0; i < 3; i++) {
      gradient[i] += slope * dt[i];
      hessian[0][i] -= dt[i];
      for (let j = i; j < 3; j++) hessian[i][j] += slope * ddt[i][j] - decay * dt[i] * dt[j];
    }
  }
  [hessian[1][0], hessian[2][0], hessian[2][1]] = [hessian[0][1], hessian[0][2], hessian[1][2]];
  return { value, gradient, hessian };
}

/** For a trial xi: the location and scale that fit the quartiles, widened until every value is inside the support. */
function startAt(xi: number, ascending: Float64Array): number[] {
  const standard = (p: number): number => unbend(-Math.log(-Math.log(p)), xi);
  const sigma = 1 / (standard(0.75) - standard(0.25));
  const mu = -sigma * standard(0.5);
  const reach = -xi * (ascending[xi < 0 ? ascending.length - 1 : 0] - mu);
  return [xi, mu, Math.log(Math.max(sigma, 1.1 * reach))];
}

function warningFor(xi: number, blocks: number, converged: boolean): string {
  return [
    !converged && "The likelihood has no clear maximum, so the estimates are unreliable.",
    blocks < SOUND_BLOCKS && `The fit rests on ${blocks} blocks, so it is unreliable.`,
    xi <= -0.5 && "xi is −0.5 or less, so the tail ends abruptly and standard errors do not apply.",
    xi >= 1 && "xi is 1 or more, so the maxima have no mean.",
  ]
    .filter(Boolean)
    .join(" ");
}

export function fitGev(maxima: Float64Array): GevFit {
  const blocks = maxima.length;
  if (blocks < LEAST_BLOCKS) {
    throw new NoAnswerError(
      `The losses fill ${blocks} blocks, and a fit needs ${LEAST_BLOCKS}; use a shorter block or more losses.`,
    );
  }
  const sorted = maxima.slice().sort();
  const centre = percentile(sorted, 0.5);
  const scale = percentile(sorted, 0.75) - percentile(sorted, 0.25) || standardDeviation(sorted);
  requireVariation("The block maximum of the losses", scale, centre);
  const values = sorted.map((value) => (value - centre) / scale);

  const climbs = [0.1, -0.4, 0.7].map((xi) =>
    maximiseInBox((point) => gevSurface(values, point), startAt(xi, values), BOX),
  );
  const isPeak = ({ converged, point }: Maximum): boolean => converged && point[0] < BOX.upper[0];
  const best = (climbs.some(isPeak) ? climbs.filter(isPeak) : climbs).reduce((a, b) =>
    b.value > a.value || Number.isNaN(a.value) ? b : a,
  );
  // At xi = −1 the best fit is an exponential that falls away from the largest value.
  const edgeSigma = values[blocks - 1] - mean(values);
  const edgeValue = -blocks * (Math.log(edgeSigma) + 1);
  const onEdge = !(best.value > edgeValue + 1e-6);
  const [xi, mu, logSigma] = onEdge ? [-1, mean(values), Math.log(edgeSigma)] : best.point;
  const sigma = scale * Math.exp(logSigma);

  const covariance = xi > -0.5 && isPeak(best) ? inverseInformation(gevSurface(values, best.point).hessian) : undefined;
  const [xiError, muError, logSigmaError] = covariance?.map((row, i) => Math.sqrt(row[i])) ?? [];
  return {
    xi,
    mu: centre + scale * mu,
    sigma,
    blocks,
    logLikelihood: (onEdge ? edgeValue : best.value) - blocks * Math.log(scale),
    stdErrors: covariance && { xi: xiError, mu: scale * muError, sigma: sigma * logSigmaError },
    warning: warningFor(xi, blocks, onEdge || isPeak(best)),
  };
}

export const gevFitWork = defineTask("gevFit", (maxima: Float64Array) => 1000 * maxima.length, fitGev);
