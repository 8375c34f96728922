// From a block of cells and the user's choices to the formulas that give losses and returns.
import { isEmpty } from "../../cells/cell";
import { AmbiguousDatesError, chronologicalOrder, readDateColumn } from "../../cells/dates";
import { readNumberColumn } from "../../cells/numberColumn";
import { findTableLayout } from "../../files/layout";
import { formatDate } from "../../cells/text/dateText";
import { attempt, counted, isRefusal } from "../../core/errors";
import { standardDeviation } from "../../core/numerics/vectors";
import { areaAddress, columnLetters, describeArea } from "../sheet/addresses";
import type { Format } from "../model/formats";
import type { Axis, Binding, Spill } from "../model/report";
import type { Settings } from "../../taskpane/settings";
import type { Area, PlainCell } from "../sheet/plan";
import { type DataKind, guessKind } from "./guessKind";

/** What the pane made of the cells, whether or not they can be used yet. */
export interface DataChoices {
  readonly columns: readonly { readonly index: number; readonly name: string }[];
  readonly column: number;
  readonly kind: DataKind;
  readonly returnKind: "log" | "simple" | "change";
  /** Whether dates settle the order of the rows. */
  readonly isDated: boolean;
  readonly notes: readonly string[];
  readonly source?: DataSource;
  /** Why there is no source. */
  readonly problem?: string;
}

/** What a report needs in order to use the data. Its sections are named losses, returns and time. */
export interface DataSource {
  readonly name: string;
  /** One line for the top of a report. */
  readonly origin: string;
  readonly bindings: Readonly<Record<string, Binding>>;
  readonly losses: Spill;
  readonly returns: Spill;
  /** A date or a number for each of `rows` rows. */
  time(rows: number): Spill;
  readonly timeAxis: Axis;
  readonly format: Format;
  readonly lossAxis: Axis;
  readonly holdsLogReturns: boolean;
  /** The first and last rows, oldest first: a date or row number, and the value. */
  readonly preview: readonly (readonly [string, number | string])[];
}

interface Ordering {
  /** Positions among the data rows, oldest first. */
  readonly order: readonly number[];
  readonly direction: "oldest-first" | "newest-first" | "mixed";
  readonly serials?: Float64Array;
  readonly note: string;
  readonly problem?: string;
}

function orderRows(
  count: number,
  dateAt: ((index: number) => unknown) | undefined,
  placeOf: (index: number) => string,
  chosen: Settings["data"]["order"],
): Ordering {
  const asGiven = Array.from({ length: count }, (_, index) => index);
  const serials = dateAt && attempt(() => readDateColumn(count, dateAt, placeOf));
  const order = serials instanceof Float64Array ? attempt(() => chronologicalOrder(serials, placeOf)) : serials;
  if (order === undefined || isRefusal(order)) {
    const direction = chosen ?? "oldest-first";
    const cause =
      order instanceof AmbiguousDatesError
        ? "The dates do not show whether the day or the month comes first."
        : order?.message;
    return {
      order: direction === "oldest-first" ? asGiven : asGiven.reverse(),
      direction,
      note: `${order ? "The dates are not used" : "There are no dates"}, so the rows are taken as ${direction.replace("-", " ")}.`,
      problem: cause && !chosen ? `${cause} To go on without the dates, choose the order of the rows.` : undefined,
    };
  }
  const runs = (sign: number): boolean =>
    order.every((index, rank) => rank === 0 || sign * (index - order[rank - 1]) > 0);
  const direction = runs(1) ? "oldest-first" : runs(-1) ? "newest-first" : "mixed";
  const span = `from ${formatDate((serials as Float64Array)[order[0]])} to ${formatDate((serials as Float64Array)[order[order.length - 1]])}`;
  const how = {
    "oldest-first": "run oldest first",
    "newest-first": "run newest first and are read in reverse",
    mixed: "are out of order and are sorted",
  }[direction];
  return { order, direction, serials: serials as Float64Array, note: `The dates ${how}, ${span}.` };
}

function reversed({ text, cells }: Binding): Binding {
  return { text: `SORTBY(${text}, SEQUENCE(${cells.length}), -1)`, cells: [...cells].reverse() };
}

/** Excel may hand an empty cell to a function as 0, which here would count as a day without a move. */
function keepingGaps(binding: Binding): Binding {
  return binding.cells.some(([cell]) => isEmpty(cell))
    ? { ...binding, text: `IF(${binding.text}="", "", ${binding.text})` }
    : binding;
}

export function describeData(
  area: Area,
  cells: readonly (readonly PlainCell[])[],
  choices: Settings["data"],
): DataChoices {
  const { start, end, names, dateColumn, valueColumns, priceColumn } = findTableLayout(cells);
  const column = choices.column !== null && valueColumns.includes(choices.column) ? choices.column : priceColumn;
  const nameOf = (index: number): string =>
    names[index] === `Column ${index + 1}` ? `Column ${columnLetters(area.column + index)}` : names[index];
  const count = end - start;
  const placeIn = (index: number) => (row: number) =>
    `Cell ${columnLetters(area.column + index)}${area.row + start + row + 1}`;
  const areaOf = (index: number): Area => ({
    ...area,
    row: area.row + start,
    rows: count,
    column: area.column + index,
    columns: 1,
  });
  const bind = (index: number): Binding => ({
    text: areaAddress(areaOf(index)),
    cells: cells.slice(start, end).map((row) => [row[index]]),
  });

  const values = attempt(() => readNumberColumn(count, (row) => cells[start + row][column], placeIn(column)));
  const present = isRefusal(values) ? new Float64Array(0) : values.filter((value) => !Number.isNaN(value));
  const kind = choices.kind ?? guessKind(nameOf(column), present);
  const hasNegative = present.some((value) => value < 0);
  const returnKind = choices.returnKind ?? (hasNegative ? "change" : "log");
  const ordering = orderRows(
    count,
    dateColumn === undefined ? undefined : (row) => cells[start + row][dateColumn],
    placeIn(dateColumn ?? 0),
    choices.order,
  );
  const { order, direction, serials } = ordering;
  const isPrices = kind === "prices";
  const zeros = isPrices && returnKind !== "change" ? present.filter((value) => value === 0).length : 0;
  const described = {
    columns: valueColumns.map((index) => ({ index, name: nameOf(index) })),
    column,
    kind,
    returnKind,
    isDated: serials !== undefined,
    notes: [
      start > 0 && `Skipped ${counted(start, "row")} of titles and headings.`,
      end < cells.length && `Skipped ${counted(cells.length - end, "row")} after the data.`,
      !isRefusal(values) &&
        present.length < count &&
        `Skipped ${counted(count - present.length, "row")} without a value.`,
      zeros > 0 && `Skipped ${counted(zeros, "price")} of 0.`,
      isPrices && order.length < count && `Skipped ${counted(count - order.length, "row")} without a date.`,
      isPrices &&
        hasNegative &&
        choices.returnKind === null &&
        "Some prices are negative, so changes are used in place of returns.",
      ordering.note,
    ].filter((note) => note !== false),
  };
  if (isRefusal(values)) return { ...described, problem: values.message };
  if (ordering.problem) return { ...described, problem: ordering.problem };
  if (!isPrices && direction === "mixed")
    return { ...described, problem: "The dates are out of order. Sort the rows by date on the sheet." };

  const sortsByDates = isPrices && serials !== undefined;
  const inOrder = (binding: Binding): Binding => (direction === "newest-first" ? reversed(binding) : binding);
  const own = isPrices && returnKind !== "change" ? bind(column) : keepingGaps(bind(column));
  const dates = serials && bind(dateColumn!);
  // A chart's axis needs real dates, one for each row.
  const hasTimeline =
    dates !== undefined &&
    direction !== "mixed" &&
    dates.cells.every(([cell]) => typeof cell === "number" && cell < 1e6) &&
    Boolean(values[order[order.length - 1]] || !isPrices);
  const later = (binding: Binding): Binding => {
    const offset = direction === "oldest-first" ? 1 : 0;
    const part = { ...areaOf(dateColumn!), row: area.row + start + offset, rows: count - 1 };
    return { text: areaAddress(part), cells: binding.cells.slice(offset, offset + count - 1) };
  };
  const bindings: Record<string, Binding> = { data: sortsByDates ? own : inOrder(own) };
  if (sortsByDates) bindings.dates = dates!;
  if (hasTimeline) bindings.days = inOrder(isPrices ? later(dates) : dates);

  const priceArguments = `data, "${returnKind}"${sortsByDates ? ", dates" : ""}`;
  // SCENARIO_LOSSES with a delta of ±1 sets the sign, and skips headings and missing values as a bare minus would not.
  const [lossFormula, returnFormula] = isPrices
    ? [`PRICE_LOSSES(${priceArguments})`, `PRICE_RETURNS(${priceArguments})`]
    : (kind === "losses" ? [-1, 1] : [1, -1]).map((delta) => `SCENARIO_LOSSES(data, ${delta})`);
  const isShare = isPrices ? returnKind !== "change" : kind === "returns" && standardDeviation(present) < 0.15;
  const format: Format = isShare ? "percent" : "number";
  const shown = order.length > 6 ? [...order.slice(0, 3), ...order.slice(-3)] : order;
  const source: DataSource = {
    name: nameOf(column),
    origin: `${nameOf(column)}: ${kind} in ${describeArea(areaOf(column))}${isPrices ? `, as ${returnKind === "change" ? "changes" : `${returnKind} returns`}` : ""}.`,
    bindings,
    losses: { title: "Losses", name: "losses", formula: lossFormula, format, place: "series" },
    returns: { title: "Returns", name: "returns", formula: returnFormula, format, place: "series" },
    time: (rows) => ({
      title: hasTimeline ? "Date" : "Period",
      name: "time",
      formula: hasTimeline ? "days" : `SEQUENCE(${rows})`,
      format: hasTimeline ? "date" : "integer",
      place: "series",
    }),
    timeAxis: hasTimeline ? { title: "Date", format: "date" } : { title: "Period", format: "integer" },
    format,
    lossAxis: { title: isShare ? "Loss (% of value)" : "Loss (in the data's unit)", format },
    holdsLogReturns: isShare,
    preview: shown.map((index) => [
      serials ? formatDate(serials[index]) : `Row ${area.row + start + index + 1}`,
      Number.isNaN(values[index]) ? "" : values[index],
    ]),
  };
  return { ...described, source };
}
