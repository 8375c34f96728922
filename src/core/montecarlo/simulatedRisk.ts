// VaR and ES by importance sampling: sort by loss, and accumulate the likelihood ratios over the number of paths from
// the worst until they reach α (Wang, Fuh and Lin 26 to 28, as they were meant).
import { NoAnswerError, type Unanswered } from "../errors";
import { requireTailCount } from "../historical/historicalRisk";
import { weightedTail } from "../historical/weightedRisk";
import { Random } from "../numerics/random";
import { concatenate, sum } from "../numerics/vectors";
import { inversionSteps, levelAt, shortfallBeyond } from "../parametric/deltaGamma";
import { extremeOf } from "../parametric/diagonalForm";
import { defineTask, defineWork, gather } from "../work";
import { ifMeasured } from "./pathCount";
import type { Simulation } from "./tailProbability";
import { blocksOf, drawTilted, stepsPerPath, type TiltedRun } from "./tiltedPaths";
import { chooseTilt, logSecondMoment, requireLaplaceBook } from "./tilts";

export interface SimulatedRisk {
  readonly var: number;
  readonly varStdError: number | Unanswered;
  readonly es: number;
  readonly esStdError: number | Unanswered;
  /** In 1/loss. */
  readonly tilt: number;
}

/** Only paths between `floor` and `ceiling` can decide the quantile, so only they are kept; those above are summed. */
export interface RiskRun extends TiltedRun {
  readonly alpha: number;
  readonly floor: number;
  readonly ceiling: number;
}

/** In standard errors of the tail probability; the quantile falls outside once in 10¹⁵ runs. */
const BAND = 8;
const FEW_PATHS = 5000;

/** The exact quantile aims the tilt and bounds what is kept. The estimate itself comes from the paths alone. */
export function planRisk({
  form,
  tilt,
  paths,
  seed,
  confidence,
}: Simulation & { readonly confidence: number }): RiskRun | SimulatedRisk {
  if (tilt === "laplace") requireLaplaceBook(form);
  if (form.scale === 0) return { var: form.constant, varStdError: 0, es: form.constant, esStdError: 0, tilt: 0 };
  const alpha = 1 - confidence;
  const x = levelAt(form, alpha);
  const largest = extremeOf(form, 1);
  if (largest - x < 1e-12) {
    const loss = form.constant + form.scale * x;
    return { var: loss, varStdError: 0, es: loss, esStdError: 0, tilt: 0 };
  }
  const theta = chooseTilt({ form, x }, tilt, paths);
  if (theta === 0) requireTailCount(paths, confidence, "paths");
  const run = { form, x, theta, paths, seed, alpha, floor: -Infinity, ceiling: Infinity };
  if (paths <= FEW_PATHS) return run;
  const variance = Math.max(0, Math.exp(logSecondMoment(run)(theta)) - alpha * alpha);
  const margin = BAND * Math.sqrt(variance / paths) + (4 * BAND * variance) / (alpha * paths);
  return {
    ...run,
    floor: alpha + margin < 1 ? levelAt(form, alpha + margin) : -Infinity,
    ceiling: alpha > margin ? levelAt(form, alpha - margin) : Infinity,
  };
}

export const riskPlanWork = defineTask("riskPlan", ({ form }) => 40 * inversionSteps(form), planRisk);

interface Part {
  /** Levels less x. */
  readonly excesses: Float64Array;
  readonly weights: Float64Array;
  /** Over the paths above the ceiling, with e the excess: Σw, Σwe, Σw², Σw²e, Σw²e², and their count. */
  readonly sums: Float64Array;
}

function addPath(sums: Float64Array, excess: number, weight: number): void {
  sums[0] += weight;
  sums[1] += weight * excess;
  sums[2] += weight * weight;
  sums[3] += weight * weight * excess;
  sums[4] += (weight * excess) ** 2;
  sums[5]++;
}

export function drawRiskPart(run: RiskRun, count: number, random: Random): Part {
  const [excesses, weights, sums] = [[] as number[], [] as number[], new Float64Array(6)];
  drawTilted(run, count, random, run.floor, (level, weight) => {
    if (level > run.ceiling) return addPath(sums, level - run.x, weight);
    excesses.push(level - run.x);
    // Far below x a ratio can overflow, and any ratio that large ends the accumulation alike.
    weights.push(Math.min(weight, run.paths));
  });
  return { excesses: Float64Array.from(excesses), weights: Float64Array.from(weights), sums };
}

export function estimateRisk({ form, x, theta, paths, alpha }: RiskRun, parts: readonly Part[]): SimulatedRisk {
  const [excesses, weights] = [
    concatenate(parts.map((part) => part.excesses)),
    concatenate(parts.map((part) => part.weights)),
  ];
  const sums = parts[0].sums.map((_, i) => sum(parts.map((part) => part.sums[i])));
  const above = sums[0] / paths;
  if (!(above < alpha && above + sum(weights) / paths >= alpha * (1 - 1e-9))) {
    throw new NoAnswerError(`The ${paths} paths do not reach this quantile; use more paths.`);
  }
  const keptTail = weightedTail(excesses, weights, paths);
  const quantileAt = (share: number): number => keptTail(share - above).var;
  const quantile = quantileAt(alpha);
  excesses.forEach((excess, i) => excess >= quantile && addPath(sums, excess, weights[i]));

  // The quantile's error is the tail probability's, times the slope of the sample's quantile function around α.
  const probabilityError = Math.sqrt(Math.max(0, sums[2] / paths - (sums[0] / paths) ** 2) / paths);
  const reach = Math.min(3 * probabilityError, 0.6 * alpha);
  const quantileError =
    reach > 0 ? (probabilityError * (quantileAt(alpha - reach) - quantileAt(alpha + reach))) / (2 * reach) : 0;
  const meanBeyond = (sums[1] - quantile * sums[0]) / paths;
  const meanSquareBeyond = (sums[4] - 2 * quantile * sums[3] + quantile ** 2 * sums[2]) / paths;
  const measured = (error: number): number | Unanswered => ifMeasured(form.scale * error, sums[5], "beyond VaR");
  return {
    var: form.constant + form.scale * (x + quantile),
    varStdError: measured(quantileError),
    es: form.constant + form.scale * (x + quantile + meanBeyond / alpha),
    esStdError: measured(Math.sqrt(Math.max(0, meanSquareBeyond - meanBeyond ** 2) / paths) / alpha),
    tilt: theta / form.scale,
  };
}

/** A mean without a variance converges so slowly that at df 2.1 it is half the truth, so the exact ES stands in. */
function withSoundShortfall({ form, x, alpha }: RiskRun, risk: SimulatedRisk): SimulatedRisk {
  const lacksVariance = form.df !== undefined && form.df <= 4 && form.square.some((lambda) => lambda > 0);
  if (!lacksVariance) return risk;
  const unanswered =
    "With df of 4 or less a short-gamma loss has no variance, so ES cannot be simulated; es is that of DELTA_GAMMA_ES.";
  return { ...risk, es: shortfallBeyond(form, x, alpha), esStdError: { unanswered } };
}

export const simulatedRiskWork = defineWork({
  name: "simulatedRisk",
  steps: (run: RiskRun) => run.paths * stepsPerPath(run),
  blockCount: (run) => blocksOf(run).count,
  runBlock: (run, block) => drawRiskPart(run, blocksOf(run).size(block), new Random(run.seed, block)),
  collect: (run) => gather((parts: Part[]) => withSoundShortfall(run, estimateRisk(run, parts))),
});
