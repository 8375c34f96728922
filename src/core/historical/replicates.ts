import { NoAnswerError, type Unanswered } from "../errors";
import { percentile } from "../numerics/selection";
import { standardDeviation } from "../numerics/vectors";

export interface BootstrapSummary {
  readonly estimate: number;
  readonly stdError: number | Unanswered;
  readonly lower: number | Unanswered;
  readonly upper: number | Unanswered;
  /** The statistic in each replication that has one, ascending. */
  readonly replicates: Float64Array;
}

/** Leaving out more replications than this would bias the result. */
const TOLERATED_FAILURES = 0.05;
const TOLERATED_INFINITIES = 0.01;

/** NaN marks a replication without an answer. An infinite one (ES at xi ≥ 1) still has its place in the percentiles. */
export function summariseReplicates(
  estimate: number,
  all: Float64Array,
  level: number,
  advice: string,
): BootstrapSummary {
  const replicates = all.filter((value) => !Number.isNaN(value)).sort();
  const failures = all.length - replicates.length;
  if (failures > TOLERATED_FAILURES * all.length) {
    throw new NoAnswerError(`${failures} of ${all.length} replications have no answer; ${advice}.`);
  }
  const finite = replicates.filter(Number.isFinite);
  const infinities = replicates.length - finite.length;
  const unbounded = {
    unanswered: `The statistic is infinite in ${infinities} of ${all.length} resamples of the losses; use more losses.`,
  };
  const bound = (p: number): number | Unanswered => {
    const value = percentile(replicates, p);
    return Number.isFinite(value) ? value : unbounded;
  };
  return {
    estimate,
    stdError: infinities > TOLERATED_INFINITIES * all.length ? unbounded : standardDeviation(finite),
    lower: bound((1 - level) / 2),
    upper: bound((1 + level) / 2),
    replicates,
  };
}
