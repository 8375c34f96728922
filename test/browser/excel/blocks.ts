export const mapBlock = ({ row, column, rows, columns }, valueAt) =>
  Array.from({ length: rows }, (_, i) => Array.from({ length: columns }, (_, j) => valueAt(row + i, column + j)));

/** From B2, B2:C9 or B:B, with or without dollars. */
export function blockOf(address) {
  const [from, to = from] = address.split(":").map((corner) => {
    const [, letters, row] = /^\$?([A-Z]+)\$?(\d*)$/.exec(corner);
    return {
      row: row ? row - 1 : undefined,
      column: [...letters].reduce((sum, letter) => 26 * sum + letter.charCodeAt(0) - 64, 0) - 1,
    };
  });
  const row = from.row ?? 0;
  return { row, column: from.column, rows: (to.row ?? 1_048_575) - row + 1, columns: to.column - from.column + 1 };
}
