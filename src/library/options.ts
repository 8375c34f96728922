import { ANNUAL_VOLATILITY, NON_NEGATIVE, POSITIVE, RATE } from "../core/domains";
import * as options from "../core/instruments/garmanKohlhagen";
import { type Decimal, orNull, toChoice, toDecimal, toNumber } from "./arguments";

type Rates = "domesticRate" | "foreignRate";
type Terms = Omit<options.FxOption, Rates | "volatility"> & Readonly<Record<Rates, Decimal>>;

function toTerms({
  type,
  spot,
  strike,
  years,
  domesticRate,
  foreignRate,
}: Terms): Omit<options.FxOption, "volatility"> {
  return {
    type: toChoice("type", type ?? null, ["call", "put"]),
    spot: toNumber("spot", spot, POSITIVE),
    strike: toNumber("strike", strike, POSITIVE),
    years: toNumber("years", years, NON_NEGATIVE),
    domesticRate: toDecimal("domesticRate", domesticRate, RATE),
    foreignRate: toDecimal("foreignRate", foreignRate, RATE),
  };
}

/** As GK_GREEKS: the price, and its derivatives. */
export function optionGreeks(
  option: Terms & { readonly volatility: Decimal },
): Omit<options.Greeks, "gamma" | "theta"> & { gamma: number | null; theta: number | null } {
  const greeks = options.optionGreeks({
    ...toTerms(option),
    volatility: toDecimal("volatility", option.volatility, ANNUAL_VOLATILITY),
  });
  return { ...greeks, gamma: orNull(greeks.gamma), theta: orNull(greeks.theta) };
}

/** As GK_IMPLIED_VOL. */
export function impliedVolatility(terms: Terms, price: number): number {
  return options.impliedVolatility(toTerms(terms), toNumber("price", price));
}
