import type { PlainCell } from "../sheet/plan";

/** An error in a cell, in the shape in which Excel hands one to a function. */
export interface CellError {
  readonly code: string;
  readonly message: string;
}

export type Value = PlainCell | CellError;
export type Grid = readonly (readonly Value[])[];

export function isCellError(value: unknown): value is CellError {
  return typeof value === "object" && value !== null && "code" in value;
}

/** The engine is another script, so its errors are known by name and not by class. */
export function toCellError(error: unknown): CellError | undefined {
  const { name, message } = error as Error;
  if (name === "InputError") return { code: "#VALUE!", message };
  return name === "NoAnswerError" ? { code: "#N/A", message } : undefined;
}

export function isSingle(grid: Grid): boolean {
  return grid.length === 1 && grid[0].length === 1;
}

/** The error that a whole result is, if it is one. */
export function errorOf(grid: Grid): CellError | undefined {
  return isSingle(grid) && isCellError(grid[0][0]) ? grid[0][0] : undefined;
}
