// What is said of the rows that cannot be valued.
import { attempt, type Fault, InputError, isRefusal, type Refusal } from "../core/errors";
import { nameIn } from "../tables/headings";
import type { RefusedRow } from "./reading";

/** A message gives this many reasons, and names this many rows for each. */
const MOST_LISTED = 20;

/** With the row's own note, in which HOLDINGS_TABLE says why it could not complete it. */
export function reasonOf({ row, refusal }: RefusedRow): string {
  const note = refusal.fault.place?.argument === row.argument ? nameIn(row.cellOf("note")) : "";
  if (note === "") return refusal.message;
  const type = attempt(() => row.cellOf("type"));
  const isIncomplete = !isRefusal(type) && nameIn(type).toLowerCase() === "unknown";
  return isIncomplete
    ? `${row.argument} row ${row.number} is incomplete. ${note}`
    : `${refusal.message} Its note says: ${note}`;
}

/** Where a refusal has no cell of its own, the place is the row; for a gap, it is the row's proxy. */
export function faultOf({ row, refusal: { fault } }: RefusedRow): Fault {
  const wholeRow = { code: "bad-cell", place: { argument: row.argument, row: row.number - 1 } };
  const proxy = fault.code === "long-gap" ? attempt(() => row.faultAt("proxy", "long-gap")) : undefined;
  return { ...wholeRow, ...fault, ...(isRefusal(proxy) ? {} : proxy) };
}

function listed(items: readonly string[], separator: string, more: (count: number) => string): string {
  const rest = items.length > MOST_LISTED ? [more(items.length - MOST_LISTED)] : [];
  return [...items.slice(0, MOST_LISTED), ...rest].join(separator);
}

/** One refusal that names every row, with its reason. It has the first row's code and place. */
export function refusalOf(refused: readonly RefusedRow[]): Refusal {
  const namesByReason = new Map<string, string[]>();
  for (const each of refused) {
    const reason = reasonOf(each);
    (namesByReason.get(reason) ?? namesByReason.set(reason, []).get(reason)!).push(each.name);
  }
  const reasons = [...namesByReason].map(([reason, names]) => {
    const isNamed =
      names.length === 1 &&
      [`"${names[0]}"`, `column ${names[0]} `, `${names[0]},`].some((text) => reason.includes(text));
    return isNamed ? reason : `${listed(names, ", ", (count) => `and ${count} more`)}: ${reason}`;
  });
  const fault = faultOf(refused[0]);
  if (reasons.length === 1) return Object.assign(refused[0].refusal, { message: reasons[0], fault });
  const list = listed(reasons, " ", (count) => `PORTFOLIO_CHECK lists the other ${count} reasons.`);
  return new InputError(`${refused.length} positions cannot be valued. ${list}`, fault);
}
