import { NON_NEGATIVE, POSITIVE } from "../core/domains";
import * as options from "../core/instruments/garmanKohlhagen";
import { orNull, toChoice, toNumber } from "./arguments";

type Terms = Omit<options.FxOption, "volatility">;

function toTerms({ type, spot, strike, years, domesticRate, foreignRate }: Terms): Terms {
  return {
    type: toChoice("type", type ?? null, ["call", "put"]),
    spot: toNumber("spot", spot, POSITIVE),
    strike: toNumber("strike", strike, POSITIVE),
    years: toNumber("years", years, NON_NEGATIVE),
    domesticRate: toNumber("domesticRate", domesticRate),
    foreignRate: toNumber("foreignRate", foreignRate),
  };
}

/** As GK_GREEKS: the price, and its derivatives. */
export function optionGreeks(
  option: options.FxOption,
): Omit<options.Greeks, "gamma" | "theta"> & { gamma: number | null; theta: number | null } {
  const greeks = options.optionGreeks({
    ...toTerms(option),
    volatility: toNumber("volatility", option.volatility, NON_NEGATIVE),
  });
  return { ...greeks, gamma: orNull(greeks.gamma), theta: orNull(greeks.theta) };
}

/** As GK_IMPLIED_VOL. */
export function impliedVolatility(terms: Omit<options.FxOption, "volatility">, price: number): number {
  return options.impliedVolatility(toTerms(terms), toNumber("price", price));
}
