import { readPortfolios, readRiskyPortfolio } from "../../src/portfolios/portfolio";
import { european } from "../../src/core/book/legs/european";
import { bumpedDerivatives, legValue } from "../../src/core/book/legs/leg";
import { delivery, payment } from "../../src/core/book/legs/linear";
import { positionValues } from "../../src/core/book/portfolio";
import { monteCarloLossesWork, screenWork } from "../../src/core/book/simulation";
import { optionPrice } from "../../src/core/instruments/garmanKohlhagen";
import { fixedProduct, fixedRate, zeroRate } from "../../src/core/market/quotes";
import { normalCdf } from "../../src/core/numerics/normal";
import { covarianceRoot } from "../../src/core/numerics/semidefinite";
import { quickCdfGap, quickExp, quickLog } from "../../src/core/numerics/tabulated";
import { covarianceMatrix } from "../../src/core/volatility/covariance";
import { runWork } from "../../src/core/work";
import { BOND, book, market, tableOf } from "../support/books";
import { allNear, near } from "../support/near";
import { _, fn } from "../support/sheet";

const [price, rate] = [fixedProduct("price", 1), fixedRate(0)];
const optionInputs = [price, fixedProduct("volatility", 1), zeroRate(rate, 1), zeroRate(rate, 1)];

test("the tabulated functions are the plain ones, inside their tables and outside", () => {
  const points = Array.from({ length: 20_001 }, (_, i) => (i - 10_000) / 997);
  const worst = (error) => Math.max(...points.map((x) => Math.abs(error(x))));
  expect(worst((x) => quickExp(x) / Math.exp(x) - 1)).toBeLessThan(5e-16);
  const logError = (x) => (quickLog(x) - Math.log(x)) / Math.max(1, Math.abs(Math.log(x)));
  for (const power of [1, 70]) expect(worst((x) => logError(Math.exp(power * x)))).toBeLessThan(5e-16);
  expect(worst((x) => quickCdfGap(1, x, 0, 0) - normalCdf(x))).toBeLessThan(1e-15);
  expect(worst((x) => quickCdfGap(1, x, 0, 0) / normalCdf(x) - 1)).toBeLessThan(1e-10);
});

test.each(["call", "put"])("the column of %s prices is the plain formula, at its limits too", (type) => {
  for (const years of [0, 0.003, 2])
    for (const spot of [0, 20, 50, 51, 400])
      for (const volatility of [0, 0.2, 3]) {
        const plain = optionPrice({ type, spot, strike: 50, years, volatility, domesticRate: 0.03, foreignRate: 0.01 });
        const leg = european(type, 50, years, optionInputs);
        expect(legValue(leg, [spot, volatility, 0.03, 0.01])).toEqual(near(plain, 0, 1e-12));
      }
});

test.each([
  ["a payment", payment(3, rate, 12), [0.04]],
  ["a delivery", delivery(price, rate, 2), [50, 0.02]],
  ["a put", european("put", 55, 1.5, optionInputs), [50, 0.3, 0.04, 0.01]],
])("the derivatives of %s are those by bumps, which a leg without its own gets", (_, leg, levels) => {
  expect(bumpedDerivatives(leg, levels)).toEqual(allNear(leg.derivatives(levels), 1e-4, 1e-5));
});

describe("simulation", () => {
  test("a seed gives the figures of release 1.1", async () => {
    expect((await fn.PORTFOLIO_RISK(book, market, 0.99, _, 50_000, 7)).at(-1)).toEqual(
      allNear(["monte-carlo", 219.70087169806524, 251.79771530502808], 1e-10),
    );
  });

  test("a screen leaves out most paths, and changes no figure", () => {
    const put = {
      type: "put",
      quantity: -400,
      factor: "B",
      strike: 0.97 * market.at(-1)[2],
      maturity: 0.004,
      volatility: 0.2,
      rate: 0,
    };
    const { portfolio } = readRiskyPortfolio(tableOf({ ...BOND, maturity: 30, frequency: 160 }, put), market);
    const root = covarianceRoot(covarianceMatrix({ columns: portfolio.scenarios.moves }));
    const simulation = { portfolio, root, confidence: 0.99, paths: 11_000, seed: 3 };
    const screen = runWork(screenWork, simulation);
    const request = { ...simulation, paths: 1500 };
    const losses = monteCarloLossesWork.runBlock(request, 0);
    expect(losses.filter((loss) => loss < screen.cutoff).length).toBeGreaterThan(0.8 * losses.length);
    const tail = (values) => [...values.filter((loss) => loss > screen.ceiling)];
    expect(tail(losses).length).toBeGreaterThan(10);
    expect(tail(monteCarloLossesWork.runBlock({ ...request, screen }, 0))).toEqual(allNear(tail(losses), 1e-12));
  });
});

test("a book carried to today keeps what its futures have gained and its bonds have paid", () => {
  const [[since, earlier], [today, later]] = [market.at(-21), market.at(-1)];
  const bond = { type: "bond", quantity: 100, coupon: 0.06, frequency: 1, rate: 0 };
  const rows = [
    { type: "future", quantity: 2, factor: "A" },
    { name: "A", value: 50 },
    { ...bond, maturity: today + 360 },
    { ...bond, maturity: today - 3 },
  ];
  const [{ then, today: now }] = readPortfolios([{ argument: "before", cells: tableOf(...rows), since }], market);
  expect([...positionValues(then)]).toEqual(allNear([0, 50, 112, 106], 1e-14));
  expect([...positionValues(now)]).toEqual(allNear([2 * (later - earlier), (50 * later) / earlier, 112, 106], 1e-12));
  expect(then.scenarios.days.at(-1)).toBe(since);
});
