// Rows that add up others: totals and subtotals.
import { isText } from "./amounts";
import { plainWords } from "./grid";
import type { Line } from "./lines";
import { CASH_WORDS } from "./vocabulary";

const TOTAL =
  "(sub ?|grand ?)?total[se]?|totaa?lt?|sum|summ[ae]|gesamt\\w*|zwischensumme|depotwert|yhteensa|razem|合計|合计|итого";
const HAS_TOTAL = new RegExp(`(^| )(${TOTAL})( |$)`);
const ONLY_TOTAL = new RegExp(
  `^((account|positions?|portfolio|overall|net) )?(${TOTAL})( (value|portfolio|account|general))?$`,
);

const labelsOf = ({ cells }: Line): string[] => cells.filter(isText).map(plainWords);
export const isNear = (a: number, b: number, count: number): boolean =>
  Math.abs(a - b) <= 0.006 * count + 1e-5 * Math.abs(b);

/** Whether a value is the sum of the nearest of `values`, `least` of them or more. */
function addsUp(value: number | undefined, values: readonly (number | undefined)[], least: number): boolean {
  let sum = 0;
  return value !== undefined && values.some((own, i) => isNear((sum += own ?? 0), value, i + 1) && i + 1 >= least);
}

/** Whether it has only a name and a value, as the row of a sector or an account has. */
const isLikeGroup = ({ name, symbol, identifiers, quantity, price, section }: Line): boolean =>
  Boolean(section.fields.quantity && name && !symbol && !identifiers[0] && !quantity && !price && !hasTotalWord(name));

interface Rows {
  readonly lines: readonly Line[];
  /** For each line, whether it may be a group's subtotal. */
  readonly areLikeGroups: readonly boolean[];
  /** The file is known to have groups, so that one may have a single member. */
  readonly isGrouped: boolean;
}

function isTotal({ lines, areLikeGroups, isGrouped }: Rows, index: number, before: readonly Line[]): boolean {
  const line = lines[index];
  const { quantity, price, value, section } = line;
  const isNamed = Boolean(line.symbol || line.name || line.identifiers.length);
  const labels = labelsOf(line);
  const lacksUnits = section.fields.quantity !== undefined && !quantity;
  const hasWord = labels.some((label) => HAS_TOTAL.test(label));
  // The total of one security's lots has their price.
  if (quantity && price && isNamed && !(hasWord && price === before.at(-1)?.price)) return false;
  if (!hasWord && !lacksUnits && isNamed) return false;
  // Total is also a company, and Total Return a fund.
  if (labels.some((label) => ONLY_TOTAL.test(label)) && (!quantity || !value || section.fields.price)) return true;
  const isLabelled = hasWord || !isNamed || (!line.cell("kind") && (line.symbol || line.name) === line.kind);
  // A balance of cash may by chance be the sum of the securities beside it.
  const isCash = !isLabelled && labels.some((label) => CASH_WORDS.test(label));
  const isGroup = !isCash && isLikeGroup(line) && (isGrouped || /\(\d+\)$/.test(line.name));
  const least = isLabelled || isGroup ? 1 : 2;
  const valuesOf = (others: readonly Line[]): (number | undefined)[] =>
    others.map((other) => (isCash && other.price && other.price !== 1 ? NaN : other.value));
  const after = lines.slice(index + 1);
  // A total above its groups adds up their members, and not their subtotals too.
  const members = after.filter((_, i) => !areLikeGroups[index + 1 + i]);
  if ([[...before].reverse(), after, members].some((others) => addsUp(value, valuesOf(others), least))) return true;
  return hasWord && (lacksUnits || !isNamed) && !labels.some((label) => /\bcash\b/.test(label));
}

export function separateTotals(all: readonly Line[], isGrouped = false): { lines: Line[]; totals: Line[] } {
  const lines: Line[] = [];
  const totals: Line[] = [];
  const areLikeGroups = all.map((line) => isLikeGroup(line) && !CASH_WORDS.test(plainWords(line.name)));
  const rows = { lines: all, areLikeGroups, isGrouped };
  all.forEach((line, index) => (isTotal(rows, index, lines) ? totals : lines).push(line));
  return !isGrouped && totals.some(isLikeGroup) ? separateTotals(all, true) : { lines, totals };
}

export const hasTotalWord = (text: string): boolean => HAS_TOTAL.test(plainWords(text));

/** Of the totals that a file prints, the one of all its rows: the one that they add up to, or else the largest. */
export function grandTotal(printed: readonly number[], values: readonly (number | undefined)[]): number | undefined {
  const sum = values.reduce<number>((total, value) => total + (value ?? 0), 0);
  const ofAccounts = printed.reduce((total, value) => total + value, 0);
  const tying = [...printed, ofAccounts].find((total) => isNear(total, sum, values.length));
  if (printed.length === 0 || tying !== undefined) return printed.length === 0 ? undefined : tying;
  const isSubtotal = (total: number): boolean => values.some((_, start) => addsUp(total, values.slice(start), 1));
  const largest = printed.reduce((most, total) => (Math.abs(total) > Math.abs(most) ? total : most));
  return isSubtotal(largest) ? undefined : largest;
}
