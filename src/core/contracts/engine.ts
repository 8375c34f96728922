// One simulation engine. A process gives it paths, and a claim values them; neither knows of the other.
import type { Unanswered } from "../errors";
import { ifMeasured } from "../montecarlo/pathCount";
import { Random } from "../numerics/random";
import { minimum } from "../numerics/vectors";
import { type Blocks, type Collector, defineWork, splitIntoBlocks } from "../work";
import { type Contract, crashLevel, periodsLeft, settle } from "./contract";
import { depthOf, payoffFunction, realisedPayoff } from "./payoffs";
import { discountOver, isIndependent, pathDrawer } from "./processes";

export interface PricingRun {
  readonly contract: Contract;
  readonly strikes: Float64Array;
  readonly paths: number;
  readonly seed: number;
}

export interface SimulatedPrice {
  readonly price: number;
  readonly stdError: number | Unanswered;
}

/** Writes today's value of what a whole path pays, for each strike. */
type PathValuer = (path: Float64Array, values: Float64Array) => void;

function pathValuer({ contract, strikes }: PricingRun): PathValuer {
  const { process, periods, observed, claim } = contract;
  if (claim.type === "first-crash") {
    const [worst, levels] = [minimum(observed), strikes.map(crashLevel)];
    return (path, values) => {
      for (let i = 0; i < strikes.length; i++) {
        let t = worst <= levels[i] ? periods : observed.length;
        while (t < periods && path[t] > levels[i]) t++;
        values[i] =
          t < periods ? discountOver(process, t + 1 - observed.length) * Math.max(0, -path[t] - strikes[i]) : 0;
      }
    };
  }
  const [riskOf, discount] = [
    payoffFunction(claim.payoff, periods, process.returns),
    discountOver(process, periodsLeft(contract)),
  ];
  return (path, values) => {
    const risk = riskOf(path);
    for (let i = 0; i < strikes.length; i++) values[i] = discount * settle(claim.type, risk, strikes[i]);
  };
}

/** Beyond a step for each period: sorting for weights, and drawing jumps. */
function extraSteps({ claim, process, periods }: Contract): number {
  const sorting = "payoff" in claim && typeof claim.payoff === "object" ? 6 * depthOf(claim.payoff) : 0;
  const jumps =
    "jumps" in process && process.jumps ? (4 * periods * process.jumps.intensity) / process.periodsPerYear : 0;
  return sorting + jumps;
}

export function stepsPerPath({ contract, strikes }: Pick<PricingRun, "contract" | "strikes">): number {
  const { periods, claim } = contract;
  const valuing = claim.type === "first-crash" ? periods * strikes.length : periods + strikes.length;
  return valuing + Math.floor(extraSteps(contract));
}

/** The strikes are left out, so that a price does not depend on which others are asked for with it. */
const workPerPath = ({ contract }: PricingRun): number => 2 * contract.periods + extraSteps(contract) + 10;

const blocksOf = (run: PricingRun): Blocks => splitIntoBlocks(run.paths, workPerPath(run));

/** By strike: Welford's running mean and sum of squared deviations, and the paths that pay. */
interface Tally {
  readonly count: number;
  readonly means: Float64Array;
  readonly squares: Float64Array;
  readonly paying: Float64Array;
}

/** Whether only some paths pay, so that a price may rest on a few of them. */
function paysByChance(contract: Contract, strike: number): boolean {
  const { process, observed, claim } = contract;
  const isStill = isIndependent(process) && process.volatility === 0 && !process.jumps?.intensity;
  if (claim.type === "forward" || periodsLeft(contract) === 0 || isStill) return false;
  // What has been observed may have made the claim worthless for certain, since only the variance can fall again.
  if (claim.type === "first-crash") return minimum(observed) > crashLevel(strike);
  if (claim.type === "call") return true;
  if (claim.payoff === "variance") return strike > 0;
  if (claim.payoff !== "drawdown" && depthOf(claim.payoff) > observed.length) return true;
  return settle(claim.type, realisedPayoff(observed, claim.payoff, process.returns), strike) > 0;
}

function collectTallies({ contract, strikes }: PricingRun): Collector<Tally, SimulatedPrice[]> {
  const [means, squares, paying] = [0, 1, 2].map(() => new Float64Array(strikes.length));
  let count = 0;
  // A binary pays the same on every path that it pays on, so its error rests as much on those that pay nothing.
  const measured = (error: number, paid: number): number | Unanswered =>
    contract.claim.type === "binary" && 2 * paid > count
      ? ifMeasured(error, count - paid, "out of the money")
      : ifMeasured(error, paid, "in the money");
  return {
    add(part) {
      const share = part.count / (count + part.count);
      part.means.forEach((mean, i) => {
        squares[i] += part.squares[i] + (mean - means[i]) ** 2 * count * share;
        means[i] += (mean - means[i]) * share;
        paying[i] += part.paying[i];
      });
      count += part.count;
    },
    result: () =>
      Array.from(means, (price, i) => {
        const error = Math.sqrt(squares[i] / (count - 1) / count);
        return {
          price,
          stdError: paysByChance(contract, strikes[i]) ? measured(error, paying[i]) : error,
        };
      }),
  };
}

export const simulatedPricesWork = defineWork({
  name: "simulatedPrices",
  steps: (run: PricingRun) => run.paths * (workPerPath(run) + stepsPerPath(run)),
  blockCount: (run) => blocksOf(run).count,
  runBlock(run, block): Tally {
    const { process, periods, observed } = run.contract;
    const [draw, value, random] = [pathDrawer(process, observed), pathValuer(run), new Random(run.seed, block)];
    const path = new Float64Array(periods);
    path.set(observed);
    const future = path.subarray(observed.length);
    const [values, means, squares, paying] = [0, 1, 2, 3].map(() => new Float64Array(run.strikes.length));
    const count = blocksOf(run).size(block);
    for (let drawn = 1; drawn <= count; drawn++) {
      draw(future, random);
      value(path, values);
      for (let i = 0; i < values.length; i++) {
        const deviation = values[i] - means[i];
        means[i] += deviation / drawn;
        squares[i] += deviation * (values[i] - means[i]);
        if (values[i] !== 0) paying[i]++;
      }
    }
    return { count, means, squares, paying };
  },
  collect: collectTallies,
});
