import { lowerMedian } from "../numerics/selection";

/** The longest closure that holidays explain, in working days: Japan's Golden Week of 2019, and China's New Year. */
const LONGEST_HOLIDAY = 6;
/** A market that shuts for this many days about every other year may also shut for a week. */
const LONG_HOLIDAY = 3;

/** Working days up to a serial. Saturday's is a multiple of 7. */
const workingDaysTo = (day: number): number => 5 * Math.floor(day / 7) + Math.max(0, (day % 7) - 1);

/** The rows that follow missing days. `times` rise: serials, or else row numbers. */
export function findGaps(times: Float64Array, areDates: boolean): number[] {
  const days = times.map(Math.floor);
  const rows = Array.from(days.keys()).filter((row) => days[row] > days[row - 1]);
  const steps = Float64Array.from(rows, (row) => days[row] - days[row - 1]);
  const tradesWeekends = !areDates || rows.filter((row) => days[row] % 7 < 2).length > 0.25 * rows.length;
  const missing = rows.map((row, i) =>
    tradesWeekends ? steps[i] - 1 : workingDaysTo(days[row] - 1) - workingDaysTo(days[row - 1]),
  );
  const holidays = missing.filter((count) => count >= LONG_HOLIDAY && count <= LONGEST_HOLIDAY).length;
  const hasLongHolidays = holidays - 1 > (days[days.length - 1] - days[0]) / 730;
  const least = hasLongHolidays || !areDates ? LONGEST_HOLIDAY + 1 : tradesWeekends ? LONG_HOLIDAY : 5;

  return rows.filter((_, i) => {
    if (missing[i] < least) return false;
    // Weekly and monthly rows are judged by the steps on either side, so that a change of frequency is no gap.
    const sides = [steps.slice(Math.max(0, i - 5), i), steps.slice(i + 1, i + 6)].filter((side) => side.length > 0);
    const usual = Math.max(...sides.map(lowerMedian));
    return sides.length > 0 && (usual < 2 || steps[i] > 1.6 * usual + 4);
  });
}
