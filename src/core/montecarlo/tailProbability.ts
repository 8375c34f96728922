import type { Unanswered } from "../errors";
import { Random } from "../numerics/random";
import { sum } from "../numerics/vectors";
import { cumulantAt } from "../parametric/cumulant";
import { deltaGammaProbability, inversionSteps, toLevel } from "../parametric/deltaGamma";
import type { DiagonalForm } from "../parametric/diagonalForm";
import { defineTask, defineWork, gather } from "../work";
import { ifMeasured } from "./pathCount";
import { blocksOf, drawTilted, stepsPerPath, type TiltedRun } from "./tiltedPaths";
import { chooseTilt, requireLaplaceBook, type Tilt } from "./tilts";

export interface Simulation {
  readonly form: DiagonalForm;
  readonly tilt: Tilt;
  readonly paths: number;
  readonly seed: number;
}

export interface TailEstimate {
  readonly probability: number;
  readonly stdError: number | Unanswered;
  /** In 1/loss. */
  readonly tilt: number;
  /** The variance of plain Monte Carlo over that of this estimator. */
  readonly varianceRatio: number | Unanswered;
}

/** The run to make, or the answer itself where the loss is impossible or certain and there is nothing to simulate. */
export function planTailProbability({
  form,
  tilt,
  paths,
  seed,
  loss,
}: Simulation & { readonly loss: number }): TiltedRun | TailEstimate {
  if (tilt === "laplace") requireLaplaceBook(form);
  const probability = deltaGammaProbability(form, loss);
  if (probability === 0 || probability === 1) return { probability, stdError: 0, tilt: 0, varianceRatio: 1 };
  const cumulant = { form, x: toLevel(form, loss) };
  return { ...cumulant, theta: chooseTilt(cumulant, tilt, paths), paths, seed };
}

export const tailPlanWork = defineTask("tailPlan", ({ form }) => 3 * inversionSteps(form), planTailProbability);

/** Weights are summed over their bound e^ψ(θ), so that their squares do not underflow far out in the tail. */
const weightBound = (run: TiltedRun): number => Math.exp(cumulantAt(run, run.theta)!.value);

/** Over the paths beyond the loss: Σw, Σw², and their count. */
export function drawTailPart(run: TiltedRun, count: number, random: Random): Float64Array {
  const bound = weightBound(run);
  const sums = new Float64Array(3);
  drawTilted(run, count, random, run.x, (_, weight) => {
    sums[0] += weight / bound;
    sums[1] += (weight / bound) ** 2;
    sums[2]++;
  });
  return sums;
}

export function estimateTail(run: TiltedRun, parts: readonly Float64Array[]): TailEstimate {
  const { paths, theta, form } = run;
  const bound = weightBound(run);
  const [weights, squares, count] = [0, 1, 2].map((i) => sum(parts.map((part) => part[i])));
  const [first, second] = [weights / paths, squares / paths];
  const variance = Math.max(0, second - first * first);
  const probability = Math.min(1, first * bound);
  const measured = (value: number): number | Unanswered => ifMeasured(value, count, "beyond the loss");
  return {
    probability,
    // With every path beyond the loss the sample shows no spread, but the error is still about one path's worth.
    stdError: measured(bound * Math.max(Math.sqrt(variance / (paths - 1)), 1 / paths)),
    tilt: theta / form.scale,
    varianceRatio: theta === 0 ? 1 : measured((first * (1 - probability)) / (variance * bound)),
  };
}

export const tailProbabilityWork = defineWork({
  name: "tailProbability",
  steps: (run: TiltedRun) => run.paths * stepsPerPath(run),
  blockCount: (run) => blocksOf(run).count,
  runBlock: (run, block) => drawTailPart(run, blocksOf(run).size(block), new Random(run.seed, block)),
  collect: (run) => gather((parts: Float64Array[]) => estimateTail(run, parts)),
});
