// An option's value ÷ (quantity × price × exchange rate) is the multiplier that the file has applied.
import { quoteNumber } from "../../../core/errors";
import type { HoldingTerms, Remarks } from "../holding";
import { maturityOf } from "../layout/datesInText";
import { curveFor, localValueOf, ownCurrency, requireTerms, settleMaturity } from "./contracts";
import { factorOf } from "./quotes";
import { type EntryOf, gap, nearest, type Setting } from "./setting";

const USUAL_OPTION_SIZE = 100;
const OPTION_SIZES = [1, 5, 10, 20, 25, 50, 100, 250, 500, 1000];
/** Few options trade at a higher volatility. */
const MOST_VOLATILITY = 1.5;
/** The futures for which 100 is right: gold, palladium, soybean meal, micro crude and the mid-cap index. */
const FUTURES_OF_100 = /^[./]*(GC|OG|PA|O?ZM|MCL|EMD)([FGHJKMNQUVXZ]\d|\b)/;

/** An option on a future has the future's size, which is seldom that of an option on a share. */
function hasUnusualSize({ line, wanted }: EntryOf<"option">): boolean {
  const symbols = [line.symbol || line.name, wanted];
  const isOnFuture =
    symbols.some((symbol) => /^\.?\//.test(symbol)) || /^fop$|futures?[ _]?opt|on futures?/i.test(line.kind);
  return isOnFuture && !symbols.some((symbol) => FUTURES_OF_100.test(symbol));
}

/** Whether the price is too high for one unit: an option's time value is at most about 0.4 σ S √T. */
function isTooDear({ line, instrument }: EntryOf<"option">, strike: number, level: number, setting: Setting): boolean {
  const { right, expiry } = instrument;
  const days = expiry ? maturityOf(expiry, setting.order) - (setting.market.dates?.[setting.day] ?? NaN) : NaN;
  const timeValue = line.price! - Math.max(0, right === "call" ? level - strike : strike - level);
  return timeValue > 0.4 * MOST_VOLATILITY * level * Math.sqrt((days + 1) / 365);
}

export function settleOption(entry: EntryOf<"option">, setting: Setting, remarks: Remarks): HoldingTerms {
  const { line, instrument, match } = entry;
  const { right, expiry } = instrument;
  const level = match ? setting.market.level(match.heading, setting.day) : NaN;
  // A symbol may give the strike in thousandths without padding it to eight digits.
  const strike = instrument.strike && nearest([instrument.strike, instrument.strike / 1000], (own) => gap(own, level));
  const currency = ownCurrency(entry, setting);
  const perContract = Math.abs(localValueOf(entry, setting) / line.quantity!);
  const implied = perContract / line.price!;
  const stated = line.number("multiplier");
  // A file may value an option at its mid price and show the last, so any but the usual size must fit closely.
  const known = stated ?? OPTION_SIZES.find((own) => gap(implied, own) < 0.03);
  const size = known ?? USUAL_OPTION_SIZE;
  // A value that is just the quantity times the price counts units, or else the price is that of a whole contract.
  const isPerContract = gap(implied, 1) < 0.03 && isTooDear(entry, strike!, level, setting);
  const miss = implied ? gap(implied, size) : 0;
  const fitPrice = line.price && miss < 0.02 ? line.price : perContract / size || undefined;
  requireTerms("option", { "put/call": right, strike, expiry, price: fitPrice }, remarks);
  if (isPerContract && stated) remarks.notes.push("Its price is taken to be that of a whole contract.");
  else if (isPerContract)
    remarks.problems.push({
      code: "arithmetic",
      message:
        "Its price seems to be that of a whole contract; give the contract's size in a column headed multiplier.",
    });
  else if (miss > 0.6)
    remarks.problems.push({
      code: "arithmetic",
      message: `Its value implies a multiplier of ${quoteNumber(implied, 3)}; give the right one in a column headed multiplier.`,
    });
  else if (!known && hasUnusualSize(entry)) requireTerms("option on a future", { multiplier: known }, remarks);
  else if (!stated && strike)
    remarks.notes.push(`A multiplier of ${size} is ${implied ? "implied by its value" : "assumed"}.`);
  const factor = factorOf(entry, remarks);
  if (strike && level && gap(strike, level) > Math.log(20))
    remarks.problems.push({
      code: "other-price",
      message: `Its strike is ${strike}, but history's ${factor} is at ${quoteNumber(level, 6)}; they must be in one unit.`,
      needs: entry.wanted,
    });
  const rate = curveFor(currency, setting, remarks);
  if (!rate) remarks.notes.push("Its rate is taken as 0.");
  const maturity = settleMaturity(expiry, setting, remarks);
  return {
    type: right ?? "unknown",
    factor,
    quantity: line.quantity && line.quantity * (strike ? size : 1),
    strike,
    maturity,
    rate: rate ?? 0,
    fitPrice,
    currency,
  };
}
