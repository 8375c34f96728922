// From columns of daily levels to moves on shared days. Columns share their rows, oldest first; NaN is a missing level.
import { sum } from "../numerics/vectors";
import { returnBetween } from "../series/returns";

/** Rows for which a factor's last level may stand. */
export const MOST_AGE = 10;
/** With fewer days in common than this, a factor takes its proxy's moves as they are. */
const LEAST_REGRESSION_DAYS = 20;

export interface FactorHistory {
  readonly levels: Float64Array;
  readonly isRate: boolean;
  /** The levels of a price whose moves fill in those that are missing. */
  readonly proxy?: Float64Array;
}

/** The last day up to `day` with a level, or −1. */
export function latestDay(levels: Float64Array, day: number): number {
  while (day >= 0 && Number.isNaN(levels[day])) day--;
  return day;
}

/** A proxy's own holidays cost no days: its last level stands. */
function overHolidays(levels: Float64Array): Float64Array {
  let latest = -Infinity;
  return levels.map((level, day) => {
    if (!Number.isNaN(level)) latest = day;
    return day - latest <= MOST_AGE ? levels[latest] : NaN;
  });
}

/** The levels, with the proxy's where they are missing. It is NaN on the days that the factor would cost a book. */
export function coverage({ levels, proxy }: FactorHistory): Float64Array {
  return proxy ? overHolidays(proxy).map((other, day) => levels[day] || other) : levels;
}

function clearMissing(flags: Uint8Array, levels: Float64Array): void {
  for (let day = 0; day < levels.length; day++) if (Number.isNaN(levels[day])) flags[day] = 0;
}

/** The days on which every factor, or its proxy, has a level. */
export function sharedDays(factors: readonly FactorHistory[]): number[] {
  const isShared = new Uint8Array(factors[0]?.levels.length ?? 0).fill(1);
  for (const factor of factors) clearMissing(isShared, coverage(factor));
  const isOpen = (day: number): boolean =>
    factors.some(({ levels, proxy }) => !Number.isNaN(levels[day]) || (proxy && !Number.isNaN(proxy[day])));
  const days: number[] = [];
  for (let day = 0; day < isShared.length; day++) if (isShared[day] && isOpen(day)) days.push(day);
  return days;
}

/** From each of the days to the next; NaN where either lacks a level. */
export function ownMoves({ levels, isRate }: FactorHistory, days: readonly number[]): Float64Array {
  const moves = new Float64Array(Math.max(0, days.length - 1));
  const kind = isRate ? "change" : "log";
  for (let i = 0; i < moves.length; i++) moves[i] = returnBetween(levels[days[i]], levels[days[i + 1]], kind);
  return moves;
}

/** The regression through the origin of a factor's moves on its proxy's. With too few days, it is the proxy's own move. */
function proxyRegression(own: Float64Array, proxy: Float64Array): { slope: number; residuals: number[] } {
  const both = [...own.keys()].filter((i) => !Number.isNaN(own[i] + proxy[i]));
  if (both.length < LEAST_REGRESSION_DAYS) return { slope: 1, residuals: [0] };
  const slope = sum(both.map((i) => own[i] * proxy[i])) / sum(both.map((i) => proxy[i] ** 2)) || 0;
  return { slope, residuals: both.map((i) => own[i] - slope * proxy[i]) };
}

const priceMoves = (levels: Float64Array, days: readonly number[]): Float64Array =>
  ownMoves({ levels, isRate: false }, days);

export function proxySlope(factor: FactorHistory, days: readonly number[]): number {
  return proxyRegression(ownMoves(factor, days), priceMoves(factor.proxy!, days)).slope;
}

/**
 * A missing move is β times the proxy's, plus the next in turn of the regression's residuals. So the factor keeps the
 * risk that is its own, and no random number is needed.
 */
export function movesOn(factor: FactorHistory, days: readonly number[]): Float64Array {
  const own = ownMoves(factor, days);
  if (!factor.proxy) return own;
  const { slope, residuals } = proxyRegression(own, priceMoves(factor.proxy, days));
  const standIn = priceMoves(overHolidays(factor.proxy), days);
  let filled = 0;
  return own.map((move, i) =>
    Number.isNaN(move) ? slope * (standIn[i] || 0) + residuals[filled++ % residuals.length] : move,
  );
}
