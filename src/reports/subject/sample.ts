// What a series and a portfolio have in common, once their losses are known.
import { InputError } from "../../core/errors";
import type { Evaluator } from "../formula/evaluator";
import { errorOf, type Grid } from "../formula/values";
import type { Format } from "../model/formats";
import {
  type Binding,
  calc,
  type Check,
  type Figure,
  isSpill,
  type Section,
  type Spill,
  type Table,
} from "../model/report";
import { outOfDateUnless } from "./bindings";
import type { Period, Subject } from "./subject";

/** Throws the formula's own message if it has no answer. */
export async function evaluated(
  formula: string,
  bindings: Readonly<Record<string, Binding>>,
  evaluator: Evaluator,
): Promise<Grid> {
  const grid = await evaluator.evaluate(formula, (name) => bindings[name].cells);
  const error = errorOf(grid);
  if (error) throw new InputError(error.message);
  return grid;
}

export function sampleOf(losses: Grid): Pick<Subject, "lossValues" | "rows" | "rowOf"> {
  const rows = Array.from(losses.keys()).filter((row) => typeof losses[row][0] === "number");
  return {
    lossValues: Float64Array.from(rows, (row) => losses[row][0] as number),
    rows: losses.length,
    rowOf: (index) => rows[index],
  };
}

/** The same decimals for all figures in one unit: about six digits of a heavy loss, and no fractions of large sums. */
export function formatForLosses(losses: Float64Array, factor = 1): Format {
  const heavy = factor * losses.map(Math.abs).sort()[Math.floor(0.99 * (losses.length - 1))];
  return heavy >= 1000 ? "fixed0" : heavy >= 1 ? "fixed3" : heavy >= 1e-3 ? "fixed5" : "number";
}

export const capitalised = (text: string): string => text[0].toUpperCase() + text.slice(1);

/** A spill among the workings' columns. */
export function seriesColumn(title: string, name: string, formula: string, format: Spill["format"]): Spill {
  return { title, name, formula, format, place: "series" };
}

/** `dates` are those of the first and the last loss. */
export function sampleTable(period: Period, dates?: readonly [Figure, Figure]): Table {
  return {
    title: "Sample and terms",
    place: "about",
    headings: ["", ...(dates ? ["As of", "First loss"] : []), capitalised(period.many)],
    rows: [["Losses used", ...(dates ? [dates[1], dates[0]] : []), calc("COUNT(losses)", "integer", "count")]],
  };
}

/** A sheet counts a look-back in rows, so a value that is filled in or cleared there changes its length. */
export function lookBackChecks(lookBack: number | null, count: number, { many }: Period): Check[] {
  const cause = `The prices have changed, and the sample is no longer the last ${lookBack} ${many}.`;
  return lookBack === null
    ? []
    : [outOfDateUnless(`COUNT(losses) ${count < lookBack ? "<=" : "="} ${lookBack}`, cause)];
}

const LOSS_COLUMNS = ["losses", "returns", "simpleReturns", "logReturns"];

/**
 * Functions take a run of zeros at the end of a column for empty cells, and refuse it. Those of a halted share are real,
 * so the last is made a number too small to matter.
 */
export function withRealZeros(sections: readonly Section[], losses: Float64Array): readonly Section[] {
  if (losses.slice(-2).some(Boolean) || !losses.some(Boolean)) return sections;
  return sections.map((section) => {
    if (!isSpill(section) || !LOSS_COLUMNS.includes(section.name!)) return section;
    const own = `(${section.formula})`;
    const formula = `IF((${own} = 0) * (SEQUENCE(ROWS(${own})) = ROWS(${own})), 1E-100, ${own})`;
    return { ...section, formula, cells: section.cells?.map((row, i, all) => (i < all.length - 1 ? row : [1e-100])) };
  });
}

/** Of PRICE_CHECK's findings. The pane sorts the days itself, and a yield near zero doubles without any split. */
export const isWorthSaying = (finding: unknown, isRate: boolean): boolean =>
  finding !== "none" && finding !== "order" && !(finding === "jump" && isRate);
