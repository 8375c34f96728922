// What an instrument asks of a market, as plain data. A factor is known by its heading in the history.
import { countAtMost } from "../numerics/selection";

/** A rate moves by its change, and the other kinds by their log return. */
export type FactorKind = "price" | "fx" | "rate" | "volatility";

/** scale·Π level^power with each power 1 or −1, such as 0.01·GBPUSD·EURUSD⁻¹. Without powers it is a typed number. */
export interface Product {
  readonly kind: Exclude<FactorKind, "rate">;
  readonly scale: number;
  readonly powers: readonly { readonly factor: string; readonly power: number }[];
}

/** Factors by tenor, shortest first. A single column is a curve of one point. */
export interface Curve {
  /** Whether the levels are par yields, paid twice a year. Otherwise they are continuous zero rates. */
  readonly isPar: boolean;
  readonly factors: readonly string[];
  /** In years. */
  readonly tenors: readonly number[];
}

/** fixed + Σ sign·curve. The first curve is the base, which a move of all rates shifts; the others are spreads. */
export interface Rate {
  readonly fixed: number;
  readonly curves: readonly { readonly sign: number; readonly curve: Curve }[];
  /** Whether it stands for an empty cell, as the yield of a share without dividends does. */
  readonly isUnstated?: boolean;
}

/** The continuous rate from today to a time. */
export interface ZeroRate {
  readonly kind: "rate";
  readonly rate: Rate;
  readonly years: number;
}

export type Quote = Product | ZeroRate;

export const fixedProduct = (kind: Product["kind"], scale: number): Product => ({ kind, scale, powers: [] });
export const fixedRate = (fixed: number): Rate => ({ fixed, curves: [] });
export const zeroRate = (rate: Rate, years: number): ZeroRate => ({ kind: "rate", rate, years });

/** The same for equal products. A name comes after its length, so that no name can pass for other parts of the key. */
export const productKey = ({ scale, powers }: Product): string =>
  powers.reduce((key, { factor, power }) => `${key} ${power} ${factor.length} ${factor}`, `;${scale}`);

/** The factors that a move of all rates shifts, so that a rate with a spread moves once. */
export function baseFactors(quotes: readonly Quote[]): Set<string> {
  const curves = new Set(quotes.flatMap((quote) => (quote.kind === "rate" && quote.rate.curves.at(0)?.curve) || []));
  return new Set([...curves].flatMap(({ factors }) => factors));
}

export interface Weight {
  readonly point: number;
  readonly weight: number;
}

/** The points that give the rate at a time: linear between two tenors, and the nearest one outside them. */
export function interpolationWeights(tenors: readonly number[], years: number): Weight[] {
  const point = Math.max(0, countAtMost(tenors, years) - 1);
  if (point === tenors.length - 1 || years <= tenors[point]) return [{ point, weight: 1 }];
  const share = (years - tenors[point]) / (tenors[point + 1] - tenors[point]);
  return [
    { point, weight: 1 - share },
    { point: point + 1, weight: share },
  ];
}
