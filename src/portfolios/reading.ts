// Tables of positions against one history. A row that cannot be valued is set aside with its reason, and the rest go on.
import { positionValues } from "../core/book/portfolio";
import { legsOn, type Position, quotesOf } from "../core/book/position";
import { attempt, InputError, isRefusal, type Refusal } from "../core/errors";
import { LIMITS, requireSeriesLength, withThousands } from "../core/limits";
import { factorFinder } from "../core/market/dependence";
import type { Curve } from "../core/market/quotes";
import { misreadRows, type ValuedRow } from "../tables/books/misreading";
import { type PositionRow, readPositionRows } from "../tables/books/positionTable";
import { withoutTotals } from "../tables/books/sizes";
import { isOmittedOrZero } from "../tables/cell";
import { distinctNames } from "../tables/headings";
import { readHistory, requireHeadings } from "../tables/history/history";
import { FactorColumns } from "../cells/books/factorColumns";
import { Levels } from "../cells/books/levels";
import { opener, requireUnexpired } from "./opening";
import { type Draft, nameOf, readDraft } from "../cells/books/position";
import { type ColumnUse, CurveRegister } from "../cells/books/quotes";
import { Sample } from "./sample";
import { readDay } from "../cells/books/scalars";

export interface PositionsArgument {
  /** Its name in messages. */
  readonly argument: string;
  readonly cells: unknown;
  /** The cell of the date on which it is opened; today if omitted. */
  readonly since?: unknown;
}

export interface RefusedRow {
  readonly row: PositionRow;
  readonly name: string;
  readonly refusal: Refusal;
}

export interface HeldRow extends ValuedRow {
  readonly position: Position;
  readonly uses: readonly ColumnUse[];
  /** Those that its value depends on. */
  readonly factors: ReadonlySet<string>;
}

/** The column whose moves a row takes, if it has no prices of its own and follows its proxy. */
export function standInOf({ uses }: HeldRow, { levels }: Sample): string | undefined {
  const use = uses.find(({ kind, field }) => kind === "price" && field === "proxy");
  return use && levels.history.names[use.column];
}

export interface Reading {
  readonly tables: readonly { readonly day: number; readonly held: readonly HeldRow[] }[];
  readonly refused: readonly RefusedRow[];
  readonly sample: Sample;
  /** With every point that the history has. */
  readonly curves: readonly Curve[];
}

/** Leaves out of each curve the points that are no factors, so that no later maturity or fit date can ask for one. */
function pruneCurves(curves: readonly Curve[], { factors }: Sample): void {
  const names = new Set(factors.map(({ name }) => name));
  for (const curve of curves) {
    const isKept = (_: unknown, point: number): boolean => names.has(curve.factors[point]);
    Object.assign(curve, { factors: curve.factors.filter(isKept), tenors: curve.tenors.filter(isKept) });
  }
}

/** `needsMoves` also refuses the rows whose factors have levels today, but moves that are not fit to use. */
export function readBooks(books: readonly PositionsArgument[], historyCells: unknown, needsMoves: boolean): Reading {
  const tables = books.map(({ cells, argument }) => readPositionRows(cells, argument));
  const history = readHistory(historyCells);
  const refused: RefusedRow[] = [];
  const rows = tables.flatMap((own, table) => {
    const sized = withoutTotals(own, history);
    const names = distinctNames(sized.map(({ row }) => nameOf(row)));
    return sized.map((each, i) => Object.assign(each, { table, name: names[i] }));
  });
  /** Adds what a step finds to each row, or sets the row aside. */
  const advance = <In extends (typeof rows)[number], Out>(
    items: readonly In[],
    step: (item: In) => Out,
  ): (In & Out)[] =>
    items.filter((item): item is In & Out => {
      const result = attempt(() => step(item));
      if (isRefusal(result)) refused.push({ row: item.row, name: item.name, refusal: result });
      else Object.assign(item, result);
      return !isRefusal(result);
    });

  const register = new CurveRegister(history);
  const columns = new FactorColumns(history);
  const drafts = advance(rows, (row): Draft => {
    const draft = readDraft(row, row.name, register);
    columns.add(draft.uses);
    return draft;
  });
  const factorColumns = columns.all;
  if (factorColumns.length === 0 && refused.length === 0) requireHeadings(history);
  if (factorColumns.length > LIMITS.bookFactors)
    throw new InputError(
      `history has ${factorColumns.length} factors in use, over the limit of ${withThousands(LIMITS.bookFactors)}; ask for less.`,
    );
  const levels = new Levels(history, factorColumns);
  const days = books.map(({ since }) =>
    isOmittedOrZero(since) ? levels.lastDay : levels.dayOn(readDay(since, "since"), "since"),
  );

  const findFactors = factorFinder();
  const today = levels.dateOf(levels.lastDay);
  let flows = 0;
  const dated = advance(drafts, (draft) => {
    for (const { column } of draft.uses) levels.levelsOf(history.names[column]);
    requireUnexpired(draft, levels, days[draft.table]);
    requireSeriesLength("The cash flows of positions", flows);
    const heldSince = levels.dateOf(days[draft.table]);
    const then = legsOn({ today: heldSince, heldSince }, draft.position);
    const later = heldSince === today ? [] : quotesOf(legsOn({ today, heldSince }, draft.position));
    flows += then.legs.length;
    return { factors: findFactors(quotesOf(then).concat(later)) };
  });
  requireSeriesLength("The cash flows of positions", flows);

  const readable = new Set<string>();
  const needed = new Set<string>();
  for (const { uses, factors } of dated) {
    for (const { column } of uses) readable.add(history.names[column]);
    for (const factor of factors) needed.add(factor);
  }
  const sample = new Sample(levels, readable, needed);
  const curves = register.curves.map((curve) => ({ ...curve }));
  pruneCurves(register.curves, sample);
  const vetted = new Set<string>();
  const open = opener(sample);
  const opened = advance(dated, (draft) => {
    const day = days[draft.table];
    for (const factor of draft.factors) {
      // A holding by value needs no price of its own today, if its proxy has one.
      const isByValue = draft.size === "value" && draft.fitPrice === undefined && day === levels.lastDay;
      sample.levelOn((isByValue && sample.proxyIfStale(factor)) || factor, levels.lastDay, "the last day");
      if (day < levels.lastDay) sample.levelOn(factor, day, `${levels.describe(day)} (since)`);
      if (needsMoves && !vetted.has(factor)) sample.requireMoves(factor);
      vetted.add(factor);
    }
    return { position: open(draft, day) };
  });

  const held = days.map((day, table) => {
    const own = opened.filter((each) => each.table === table);
    const values = positionValues({ positions: own.map(({ position }) => position), market: sample.snapshot(day) });
    const valued = own.map((each, i) => Object.assign(each, { type: each.position.type, value: values[i] }));
    const misread = misreadRows(valued, history);
    const sound = advance(valued, ({ row }) => {
      if (misread.has(row)) throw misread.get(row);
    });
    return { day, held: sound };
  });
  const order = new Map(rows.map(({ row }, i) => [row, i]));
  return { tables: held, refused: refused.sort((a, b) => order.get(a.row)! - order.get(b.row)!), sample, curves };
}
