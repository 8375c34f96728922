import { formatDate } from "../../cells/text/dateText";
import { isCellError, type Value } from "../formula/values";

/** number (the default) keeps about four significant digits at any size. */
export type Format = "number" | "percent" | "integer" | "probability" | "general" | "date";

/** The decimals that a number is shown with; undefined for scientific notation. */
function decimalsFor(size: number, format: Format): number | undefined {
  if (format === "integer") return 0;
  if (format === "probability") return 4;
  if (format === "percent") return size !== 0 && size < 1e-3 ? 4 : 2;
  if (size === 0) return 0;
  if (size < 1e-3 || size >= 1e12) return undefined;
  return size >= 1e5 ? 0 : size >= 1000 ? 1 : size >= 1 ? 3 : size >= 0.1 ? 4 : 5;
}

/** Excel's format code for numbers of about this size, which shows what `formatValue` shows. */
export function numberFormatCode(size: number, format: Format = "number"): string {
  if (format === "general" || (format === "number" && size === 0)) return "General";
  if (format === "date") return "yyyy-mm-dd";
  const decimals = decimalsFor(Math.abs(size), format);
  if (decimals === undefined) return "0.000E+00";
  return `#,##0${decimals > 0 ? `.${"0".repeat(decimals)}` : ""}${format === "percent" ? "%" : ""}`;
}

export function formatValue(value: Value | undefined, format: Format = "number"): string {
  if (isCellError(value)) return "n/a";
  if (typeof value !== "number") return typeof value === "boolean" ? String(value).toUpperCase() : (value ?? "");
  if (format === "general") return String(Number(value.toPrecision(10)));
  if (format === "date") return formatDate(value);
  const decimals = decimalsFor(Math.abs(value), format);
  if (decimals === undefined) return value.toExponential(3);
  return value.toLocaleString("en-US", {
    style: format === "percent" ? "percent" : "decimal",
    minimumFractionDigits: decimals,
    maximumFractionDigits: decimals,
  });
}

/** A confidence in a sentence or a label: 99%, 97.5%. */
export function percentText(share: number): string {
  return `${Number((100 * share).toPrecision(8))}%`;
}
