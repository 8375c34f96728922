// A future's notional ÷ (quantity × price × exchange rate) is its multiplier.
import { quoteNumber } from "../../../core/errors";
import type { HoldingTerms, Remarks } from "../holding";
import { inOwnCurrency, ownCurrency, requireTerms } from "./contracts";
import { factorOf } from "./quotes";
import { type EntryOf, gap, nearest, type Setting } from "./setting";

/** Contracts are for a round number of units: these, times a power of ten. */
const ROUND_SIZES = [1, 1.12, 1.25, 1.5, 2, 2.5, 3, 3.75, 4, 4.2, 5, 6.25, 10];

/** A notional may be at cost, or a few days old. */
const MOST_SIZE_GAP = 0.6;

function roundSize(implied: number, within: number): number | undefined {
  const power = 10 ** Math.floor(Math.log10(implied));
  const size = Number((power * nearest(ROUND_SIZES, (own) => gap(implied, own * power))).toPrecision(3));
  return gap(implied, size) < within ? size : undefined;
}

const sizeGiving = (notional: number, { line }: EntryOf<"future">, level: number): number =>
  Math.abs(notional / (line.quantity! * (line.price ?? level)));

/** A future's value is its notional in some files and its profit in others, where no round multiplier fits it exactly. */
function impliedSize(entry: EntryOf<"future">, level: number, setting: Setting): number | undefined {
  const { line } = entry;
  const stated = line.number("notional");
  const isProfit = line.cells.filter((cell) => cell === line.cell("value")).length > 1;
  const notional = stated ?? (isProfit ? NaN : line.value!);
  const sizeBy = (amount: number, within: number): number | undefined =>
    roundSize(sizeGiving(amount, entry, level), within);
  // The price may have been converted along with the notional, or not.
  const isConverted = ownCurrency(entry, setting) !== setting.valueCurrencyOf(entry);
  const size =
    sizeBy(notional, stated && !line.price ? 0.01 : 0.001) ??
    (isConverted ? sizeBy(inOwnCurrency(notional, entry, setting), 0.01) : undefined);
  return stated || size! >= 1 ? size : undefined;
}

/** The multiplier that the notional implies, if that is far from the stated one, as when a price is in cents. */
function rivalSize(entry: EntryOf<"future">, stated: number, level: number, setting: Setting): number | undefined {
  const notional = entry.line.number("notional") || NaN;
  const sizes = [inOwnCurrency(notional, entry, setting), notional].map((amount) => sizeGiving(amount, entry, level));
  return sizes.every((size) => Number.isFinite(size) && gap(size, stated) > MOST_SIZE_GAP) ? sizes[0] : undefined;
}

export function settleFuture(entry: EntryOf<"future">, setting: Setting, remarks: Remarks): HoldingTerms {
  const { line, match, standIn } = entry;
  const factor = standIn ?? factorOf(entry, remarks);
  if (standIn) remarks.notes.push(`${standIn} stands in for it, fitted to the file's price.`);
  const level = match ? setting.market.level(factor, setting.day) : NaN;
  const stated = line.number("multiplier");
  const size = stated ?? impliedSize(entry, level, setting);
  requireTerms("future", { multiplier: size }, remarks);
  if (size && !stated) remarks.notes.push(`A multiplier of ${size} is implied by its notional.`);
  const rival = stated && rivalSize(entry, stated, level, setting);
  if (rival)
    remarks.problems.push({
      code: "arithmetic",
      message: `Its notional implies a multiplier of ${quoteNumber(rival, 3)}, not ${stated}; give the money per point of its price.`,
    });
  if (line.price && level && !standIn && gap(line.price, level) > 0.4)
    remarks.problems.push({
      code: "other-price",
      message: `The file's price is ${quoteNumber(line.price / level, 3)} times history's ${factor}; they must be in one unit.`,
      needs: entry.wanted,
    });
  return {
    type: "future",
    factor,
    standIn,
    fitPrice: standIn ? line.price : undefined,
    quantity: line.quantity && size && line.quantity * size,
    currency: ownCurrency(entry, setting),
  };
}
