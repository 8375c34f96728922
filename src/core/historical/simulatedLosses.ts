import { orUnanswered, type Unanswered } from "../errors";
import { tailCount } from "../numerics/rounding";
import { LargestValues } from "../numerics/selection";
import type { Risk } from "../numerics/unitRisk";
import { minimum } from "../numerics/vectors";
import { RankedLosses } from "../order/rankedLosses";
import type { Collector } from "../work";
import { requireTailCount } from "./historicalRisk";

/** Historical VaR and ES (floor) of losses that arrive in blocks. Only the tail that the quantiles need is kept. */
export function collectSimulatedLosses(
  paths: number,
  confidences: readonly number[],
): Collector<Float64Array, (Risk | Unanswered)[]> {
  const tail = new LargestValues(Math.max(1, Math.floor(tailCount(paths, Math.min(1, minimum(confidences))))));
  return {
    add: (losses) => tail.add(losses),
    result() {
      const ranked = new RankedLosses(tail.values());
      return confidences.map((confidence) =>
        orUnanswered(() => {
          const count = Math.floor(requireTailCount(paths, confidence, "paths"));
          return { var: ranked.at(count), es: ranked.meanOfHeaviest(count) };
        }),
      );
    },
  };
}
