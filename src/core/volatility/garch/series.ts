import type { ErrorLaw, Path, Recursion } from "./parts";
import type { Partials } from "./partials";
import { firstScored, type PresampleSquare, presampleSquare } from "./start";
import { type GarchStart, MU, PHI, type Vector } from "./terms";

/** Returns, with all that a model needs to filter them. */
export class GarchSeries {
  /** The returns that count in the likelihood, and the one before each. */
  readonly scored: Float64Array;
  readonly lagged: Float64Array;
  readonly squareBefore: PresampleSquare;
  readonly addsMeanNews: boolean;

  constructor(
    returns: Float64Array,
    readonly start: GarchStart,
    readonly recursion: Recursion,
    readonly law: ErrorLaw,
  ) {
    const padded = new Float64Array(returns.length + 1);
    padded.set(returns, 1);
    this.scored = padded.subarray(firstScored(start) + 1);
    this.lagged = padded.subarray(firstScored(start), -1);
    this.squareBefore = presampleSquare(returns, start);
    this.addsMeanNews = recursion.averagingStart === start;
  }

  /** Without the mean news. */
  firstState(vector: Vector): number {
    return this.recursion.first(vector, this.squareBefore(vector[MU], vector[PHI]).value, this.start, this.law);
  }

  filter(vector: Vector, path: Path, newsPartials?: Partials): void {
    const { scored, lagged } = this;
    const { residuals } = path;
    const mu = vector[MU],
      phi = vector[PHI];
    for (let t = 0; t < scored.length; t++) residuals[t] = scored[t] - mu - phi * lagged[t];
    path.states[0] = this.firstState(vector);
    this.recursion.run(vector, path, this.addsMeanNews, newsPartials);
  }
}

export function emptyPath(length: number): Path {
  const store = new Float64Array(3 * length + 2);
  return {
    residuals: store.subarray(0, length),
    states: store.subarray(length, 2 * length + 1),
    precisions: store.subarray(2 * length + 1),
  };
}
