import { UNCERTAINTY } from "../../../src/reports/uncertainty/choices";
import { measureUncertainty, STATISTICS } from "../../../src/reports/uncertainty/uncertaintyReport";
import { book, market } from "../../support/books";
import { draws, sp500Losses } from "../../support/data";
import { evaluator } from "../../support/engine";
import { expectFitToHandOver, tableIn } from "../../support/handOver";
import { allNear } from "../../support/near";
import { subjectOf } from "../../support/subject";

const measure = (subject, choices = {}) =>
  measureUncertainty(subject, { ...UNCERTAINTY.defaults, replications: 400, ...choices }, evaluator());

test("the interval of a normal quantile is the asymptotic one, and the histogram is over the same horizon", async () => {
  const subject = await subjectOf(draws(4000, 2), { kind: "losses" }, { confidence: 0.95, horizon: 9 });
  const { results, replicates } = await measure(subject);
  const [, low, high] = tableIn(results, "Historical VaR (").Bootstrap;
  // 2·1.96·√(α(1 − α)/n)/φ(z), times √9.
  expect([high - low]).toEqual(allNear([(3 * 2 * 1.96 * Math.sqrt((0.05 * 0.95) / 4000)) / 0.1031], 0.3));
  expect([replicates[10], replicates[389]]).toEqual(allNear([low, high], 0.01));
  expect(results.warnings).toEqual([]);
});

test("clustered losses are warned of until the bootstrap draws blocks", async () => {
  const subject = await subjectOf(sp500Losses, { kind: "losses" });
  expect((await measure(subject)).results.warnings).toEqual([expect.stringMatching(/clusters/)]);
  expect((await measure(subject, { block: 20 })).results.warnings).toEqual([]);
});

test.each(STATISTICS.map(({ id }) => id))("a portfolio's %s is bootstrapped", async (statistic) => {
  const subject = await subjectOf(market, { positions: book }, { confidence: 0.95 });
  const { results } = await measure(subject, { statistic, replications: 100, df: 5 });
  const [low, estimate, high] = ["bootstrap_lower", "estimate", "bootstrap_upper"].map((name) => results.number(name));
  expect(low < estimate && estimate < high).toBe(true);
  await expectFitToHandOver(results, { Data: market, Positions: book });
});
