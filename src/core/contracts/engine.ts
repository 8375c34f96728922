// One simulation engine. A process gives it paths, and a claim values them; neither knows of the other.
import { Random } from "../numerics/random";
import { minimum } from "../numerics/vectors";
import { type Blocks, type Collector, defineWork, splitIntoBlocks } from "../work";
import { type Contract, crashLevel, periodsLeft, settle } from "./contract";
import { depthOf, payoffFunction } from "./payoffs";
import { discountOver, pathDrawer } from "./processes";

export interface PricingRun {
  readonly contract: Contract;
  readonly strikes: Float64Array;
  readonly paths: number;
  readonly seed: number;
}

export interface SimulatedPrice {
  readonly price: number;
  readonly stdError: number;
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

export function stepsPerPath({
  contract: { periods, claim },
  strikes,
}: Pick<PricingRun, "contract" | "strikes">): number {
  return claim.type === "first-crash" ? periods * strikes.length : periods + strikes.length;
}

function workPerPath(run: PricingRun): number {
  const { claim, process, periods } = run.contract;
  const sorting = "payoff" in claim && typeof claim.payoff === "object" ? 6 * depthOf(claim.payoff) : 0;
  const jumps =
    "jumps" in process && process.jumps ? (4 * periods * process.jumps.intensity) / process.periodsPerYear : 0;
  // The strikes are left out, so that a price does not depend on which others are asked for with it.
  return 2 * periods + sorting + jumps + 10;
}

const blocksOf = (run: PricingRun): Blocks => splitIntoBlocks(run.paths, workPerPath(run));

/** By strike: Welford's running mean and sum of squared deviations. */
interface Tally {
  readonly count: number;
  readonly means: Float64Array;
  readonly squares: Float64Array;
}

function collectTallies(strikeCount: number): Collector<Tally, SimulatedPrice[]> {
  const [means, squares] = [new Float64Array(strikeCount), new Float64Array(strikeCount)];
  let count = 0;
  return {
    add(part) {
      const share = part.count / (count + part.count);
      part.means.forEach((mean, i) => {
        squares[i] += part.squares[i] + (mean - means[i]) ** 2 * count * share;
        means[i] += (mean - means[i]) * share;
      });
      count += part.count;
    },
    result: () => Array.from(means, (price, i) => ({ price, stdError: Math.sqrt(squares[i] / (count - 1) / count) })),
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
    const [values, means, squares] = [0, 1, 2].map(() => new Float64Array(run.strikes.length));
    const count = blocksOf(run).size(block);
    for (let drawn = 1; drawn <= count; drawn++) {
      draw(future, random);
      value(path, values);
      for (let i = 0; i < values.length; i++) {
        const deviation = values[i] - means[i];
        means[i] += deviation / drawn;
        squares[i] += deviation * (values[i] - means[i]);
      }
    }
    return { count, means, squares };
  },
  collect: ({ strikes }) => collectTallies(strikes.length),
});
