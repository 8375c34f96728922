import type { FxOption } from "../../instruments/garmanKohlhagen";
import type { Quote } from "../../market/quotes";
import { expand } from "../../numerics/differences";

/** By a leg's inputs. The second are the lower triangle. */
export interface Derivatives {
  readonly first: readonly number[];
  readonly second: readonly (readonly number[])[];
}

/** A part of an instrument, whose value is a function of a few quotes. */
export interface Leg {
  readonly inputs: readonly Quote[];
  /** The rough cost of one valuation. It sizes the seeded blocks of a simulation, so a change moves their results. */
  readonly steps: number;
  /** Whether it bends gently everywhere, as an option near its expiry does not. */
  readonly isSmooth?: boolean;
  /** Adds the leg's value in each scenario to `total`, given a column of levels per input. */
  addValue(total: Float64Array, levels: readonly Float64Array[]): void;
  /** Without these, the inputs are bumped. */
  derivatives?(levels: readonly number[]): Derivatives;
  /** If it is a payment, whose one input is its rate: the amount, so that it can be netted. */
  readonly amount?: number;
  /** If it is a European option, whose first input is the underlying: its terms at these levels, so that it can be netted. */
  readonly optionAt?: (levels: readonly number[]) => FxOption;
}

export function legValue(leg: Leg, levels: readonly number[]): number {
  const total = new Float64Array(1);
  const columns = levels.map((level) => Float64Array.of(level));
  leg.addValue(total, columns);
  return total[0];
}

/** By central differences: a rate is bumped by 0.1 of a basis point, and anything else by 0.01% of its level. */
export function bumpedDerivatives(leg: Leg, levels: readonly number[]): Derivatives {
  const units = leg.inputs.map(({ kind }, i) => (kind === "rate" ? 0.1 : levels[i] || 1));
  const valueAt = (bumps: number[]): number[] => {
    const bumped = levels.map((level, i) => level + units[i] * bumps[i]);
    return [legValue(leg, bumped)];
  };
  const { slopes, curves } = expand(valueAt, Array<number>(levels.length).fill(0), [...levels.keys()]);
  return {
    first: slopes.map(([slope], i) => slope / units[i]),
    second: curves.map((row, i) => row.map(([bend], j) => bend / units[i] / units[j])),
  };
}

export function legDerivatives(leg: Leg, levels: readonly number[]): Derivatives {
  return leg.derivatives?.(levels) ?? bumpedDerivatives(leg, levels);
}
