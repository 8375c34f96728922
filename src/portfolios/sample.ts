// The days that a book's factors share, and its market and scenarios on them.
import { InputError } from "../core/errors";
import type { Snapshot } from "../core/market/market";
import type { FactorKind } from "../core/market/quotes";
import { tabulate } from "../core/numerics/vectors";
import { latestDay, MOST_AGE, movesOn, sharedDays } from "../core/scenarios/fromHistory";
import { longSpans, mostMissing } from "../core/scenarios/spans";
import type { Scenarios } from "../core/scenarios/scenarios";
import type { FactorColumn } from "../cells/books/factorColumns";
import { type Levels, TRUE_ZEROS } from "../cells/books/levels";

export class Sample {
  /** The days on which every needed factor, or its proxy, has a level. Moves run from each to the next. */
  readonly days: readonly number[];
  /** In the history's order. A point of a curve that no flow is near is a factor only if it has those days too. */
  readonly factors: readonly FactorColumn[];
  private gaps?: Map<string, number>;

  /** `readable` are the columns that the book's rows use, and `needed` those that its values depend on. */
  constructor(
    readonly levels: Levels,
    readable: ReadonlySet<string>,
    readonly needed: ReadonlySet<string>,
  ) {
    this.days = sharedDays([...needed].map((name) => levels.historyOf(name)));
    this.factors = levels.factors.filter(({ name, kind }) => {
      if (needed.has(name) || kind === "proxy" || !readable.has(name)) return needed.has(name);
      const own = levels.levelsOf(name);
      return this.days.every((day) => !Number.isNaN(own[day]));
    });
  }

  /** Refuses a level that is missing or too old. `when` names the day in a message. */
  levelOn(name: string, day: number, when: string): number {
    return this.levels.levelOn(name, day, when, this.days);
  }

  /** The factor's proxy, if it has one and its own latest level is too old. */
  proxyIfStale(name: string): string | undefined {
    const { levels } = this;
    const latest = latestDay(levels.levelsOf(name), levels.lastDay);
    return latest >= 0 && levels.lastDay - latest > MOST_AGE ? levels.factor(name).proxy : undefined;
  }

  snapshot(day: number): Snapshot {
    const { levels } = this;
    return {
      date: levels.dateOf(day),
      factors: this.factors.map(({ name, kind }) => ({
        name,
        kind: kind as FactorKind,
        level: levels.latestLevel(name, day),
      })),
    };
  }

  scenarios(): Scenarios {
    const { levels, days } = this;
    return {
      days: tabulate(Math.max(0, days.length - 1), (i) => levels.labelOf(days[i + 1])),
      moves: this.factors.map(({ name }) => movesOn(levels.historyOf(name), days)),
    };
  }

  /** The needed factor that lacks the most levels within a scenario. */
  causeOfSpan(scenario: number): string {
    const names = [...this.needed];
    const histories = names.map((name) => this.levels.historyOf(name));
    return names[mostMissing(histories, this.days[scenario], this.days[scenario + 1])];
  }

  /** Refuses a factor whose negative price leaves a move undefined, or whose gap makes months pass for a day. */
  requireMoves(name: string): void {
    const { levels, days } = this;
    const { kind, proxy } = levels.factor(name);
    for (const column of proxy ? [name, proxy] : [name]) levels.requirePositive(column, days);
    this.gaps ??= new Map(longSpans(days).map((scenario) => [this.causeOfSpan(scenario), scenario]));
    const scenario = this.gaps.get(name);
    if (scenario === undefined) return;
    const [from, to] = days.slice(scenario);
    throw new InputError(
      `history column ${name} lacks levels from ${levels.describe(from)} to ${levels.describe(to)}, so ${to - from} rows would pass for one day; fill them in, start after them, or give a price a proxy.${kind === "rate" ? ` ${TRUE_ZEROS}` : ""}`,
      { code: "long-gap" },
    );
  }
}
