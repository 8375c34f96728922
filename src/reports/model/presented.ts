// How a section's values are shown. The pane and the sheet both go by this, so they agree to the digit.
import type { Grid, Value } from "../formula/values";
import { decimalsFor, type Format } from "./formats";
import { formatAt, isSpill, type Section, type Spill } from "./report";

export interface ShownCell {
  readonly value: Value;
  readonly format: Format;
}

export interface Presented {
  readonly headings?: readonly string[];
  readonly rows: readonly (readonly ShownCell[])[];
  /** Where a function's own labels are, if the section is such a result. They have been put in plain words. */
  readonly labels?: "heading row" | "first column";
}

const WORDS: Readonly<Record<string, string>> = {
  var: "VaR",
  es: "ES",
  p: "p-value",
  lr: "likelihood ratio",
  std: "standard",
  stdev: "standard deviation",
  aic: "AIC",
  bic: "BIC",
  dq: "DQ",
  dv01: "DV01",
};
const LABEL = /^[a-z][a-z0-9]*(_[a-z0-9]+)*$/;
const MOST_DECIMALS = 8;

/** present_value is "Present value", and component_es "Component ES". */
function plainWords(label: string): string {
  if (!LABEL.test(label)) return label;
  const words = label.replace(/(^|_)p_value$/, "$1p").split("_");
  const text = words.map((word) => WORDS[word] ?? word).join(" ");
  return words[0] === "p" ? text : text[0].toUpperCase() + text.slice(1);
}

function labelsOf(section: Section, grid: Grid): Presented["labels"] {
  if (!isSpill(section) || grid.length < 2 || grid[0].length < 2) return undefined;
  const isText = (value: Value): boolean => typeof value === "string" && value !== "";
  if (grid[0][0] !== "model" && grid[0].every(isText) && !section.headings) return "heading row";
  return grid.every(([label]) => typeof label === "string" && LABEL.test(label)) ? "first column" : undefined;
}

/** One format for numbers that share a column: four digits of the largest, and two of the smallest that matters. */
function sharedFormat(numbers: readonly number[], isPercent: boolean): Format {
  const sizes = numbers.map(Math.abs);
  const largest = sizes.reduce((most, size) => Math.max(most, size), 0);
  if (isPercent) return largest > 0 && largest < 1e-3 ? "percent4" : "percent2";
  if (numbers.length === 0) return "general";
  if (numbers.every(Number.isInteger)) return "integer";
  const smallest = sizes.reduce((least, size) => (size > 1e-9 * largest ? Math.min(least, size) : least), largest);
  const usual = decimalsFor(largest, "number");
  const needed = numbers.length > 30 ? 0 : 1 - Math.floor(Math.log10(smallest));
  return usual === undefined || needed > MOST_DECIMALS ? "scientific" : `fixed${Math.max(usual, needed)}`;
}

export function presented(section: Section, grid: Grid): Presented {
  const labels = labelsOf(section, grid);
  const own = (label: Value | undefined): NonNullable<Spill["labels"]>[string] =>
    (isSpill(section) && section.labels?.[String(label)]) || {};
  const textOf = (label: Value): string =>
    isSpill(section) && section.hasUsersLabels ? String(label) : (own(label).text ?? plainWords(String(label)));
  const top = labels === "heading row" ? 1 : 0;
  const body = grid.slice(top);
  const declared = (row: number, column: number): Format => {
    const label = labels === "heading row" ? grid[0][column] : labels && grid[row][0];
    return own(label).format ?? formatAt(section, row + top, column) ?? "number";
  };

  const shared = new Map<string, Format>();
  const formatOf = (row: number, column: number): Format => {
    const format = declared(row, column);
    if (format !== "number" && format !== "percent") return format;
    // The rows of a function's record are of unrelated sizes, from omega to a log-likelihood.
    if (labels === "first column" && format === "number") return "general";
    const key = `${format} ${column}`;
    if (!shared.has(key)) {
      const alike = body.flatMap((cells, i) => (declared(i, column) === format ? [cells[column]] : []));
      const numbers = alike.filter((value) => typeof value === "number");
      shared.set(key, sharedFormat(numbers, format === "percent"));
    }
    return shared.get(key)!;
  };
  return {
    labels,
    headings: section.headings ?? (labels === "heading row" ? grid[0].map(textOf) : undefined),
    rows: body.map((cells, row) =>
      cells.map((value, column) => ({
        value: column === 0 && labels === "first column" ? textOf(value) : value,
        format: formatOf(row, column),
      })),
    ),
  };
}
