// A bond's value ÷ (quantity × price × exchange rate) shows what its quantity counts, and what its price is per.
import type { HoldingTerms, Remarks } from "../holding";
import { curveFor, inOwnCurrency, localValueOf, ownCurrency, requireTerms, settleMaturity } from "./contracts";
import { type EntryOf, gap, nearest, type Setting } from "./setting";

/** Bonds in these currencies mostly pay twice a year, and in the others once. */
const HALF_YEARLY = ["USD", "GBP", "JPY", "CAD", "AUD", "NZD", "INR", "SGD", "HKD", "ZAR", "MXN"];

/** The face that one unit of quantity stands for, and the clean price per 100. */
function sizeBond(
  entry: EntryOf<"bond">,
  setting: Setting,
  { notes, problems }: Remarks,
): { unit: number; price?: number } {
  const { line } = entry;
  const perUnit = localValueOf(entry, setting) / line.quantity!;
  // A price near 1 is per unit of face, and one near 1,000 is per bond.
  const price = line.price && line.price * (line.price < 2 ? 100 : line.price > 400 ? 0.1 : 1);
  const unit = perUnit ? nearest([1, 100, 1000], (own) => gap(perUnit, (own * (price ?? 100)) / 100)) : 1;
  if (unit > 1) notes.push(`Its quantity counts bonds of ${unit} each.`);
  if (!perUnit) notes.push("Its quantity is taken to be its face.");
  if (!price && perUnit) notes.push("Its price is its value over its face, and taken to be clean.");
  if (!price || !perUnit) return { unit, price: price ?? ((100 * perUnit) / unit || undefined) };
  // The value may include up to a year's interest, and a price beside a converted value may be converted too.
  const misses = [perUnit, line.value! / line.quantity!].map((worth) => gap(worth, (unit * price) / 100));
  if (misses[0] < 0.02 + (entry.instrument.coupon ?? 0) / price && misses[0] <= misses[1] + 0.02)
    return { unit, price };
  if (misses[1] < 0.08) return { unit, price: inOwnCurrency(price, entry, setting) };
  problems.push({
    code: "arithmetic",
    message: "Its value is not its face times its price, so it may be indexed or partly repaid; give its current face.",
  });
  return { unit, price };
}

export function settleBond(entry: EntryOf<"bond">, setting: Setting, remarks: Remarks): HoldingTerms {
  const { line, instrument } = entry;
  const currency = ownCurrency(entry, setting);
  const { unit, price } = sizeBond(entry, setting, remarks);
  const coupon =
    instrument.coupon &&
    Number((instrument.coupon * (instrument.isCouponFromColumn ? setting.couponScale : 0.01)).toPrecision(12));
  requireTerms("bond", { coupon, maturity: instrument.maturity, price }, remarks);
  const isItalian = /\bBTP\b/i.test(line.name);
  const frequency = line.number("frequency") ?? (HALF_YEARLY.includes(currency) || isItalian ? 2 : 1);
  if (!line.number("frequency") && coupon)
    remarks.notes.push(`Taken to pay ${frequency === 2 ? "twice" : "once"} a year.`);
  const rate = curveFor(currency, setting, remarks);
  if (!rate)
    remarks.problems.push({
      code: "no-curve",
      needs: "curve",
      message: `The price history has no one curve for ${currency}; add columns such as "${currency} 2y" and "${currency} 10y".`,
    });
  const maturity = settleMaturity(instrument.maturity, setting, remarks);
  return {
    type: "bond",
    quantity: line.quantity && line.quantity * unit,
    maturity,
    coupon,
    frequency,
    rate,
    fitPrice: price,
    currency,
  };
}
