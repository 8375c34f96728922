import { bootstrap } from "./bootstrap";
import { type Curve, type FactorKind, interpolationWeights, type Product, type Quote, type ZeroRate } from "./quotes";

export interface Factor {
  readonly name: string;
  readonly kind: FactorKind;
  readonly level: number;
}

/** One day's levels, as plain data. */
export interface Snapshot {
  /** Undefined where the history has no dates. */
  readonly date?: number;
  readonly factors: readonly Factor[];
}

/** Moves of the numbers that follow no factor, one per scenario: a change of rate, and a log return of volatility. */
export interface TypedMoves {
  readonly rates?: Float64Array;
  readonly unstatedRates?: Float64Array;
  readonly volatilities?: Float64Array;
}

const PAR_FREQUENCY = 2;

/** Adds a·x + b·y. */
function addBlend(total: Float64Array, a: number, x: Float64Array, b: number, y: Float64Array): void {
  for (let i = 0; i < total.length; i++) total[i] += a * x[i] + b * y[i];
}

/**
 * The levels of several scenarios side by side, so that a pricer is a loop over columns. Today is a market of one.
 * A factor is read, and a par curve bootstrapped, only when a quote first needs it.
 */
export class Market {
  private readonly levels = new Map<string, Float64Array>();
  private readonly curves = new Map<Curve, (point: number) => Float64Array>();
  private readonly buffers: Float64Array[] = [];
  /** The number that each buffer is known to be full of; else NaN. */
  private readonly constants: number[] = [];
  private spare?: Float64Array;

  constructor(
    readonly size: number,
    private readonly readLevels: (factor: string) => Float64Array,
    private readonly typed: TypedMoves = {},
  ) {}

  /** A column for each quote. They must not be changed. Those of prices last, and the others only until the next call. */
  read(quotes: readonly Quote[]): Float64Array[] {
    return quotes.map((quote, slot) => this.column(quote, slot));
  }

  /** Zeros to add values to, until the next call. */
  emptyColumn(): Float64Array {
    return (this.spare ??= new Float64Array(this.size)).fill(0);
  }

  /** A quote in the first scenario. */
  level(quote: Quote): number {
    return this.column(quote, 0)[0];
  }

  factorLevels(factor: string): Float64Array {
    if (!this.levels.has(factor)) this.levels.set(factor, this.readLevels(factor));
    return this.levels.get(factor)!;
  }

  zeroRates(curve: Curve, point: number): Float64Array {
    if (!curve.isPar) return this.factorLevels(curve.factors[point]);
    if (!this.curves.has(curve)) {
      const couponsOf = (bond: number): Float64Array => this.factorLevels(curve.factors[bond]);
      this.curves.set(
        curve,
        bootstrap({ tenors: curve.tenors, frequency: PAR_FREQUENCY, couponsOf, priceOf: () => 1 }),
      );
    }
    return this.curves.get(curve)!(point);
  }

  private column(quote: Quote, slot: number): Float64Array {
    return quote.kind === "rate" ? this.rates(quote, slot) : this.products(quote, slot);
  }

  /** A buffer full of one number. Positions often repeat a typed number, and one that `stays` need not be written again. */
  private filled(slot: number, value: number, stays: boolean): Float64Array {
    const buffer = (this.buffers[slot] ??= new Float64Array(this.size));
    if (this.constants[slot] !== value) buffer.fill(value);
    this.constants[slot] = stays ? value : NaN;
    return buffer;
  }

  private products({ kind, scale, powers }: Product, slot: number): Float64Array {
    if (scale === 1 && powers.length === 1 && powers[0].power === 1) return this.factorLevels(powers[0].factor);
    const typed = kind === "volatility" && powers.length === 0 ? this.typed.volatilities : undefined;
    if (typed) return typed.map((move) => scale * Math.exp(move));
    const result =
      kind === "price" ? new Float64Array(this.size).fill(scale) : this.filled(slot, scale, powers.length === 0);
    for (const { factor, power } of powers) {
      const levels = this.factorLevels(factor);
      if (power > 0) for (let i = 0; i < result.length; i++) result[i] *= levels[i];
      else for (let i = 0; i < result.length; i++) result[i] /= levels[i];
    }
    return result;
  }

  private rates({ rate: { fixed, curves, isUnstated }, years }: ZeroRate, slot: number): Float64Array {
    const typed = isUnstated ? this.typed.unstatedRates : this.typed.rates;
    if (typed && curves.length === 0) return typed.map((move) => fixed + move);
    const result = this.filled(slot, fixed, curves.length === 0);
    for (const { sign, curve } of curves) {
      const [early, late = { point: early.point, weight: 0 }] = interpolationWeights(curve.tenors, years);
      addBlend(
        result,
        sign * early.weight,
        this.zeroRates(curve, early.point),
        sign * late.weight,
        this.zeroRates(curve, late.point),
      );
    }
    return result;
  }
}

/** The market of one day. */
export function marketOf(levelOf: (factor: string) => number, typed?: TypedMoves): Market {
  return new Market(1, (factor) => Float64Array.of(levelOf(factor)), typed);
}

/** Returns the function that gives a factor's place in the snapshot. */
export function factorIndex({ factors }: Snapshot): (factor: string) => number {
  const places = new Map(factors.map(({ name }, i) => [name, i]));
  return (factor) => places.get(factor)!;
}

export function levelsIn(snapshot: Snapshot): (factor: string) => number {
  const indexOf = factorIndex(snapshot);
  return (factor) => snapshot.factors[indexOf(factor)].level;
}
