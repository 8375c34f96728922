import { type FxOption, legsOf, type OptionType } from "../../instruments/garmanKohlhagen";
import type { Product, ZeroRate } from "../../market/quotes";
import { normalDensity } from "../../numerics/normal";
import { quickCdfGap, quickExp } from "../../numerics/tabulated";
import type { Derivatives, Leg } from "./leg";

export type OptionInputs = readonly [spot: Product, volatility: Product, rate: ZeroRate, income: ZeroRate];

/** In the order of `OptionInputs`. */
function optionDerivatives(option: FxOption): Derivatives {
  const { spot, years } = option;
  const { asset, assetLeg, cashLeg, d1, d2, spread } = legsOf(option);
  const density = asset * normalDensity(d1);
  const root = Math.sqrt(years);
  // S²·gamma, and that times d₁ and d₂, which are infinite where it is 0.
  const [bend, bend1, bend2, bend12] = [1, d1, d2, d1 * d2].map((factor) =>
    density === 0 ? 0 : (factor * density) / spread,
  );
  return {
    first: [assetLeg / spot, density * root, -years * cashLeg, -years * assetLeg],
    second: [
      [bend / spot ** 2],
      [(-bend2 * root) / spot, years * bend12],
      [(years * bend) / spot, -years * root * bend1, years ** 2 * (cashLeg + bend)],
      [(-years * (assetLeg + bend)) / spot, years * root * bend2, -(years ** 2) * bend, years ** 2 * (assetLeg + bend)],
    ],
  };
}

/** Options on one underlying are given the same column of prices, and share its logarithms. */
const LOGARITHMS = new WeakMap<Float64Array, Float64Array>();

export function logarithmsOf(prices: Float64Array): Float64Array {
  if (!LOGARITHMS.has(prices)) {
    const logarithms = new Float64Array(prices.length);
    for (let i = 0; i < prices.length; i++) logarithms[i] = Math.log(prices[i]);
    LOGARITHMS.set(prices, logarithms);
  }
  return LOGARITHMS.get(prices)!;
}

/** `optionPrice`, written out for columns of scenarios. `sign` is 1 for a call and −1 for a put. */
function addPrices(
  total: Float64Array,
  levels: readonly Float64Array[],
  sign: number,
  strike: number,
  years: number,
): void {
  const [spots, volatilities, rates, incomes] = levels;
  const logSpots = logarithmsOf(spots);
  const logStrike = Math.log(strike);
  const root = Math.sqrt(years);
  // Typed terms are the same in every scenario, so what rests on one is worked out only when it changes.
  let rate = NaN;
  let income = NaN;
  let cash = NaN;
  let units = NaN;
  for (let i = 0; i < total.length; i++) {
    if (rates[i] !== rate) cash = sign * strike * quickExp(-(rate = rates[i]) * years);
    if (incomes[i] !== income) units = sign * quickExp(-(income = incomes[i]) * years);
    const asset = units * spots[i];
    const spread = sign * volatilities[i] * root;
    const shift = (rate - income) * years - logStrike + (spread * spread) / 2;
    const d1 = (logSpots[i] + shift) * (1 / spread);
    const price = spread === 0 ? asset - cash : quickCdfGap(asset, d1, cash, d1 - spread);
    if (!(price < 0)) total[i] += price;
  }
}

/** A European option on one unit, by Garman and Kohlhagen's formula. */
export function european(type: OptionType, strike: number, years: number, inputs: OptionInputs): Leg {
  const optionAt = ([spot, volatility, domesticRate, foreignRate]: readonly number[]): FxOption => ({
    type,
    spot,
    strike,
    years,
    domesticRate,
    foreignRate,
    volatility,
  });
  return {
    inputs,
    steps: 20,
    addValue: (total, levels) => addPrices(total, levels, type === "call" ? 1 : -1, strike, years),
    derivatives: (levels) => optionDerivatives(optionAt(levels)),
    optionAt,
  };
}
