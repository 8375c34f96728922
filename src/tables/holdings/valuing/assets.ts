// Shares, funds and cash.
import { quoteNumber } from "../../../core/errors";
import type { HoldingTerms, Remarks } from "../holding";
import { factorOf, findQuote, GAPS, hintsOf, priceIn, type Quote } from "./quotes";
import { type Entry, type EntryOf, gap, gapInAnyUnit, type Setting, unitValue } from "./setting";

/** A share whose value is 100 times its quantity and price is an option that was not recognised. */
function checkArithmetic(entry: Entry, currency: string, setting: Setting, { problems }: Remarks): void {
  const { line } = entry;
  const valueCurrency = setting.valueCurrencyOf(entry);
  const rates = [valueCurrency, currency, line.priceCurrency ?? currency].map((own) =>
    setting.market.rate(own, valueCurrency, setting.day),
  );
  if (!line.price || !line.value || !line.quantity || rates.includes(NaN)) return;
  if (rates.some((rate) => gapInAnyUnit(unitValue(line), line.price! * rate) < GAPS.sameDay)) return;
  const times = quoteNumber(unitValue(line) / line.price, 3);
  problems.push({
    code: "arithmetic",
    message: `Its value is ${times} times its quantity and price, so it may be no share; check the row.`,
  });
}

/** A price far from the history's means another security, another currency or a split. */
function checkPrice(entry: Entry, { ratio }: Quote, { isSameDay }: Setting, { notes, problems }: Remarks): void {
  const { line, wanted } = entry;
  const { heading, by } = entry.match!;
  const isDoubtful = by === "first word" || (!entry.currency && !line.price);
  const most = by === "choice" ? Math.LN10 : isDoubtful ? GAPS.doubtful : isSameDay ? GAPS.sameDay : GAPS.otherDay;
  const apart = ratio
    ? `The file's price is ${quoteNumber(ratio, 3)} times history's ${heading}${isSameDay ? "" : " on its last day"}`
    : `No price confirms that it is ${heading}`;
  const message = `${apart}: it may be another security or currency. To insist, write ${heading} in a column headed proxy.`;
  if (ratio ? gap(ratio, 1) > most : by === "first word" && (line.symbol || /\d/.test(line.name)))
    problems.push({ code: "other-price", message, needs: wanted });
  else if (ratio && gap(ratio, 1) > GAPS.notable) notes.push(`${apart}.`);
}

/** Another series stands in for the holding, scaled to the file's price. A holding without units is one unit. */
function settleStandIn(entry: Entry, currency: string, setting: Setting, { notes, problems }: Remarks): HoldingTerms {
  const { standIn } = entry;
  const line = { ...entry.line, quantity: entry.line.quantity ?? Math.sign(entry.line.value!) };
  const fitPrice = priceIn(currency, { ...entry, line }, setting) || undefined;
  if (!line.price && !line.value)
    problems.push({ code: "no-terms", message: `It has no price to fit ${standIn} to; add one.` });
  notes.push(`${standIn} stands in for it, fitted to the file's price.`);
  return {
    type: "asset",
    factor: standIn,
    standIn,
    quantity: line.quantity * (line.number("multiplier") ?? 1),
    fitPrice,
    currency,
  };
}

export function settleAsset(entry: Entry, setting: Setting, remarks: Remarks): HoldingTerms {
  const { line, match, proxy } = entry;
  const { market, day } = setting;
  const named = entry.currency ?? setting.valueCurrencyOf(entry);
  if (entry.standIn) return settleStandIn(entry, named, setting, remarks);
  const factor = factorOf(entry, remarks);
  const asset = {
    type: "asset",
    factor,
    proxy,
    quantity: line.quantity && line.quantity * (line.number("multiplier") ?? 1),
  } as const;
  if (!match) return { ...asset, currency: named, fitPrice: priceIn(named, entry, setting) || undefined };

  const quote = findQuote(entry, named, setting);
  const { currency, isInCents, ratio, rivals = [] } = quote;
  // A gap that a missing exchange rate could explain is not passed over.
  const unpriced = hintsOf(entry).find((code) => !market.route(code, setting.home));
  if (unpriced && ratio && gap(ratio, 1) > (setting.isSameDay ? GAPS.notable : GAPS.wide))
    return { ...asset, currency: unpriced };
  if (currency !== named || isInCents)
    remarks.notes.push(
      `The price history's ${factor} is taken to be in ${isInCents ? "hundredths of " : ""}${currency}.`,
    );
  else if (currency === "GBP" && line.price && !line.value)
    remarks.notes.push(
      `Its price and history's ${factor} are taken to be in pounds; if they are pence, give its currency as GBX.`,
    );
  if (rivals.length > 0)
    remarks.notes.push(
      `Its price fits ${rivals.join(" or ")} as well as ${currency}; to settle it, give it a column headed market currency.`,
    );
  // Funds are called swaps too, so this is no reason to refuse it.
  if (/\b(swap|trs|cfd)\b/i.test(line.name) && !/\b(etf|ucits|fund)\b/i.test(line.name))
    remarks.notes.push(
      `It is taken to be ${factor} itself. If it is a swap, give it the type future, which has no value.`,
    );
  checkArithmetic(entry, currency, setting, remarks);
  checkPrice(entry, quote, setting, remarks);
  if (line.quantity !== undefined) return { ...asset, currency, isInCents };
  remarks.notes.push(`Its quantity is its value over history's price, taken to be in ${currency}.`);
  const price =
    (market.level(factor, day) * market.rate(currency, setting.valueCurrencyOf(entry), day)) / (isInCents ? 100 : 1);
  return { ...asset, currency, isInCents, quantity: line.value! / price };
}

export function settleCash(entry: EntryOf<"cash">, setting: Setting, { notes }: Remarks): HoldingTerms {
  const { quantity, value, localValue } = entry.line;
  const valueCurrency = setting.valueCurrencyOf(entry);
  const currency = entry.instrument.currency ?? entry.currency ?? valueCurrency;
  const converted = value && value / setting.market.rate(currency, valueCurrency, setting.day);
  // The file's own count of a foreign currency is more exact than its value at the history's rate.
  const isCounted = currency !== valueCurrency && quantity && !(converted && gap(quantity, converted) > GAPS.doubtful);
  notes.push("Read as cash.");
  return { type: "cash", currency, quantity: localValue ?? (isCounted ? quantity : converted || quantity) };
}
