// Calculates the stand-in's formulas, with spills and A1# references. The pane's evaluator does the arithmetic, so this
// checks where a report's formulas point, and not what Excel's own functions do.
import { Evaluator } from "../../../src/reports/formula/evaluator";
import { blockOf, mapBlock } from "./blocks";

const TEXT_OR_REFERENCE =
  /"(?:[^"]|"")*"|(?:'((?:[^']|'')+)'!)?(\$?\b[A-Z]{1,3}\$?\d+(?::\$?[A-Z]{1,3}\$?\d+)?)(?![\w(])(#?)/g;
const BUSY = { code: "#BUSY!", message: "" };

function formulasOf(book) {
  return book.sheets.flatMap((sheet) =>
    sheet.cells.flatMap((line, row) =>
      (line ?? []).flatMap((cell, column) => {
        if (!cell?.formula) return [];
        const references = [];
        const text = cell.formula.slice(1).replace(TEXT_OR_REFERENCE, (match, name, address, spill) => {
          if (!address) return match;
          const home = name ? book.sheet(name.replaceAll("''", "'")) : sheet;
          return `cells${references.push({ sheet: home, block: blockOf(address), spill }) - 1}`;
        });
        return [{ sheet, row, column, cell, text, references }];
      }),
    ),
  );
}

/** Goes over the formulas until none changes. Returns a function from a sheet, row and column to the value there. */
export async function calculate(book) {
  const formulas = formulasOf(book);
  const spilled = new Map(book.sheets.map((sheet) => [sheet, []]));
  const valueAt = (sheet, row, column) => {
    const cell = sheet.cells[row]?.[column];
    return cell?.formula ? (cell.grid?.[0][0] ?? BUSY) : (cell?.value ?? spilled.get(sheet)[row]?.[column] ?? "");
  };
  const gridOf = ({ sheet, block, spill }) =>
    spill
      ? (sheet.cells[block.row][block.column].grid ?? [[BUSY]])
      : mapBlock(block, (row, column) => valueAt(sheet, row, column));
  const spill = ({ sheet, row, column, cell }) =>
    cell.grid?.forEach((line, i) =>
      line.forEach((value, j) => ((spilled.get(sheet)[row + i] ??= [])[column + j] = value)),
    );

  formulas.forEach(spill);
  for (let hasChanged = true; hasChanged;) {
    hasChanged = false;
    for (const formula of formulas) {
      const { sheet, row, column, cell, text, references } = formula;
      const inputs = references.map(gridOf);
      const key = JSON.stringify(inputs);
      if (key === cell.inputs || key.includes(BUSY.code)) continue;
      const grid = await new Evaluator(book.engine).evaluate(text, (name) => inputs[name.slice("cells".length)]);
      const isBlocked = grid.some((line, i) => line.some((_, j) => i + j > 0 && sheet.cells[row + i]?.[column + j]));
      Object.assign(cell, { inputs: key, grid: isBlocked ? [[{ code: "#SPILL!", message: "" }]] : grid });
      spill(formula);
      hasChanged = true;
    }
  }
  return valueAt;
}
