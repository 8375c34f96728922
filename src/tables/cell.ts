import { InputError, NoAnswerError, quoteNumber, type Refusal } from "../core/errors";
import { requireSeriesLength } from "../core/limits";

/** What a result may hold. A refusal becomes a cell error on the way out. */
export type Cell = number | string | boolean | Refusal;

/** What Excel sends for a range: rows of anything. */
export type Range = readonly (readonly unknown[])[];

/** All that Excel.ErrorCellValueType lists, and #GETTING_DATA, which has no closing mark. */
const ERROR_TEXT =
  /^#(N\/A|NAME\?|GETTING_DATA|(VALUE|NUM|DIV\/0|REF|NULL|SPILL|CALC|BUSY|BLOCKED|CONNECT|FIELD|EXTERNAL|PYTHON|TIMEOUT|UNKNOWN)!)$/;
const MISSING_MARKS = new Set("|null|none|na|n.a.|n/a|#n/a|#n/a n/a|nan|nd|n.d.|.|-|--|–|—".split("|"));

function isObject(value: unknown): value is Record<string, unknown> {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

/** The number, text or boolean inside one of Excel's data types; an error value as its code, such as "#N/A". */
export function plainValue(cell: unknown): unknown {
  if (!isObject(cell)) return cell;
  if (typeof cell.code === "string") return cell.code;
  // An entity's basic value is "#VALUE!" although the cell holds no error.
  if (cell.type === "Entity" || cell.type === "LinkedEntity") return cell;
  return "basicValue" in cell ? cell.basicValue : cell;
}

export function isErrorCode(value: unknown): value is string {
  return typeof value === "string" && ERROR_TEXT.test(value);
}

export function isEmpty(cell: unknown): boolean {
  const value = plainValue(cell);
  return value === null || value === undefined || (typeof value === "string" && value.trim() === "");
}

/** Empty, or one of the marks that data vendors use for a day without a value. */
export function isMissing(cell: unknown): boolean {
  const value = plainValue(cell);
  return typeof value === "string" ? MISSING_MARKS.has(value.trim().toLowerCase()) : isEmpty(value);
}

/** Missing, or the 0 that Excel may deliver for an empty cell. */
export function isBlank(cell: unknown): boolean {
  return plainValue(cell) === 0 || isMissing(cell);
}

/** Excel's invocation object, which lands in an optional argument's place when its metadata is stale. */
export function isInvocation(value: unknown): boolean {
  return isObject(value) && !("type" in value || "code" in value || "basicValue" in value);
}

/** The value of a one-cell range; anything else as it is. */
export function singleValue(argument: unknown): unknown {
  const isOneCell =
    Array.isArray(argument) && argument.length === 1 && Array.isArray(argument[0]) && argument[0].length === 1;
  return plainValue(isOneCell ? argument[0][0] : argument);
}

export function isOmitted(argument: unknown): boolean {
  return isInvocation(argument) || isEmpty(singleValue(argument));
}

/** For optional arguments that cannot be 0, which is how Excel may deliver an empty cell. */
export function isOmittedOrZero(argument: unknown): boolean {
  return isOmitted(argument) || singleValue(argument) === 0;
}

export function quoteCell(cell: unknown): string {
  const value = plainValue(cell);
  if (isEmpty(value)) return "empty";
  if (typeof value === "number") return quoteNumber(value);
  if (typeof value === "boolean") return value ? "TRUE" : "FALSE";
  if (isErrorCode(value)) return `the error ${value}`;
  if (typeof value === "string") return `"${value.length > 30 ? `${value.slice(0, 30)}…` : value}"`;
  return Array.isArray(value) ? "a range" : "a data type without a plain value";
}

/** The refusal for a cell of the wrong kind. An #N/A from upstream stays an #N/A. */
export function wrongCell(name: string, cell: unknown, expected: string): Refusal {
  const value = plainValue(cell);
  const message = `${name} is ${quoteCell(value)}; ${isErrorCode(value) ? "correct the cell it comes from" : `it must be ${expected}`}.`;
  return value === "#N/A" ? new NoAnswerError(message) : new InputError(message);
}

/** Any argument as a rectangle of at least one cell. */
export function toRange(argument: unknown, name: string): Range {
  const single = singleValue(argument);
  if (isErrorCode(single)) throw wrongCell(name, single, "a range");
  if (!Array.isArray(argument)) return [[argument]];
  requireSeriesLength(name, argument.length);
  const width: number = Array.isArray(argument[0]) ? argument[0].length : 0;
  let isRectangle = width > 0;
  for (let row = 0; isRectangle && row < argument.length; row++)
    isRectangle = Array.isArray(argument[row]) && argument[row].length === width;
  if (!isRectangle) throw new InputError(`${name} is not a rectangle of cells; select a range.`);
  return argument;
}

/** A label or option with its case, spaces, hyphens and underscores taken out. */
export function toKey(cell: unknown): string {
  const value = plainValue(cell);
  if (typeof value !== "string" && typeof value !== "number") return "";
  const lower = String(value).toLowerCase();
  // Most keys have nothing to take out, and a test costs far less than a replacement.
  return /[\s_-]/.test(lower) ? lower.replace(/[\s_-]+/g, "") : lower;
}
