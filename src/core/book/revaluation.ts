// Each scenario's moves applied to today, and the positions valued again (Baran 4).
import { levelsIn, type Market, marketOf } from "../market/market";
import { concatenate, sum } from "../numerics/vectors";
import { marketAfter } from "../scenarios/scenarios";
import { type Blocks, defineWork, gather, splitIntoBlocks, type Work } from "../work";
import type { LossTable } from "./lossTable";
import { withOptionsNetted } from "./netting/options";
import { withPaymentsNetted } from "./netting/payments";
import { type Portfolio, todaysLegs } from "./portfolio";
import { addLosses, legsOn, type Position, valueIn } from "./position";

type Group = readonly Position[];

/** Returns the function that gives a group's total loss in each scenario of a market. */
function groupRevaluer(
  { market, scenarios }: Portfolio,
  today: Market,
  positions: Group,
): (market: Market) => Float64Array {
  const { decay, typed } = scenarios;
  const separate = todaysLegs({ positions, market });
  // Netting holds while time and the typed numbers stand still, as they do in all but a few scenarios.
  const now = decay || typed ? separate : withPaymentsNetted(withOptionsNetted(separate, today), today);
  const later = decay ? positions.map((position) => legsOn({ today: market.date, decay }, position)) : now;
  const values = now.map((position) => valueIn(today, position));
  return (moved) => {
    const total = new Float64Array(moved.size);
    later.forEach((position, i) => addLosses(total, moved, position, values[i]));
    return total;
  };
}

/** Returns the function that gives a column of losses per group. The blocks that run in one place share today's values. */
function revaluerBy(groupsOf: (positions: Group) => Group[]): (portfolio: Portfolio, market: Market) => Float64Array[] {
  const known = new WeakMap<Portfolio, ((market: Market) => Float64Array)[]>();
  return (portfolio, market) => {
    if (!known.has(portfolio)) {
      const today = marketOf(levelsIn(portfolio.market));
      known.set(
        portfolio,
        groupsOf(portfolio.positions).map((group) => groupRevaluer(portfolio, today, group)),
      );
    }
    return known.get(portfolio)!.map((revalue) => revalue(market));
  };
}

function byName(positions: Group): Map<string, Position[]> {
  const groups = new Map(positions.map(({ name }) => [name, [] as Position[]]));
  for (const position of positions) groups.get(position.name)!.push(position);
  return groups;
}

const bookLosses = revaluerBy((positions) => [positions]);
const positionLosses = revaluerBy((positions) => positions.map((position) => [position]));
const groupLosses = revaluerBy((positions) => [...byName(positions).values()]);

export const totalLosses = (portfolio: Portfolio, market: Market): Float64Array => bookLosses(portfolio, market)[0];

/** Every block asks for them. */
const STEPS = new WeakMap<Portfolio, number>();

export function stepsPerValuation(portfolio: Portfolio): number {
  if (!STEPS.has(portfolio)) {
    const legSteps = todaysLegs(portfolio).map(({ legs }) => sum(legs.map(({ steps }) => steps)));
    STEPS.set(portfolio, 2 * portfolio.market.factors.length + sum(legSteps));
  }
  return STEPS.get(portfolio)!;
}

/** Loops over columns take about this share of the time that their steps stand for. */
const COLUMN_SPEED = 0.25;

function defineRevaluation<Part, Result>(
  name: string,
  revalue: (portfolio: Portfolio, market: Market) => Part,
  join: (parts: Part[], portfolio: Portfolio) => Result,
): Work<Portfolio, Result, Part> {
  const stepsOf = (portfolio: Portfolio): number => COLUMN_SPEED * stepsPerValuation(portfolio);
  const blocksOf = (portfolio: Portfolio): Blocks =>
    splitIntoBlocks(portfolio.scenarios.days.length, stepsOf(portfolio));
  return defineWork({
    name,
    steps: (portfolio: Portfolio) => portfolio.scenarios.days.length * stepsOf(portfolio),
    blockCount: (portfolio) => blocksOf(portfolio).count,
    runBlock(portfolio, block) {
      const blocks = blocksOf(portfolio);
      const start = blocks.start(block);
      return revalue(portfolio, marketAfter(portfolio.market, portfolio.scenarios, start, start + blocks.size(block)));
    },
    collect: (portfolio) => gather((parts: Part[]) => join(parts, portfolio)),
  });
}

export const totalLossesWork = defineRevaluation("totalLosses", totalLosses, concatenate);

function joinTable(parts: Float64Array[][], names: string[], { scenarios }: Portfolio): LossTable {
  return { names, days: scenarios.days, columns: names.map((_, i) => concatenate(parts.map((columns) => columns[i]))) };
}

export const positionLossesWork = defineRevaluation("positionLosses", positionLosses, (parts, portfolio) =>
  joinTable(
    parts,
    portfolio.positions.map(({ name }) => name),
    portfolio,
  ),
);

/** Positions of one name share a column. */
export const groupLossesWork = defineRevaluation("groupLosses", groupLosses, (parts, portfolio) =>
  joinTable(parts, [...byName(portfolio.positions).keys()], portfolio),
);
