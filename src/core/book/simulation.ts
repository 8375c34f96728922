// Normal moves applied to today, fully revalued (Baran 1.3). Only the worst paths decide VaR and ES, so in a large
// book a cheap estimate screens the paths, and those that come nowhere near the tail are never revalued.
import { collectSimulatedLosses } from "../historical/simulatedLosses";
import { stepsPerScenario } from "../montecarlo/scenarios";
import { type Matrix, multiplyVector, transpose } from "../numerics/matrices";
import { type Multiplier, multiplierOf } from "../numerics/multiplier";
import { Random } from "../numerics/random";
import { kthLargest } from "../numerics/selection";
import { dot, maximum, sum } from "../numerics/vectors";
import { marketAfterMoves } from "../scenarios/scenarios";
import { type Blocks, defineTask, defineWork, splitIntoBlocks } from "../work";
import { type Portfolio, todaysLegs } from "./portfolio";
import { stepsPerValuation, totalLosses } from "./revaluation";
import { factorDeltas } from "./sensitivities";

export interface Simulation {
  readonly portfolio: Portfolio;
  /** Of the covariance of the moves. */
  readonly root: Matrix;
  readonly confidence: number;
  readonly paths: number;
  readonly seed: number;
}

/** A path's estimate is the loss of the smooth positions by their deltas, plus that of the others in full. */
interface Estimator {
  /** The smooth positions' gain per unit of each of the first normal draws. */
  readonly slopes: Float64Array;
  readonly others: Portfolio;
}

export interface Screen extends Estimator {
  /** A path whose estimate is below this is not revalued. */
  readonly cutoff: number;
  /** The most that such a path can lose. A VaR below it shows that the cutoff was too high. */
  readonly ceiling: number;
}

/** The paths that are valued both ways, to measure the estimate's error. A block of work has about as many. */
const TRIAL_PATHS = 1000;
/**
 * A loss less its estimate is a quadratic form in normals. It lies this many times as far above its median as the
 * highest trial does once in 10⁸ paths or fewer.
 */
const ERROR_MARGIN = 4;
/** The estimate may leave out this share of its own variance. */
const FAINT_VARIANCE = 1e-6;
/** A screen is worth its trial where there are this many steps and paths to save. */
const LEAST_SCREENED_STEPS = 1e8;
const LEAST_SCREENED_PATHS = 10 * TRIAL_PATHS;

const stepsPerPath = ({ portfolio, root }: Simulation): number => stepsPerValuation(portfolio) + stepsPerScenario(root);

let draws = new Float64Array(0);

/**
 * A row of independent normal draws per path, with so many paths from each stream in turn. The next call overwrites
 * them: a large book draws hundreds of megabytes, which would keep the garbage collector busy.
 */
function drawPaths({ root, seed }: Simulation, firstStream: number, counts: readonly number[]): Float64Array[] {
  const width = root[0].length;
  const length = sum(counts);
  if (draws.length < length * width) draws = new Float64Array(length * width);
  let start = 0;
  counts.forEach((count, i) =>
    new Random(seed, firstStream + i).fillNormal(draws.subarray(start, (start += count * width))),
  );
  return Array.from({ length }, (_, path) => draws.subarray(path * width, (path + 1) * width));
}

function lossesOn(paths: Matrix, portfolio: Portfolio, root: Matrix): Float64Array {
  let multiply: Multiplier | undefined;
  const movesOf = (factor: number): Float64Array => (multiply ??= multiplierOf(paths))(root[factor]);
  return totalLosses(portfolio, marketAfterMoves(portfolio.market, paths.length, movesOf));
}

function estimatesOn(paths: Matrix, { slopes, others }: Estimator, root: Matrix): Float64Array {
  return lossesOn(paths, others, root).map((loss, path) => loss - dot(slopes, paths[path]));
}

/** A root's later sources of risk matter less and less. What leaving them out costs is measured by the trial. */
function withoutFaintEnd(slopes: Float64Array): Float64Array {
  let spare = FAINT_VARIANCE * dot(slopes, slopes);
  let length = slopes.length;
  while (length > 0 && (spare -= slopes[length - 1] ** 2) > 0) length--;
  return slopes.slice(0, length);
}

function screenFor(simulation: Simulation): Screen | undefined {
  const { portfolio, root, confidence, paths } = simulation;
  if (paths < LEAST_SCREENED_PATHS || paths * stepsPerPath(simulation) < LEAST_SCREENED_STEPS) return undefined;
  const isSmooth = todaysLegs(portfolio).map(({ legs }) => legs.every((leg) => leg.isSmooth));
  const [smooth, others] = [true, false].map((kind) => ({
    ...portfolio,
    positions: portfolio.positions.filter((_, i) => isSmooth[i] === kind),
  }));
  const estimator = { slopes: withoutFaintEnd(multiplyVector(transpose(root), factorDeltas(smooth))), others };
  const trial = drawPaths(simulation, -1, [TRIAL_PATHS]);
  const losses = lossesOn(trial, portfolio, root);
  const errors = estimatesOn(trial, estimator, root).map((estimate, i) => losses[i] - estimate);
  if (!errors.every(Number.isFinite)) return undefined;
  const median = kthLargest(errors, TRIAL_PATHS / 2);
  const mostError = Math.max(0, median + ERROR_MARGIN * (maximum(errors) - median));
  // Three standard errors down the trial's ranks, so that VaR is all but sure to lie above.
  const expected = TRIAL_PATHS * (1 - confidence);
  const ceiling = kthLargest(losses, Math.ceil(expected + 3 * Math.sqrt(expected) + 3));
  return { ...estimator, ceiling, cutoff: ceiling - mostError };
}

export const screenWork = defineTask(
  "monteCarloScreen",
  (simulation: Simulation) => Math.min(simulation.paths, TRIAL_PATHS) * stepsPerPath(simulation),
  screenFor,
);

type Request = Simulation & { readonly screen?: Screen };

/** Each stream of the seed has a fixed number of paths. A block of work takes several streams. */
const streamsOf = (request: Request): Blocks => splitIntoBlocks(request.paths, stepsPerPath(request));
const streamsPerBlock = (streams: Blocks): number => Math.ceil(TRIAL_PATHS / streams.size(0));

export const monteCarloLossesWork = defineWork({
  name: "monteCarloLosses",
  steps: (request: Request) => request.paths * stepsPerPath(request),
  blockCount: (request) => Math.ceil(streamsOf(request).count / streamsPerBlock(streamsOf(request))),
  runBlock(request, block) {
    const { portfolio, root, screen } = request;
    const streams = streamsOf(request);
    const first = block * streamsPerBlock(streams);
    const length = Math.min(streamsPerBlock(streams), streams.count - first);
    const paths = drawPaths(
      request,
      first,
      Array.from({ length }, (_, i) => streams.size(first + i)),
    );
    if (!screen) return lossesOn(paths, portfolio, root);
    const losses = estimatesOn(paths, screen, root);
    const near = [...losses.keys()].filter((path) => !(losses[path] < screen.cutoff));
    const nearPaths = near.map((path) => paths[path]);
    lossesOn(nearPaths, portfolio, root).forEach((loss, i) => (losses[near[i]] = loss));
    return losses;
  },
  collect: ({ paths, confidence }) => collectSimulatedLosses(paths, [confidence]),
});
