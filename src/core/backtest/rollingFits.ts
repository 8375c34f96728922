import { isUnanswered, orUnanswered, type Unanswered } from "../errors";
import { estimateGarch, type GarchEstimate, garchFitSteps, type GarchSpecification } from "../volatility/garch/fit";
import type { GarchTerms } from "../volatility/garch/terms";
import { type Blocks, defineWork, gather, splitIntoBlocks } from "../work";

export interface RollingFitRequest {
  readonly returns: Float64Array;
  readonly window: number;
  readonly refit: number;
  readonly specification: GarchSpecification;
}

export type RollingFit = GarchTerms | Unanswered;

const fitCount = ({ returns, window, refit }: RollingFitRequest): number =>
  Math.ceil((returns.length - window) / refit);
const stepsPerFit = ({ window, specification }: RollingFitRequest): number =>
  garchFitSteps(window, specification.errors);
const blocksOf = (request: RollingFitRequest): Blocks => splitIntoBlocks(fitCount(request), stepsPerFit(request) / 2);

/** A GARCH fit on every `refit`-th window, each started from the last. All tails, confidences and measures share them. */
export const rollingFitsWork = defineWork({
  name: "rollingFits",
  steps: (request: RollingFitRequest) => fitCount(request) * stepsPerFit(request),
  blockCount: (request) => blocksOf(request).count,
  runBlock(request, block) {
    const { returns, window, refit, specification } = request;
    const blocks = blocksOf(request);
    let previous: GarchEstimate | undefined;
    return Array.from({ length: blocks.size(block) }, (_, i): RollingFit => {
      const start = (blocks.start(block) + i) * refit;
      const estimate = orUnanswered(() =>
        estimateGarch(returns.subarray(start, start + window), specification, previous, "A window of losses"),
      );
      if (isUnanswered(estimate)) return estimate;
      estimate.problem.likelihood.release();
      previous = estimate;
      return estimate.terms;
    });
  },
  collect: () => gather((parts: RollingFit[][]) => parts.flat()),
});
