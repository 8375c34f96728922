import { InputError, quoteNumber } from "./errors";
import { LIMITS, withThousands } from "./limits";

/** The values an argument may take. `accepts` is phrased so that NaN fails it. */
export interface Domain {
  readonly accepts: (value: number) => boolean;
  /** Completes "it must be …". */
  readonly expected: string;
  /** Valid, but far likelier a percentage typed for a decimal. Cells take such a value only as text with a % sign. */
  readonly suggestsPercent?: (value: number) => boolean;
}

export function whole(least: number, most: number): Domain {
  return {
    accepts: (value) => Number.isInteger(value) && value >= least && value <= most,
    expected: `a whole number from ${withThousands(least)} to ${withThousands(most)}`,
  };
}

export function between(least: number, most: number): Domain {
  return {
    accepts: (value) => value >= least && value <= most,
    expected: `from ${withThousands(least)} to ${withThousands(most)}`,
  };
}

export function above(bound: number): Domain {
  return { accepts: (value) => value > bound, expected: `above ${bound}` };
}

export function fraction(example: number): Domain {
  return { accepts: (value) => value > 0 && value < 1, expected: `above 0 and below 1, such as ${example}` };
}

export const ANY_NUMBER: Domain = { accepts: Number.isFinite, expected: "a number" };
export const POSITIVE = above(0);
export const NON_NEGATIVE: Domain = { accepts: (value) => value >= 0, expected: "0 or more" };
/** An annual interest rate or yield. */
export const RATE: Domain = { ...ANY_NUMBER, suggestsPercent: (value) => Math.abs(value) > 1.5 };
export const ANNUAL_VOLATILITY: Domain = { ...NON_NEGATIVE, suggestsPercent: (value) => value >= 5 };
export const PROBABILITY = between(0, 1);
export const POSITIVE_SHARE: Domain = {
  accepts: (value) => value > 0 && value <= 1,
  expected: "above 0 and at most 1",
};
export const CONFIDENCE: Domain = {
  accepts: (value) => value >= 0.5 && value < 1,
  expected: "at least 0.5 and below 1, such as 0.99",
};
export const INTERVAL_LEVEL = fraction(0.95);
export const DECAY = fraction(0.94);
/** Student t factors need a variance. */
export const FACTOR_DF = above(2);
export const SERIES_LENGTH = whole(1, LIMITS.seriesLength);
export const HORIZON_DAYS = whole(1, 1e9);
export const PATHS = whole(2, LIMITS.paths);
export const REPLICATIONS = whole(2, LIMITS.replications);
/** 0 is left out because Excel sends it for an empty cell. */
export const SEED: Domain = {
  accepts: (value) => Number.isSafeInteger(value) && value !== 0,
  expected: "a whole number other than 0",
};

/** Returns the value if it lies in the domain. */
export function check(name: string, value: number, domain: Domain = ANY_NUMBER): number {
  if (!domain.accepts(value)) throw new InputError(`${name} is ${quoteNumber(value)}; it must be ${domain.expected}.`);
  if (!(Math.abs(value) <= LIMITS.magnitude)) {
    throw new InputError(`${name} is ${value}, beyond the limit of ${LIMITS.magnitude}; use a larger unit.`);
  }
  return value;
}
