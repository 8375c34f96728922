// Calculates sheet plans from their own formulas and addresses, as a spreadsheet would.
const ADDRESS = /"(?:[^"]|"")*"|(?:'((?:[^']|'')+)'!)?\$([A-Z]+)\$(\d+)(?::\$([A-Z]+)\$(\d+)|(#))?/g;
const columnOf = (letters) => [...letters].reduce((column, letter) => 26 * column + letter.charCodeAt(0) - 64, 0) - 1;

/** A plan of plain cells from A1 on. */
export const plainSheet = (name, cells) => ({ name, patches: [{ row: 0, column: 0, cells }] });

/** Returns the result of each formula, whole, by its place: "Sheet 4 1" is B5. */
export async function calculateSheets(plans, evaluator) {
  const [cells, spilled, results] = [new Map(), new Map(), new Map()];
  const key = (...place) => place.join(" ");
  for (const { name, patches } of plans)
    for (const { row, column, cells: rows } of patches)
      rows.forEach((line, i) =>
        line.forEach(
          (cell, j) => cell !== "" && cells.set(key(name, row + i, column + j), [cell, name, row + i, column + j]),
        ),
      );

  async function calculate(sheet, row, column) {
    const here = key(sheet, row, column);
    const formula = cells.get(here)?.[0].formula;
    if (!formula || results.has(here)) return results.get(here);
    const references = [];
    const named = formula
      .slice(1)
      .replace(ADDRESS, (text, ...parts) => (text[0] === '"' ? text : `cells${references.push(parts) - 1}`));
    const result = await evaluator.evaluate(named, (name) => read(sheet, references[name.slice("cells".length)]));
    result.forEach((line, i) =>
      line.forEach((value, j) => {
        const place = key(sheet, row + i, column + j);
        if (i + j > 0 && (cells.has(place) || spilled.has(place))) throw new Error(`${here} spills into ${place}`);
        spilled.set(place, value);
      }),
    );
    results.set(here, result);
    return result;
  }

  async function read(home, [other, left, top, right = left, bottom = top, isSpill]) {
    const [sheet, row, column] = [other?.replace(/''/g, "'") ?? home, top - 1, columnOf(left)];
    if (isSpill) return calculate(sheet, row, column);
    // A block may be the lower part of a spill.
    let anchor = row;
    while (anchor > 0 && !cells.has(key(sheet, anchor, column))) anchor--;
    await calculate(sheet, anchor, column);
    const block = [];
    for (let i = row; i < bottom; i++) {
      block.push([]);
      for (let j = column; j <= columnOf(right); j++) {
        await calculate(sheet, i, j);
        block.at(-1).push(spilled.get(key(sheet, i, j)) ?? cells.get(key(sheet, i, j))?.[0] ?? "");
      }
    }
    return block;
  }

  for (const [, sheet, row, column] of cells.values()) await calculate(sheet, row, column);
  return results;
}

/** A result in four numbers: its rows, its columns, its errors and the sum of the sizes of its numbers. */
export function summary(grid) {
  const cells = grid.flat();
  const total = cells.reduce((sum, cell) => sum + (typeof cell === "number" ? Math.abs(cell) : 0), 0);
  return [
    grid.length,
    grid[0].length,
    cells.filter((cell) => typeof cell === "object").length,
    Number(total.toPrecision(9)),
  ];
}
