// How quotes depend on factors: on which, and by what first and second derivatives.
import { expand } from "../numerics/differences";
import { type Market, marketOf } from "./market";
import { type Curve, interpolationWeights, type Product, type Quote } from "./quotes";

/** Derivatives by factors, per unit of a rate and per simple return of anything else. Entries for one factor add up. */
export interface Slopes {
  readonly first: readonly { readonly factor: string; readonly slope: number }[];
  /** The whole symmetric matrix. */
  readonly second: readonly { readonly row: string; readonly column: string; readonly bend: number }[];
}

/** Returns a function of a curve's points that works each out once. */
function oncePerPoint<T>(compute: (curve: Curve, point: number) => T): (curve: Curve, point: number) => T {
  const known = new Map<Curve, T[]>();
  return (curve, point) => {
    if (!known.has(curve)) known.set(curve, []);
    return (known.get(curve)![point] ??= compute(curve, point));
  };
}

/** A par point rests on the shorter ones that its bootstrap reads. */
function factorsOfPoint(curve: Curve, point: number): string[] {
  const read: string[] = [];
  const noting = marketOf((factor) => {
    read.push(factor);
    return 0;
  });
  noting.zeroRates(curve, point);
  return read;
}

/** Returns the function that lists the factors that quotes depend on. A curve may have points that none does. */
export function factorFinder(): (quotes: readonly Quote[]) => Set<string> {
  const factorsAt = oncePerPoint(factorsOfPoint);
  return (quotes) => {
    const factors = new Set<string>();
    for (const quote of quotes) {
      if (quote.kind !== "rate") for (const { factor } of quote.powers) factors.add(factor);
      else
        for (const { curve } of quote.rate.curves)
          for (const { point } of interpolationWeights(curve.tenors, quote.years))
            for (const factor of factorsAt(curve, point)) factors.add(factor);
    }
    return factors;
  };
}

function productSlopes({ powers }: Product, level: number): Slopes {
  return {
    first: powers.map(({ factor, power }) => ({ factor, slope: power * level })),
    second: powers.flatMap((row, i) =>
      powers.map((column, j) => ({
        row: row.factor,
        column: column.factor,
        bend: row.power * (column.power - (i === j ? 1 : 0)) * level,
      })),
    ),
  };
}

/** Of the zero rate at a point of a curve. Those of a par curve are by central differences of its bootstrap. */
function pointSlopes(curve: Curve, point: number, today: Market): Slopes {
  const factors = factorsOfPoint(curve, point);
  if (!curve.isPar) return { first: [{ factor: factors[0], slope: 1 }], second: [] };
  const { slopes, curves } = expand(
    (yields) => [...marketOf((factor) => yields[factors.indexOf(factor)]).zeroRates(curve, point)],
    factors.map((factor) => today.factorLevels(factor)[0]),
    [...factors.keys()],
    1e-5,
  );
  return {
    first: factors.map((factor, i) => ({ factor, slope: slopes[i][0] })),
    second: factors.flatMap((row, i) =>
      factors.map((column, j) => ({ row, column, bend: curves[Math.max(i, j)][Math.min(i, j)][0] })),
    ),
  };
}

/** A quote's derivatives are the sum of these, each times its weight. */
export type QuoteSlopes = readonly { readonly weight: number; readonly slopes: Slopes }[];

/** Returns the function that differentiates a quote. Quotes on one point of a curve share that point's `Slopes`. */
export function differentiator(today: Market): (quote: Quote) => QuoteSlopes {
  const slopesAt = oncePerPoint((curve, point) => pointSlopes(curve, point, today));
  return (quote) =>
    quote.kind === "rate"
      ? quote.rate.curves.flatMap(({ sign, curve }) =>
          interpolationWeights(curve.tenors, quote.years).map(({ point, weight }) => ({
            weight: sign * weight,
            slopes: slopesAt(curve, point),
          })),
        )
      : [{ weight: 1, slopes: productSlopes(quote, today.level(quote)) }];
}
