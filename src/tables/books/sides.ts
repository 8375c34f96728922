// Columns that say whether a position is long or short. They are never applied: the sign of the size is.
import { isBlank, plainValue, toKey } from "../cell";

const SHORT =
  /^(s|ss|sh|short|sell|sold|sld|sellshort|shortsell|shortsale|soldshort|selltoopen|sto|written|verkauf|verkoop|vente|venta|vendita|sälj|売建)$/;
const LONG =
  /^(l|b|long|buy|bought|bot|buylong|buytoopen|bto|buytocover|cover|flat|kauf|koop|achat|compra|acquisto|köp|買建)$/;
const SIDE_HEADING = /^(side|direction|long\/?short|l\/s|buy\/?sell|b\/s)$/;
/** Under these headings 1 and −1 are sides too. */
const SIGN_HEADING = /^(position|action|sign)$/;
/** Under these, Long and Short are lengths of time, and L, B and SS are exchanges or classes of share. */
const OTHER_HEADING =
  /term|duration|tenor|period|horizon|bucket|maturity|^(lt\/st|st\/lt)$|exch|venue|suffix|shareclass/;

const signIn = (cell: unknown): number => Number(String(plainValue(cell)).replace("−", "-"));

export const isShortSide = (cell: unknown): boolean => SHORT.test(toKey(cell)) || signIn(cell) === -1;

export const isSideWord = (cell: unknown): boolean => SHORT.test(toKey(cell)) || LONG.test(toKey(cell));

function holdsSides(key: string, cells: readonly unknown[]): boolean {
  const filled = cells.filter((cell) => !isBlank(cell));
  if (SIGN_HEADING.test(key) && filled.every((cell) => Math.abs(signIn(cell)) === 1)) return true;
  const words = filled.map(toKey);
  // With nothing else beside it, S could stand for anything, and SH for shares.
  const isSpeltOut = SIGN_HEADING.test(key) || words.some((word) => word !== "s" && word !== "sh");
  return isSpeltOut && !OTHER_HEADING.test(key) && words.every(isSideWord);
}

/** Those headed as sides, and those whose cells are all sides. `keys` are the headings. */
export function findSideColumns(keys: readonly string[], cellsIn: (column: number) => readonly unknown[]): number[] {
  return [...keys.keys()].filter(
    (column) => SIDE_HEADING.test(keys[column]) || holdsSides(keys[column], cellsIn(column)),
  );
}
