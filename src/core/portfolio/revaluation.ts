import { collectSimulatedLosses } from "../historical/simulatedLosses";
import { scenarioDrawer, stepsPerScenario } from "../montecarlo/scenarios";
import type { Matrix } from "../numerics/matrices";
import { Random } from "../numerics/random";
import { concatenate, tabulate } from "../numerics/vectors";
import { returnBetween } from "../series/returns";
import { type Blocks, defineWork, gather, splitIntoBlocks } from "../work";
import { type Portfolio, revaluer, stepsPerValuation } from "./portfolio";

export const scenarioCount = ({ factors }: Portfolio): number => factors[0].levels.length - 1;
const daysOf = (portfolio: Portfolio): Blocks =>
  splitIntoBlocks(scenarioCount(portfolio), stepsPerValuation(portfolio));

/** Each day's moves applied to today (Baran 4). */
export const historicalLossesWork = defineWork({
  name: "historicalLosses",
  steps: (portfolio: Portfolio) => scenarioCount(portfolio) * stepsPerValuation(portfolio),
  blockCount: (portfolio) => daysOf(portfolio).count,
  runBlock(portfolio, block) {
    const [days, lossOn, moves] = [daysOf(portfolio), revaluer(portfolio), new Float64Array(portfolio.factors.length)];
    return tabulate(days.size(block), (i) => {
      const day = days.start(block) + i;
      portfolio.factors.forEach(
        ({ levels, isRate }, j) => (moves[j] = returnBetween(levels[day], levels[day + 1], isRate ? "change" : "log")),
      );
      return lossOn(moves);
    });
  },
  collect: () => gather((parts: Float64Array[]) => concatenate(parts)),
});

interface Revaluation {
  readonly portfolio: Portfolio;
  /** Of the covariance of the moves. */
  readonly root: Matrix;
  readonly confidence: number;
  readonly paths: number;
  readonly seed: number;
}

const stepsPerPath = ({ portfolio, root }: Revaluation): number =>
  stepsPerValuation(portfolio) + stepsPerScenario(root);
const pathsOf = (request: Revaluation): Blocks => splitIntoBlocks(request.paths, stepsPerPath(request));

/** Normal moves applied to today, fully revalued (Baran 1.3). */
export const monteCarloLossesWork = defineWork({
  name: "monteCarloLosses",
  steps: (request: Revaluation) => request.paths * stepsPerPath(request),
  blockCount: (request) => pathsOf(request).count,
  runBlock(request, block) {
    const draw = scenarioDrawer(request.root, undefined, new Random(request.seed, block));
    const [lossOn, moves] = [revaluer(request.portfolio), new Float64Array(request.root.length)];
    return tabulate(pathsOf(request).size(block), () => {
      draw(moves);
      return lossOn(moves);
    });
  },
  collect: ({ paths, confidence }) => collectSimulatedLosses(paths, [confidence]),
});
