import { NoAnswerError, requireVariation } from "../errors";
import { inverseInformation } from "../numerics/matrices";
import { maximiseInBox, type Maximum, type Surface } from "../numerics/newton";
import { clamp } from "../numerics/rounding";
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
const MOST_UNCONDENSED = 5000;
/** Of the values between a run and the nearer end of the sample. */
const RUN_SHARE = 0.02;
/** The likelihood has no bound below xi = −1, nor as xi grows and the lower end closes on the least maximum. */
const BOX = { lower: [-1, -Infinity, -30], upper: [4, Infinity, 30] };

/** An incomplete oldest block is dropped. */
export function blockMaxima(losses: Float64Array, block: number): Float64Array {
  const skipped = losses.length % block;
  if (block === 1) return losses;
  return tabulate(Math.floor(losses.length / block), (i) =>
    maximum(losses.subarray(skipped + i * block, skipped + (i + 1) * block)),
  );
}

/**
 * In (xi, mu, ln sigma). Each term is −ln sigma − (1 + xi)·t − e⁻ᵗ, where t = bend((x − mu)/sigma, xi). With `counts`,
 * each value stands for that many.
 */
export function gevSurface(values: Float64Array, point: Float64Array, counts?: Float64Array): Surface {
  const [xi, mu, logSigma] = point;
  const sigma = Math.exp(logSigma);
  // The sums by mu are in units of sigma.
  const sums = { value: 0, xi: 0, mu: 0, log: 0, xiXi: 0, xiMu: 0, xiLog: 0, muMu: 0, muLog: 0, logLog: 0 };
  for (let n = 0; n < values.length; n++) {
    const count = counts ? counts[n] : 1;
    const x = (values[n] - mu) / sigma;
    const z = xi * x;
    if (!(z > -1)) {
      sums.value = -Infinity;
      break;
    }
    const t = bend(x, xi);
    const decay = Math.exp(-t);
    const slope = decay - 1 - xi;
    const u = 1 / (1 + z);
    const slopes = log1pRatioSlopes(z, x === 0 ? 1 : t / x);
    const tByXi = x * x * slopes.first;
    const byXiAndX = u * (1 + decay * tByXi + slope * x * u);
    const byXTwice = -u * u * (slope * xi + decay);
    const byX = slope * u;
    sums.value -= count * (logSigma + (1 + xi) * t + decay);
    sums.xi += count * (slope * tByXi - t);
    sums.mu -= count * byX;
    sums.log -= count * (1 + x * byX);
    sums.xiXi += count * (slope * x * x * x * slopes.second - tByXi * (2 + decay * tByXi));
    sums.xiMu += count * byXiAndX;
    sums.xiLog += count * x * byXiAndX;
    sums.muMu += count * byXTwice;
    sums.muLog += count * (byX + x * byXTwice);
    sums.logLog += count * x * (byX + x * byXTwice);
  }
  return {
    value: sums.value,
    gradient: Float64Array.of(sums.xi, sums.mu / sigma, sums.log),
    hessian: [
      Float64Array.of(sums.xiXi, sums.xiMu / sigma, sums.xiLog),
      Float64Array.of(sums.xiMu / sigma, sums.muMu / (sigma * sigma), sums.muLog / sigma),
      Float64Array.of(sums.xiLog, sums.muLog / sigma, sums.logLog),
    ],
  };
}

/**
 * A few thousand points with nearly the likelihood of all the values. A run of neighbours becomes the two points that
 * share its mean and variance. Runs shrink towards either end, where single values can decide the fit.
 */
function condense(ascending: Float64Array): { points: Float64Array; counts: Float64Array } {
  const [points, counts]: number[][] = [[], []];
  for (let from = 0, size; from < ascending.length; from += size) {
    size = 1 + Math.floor(Math.min(from, ascending.length - from) * RUN_SHARE);
    const run = ascending.subarray(from, from + size);
    const [centre, spread] = [mean(run), standardDeviation(run) * Math.sqrt(1 - 1 / size)];
    for (const point of [centre - spread, centre + spread]) {
      points.push(clamp(point, run[0], run[size - 1]));
      counts.push(size / 2);
    }
  }
  return { points: Float64Array.from(points), counts: Float64Array.from(counts) };
}

/** For a trial xi: the location and scale that fit the quartiles, widened until every value is inside the support. */
function startAt(xi: number, ascending: Float64Array): number[] {
  const standard = (p: number): number => unbend(-Math.log(-Math.log(p)), xi);
  const sigma = 1 / (standard(0.75) - standard(0.25));
  const mu = -sigma * standard(0.5);
  const reach = -xi * (ascending[xi < 0 ? ascending.length - 1 : 0] - mu);
  return [xi, mu, Math.log(Math.max(sigma, 1.1 * reach))];
}

const isPeak = ({ converged, point }: Maximum): boolean => converged && point[0] < BOX.upper[0];

/** The highest peak from three starts. A long sample is searched in condensed form, and only its peak is climbed in full. */
function search(ascending: Float64Array): Maximum {
  const { points, counts } =
    ascending.length > MOST_UNCONDENSED ? condense(ascending) : { points: ascending, counts: undefined };
  const climbs = [0.1, -0.4, 0.7].map((xi) =>
    maximiseInBox((point) => gevSurface(points, point, counts), startAt(xi, ascending), BOX),
  );
  const best = (climbs.some(isPeak) ? climbs.filter(isPeak) : climbs).reduce((a, b) =>
    b.value > a.value || Number.isNaN(a.value) ? b : a,
  );
  if (!counts) return best;
  if (!isPeak(best)) return { ...best, value: gevSurface(ascending, best.point).value };
  return maximiseInBox((point) => gevSurface(ascending, point), best.point, BOX);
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

  const best = search(values);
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

export const gevFitWork = defineTask(
  "gevFit",
  (maxima: Float64Array) => 1000 * Math.min(maxima.length, MOST_UNCONDENSED) + 30 * maxima.length,
  fitGev,
);
