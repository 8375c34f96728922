import { HULL_TAIL } from "../../../src/reports/samples/hull";
import { TAIL } from "../../../src/reports/tail/choices";
import { fitMaxima } from "../../../src/reports/tail/maximaReport";
import { roundThresholdUnder } from "../../../src/reports/tail/threshold";
import { fitThreshold } from "../../../src/reports/tail/thresholdReport";
import { book, market } from "../../support/books";
import { draws, sp500Losses } from "../../support/data";
import { evaluator } from "../../support/engine";
import { expectFitToHandOver, tableIn } from "../../support/handOver";
import { allNear, near } from "../../support/near";
import { subjectOf } from "../../support/subject";

const hull = HULL_TAIL.map((loss) => [loss]);
const valueOf = async (formula, losses) => (await evaluator().evaluate(formula, () => losses))[0][0];
async function fit(losses, choices = {}, terms = {}) {
  const subject = await subjectOf(losses, { kind: "losses" }, terms);
  return (await fitThreshold(subject, { ...TAIL.defaults, ...choices }, evaluator())).results;
}

describe("Hull's 22 losses", () => {
  test("with a sample size of 500 give his figures, and the intervals of the whole sample", async () => {
    const results = await fit(hull, { observations: 500 });
    const { VaR, ES } = tableIn(results, "VaR and ES");
    expect([results.number("threshold"), VaR[0], VaR[3], ES[0]]).toEqual(
      allNear([160, 227.8, 253.385, 337.9], 0, 0.05),
    );
    expect(results.conclusion).toMatch(/is 227\.8: .* averages 337\.9,/);
    const whole = tableIn(await fit([...hull, ...draws(478, 1)], { threshold: 160 }), "VaR and ES");
    expect(VaR).toEqual(allNear(whole.VaR, 1e-6));
    expect(ES.slice(0, 2)).toEqual(allNear(whole.ES.slice(0, 2), 1e-6));
    await expectFitToHandOver(results, { Data: hull });
  });

  test.each([
    [{}, {}, /heaviest of a larger sample, give its size/],
    [{ observations: 20 }, {}, /sample size is under the 22/],
    [{ observations: 500 }, { confidence: 0.95 }, /22 of 500 losses .* 95% VaR lies under it/],
  ])("with %j and %j are refused", (choices, terms, message) =>
    expect(fit(hull, choices, terms)).rejects.toThrow(message),
  );
});

test.each([
  [[0.02, 0.025, 0.03, 0.05], 0.019],
  [[1_003_000, 1_200_000, 2_000_000], 1e6],
  [[-3.05, -2, 6], -4],
])("the round threshold under %j is %d", (losses, threshold) =>
  expect(roundThresholdUnder(Float64Array.from(losses))).toBe(threshold),
);

test("it starts at GPD_THRESHOLD, warns of real clusters, and scales by the root of the horizon", async () => {
  const results = await fit(sp500Losses, {}, { horizon: 4 });
  const threshold = await valueOf('RESULT_FIELD(GPD_THRESHOLD(losses), "threshold")', sp500Losses);
  expect(results.number("threshold")).toBe(threshold);
  expect(results.number("var")).toEqual(
    near(2 * (await valueOf(`EVT_VAR(losses, 0.99, ${threshold})`, sp500Losses)), 1e-9),
  );
  expect(results.conclusion).toMatch(/99% VaR over 4 periods/);
  expect(results.warnings.join()).toMatch(/clusters/);
  expect((await fit(draws(2000, 3), { quantile: 0.9 })).warnings.join()).not.toMatch(/clusters/);
});

test("a threshold that would lie above a low-confidence VaR gives way", async () =>
  expect((await fit(sp500Losses, {}, { confidence: 0.7 })).number("exceedances")).toBe(1200));

test("a portfolio's tail is fitted both ways", async () => {
  const subject = await subjectOf(market, { positions: book });
  for (const report of [fitThreshold, fitMaxima]) {
    const { results } = await report(subject, { ...TAIL.defaults, block: 10 }, evaluator());
    const historical = subject.lossValues.toSorted().at(-4);
    expect(results.number("var")).toEqual(near(historical, 0.25));
    expect(results.conclusion).toMatch(/% of value\)/);
    await expectFitToHandOver(results, { Data: market, Positions: book });
  }
});
