import { readBook } from "../../../src/reports/importing/readBook";
import { HISTORY, rowsOf } from "../../tables/holdings/exports";

test("of several exports, the one that cannot be read is named", () => {
  const exports = Object.entries({
    "joint.csv": "Symbol,Last Price,Qty\nALDR,40,10",
    "pension.csv": "Symbol,Last Price,Joint Shares,IRA Shares\nALDR,40,10,20",
  }).map(([name, text]) => ({ name, cells: rowsOf(text), isOwnLayout: false }));
  expect(() => readBook(exports, HISTORY, { currency: "", remedies: [] })).toThrow(
    /^"pension\.csv" has sizes under both/,
  );
});
