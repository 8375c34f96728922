import { TERM_COUNT } from "./terms";

/** What a period's figure can depend on besides the terms. */
export const RESIDUAL = TERM_COUNT;
export const STATE = TERM_COUNT + 1;

/** Working arrays with a value for each period. They hold old values until they are filled. */
export class Columns {
  readonly ones: Float64Array;
  private readonly all: Float64Array[] = [];
  private taken = 0;

  constructor(readonly length: number) {
    this.ones = new Float64Array(length).fill(1);
  }

  take(): Float64Array {
    return (this.all[this.taken++] ??= new Float64Array(this.length));
  }

  takeBack(): void {
    this.taken = 0;
  }
}

/** Each period's second derivative by two variables is `values` times `weights`. */
export interface Curvature {
  readonly first: number;
  readonly second: number;
  readonly values: Float64Array;
  readonly weights?: Float64Array;
}

/** The partial derivatives of a figure in each period, as arrays to fill. Those never asked for are 0. */
export class Partials {
  readonly slopes: (Float64Array | undefined)[] = [];
  readonly curvatures: Curvature[] = [];

  /** `ceiling` caps the factor |e|ᵖ⁻² of a second derivative, which is infinite at a residual of 0. */
  constructor(
    private readonly columns: Columns,
    readonly ceiling = Infinity,
  ) {}

  by(variable: number): Float64Array {
    return (this.slopes[variable] ??= this.columns.take());
  }

  byBoth(first: number, second: number): Float64Array {
    const known = this.curvatures.find((each) => each.first === first && each.second === second);
    if (known) return known.values;
    const values = this.columns.take();
    this.curvatures.push({ first, second, values });
    return values;
  }
}
