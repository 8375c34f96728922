import { InputError } from "../../core/errors";
import { latestDay, MOST_AGE, proxySlope } from "../../core/scenarios/fromHistory";
import { returnBetween } from "../../core/series/returns";
import { wrongCell } from "../../tables/cell";
import { formatDate } from "../../tables/text/dateText";
import type { Sample } from "../sample";

/** Each factor's move over a period, between its latest levels on the two dates. `places` names their cells. */
export function replayedMoves(
  sample: Sample,
  period: readonly number[],
  places: readonly string[],
): Map<string, number> {
  const { levels } = sample;
  const days = period.map((date, i) => {
    if (Number.isNaN(date)) throw wrongCell(places[i], "", "a date: a replay needs both from and to");
    return levels.dayOn(date, places[i]);
  });
  const [from, to] = period.map(formatDate);
  if (period[1] < period[0]) throw new InputError(`${places[1]} is ${to}, before its from of ${from}; swap them.`);
  if (days[1] <= days[0])
    throw new InputError(
      `${places[1]} is ${to}, and history has no new day since ${from}; to replay one day, start from the day before.`,
    );
  const ownMove = (name: string): number => {
    const [before, after] = days.map((day, i) =>
      sample.needed.has(name) || levels.factor(name).kind !== "rate"
        ? sample.levelOn(name, day, `${formatDate(period[i])} (${places[i]})`)
        : levels.latestLevel(name, day),
    );
    return returnBetween(before, after, levels.factor(name).kind === "rate" ? "change" : "log");
  };
  const lacksLevel = (name: string): boolean =>
    days.some((day) => {
      const latest = latestDay(levels.levelsOf(name), day);
      return latest < 0 || day - latest > MOST_AGE;
    });
  return new Map(
    sample.factors.map(({ name, proxy }) => {
      if (!proxy || !lacksLevel(name)) return [name, ownMove(name)];
      return [name, ownMove(proxy) * proxySlope(levels.historyOf(name), sample.days)];
    }),
  );
}
