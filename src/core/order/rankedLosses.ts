import { interpolateAt, largest } from "../numerics/selection";
import { clamp } from "../numerics/rounding";

/** A sample's losses by rank. It sorts only as far down as it is asked to, since the tail is all that most calls need. */
export class RankedLosses {
  readonly length: number;
  private sorted: Float64Array = new Float64Array(0);
  private sums: Float64Array = new Float64Array(0);

  constructor(private readonly losses: Float64Array) {
    this.length = losses.length;
  }

  /** The `count` heaviest, heaviest first. */
  heaviest(count: number): Float64Array {
    if (count > this.sorted.length)
      this.sorted = largest(this.losses, clamp(2 * this.sorted.length, count, this.length));
    return this.sorted.subarray(0, count);
  }

  /** The k-th heaviest; a fractional k blends its neighbours. */
  at(k: number): number {
    return interpolateAt(this.heaviest(Math.ceil(k)), k - 1);
  }

  /** The mean of the `count` heaviest; a fractional count takes that share of the next loss. */
  meanOfHeaviest(count: number): number {
    const [first] = this.heaviest(Math.ceil(count));
    if (this.sums.length <= this.sorted.length) {
      // Sums of the distance from the heaviest loss, so that tied losses have exactly their own mean.
      this.sums = new Float64Array(this.sorted.length + 1);
      for (let i = 0; i < this.sorted.length; i++) this.sums[i + 1] = this.sums[i] + (this.sorted[i] - first);
    }
    return first + interpolateAt(this.sums, count) / count;
  }
}
