import { type Each, each, mapEach } from "../../cells/elementwise";
import { record } from "../../cells/layout";
import { readNumber, readRequiredOption } from "../../cells/scalars";
import { ANNUAL_VOLATILITY, NON_NEGATIVE, POSITIVE, RATE } from "../../core/domains";
import { impliedVolatility, optionGreeks, optionPrice } from "../../core/instruments/garmanKohlhagen";

/** @customenum {string} */
enum FxOptionType {
  /** The right to buy the foreign currency */
  call = "call",
  /** The right to sell the foreign currency */
  put = "put",
}

function eachTerm(spot: unknown, strike: unknown, years: unknown, domesticRate: unknown, foreignRate: unknown): Each[] {
  return [
    each(spot, "spot", POSITIVE),
    each(strike, "strike", POSITIVE),
    each(years, "years", NON_NEGATIVE),
    each(domesticRate, "domesticRate", RATE),
    each(foreignRate, "foreignRate", RATE),
  ];
}

/**
 * The Garman–Kohlhagen price of a European FX option, in domestic currency per unit of foreign.
 * @customfunction
 * @param type call or put, on the foreign currency.
 * @param spot Domestic currency per unit of foreign. One value or a range, as are all that follow.
 * @param strike Domestic currency per unit of foreign.
 * @param years The time to expiry.
 * @param domesticRate Annual and continuous: 0.05 for 5%. It may be negative.
 * @param foreignRate Annual and continuous; for a share, its dividend yield.
 * @param volatility Annual: 0.12 for 12%.
 * @formula call = S·e^(−foreignRate·T)·N(d₁) − K·e^(−domesticRate·T)·N(d₂)
 * @source Baran (B.1); Garman and Kohlhagen (1983)
 * @example GK_PRICE("call", 1.56, 1.6, 0.5, 0.06, 0.08, 0.12)
 */
export function GK_PRICE(
  type: FxOptionType,
  spot: unknown[][],
  strike: unknown[][],
  years: unknown[][],
  domesticRate: unknown[][],
  foreignRate: unknown[][],
  volatility: unknown[][],
): unknown[][] {
  const side = readRequiredOption(type, "type", FxOptionType);
  return mapEach(
    [...eachTerm(spot, strike, years, domesticRate, foreignRate), each(volatility, "volatility", ANNUAL_VOLATILITY)],
    (spot, strike, years, domesticRate, foreignRate, volatility) =>
      optionPrice({ type: side, spot, strike, years, domesticRate, foreignRate, volatility }),
  );
}

/**
 * The price and Greeks of a European FX option. Each is per unit, not per 1%, and theta is per year.
 * @customfunction
 * @param type call or put, on the foreign currency.
 * @param spot Domestic currency per unit of foreign.
 * @param strike Domestic currency per unit of foreign.
 * @param years The time to expiry.
 * @param domesticRate Annual and continuous: 0.05 for 5%. It may be negative.
 * @param foreignRate Annual and continuous; for a share, its dividend yield.
 * @param volatility Annual: 0.12 for 12%.
 * @formula The derivatives of GK_PRICE by spot, spot twice, volatility, the passing of time, and each rate.
 * @source Baran (B.1); Garman and Kohlhagen (1983)
 * @example GK_GREEKS("put", 26.628, 26, 1, 0.026, 0.018, 0.08)
 */
export function GK_GREEKS(
  type: FxOptionType,
  spot: unknown,
  strike: unknown,
  years: unknown,
  domesticRate: unknown,
  foreignRate: unknown,
  volatility: unknown,
): unknown[][] {
  const { price, delta, gamma, vega, theta, rho, rhoForeign } = optionGreeks({
    type: readRequiredOption(type, "type", FxOptionType),
    spot: readNumber(spot, "spot", POSITIVE),
    strike: readNumber(strike, "strike", POSITIVE),
    years: readNumber(years, "years", NON_NEGATIVE),
    domesticRate: readNumber(domesticRate, "domesticRate", RATE),
    foreignRate: readNumber(foreignRate, "foreignRate", RATE),
    volatility: readNumber(volatility, "volatility", ANNUAL_VOLATILITY),
  });
  return record({ price, delta, gamma, vega, theta, rho, rho_foreign: rhoForeign });
}

/**
 * The annual volatility at which a European FX option has a given price.
 * @customfunction
 * @param type call or put, on the foreign currency.
 * @param price Domestic currency per unit of foreign. One value or a range, as are all that follow.
 * @param spot Domestic currency per unit of foreign.
 * @param strike Domestic currency per unit of foreign.
 * @param years The time to expiry.
 * @param domesticRate Annual and continuous: 0.05 for 5%. It may be negative.
 * @param foreignRate Annual and continuous; for a share, its dividend yield.
 * @formula The root of GK_PRICE(…, volatility) − price.
 * @source Baran (B.1), inverted
 * @example GK_IMPLIED_VOL("call", 0.0291, 1.56, 1.6, 0.5, 0.06, 0.08)
 */
export function GK_IMPLIED_VOL(
  type: FxOptionType,
  price: unknown[][],
  spot: unknown[][],
  strike: unknown[][],
  years: unknown[][],
  domesticRate: unknown[][],
  foreignRate: unknown[][],
): unknown[][] {
  const side = readRequiredOption(type, "type", FxOptionType);
  return mapEach(
    [each(price, "price"), ...eachTerm(spot, strike, years, domesticRate, foreignRate)],
    (price, spot, strike, years, domesticRate, foreignRate) =>
      impliedVolatility({ type: side, spot, strike, years, domesticRate, foreignRate }, price),
  );
}
