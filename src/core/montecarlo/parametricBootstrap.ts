// Wang, Fuh and Lin's whole procedure: estimate, draw new histories from the estimate, and importance-sample each figure.
import { isUnanswered, orUnanswered, type Unanswered } from "../errors";
import { type BootstrapSummary, summariseReplicates } from "../historical/replicates";
import type { Book } from "../historical/scenarioLosses";
import { type Matrix, multiplyVector } from "../numerics/matrices";
import { Random } from "../numerics/random";
import { covarianceRoot } from "../numerics/semidefinite";
import { concatenate, dot, mean, tabulate } from "../numerics/vectors";
import { diagonalise } from "../parametric/diagonalForm";
import { covarianceMatrix } from "../volatility/covariance";
import { type Blocks, defineTask, defineWork, gather, splitIntoBlocks } from "../work";
import { scenarioDrawer } from "./scenarios";
import { drawRiskPart, estimateRisk, planRisk } from "./simulatedRisk";
import { drawTailPart, estimateTail, planTailProbability } from "./tailProbability";

export interface ReturnModel {
  readonly means: Float64Array;
  readonly covariance: Matrix;
  readonly root: Matrix;
  /** The length of the history that it was estimated from. */
  readonly observations: number;
}

function estimateMoments(columns: readonly Float64Array[]): Pick<ReturnModel, "means" | "covariance"> {
  return { means: Float64Array.from(columns, (column) => mean(column)), covariance: covarianceMatrix({ columns }) };
}

export const returnModelWork = defineTask(
  "returnModel",
  (columns: readonly Float64Array[]) => columns.length ** 2 * (columns[0].length + columns.length),
  (columns): ReturnModel => {
    const moments = estimateMoments(columns);
    return { ...moments, root: covarianceRoot(moments.covariance), observations: columns[0].length };
  },
);

export interface ParametricBootstrap {
  readonly model: ReturnModel;
  readonly book: Book;
  /** VaR at a confidence, or the probability of losing more than a loss (their 4). */
  readonly statistic: { readonly confidence: number } | { readonly loss: number };
  readonly df?: number;
  readonly replications: number;
  readonly paths: number;
  readonly level: number;
  readonly seed: number;
}

/** The headline figure is found once, so it can afford more paths than a replication. */
const ESTIMATE_PATHS = 200_000;

/** The same book as a function of the returns' deviations from their means. */
function centred({ deltas, gamma, theta }: Book, means: Float64Array): Book {
  const pull = gamma ? multiplyVector(gamma, means) : new Float64Array(means.length);
  return {
    deltas: deltas.map((delta, i) => delta + pull[i]),
    gamma,
    theta: theta + dot(deltas, means) + dot(pull, means) / 2,
  };
}

function sampledStatistic(
  { book, df, statistic, seed }: ParametricBootstrap,
  moments: Pick<ReturnModel, "means" | "covariance">,
  paths: number,
  random: Random,
): { value: number; stdError: number | Unanswered } {
  const form = diagonalise({ book: centred(book, moments.means), covariance: moments.covariance, df });
  const simulation = { form, tilt: "optimal", paths, seed } as const;
  if ("loss" in statistic) {
    const plan = planTailProbability({ ...simulation, ...statistic });
    const tail = "probability" in plan ? plan : estimateTail(plan, [drawTailPart(plan, paths, random)]);
    return { value: tail.probability, stdError: tail.stdError };
  }
  const plan = planRisk({ ...simulation, ...statistic });
  const risk = "var" in plan ? plan : estimateRisk(plan, [drawRiskPart(plan, paths, random)]);
  return { value: risk.var, stdError: risk.varStdError };
}

function drawHistory(
  { model: { means, root, observations }, df }: ParametricBootstrap,
  random: Random,
): Float64Array[] {
  const columns = Array.from(means, () => new Float64Array(observations));
  const [draw, row] = [scenarioDrawer(root, df, random), new Float64Array(means.length)];
  for (let t = 0; t < observations; t++) {
    draw(row);
    for (let i = 0; i < row.length; i++) columns[i][t] = means[i] + row[i];
  }
  return columns;
}

export function stepsPerReplication(factors: number, observations: number, paths: number, hasGamma: boolean): number {
  return observations * factors ** 2 + (hasGamma ? factors * (paths + factors ** 2 + 20_000) : paths);
}

const stepsOf = ({ model, paths, book }: ParametricBootstrap): number =>
  stepsPerReplication(model.means.length, model.observations, paths, book.gamma !== undefined) +
  20 * Math.min(paths, 5000);
const blocksOf = (request: ParametricBootstrap): Blocks => splitIntoBlocks(request.replications, stepsOf(request));

interface Part {
  readonly values: Float64Array;
  /** Set where a replication's paths are so few that the spread would be theirs, and not the estimate's. */
  readonly tooFewPaths?: Unanswered;
}

function estimatePart(request: ParametricBootstrap, random: Random): Part {
  const { value } = sampledStatistic(request, request.model, Math.max(request.paths, ESTIMATE_PATHS), random);
  const trial = orUnanswered(() => sampledStatistic(request, request.model, request.paths, random).stdError);
  return { values: Float64Array.of(value), tooFewPaths: isUnanswered(trial) ? trial : undefined };
}

/** Block 0 is the estimate itself. */
export const parametricBootstrapWork = defineWork({
  name: "parametricBootstrap",
  steps: (request: ParametricBootstrap) => request.replications * stepsOf(request) + 3 * ESTIMATE_PATHS,
  blockCount: (request) => 1 + blocksOf(request).count,
  runBlock(request, block): Part {
    const random = new Random(request.seed, block);
    if (block === 0) return estimatePart(request, random);
    const values = tabulate(blocksOf(request).size(block - 1), () => {
      const sampled = orUnanswered(() =>
        sampledStatistic(request, estimateMoments(drawHistory(request, random)), request.paths, random),
      );
      return isUnanswered(sampled) ? NaN : sampled.value;
    });
    return { values };
  },
  collect: ({ level }) =>
    gather(
      ([
        {
          values: [estimate],
          tooFewPaths,
        },
        ...rest
      ]: Part[]): BootstrapSummary => {
        const summary = summariseReplicates(
          estimate,
          concatenate(rest.map(({ values }) => values)),
          level,
          "use more paths",
        );
        return tooFewPaths ? { ...summary, stdError: tooFewPaths, lower: tooFewPaths, upper: tooFewPaths } : summary;
      },
    ),
});
