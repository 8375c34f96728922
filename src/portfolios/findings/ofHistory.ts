// What the history shows about the scenarios that a book gets from it.
import type { Portfolio } from "../../core/book/portfolio";
import { totalLossesWork } from "../../core/book/revaluation";
import { factorDeltas } from "../../core/book/sensitivities";
import { counted, quoteNumber } from "../../core/errors";
import { descendingOrder } from "../../core/numerics/selection";
import { coverage, ownMoves } from "../../core/scenarios/fromHistory";
import { lateCloses } from "../../core/scenarios/lateCloses";
import { spansOf } from "../../core/scenarios/spans";
import { isWeekend } from "../../core/time/calendar";
import { runWork } from "../../core/work";
import { withThousands } from "../../core/limits";
import { type HeldRow, standInOf } from "../reading";
import type { Sample } from "../sample";
import type { Finding, FindingKind } from "./finding";
import { findingAt } from "./ofPositions";

const MOST_LOST_SHARE = 0.1;
const WORST_SCENARIOS = 10;
const LONG_MOVE_ROWS = 3;
/** Only the factors with the largest deltas are tried as leaders, so that the cost grows with the book and not its square. */
const MOST_LEADERS = 20;

interface FactorFinding {
  readonly factor: string;
  readonly finding: FindingKind;
  readonly message: string;
}

/** The book could have had each weekday on which one of its factors has a level. */
function shortHistories({ levels, needed }: Sample): FactorFinding[] {
  const columns = [...needed].map((name) => coverage(levels.historyOf(name)));
  const isOpen = (day: number): boolean => columns.some((column) => !Number.isNaN(column[day]));
  const open = [...(columns.at(0)?.keys() ?? [])].filter(
    (day) => isOpen(day) && !(levels.dates && isWeekend(levels.dates[day])),
  );
  return [...needed].flatMap((factor, i) => {
    const lost = open.filter((day) => Number.isNaN(columns[i][day])).length;
    if (!(lost > MOST_LOST_SHARE * open.length)) return [];
    const remedy = levels.factor(factor).kind === "price" ? "Give it a proxy" : "Fill in its levels";
    const message = `${factor} lacks ${withThousands(lost)} of ${withThousands(open.length)} days, which are left out for the whole book. ${remedy}.`;
    return [{ factor, finding: "short-history", message }];
  });
}

function proxied({ levels, factors, days }: Sample): FactorFinding[] {
  return factors.flatMap(({ name, proxy }) => {
    const filled = proxy ? ownMoves(levels.historyOf(name), days).filter(Number.isNaN).length : 0;
    if (filled === 0) return [];
    return [
      {
        factor: name,
        finding: "proxied",
        message: `${filled} of the ${counted(days.length - 1, "move")} of ${name} are filled in from ${proxy}.`,
      },
    ];
  });
}

function longMoves(sample: Sample, portfolio: Portfolio): FactorFinding[] {
  const { levels, days } = sample;
  const spans = spansOf(days);
  // Where the table has rows for weekends, a Monday's move spans three and is still one trading day's.
  const isLong = (scenario: number): boolean => {
    const between = Array.from({ length: spans[scenario] - 1 }, (_, i) => days[scenario] + 1 + i);
    const weekends = between.filter((day) => levels.dates && isWeekend(levels.dates[day])).length;
    return spans[scenario] - weekends >= LONG_MOVE_ROWS;
  };
  if (![...spans.keys()].some(isLong)) return [];
  const worst = [...descendingOrder(runWork(totalLossesWork, portfolio)).subarray(0, WORST_SCENARIOS)];
  return worst.filter(isLong).map((scenario) => {
    const factor = sample.causeOfSpan(scenario);
    const period = `from ${levels.describe(days[scenario])} to ${levels.describe(days[scenario + 1])}`;
    const message = `One of the ten worst scenarios spans ${spans[scenario]} rows, ${period}, as ${factor} has no level between. It counts as one day.`;
    return { factor, finding: "long-move", message };
  });
}

function lateFactors(sample: Sample, portfolio: Portfolio): FactorFinding[] {
  const deltas = factorDeltas(portfolio);
  const prices = [...sample.factors.keys()].filter(
    (i) => sample.needed.has(sample.factors[i].name) && sample.factors[i].kind === "price",
  );
  const leaders = [...prices.keys()]
    .sort((a, b) => Math.abs(deltas[prices[b]]) - Math.abs(deltas[prices[a]]))
    .slice(0, MOST_LEADERS);
  const moves = prices.map((i) => portfolio.scenarios.moves[i]);
  return lateCloses(moves, leaders).map(({ follower, leader, correlation }) => {
    const [factor, earlier] = [follower, leader].map((i) => sample.factors[prices[i]].name);
    const message = `${factor} follows the move of ${earlier} on the day before (correlation ${quoteNumber(correlation, 2)}), as when its market closes earlier. One-day correlations are then too low; compare with moves over 2 days.`;
    return { factor, finding: "late-close", message };
  });
}

/** The rows that follow a factor's price; or, of an exchange rate or a curve, the first that depends on it. */
function rowsOn(factor: string, rows: readonly HeldRow[]): HeldRow[] {
  const own = rows.filter(({ position }) => position.terms.factor?.powers.at(0)?.factor === factor);
  return own.length > 0 ? own : rows.filter(({ factors }) => factors.has(factor)).slice(0, 1);
}

export function findingsOfHistory(rows: readonly HeldRow[], sample: Sample, portfolio: Portfolio): Finding[] {
  const standIns = rows.flatMap((held) => {
    const proxy = standInOf(held, sample);
    const message = `It has no prices of its own, so all of its ${counted(sample.days.length - 1, "move")} are those of ${proxy}.`;
    return proxy ? [findingAt(held, "proxy", "proxied", message, proxy)] : [];
  });
  const found = [
    ...shortHistories(sample),
    ...proxied(sample),
    ...longMoves(sample, portfolio),
    ...lateFactors(sample, portfolio),
  ];
  return [
    ...standIns,
    ...found.flatMap(({ factor, finding, message }) =>
      rowsOn(factor, rows).map((held) => findingAt(held, "proxy", finding, message, factor)),
    ),
  ];
}
