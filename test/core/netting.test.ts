import fc from "fast-check";
import { readRiskyPortfolio } from "../../src/portfolios/portfolio";
import { withOptionsNetted } from "../../src/core/book/netting/options";
import { withPaymentsNetted } from "../../src/core/book/netting/payments";
import { todaysLegs } from "../../src/core/book/portfolio";
import { valueIn } from "../../src/core/book/position";
import { levelsIn, marketOf } from "../../src/core/market/market";
import { optionPrice } from "../../src/core/instruments/garmanKohlhagen";
import { sum } from "../../src/core/numerics/vectors";
import { market as prices, tableOf } from "../support/books";
import { near, seeded } from "../support/near";
import { fn } from "../support/sheet";

const market = prices.map((row, day) => [...row, day === 0 ? "VIX" : 20 + (day % 7)]);

const between = (least, most) => fc.integer({ min: 0, max: 1e6 }).map((step) => least + ((most - least) * step) / 1e6);
const quantity = between(-500, 500).filter((amount) => amount !== 0);

const option = fc.record({
  type: fc.constantFrom("call", "put"),
  quantity,
  factor: fc.constantFrom("A", "B", "B/100"),
  fx: fc.constantFrom("", "FX", "1/FX"),
  strike: between(20, 150),
  maturity: fc.oneof(between(0, 0.02), between(0, 10)),
  volatility: fc.oneof(between(0.01, 2), fc.constant("VIX/100")),
  rate: fc.oneof(between(-0.01, 0.1), fc.constant("UST/100")),
  yield: between(0, 0.05),
});
const bond = fc.record({
  type: fc.constantFrom("bond", "swap"),
  quantity,
  fx: fc.constantFrom("", "FX"),
  coupon: between(0, 0.1),
  maturity: between(0.1, 50),
  frequency: fc.constantFrom(1, 2, 12),
  rate: fc.constantFrom("UST/100", "UST/100 + 0.03", "par UST/100", "UST/100 - UST 6m/100", 0.04),
});

function open(rows) {
  const { portfolio } = readRiskyPortfolio(tableOf(...rows), market);
  const levelOf = levelsIn(portfolio.market);
  return { separate: todaysLegs(portfolio), today: marketOf(levelOf), levelOf };
}

const valueOf = (positions, levels) => sum(positions.map((position) => valueIn(levels, position)));
const legCount = (positions) => sum(positions.map(({ legs }) => legs.length));

test("netted options are worth the plain formula's sum, from a price of 0 to ten times today's", () => {
  const rows = [0.004, 0.1, 3].flatMap((maturity) =>
    [0.9, 1, 1.3].map((moneyness, i) => ({
      type: i === 0 ? "put" : "call",
      quantity: 2 - 3 * i,
      factor: "A",
      strike: moneyness * market.at(-1)[1],
      maturity,
      volatility: 0.2 + i / 10,
      rate: 0.03,
      yield: 0.01,
    })),
  );
  const { separate, today, levelOf } = open(rows);
  const netted = withOptionsNetted(separate, today);
  expect(netted).toHaveLength(1);
  for (let step = 0; step <= 4000; step++) {
    const spot = levelOf("A") * (step < 3900 ? step / 2000 : (step - 3900) / 10);
    const values = rows.map(
      (row) => row.quantity * optionPrice({ ...row, spot, years: row.maturity, domesticRate: 0.03, foreignRate: 0.01 }),
    );
    expect(
      valueOf(
        netted,
        marketOf(() => spot),
      ),
    ).toEqual(near(sum(values), 1e-14, 2e-12));
  }
});

test("netting keeps the value of any book of options in any move", () => {
  const property = fc.property(fc.array(option, { minLength: 20, maxLength: 40 }), between(-1, 1), (rows, move) => {
    const { separate, today, levelOf } = open(rows);
    const moved = marketOf((factor) => levelOf(factor) * Math.exp(move * (factor === "A" ? 1 : -0.1)));
    const size = 150 * sum(rows.map((row) => Math.abs(row.quantity)));
    expect(valueOf(withOptionsNetted(separate, today), moved)).toEqual(near(valueOf(separate, moved), 0, 1e-14 * size));
  });
  fc.assert(property, seeded(100));
});

test("netting keeps the value of any book of bonds and swaps, in shifts and twists of up to 10 points", () => {
  let fewerLegs = 0;
  const moves = fc.tuple(between(-0.1, 0.1), between(-0.1, 0.1), between(-0.1, 0.1));
  const property = fc.property(fc.array(bond, { minLength: 8, maxLength: 20 }), moves, (rows, changes) => {
    const { separate, today, levelOf } = open([{ name: "A", value: 1 }, ...rows]);
    const isPar = rows.some(({ rate }) => rate === "par UST/100");
    // No zero curve fits par yields that are twisted so far.
    const changeOf = (factor) => (isPar ? 0.2 : 1) * (changes[market[0].slice(4, 7).indexOf(factor)] ?? 0);
    const moved = marketOf((factor) => levelOf(factor) + changeOf(factor));
    const netted = withPaymentsNetted(separate, today);
    if (legCount(netted) < legCount(separate)) fewerLegs++;
    const size = sum(separate.map((position) => Math.abs(position.quantity) + Math.abs(valueIn(moved, position))));
    expect(valueOf(netted, moved)).toEqual(near(valueOf(separate, moved), 0, 1e-13 * size));
  });
  fc.assert(property, seeded(100));
  expect(fewerLegs).toBeGreaterThan(20);
});

test("a day without a move loses exactly nothing", async () => {
  const rows = [...fc.sample(option, { seed: 1, numRuns: 30 }), ...fc.sample(bond, { seed: 1, numRuns: 30 })];
  const repeated = [...market, [market.at(-1)[0] + 1, ...market.at(-1).slice(1)]];
  expect((await fn.PORTFOLIO_LOSSES(tableOf(...rows), repeated)).at(-1)).toEqual([0]);
});
