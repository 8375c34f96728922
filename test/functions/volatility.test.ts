import fc from "fast-check";
import { Random } from "../../src/core/numerics/random";
import { mean } from "../../src/core/numerics/vectors";
import { draws, overSeeds, simulateGarch, sp500, sp500Losses } from "../support/data";
import { allNear, near, seeded } from "../support/near";
import { _, col, fields, fn, refused, scale, unanswered } from "../support/sheet";

describe("GARCH_FIT", () => {
  test("agrees with R's fGarch, with its central-difference Hessian", async () => {
    const [normal, student] = [await fn.GARCH_FIT(sp500), await fn.GARCH_FIT(sp500, _, "t")];
    expect(await fields(normal)).toMatchObject(
      allNear(
        { mu: 0.04257225894, omega: 0.01455533587, alpha: 0.08816363029, beta: 0.90229155741, warning: "" },
        1e-4,
      ),
    );
    expect(await fields(normal, 3)).toMatchObject(
      allNear({ mu: 0.018586489232, omega: 0.003621775368, alpha: 0.010771572321, beta: 0.01134522557 }, 1e-4),
    );
    expect(await fields(student)).toMatchObject(
      allNear({ mu: 0.067138340173, alpha: 0.087933883609, beta: 0.909954191565, df: 6.383818073295 }, 1e-4),
    );
    expect((await fields(student, 3)).df).toEqual(near(0.99486756174, 1e-3));
    expect([await fn.RESULT_FIELD(normal, "log_likelihood"), await fn.GARCH_LOGLIK(sp500, student)]).toEqual(
      allNear([-2863.506904, -2826.380211], 1e-9),
    );
    expect(await fn.GARCH_FORECAST(sp500, col([1, 10]))).toEqual(allNear(col([1.755108117, 1.718073062]), 1e-5));
  });

  test("recovers known parameters, within three standard errors", async () => {
    const truth = { mu: 0.05, phi: 0.1, omega: 0.04, alpha: 0.03, gamma: 0.12, beta: 0.87, df: 6 };
    const fit = await fn.GARCH_FIT(simulateGarch(20_000, 1, truth), "ar1-constant", "t", "gjr");
    const [estimates, errors] = [await fields(fit), await fields(fit, 3)];
    for (const [term, value] of Object.entries(truth))
      expect(estimates[term]).toEqual(near(value, 0, 3 * errors[term]));
  });

  test("robust errors cover at their rate under the wrong error law, where Hessian errors do not", async () => {
    const fits = await overSeeds(200, (seed) =>
      fn.GARCH_FIT(simulateGarch(4000, seed, { omega: 0.05, alpha: 0.1, beta: 0.85, df: 6 })),
    );
    const coverage = (column) =>
      mean(
        fits
          .map((fit) => fit.find(([label]) => label === "alpha"))
          .map((row) => +(Math.abs(row[1] - 0.1) < 1.645 * row[column])),
      );
    expect(coverage(3)).toEqual(near(0.9, 0, 0.06));
    expect(coverage(2)).toBeLessThan(0.8);
  });

  test.each([1e-8, 1e8])("does not depend on the unit %p", async (unit) => {
    const { alpha, beta, omega, next_volatility } = await fields(fn.GARCH_FIT(sp500));
    expect(await fields(fn.GARCH_FIT(scale(sp500, unit)))).toMatchObject(
      allNear({ alpha, beta, omega: omega * unit ** 2, next_volatility: next_volatility * unit }, 1e-8),
    );
  });

  test("lands on the boundary exactly, and says so", async () => {
    const alternating = draws(600, 1).map(([z], t) => [z * (t % 2 ? 3 : 1)]);
    expect(await fields(fn.GARCH_FIT(alternating))).toMatchObject({
      alpha: 0,
      warning: expect.stringMatching(/alpha is 0/),
    });
    const growing = draws(1000, 1).map(([z], t) => [z * 1.004 ** t]);
    expect((await fields(fn.GARCH_FIT(growing))).warning).toMatch(/Persistence is at its bound/);
  });

  test("targets the sample variance, and drops leading zeros as Hull does", async () => {
    expect((await fields(fn.GARCH_FIT(sp500, "zero", _, "targeted"))).long_run_volatility).toEqual(
      near(1.3897961542057589, 1e-10),
    );
    expect(await fn.GARCH_FIT([[0], [0], ...sp500], "zero", _, _, "first")).toEqual(
      await fn.GARCH_FIT(sp500, "zero", _, _, "first"),
    );
  });

  test("refuses too little to fit", async () => {
    expect(await fn.GARCH_FIT(sp500.slice(0, 49))).toEqual(unanswered(/49 values; at least 50/));
    expect(await fn.GARCH_FIT(col(new Array(300).fill(0.01)))).toEqual(unanswered(/does not vary/));
    expect(await fn.GARCH_MODEL(1, 0.2, 0.8)).toEqual(refused(/persistence/));
  });
});

test("forecasts, the filter and the model agree with the recursion by hand", async () => {
  const model = await fn.GARCH_MODEL(1, 0.1, 0.8, 2);
  expect(await fn.GARCH_FORECAST(model, [[1, 2, 1e6]])).toEqual(allNear([[2, Math.sqrt(4.6), Math.sqrt(10)]], 1e-12));
  expect([await fn.GARCH_FORECAST(model, 2, "total"), await fn.GARCH_FORECAST(model, 2, "average")]).toEqual(
    allNear([Math.sqrt(8.6), Math.sqrt(4.3)], 1e-12),
  );
  expect(await fn.GARCH_FILTER(col([1, "", 3]), model)).toEqual(
    allNear(col([Math.sqrt(5.5), "", Math.sqrt(5.5)]), 1e-12),
  );
});

test("Drost–Nijman reproduces Baran's table B.2", async () => {
  const pooled = await fields(fn.GARCH_AGGREGATE(fn.GARCH_MODEL(9.94e-4, 0.075, 0.9212), 250, 11.65));
  expect(pooled).toMatchObject(allNear({ omega: 40.28, alpha: 0.15, beta: 0.23 }, 0.02));
});

test("conditional VaR is the forecast times the residuals' VaR", async () => {
  const model = await fn.GARCH_FIT(sp500, "ar1");
  const { next_mean, next_volatility } = await fields(model);
  const shocks = scale(await fn.GARCH_FILTER(sp500, model, "residual"), -1);
  expect(await fn.GARCH_VAR(sp500Losses, 0.99)).toEqual(
    near(next_volatility * (await fn.EVT_VAR(shocks, 0.99)) - next_mean, 1e-9),
  );
  expect(await fn.GARCH_ES(sp500Losses, 0.99, "empirical")).toEqual(
    near(next_volatility * (await fn.HS_ES(shocks, 0.99)) - next_mean, 1e-9),
  );
});

test("many days of constant volatility follow the square-root rule", async () => {
  const model = await fn.GARCH_MODEL(4, 0, 0, _, _, 0.5);
  expect(await fn.GARCH_VAR(sp500Losses, col([0.95, 0.99]), "normal", 9, model, 400_000)).toEqual(
    allNear(col([6 * 1.644854 - 4.5, 6 * 2.326348 - 4.5]), 0.012),
  );
});

test("EWMA by hand, and its lambda recovered from returns that follow it", async () => {
  expect(await fn.EWMA_VOL(col([1, 3]), 0.5)).toEqual(near(Math.sqrt(5.25), 1e-14));
  let variance = 1;
  const returns = draws(5000, 3, (random) => {
    const value = Math.sqrt(variance) * random.normal();
    variance = 0.97 * variance + 0.03 * value ** 2;
    return value;
  });
  expect(await fn.EWMA_LAMBDA(returns, "likelihood")).toEqual(near(0.97, 0, 0.006));
  const pair = sp500.map(([value], t) => [value, 1e4 * returns[t][0]]);
  expect(await fn.EWMA_LAMBDA(pair)).toEqual(near(await fn.EWMA_LAMBDA(sp500), 1e-5));
  expect((await fn.COV_MATRIX(pair, 0.9))[0][0]).toEqual(near((await fn.EWMA_VOL(sp500, 0.9)) ** 2, 1e-12));
});

test("the Cholesky factor rebuilds any covariance matrix, singular or not, in any units", async () => {
  await fc.assert(
    fc.asyncProperty(
      fc.integer({ min: 2, max: 25 }),
      fc.integer({ min: 2, max: 30 }),
      fc.nat(),
      async (factors, days, seed) => {
        const random = new Random(seed);
        const covariance = await fn.COV_MATRIX(
          Array.from({ length: days }, () =>
            Array.from({ length: factors }, (_, j) => random.normal() * 10 ** (j % 7)),
          ),
        );
        const lower = await fn.CHOLESKY_FACTOR(covariance);
        const errors = lower.flatMap((row, i) =>
          lower.map(
            (other, j) =>
              (row.reduce((total, value, k) => total + value * other[k], 0) - covariance[i][j]) /
              Math.sqrt(covariance[i][i] * covariance[j][j]),
          ),
        );
        expect(Math.max(...errors.map(Math.abs))).toBeLessThan(1e-9);
        expect(lower.every((row, i) => row.slice(i + 1).every((value) => value === 0))).toBe(true);
      },
    ),
    seeded(80),
  );
});

test("Higham's examples of the nearest correlation matrix", async () => {
  expect(
    (
      await fn.NEAREST_CORR([
        [1, 1, 0],
        [1, 1, 1],
        [0, 1, 1],
      ])
    )[0],
  ).toEqual(allNear([1, 0.7607, 0.1573], 0, 1e-4));
  const repaired = await fn.NEAREST_CORR([
    [2, -1, 0, 0],
    [-1, 2, -1, 0],
    [0, -1, 2, -1],
    [0, 0, -1, 2],
  ]);
  expect(repaired[0]).toEqual(allNear([1, -0.8084, 0.1916, 0.1068], 0, 1e-4));
  expect(await fn.COV_FROM_CORR(col([1, 1, 1, 1]), repaired)).toEqual(repaired);
  expect(
    await fn.CHOLESKY_FACTOR([
      [1, 2],
      [2, 1],
    ]),
  ).toEqual(refused(/semi-definite/));
  expect(
    await fn.CHOLESKY_FACTOR([
      [1, 0],
      [0.5, 1],
    ]),
  ).toEqual(refused(/symmetric/));
});

test("each range estimator recovers the volatility of simulated bars", async () => {
  const random = new Random(5);
  let level = 0;
  const bars = Array.from({ length: 1500 }, () => {
    const path = [level, ...Array.from({ length: 2500 }, () => (level += 0.0002 * random.normal()))];
    return [path[0], Math.max(...path), Math.min(...path), level].map(Math.exp);
  });
  const columns = [0, 1, 2, 3].map((i) => bars.map((bar) => [bar[i]]));
  for (const estimator of [
    "yang-zhang",
    "close",
    "parkinson",
    "garman-klass",
    "garman-klass-gaps",
    "rogers-satchell",
  ]) {
    expect(await fn.RANGE_VOL(...columns, estimator, 100)).toEqual(near(0.1, 0.05));
  }
  expect(await fn.RANGE_VOL(col([1, 1]), col([2, 1]), col([1, 2]), col([1, 1]))).toEqual(refused(/high row 2/));
});
