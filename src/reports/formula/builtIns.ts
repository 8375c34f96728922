// The few of Excel's own functions and operators that reports use.
import { normalQuantile } from "../../core/numerics/normal";
import { maximum, minimum, sum } from "../../core/numerics/vectors";
import { type CellError, type Grid, isCellError, type Value } from "./values";

type BuiltIn = (...args: Grid[]) => Grid;

const NOT_A_NUMBER: CellError = { code: "#VALUE!", message: "A figure that this needs is not available." };
const OUT_OF_RANGE: CellError = { code: "#NUM!", message: "This is not a finite number." };

/** Cell by cell; a row against a column gives a grid. */
function lifted(compute: (...values: Value[]) => Value): BuiltIn {
  return (...args) => {
    const [rows, columns] = [
      Math.max(...args.map((grid) => grid.length)),
      Math.max(...args.map((grid) => grid[0].length)),
    ];
    const valueAt = (grid: Grid, row: number, column: number): Value =>
      grid[grid.length > 1 ? row : 0][grid[0].length > 1 ? column : 0];
    return Array.from({ length: rows }, (_, row) =>
      Array.from({ length: columns }, (_, column) => compute(...args.map((grid) => valueAt(grid, row, column)))),
    );
  };
}

function numeric(compute: (...values: number[]) => number | boolean): BuiltIn {
  return lifted((...values) => {
    if (!values.every((value) => typeof value === "number")) return values.find(isCellError) ?? NOT_A_NUMBER;
    const result = compute(...values);
    return typeof result === "boolean" || Number.isFinite(result) ? result : OUT_OF_RANGE;
  });
}

/** Text and booleans are ignored, as in Excel's ranges. */
function aggregate(compute: (values: number[]) => number): BuiltIn {
  return (...args) => {
    const cells = args.flat(2);
    const numbers = cells.filter((cell) => typeof cell === "number");
    return [[cells.find(isCellError) ?? (numbers.length > 0 ? compute(numbers) : 0)]];
  };
}

const sequence: BuiltIn = (...args) => {
  const [rows, columns = 1, start = 1, step = 1] = args.map((grid) => grid[0][0] as number);
  return Array.from({ length: rows }, (_, row) =>
    Array.from({ length: columns }, (_, column) => start + step * (row * columns + column)),
  );
};

export const BUILT_INS: Readonly<Record<string, BuiltIn | undefined>> = {
  "+": numeric((a, b) => a + b),
  "-": numeric((a, b) => a - b),
  "*": numeric((a, b) => a * b),
  "/": numeric((a, b) => a / b),
  "^": numeric((a, b) => a ** b),
  "<": numeric((a, b) => a < b),
  ">": numeric((a, b) => a > b),
  "<=": numeric((a, b) => a <= b),
  ">=": numeric((a, b) => a >= b),
  "=": lifted((a, b) => [a, b].find(isCellError) ?? a === b),
  EXP: numeric(Math.exp),
  INT: numeric(Math.floor),
  SQRT: numeric(Math.sqrt),
  "NORM.S.INV": numeric(normalQuantile),
  IF: lifted((test, then, otherwise = false) => (isCellError(test) ? test : test ? then : otherwise)),
  IFERROR: lifted((value, fallback) => (isCellError(value) ? fallback : value)),
  MAX: aggregate(maximum),
  MIN: aggregate(minimum),
  SUM: aggregate(sum),
  SEQUENCE: sequence,
};
