// Calls the worksheet functions from source, the way Excel does.
import fs from "node:fs";
import { registerFunctions } from "../../src/functions/register";
import { ActivityBoard } from "../../src/jobs/activity";

export class CellError {
  constructor(
    public code,
    public message = "",
  ) {}
}

export const metadata = JSON.parse(fs.readFileSync("dist/functions.json", "utf8"));
export const signatures = globalThis.SIGNATURES;
export const board = new ActivityBoard();

/** As registered: these take raw arguments and an invocation, and throw their errors. */
export const associated = {};
globalThis.CustomFunctions = {
  associate: (name, implementation) => (associated[name] = implementation),
  Error: CellError,
  ErrorCode: { invalidValue: "#VALUE!", notAvailable: "#N/A" },
};
registerFunctions(signatures, board);

/** `fn.HS_VAR(losses, 0.99)`. A lone cell comes back as a value, and an error as a CellError. */
export const fn = Object.fromEntries(
  metadata.functions.map(({ name, parameters }) => [
    name,
    async (...given) => {
      const values = await Promise.all(given);
      const args = parameters.map(({ dimensionality }, i) => {
        const value = values[i] ?? null;
        return dimensionality === "matrix" && value !== null && !Array.isArray(value) ? [[value]] : value;
      });
      try {
        const result = await associated[name](...args, { address: "Sheet1!A1" });
        return Array.isArray(result) && result.length === 1 && result[0].length === 1 ? result[0][0] : result;
      } catch (error) {
        if (error instanceof CellError) return error;
        throw error;
      }
    },
  ]),
);

export const _ = null;
export const col = (values) => Array.from(values, (value) => [value]);
export const sequence = (count) => Array.from({ length: count }, (_, i) => [i + 1]);
export const scale = (range, factor) => range.map((row) => row.map((value) => value * factor));
export const diagonal = (values) => values.map((value, i) => values.map((_, j) => (i === j ? value : 0)));

/** A record's column as an object by label. */
export async function fields(record, column = 2) {
  const rows = await record;
  if (rows instanceof CellError) throw new Error(`${rows.code} ${rows.message}`);
  return Object.fromEntries(rows.map((row) => [row[0], row[column - 1]]));
}

export const refused = (pattern) => ({ code: "#VALUE!", message: expect.stringMatching(pattern) });
export const unanswered = (pattern) => ({ code: "#N/A", message: expect.stringMatching(pattern) });
