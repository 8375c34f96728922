// A model is three independent parts. The likelihood and the search know them only through these interfaces.
import type { Box } from "../../numerics/newton";
import type { VarianceTerms } from "./terms";

/** The terms of the mean that are fitted; the others stay 0. */
export interface MeanPart {
  readonly mu: boolean;
  readonly phi: boolean;
}

/** Variance terms as a function of coordinates in a box, for returns of sample variance 1. */
export interface VariancePart {
  readonly box: Box;
  readonly hasGamma: boolean;
  /** Must be linear in each coordinate taken alone, which makes differences of it exact derivatives. */
  terms(coordinates: ArrayLike<number>): VarianceTerms;
  /** The coordinates of these terms, or of the nearest that the part can express. */
  coordinates(terms: VarianceTerms): number[];
}

/** Each period's log-density, differentiated by its residual e, its variance h and the law's shape s. */
export interface Partials {
  readonly e: Float64Array;
  readonly h: Float64Array;
  readonly ee: Float64Array;
  readonly eh: Float64Array;
  readonly hh: Float64Array;
  readonly s: Float64Array;
  readonly se: Float64Array;
  readonly sh: Float64Array;
}

export interface ErrorPart {
  /** The law's one free coordinate, if it has one. */
  readonly shape?: {
    readonly lower: number;
    readonly upper: number;
    readonly start: number;
    df(shape: number): number;
    dfSlope(shape: number): number;
    ofDf(df: number): number;
  };
  /** Sums the log-density from period `from` on, with its second derivative by the shape, and fills `partials`. */
  score(
    residuals: Float64Array,
    variances: Float64Array,
    from: number,
    shape: number,
    partials: Partials,
  ): { value: number; shapeCurvature: number };
}

/** Just short of an integrated model, whose long-run variance would be infinite. */
export const MOST_PERSISTENCE = 1 - 1e-6;
/** As a share of the sample variance. */
export const LEAST_OMEGA = 1e-12;
