// Columns whose headings are equally good for a size, such as "Free qty" and "Total qty".
import { isAmount } from "./amounts";
import { datesInText, dayOf, provenOrder } from "./datesInText";
import { type Column, type Fields, multipliesOut, type Table } from "./table";

export interface Rivalry {
  readonly read: Column;
  readonly other: Column;
  /** Nothing chooses between them, and no other size can check the choice. */
  readonly isOpen: boolean;
}

const OF_THE_WHOLE = /^(total|net|current|ending|closing)|(total|net)$/;

/** The column itself, and the others with its rank and currency but other numbers. */
function rivalsOf(table: Table, field: "quantity" | "value", own: Column): Column[] {
  const rankOf = ({ heading }: Column): number | undefined =>
    heading.meanings.find((each) => each.field === field)?.rank;
  const isRival = (other: Column): boolean =>
    rankOf(other) === rankOf(own) &&
    other.heading.currency === own.heading.currency &&
    table.cellsOf(other.index).some(isAmount) &&
    table.sample.some((row) => row[other.index] !== row[own.index]);
  const isPlain = rankOf(own) !== undefined && own.currencyIndex === undefined;
  return [own, ...table.indices.map((index) => table.columnAt(index)!).filter((other) => isPlain && isRival(other))];
}

/** A later date beats an earlier one, a whole its parts, and what is traded what has settled. */
function bestHeaded(rivals: readonly Column[]): Column[] {
  const dates = rivals.map(({ heading }) => datesInText(heading.text).at(0)?.readings);
  const order = provenOrder(dates) ?? "month-first";
  const hasSettled = rivals.some(({ heading }) => heading.key.startsWith("settle"));
  const merits = rivals.map(({ heading: { key } }, i) =>
    dates[i] ? dayOf(dates[i], order) : Number(OF_THE_WHOLE.test(key) || (hasSettled && key.startsWith("trade"))),
  );
  return rivals.filter((_, i) => merits[i] === Math.max(...merits));
}

/** Gives each size its best column: by the file's arithmetic, and then by its heading. */
export function settleRivals(table: Table, fields: Fields): Rivalry[] {
  return (["value", "quantity"] as const).flatMap((field) => {
    const rivals = fields[field] ? rivalsOf(table, field, fields[field]) : [];
    if (rivals.length < 2) return [];
    const worth = [fields.price, fields.value].map((column) => column?.index ?? -1);
    const tying = field === "quantity" ? rivals.filter(({ index }) => multipliesOut(table, [index, ...worth])) : [];
    const [read, equal] = bestHeaded(tying.length > 0 ? tying : rivals);
    fields[field] = read;
    const other = equal ?? rivals.find((column) => column !== read);
    return { read, other, isOpen: equal !== undefined && !(fields.value && fields.quantity) };
  });
}
