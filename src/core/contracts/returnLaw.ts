import { poissonKernel } from "../numerics/incomplete";
import { normalCdf } from "../numerics/normal";
import { maximum } from "../numerics/vectors";
import { type JumpDiffusion, periodTerms } from "./processes";

interface Component {
  readonly weight: number;
  readonly mean: number;
  readonly stdev: number;
}

/** In standard deviations from a component's mean; beyond the last its tail is below the least number. */
const LANDMARKS = [-38, -16, -8, -4, 0, 4, 8, 16, 38];
const LEAST_WEIGHT = 1e-22;

/** The log of nearly the largest number. */
const MOST_LOG_RETURN = 700;

/** The exponential stretches the upper tail, so each further factor of e gets a point too. */
function simpleLandmarks(logs: readonly number[]): number[] {
  const top = Math.min(MOST_LOG_RETURN, maximum(logs));
  const steps = Array.from({ length: Math.max(0, Math.floor(top)) }, (_, i) => i + 1);
  return [...logs, ...steps].map((value) => Math.expm1(Math.min(top, value)));
}

/** The law of one period's log or simple return. The log return has a normal law for each number of jumps. */
export class ReturnLaw {
  private readonly components: Component[] = [];
  private readonly isSimple: boolean;
  /** The return without noise or jumps. */
  readonly drift: number;

  constructor(process: JumpDiffusion) {
    const { drift, spread, jumpRate } = periodTerms(process);
    const { mean = 0, stdev = 0 } = process.jumps ?? {};
    this.isSimple = process.returns === "simple";
    this.drift = this.isSimple ? Math.expm1(drift) : drift;
    for (let count = 0; ; count++) {
      const weight = poissonKernel(count, jumpRate);
      if (weight > LEAST_WEIGHT)
        this.components.push({
          weight,
          mean: drift + count * mean,
          stdev: Math.hypot(spread, stdev * Math.sqrt(count)),
        });
      else if (count > jumpRate) break;
    }
  }

  private total(term: (gap: number, stdev: number) => number, x: number): number {
    const logReturn = this.isSimple ? Math.log1p(Math.max(-1, x)) : x;
    return Math.min(
      1,
      this.components.reduce((total, { weight, mean, stdev }) => total + weight * term(logReturn - mean, stdev), 0),
    );
  }

  /** P(X ≤ x) */
  below(x: number): number {
    return this.total((gap, stdev) => (stdev > 0 ? normalCdf(gap / stdev) : +(gap >= 0)), x);
  }

  /** P(X > x) */
  above(x: number): number {
    return this.total((gap, stdev) => (stdev > 0 ? normalCdf(-gap / stdev) : +(gap < 0)), x);
  }

  /** Ascending points that span the law, and mark wherever it changes quickly. */
  landmarks(): number[] {
    const logs = this.components.flatMap(({ mean, stdev }) => LANDMARKS.map((z) => mean + z * stdev));
    return [...new Set(this.isSimple ? simpleLandmarks(logs) : logs)].sort((a, b) => a - b);
  }
}
