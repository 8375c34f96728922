// The results of Pospisil, Vecer and Xu, as tests.
import { normalCdf, normalDensity, normalQuantile } from "../../src/core/numerics/normal";
import { integrate } from "../../src/core/numerics/quadrature";
import { mean, standardDeviation } from "../../src/core/numerics/vectors";
import { draws, overSeeds } from "../support/data";
import { allNear, near } from "../support/near";
import { _, col, fields, fn, refused, unanswered } from "../support/sheet";

const gbm = fn.GBM_PROCESS(0.01, 0.4);
const merton = fn.MERTON_PROCESS(0.01, 0.4, 10, -0.05, 0.1);
const [drift, spread] = [(0.01 - 0.08) / 252, 0.4 / Math.sqrt(252)];
const discount = (periods) => Math.exp((-0.01 * periods) / 252);
const tied = col([0.01, -0.055, -0.02, -0.02, 0.03]);
const weights = col([0.5, 0.3, 0.2]);
const gbmReturns = (count, seed) => draws(count, seed, (random) => drift + spread * random.normal());
const firstThree = (process, observed = _) =>
  Promise.all([1, 2, 3].map((j) => fn.RETURN_RISK_FORWARD(process, 63, j, observed)));
const isRising = (values) => values.every((value, i) => i === 0 || value > values[i - 1]);

describe.each([
  ["Black–Scholes", gbm],
  ["Merton", merton],
  ["pure jumps", fn.MERTON_PROCESS(0.01, 0, 60, -0.02, 0.03)],
])("under %s", (_name, process) => {
  test.each([[_], [tied]])("formulas agree with simulation, after %j", async (observed) => {
    for (const [type, payoff] of [
      ["forward", 1],
      ["forward", 3],
      ["forward", weights],
      ["call", 2],
      ["put", 2],
    ]) {
      const { price, std_error } = await fields(
        fn.RETURN_RISK_SIMULATE(type, process, 63, payoff, 0.05, observed, 50_000),
      );
      const formula =
        type === "forward"
          ? fn.RETURN_RISK_FORWARD(process, 63, payoff, observed)
          : fn.RETURN_RISK_OPTION(type, process, 63, payoff, 0.05, observed);
      expect(await formula).toEqual(near(price, 0, 4 * std_error));
    }
  });

  test("put-call parity holds, and a binary is the put's slope", async () => {
    const option = (type, strike) => fn.RETURN_RISK_OPTION(type, process, 63, 2, strike, tied);
    for (const strike of [-1, 0.02, 0.05, 2]) {
      const forward = (await fn.RETURN_RISK_FORWARD(process, 63, 2, tied)) - strike * discount(58);
      expect((await option("call", strike)) - (await option("put", strike))).toEqual(near(forward, 0, 1e-10));
    }
    expect(await fn.KTH_RETURN_BINARY(process, 63, 2, -0.045, tied)).toEqual(
      near(((await option("put", 0.04501)) - (await option("put", 0.04499))) / 2e-5, 1e-5),
    );
  });
});

test("closed forms: one period, the worse of two, and Herzberg and Bennemann's (17)", async () => {
  expect(await fn.RETURN_RISK_FORWARD(gbm, 2, 1)).toEqual(
    near(discount(2) * (spread / Math.sqrt(Math.PI) - drift), 1e-9),
  );
  const z = (-0.3 - drift) / spread;
  expect(await fn.CRASH_OPTION(gbm, 1, 0.3)).toEqual(
    near(discount(1) * spread * (normalDensity(z) + z * normalCdf(z)), 1e-8),
  );
  expect(await fn.KTH_RETURN_BINARY(gbm, 12, 1, -0.04)).toEqual(
    near(discount(12) * normalCdf((drift + 0.04) / spread) ** 12, 1e-12),
  );
});

test("3,000 equal weights price the mean return, part-way through too", async () => {
  const observed = gbmReturns(1500, 1);
  const expected = (-discount(1500) * (mean(observed.flat()) + drift)) / 2;
  expect(await fn.RETURN_RISK_FORWARD(gbm, 3000, fn.ORDER_WEIGHTS(3000, "exponential", 0), observed)).toEqual(
    near(expected, 1e-7),
  );
});

test("the discounted price is a martingale", async () => {
  const step = 0.02;
  let total = 0;
  for (let z = -7; z <= 7; z += step)
    total +=
      step * normalDensity(z) * (await fn.RETURN_RISK_FORWARD(gbm, 20, weights, [...tied, [drift + spread * z]]));
  expect(discount(1) * total).toEqual(near(await fn.RETURN_RISK_FORWARD(gbm, 20, weights, tied), 1e-6));
});

test("a finished contract is worth its payoff, under any process", async () => {
  const garch = fn.GARCH_PROCESS(0.01, fn.GARCH_MODEL(5e-5, 0.15, 0.8));
  for (const process of [merton, garch]) {
    expect(await fn.RETURN_RISK_FORWARD(process, 5, weights, tied)).toEqual(near(0.0375, 1e-14));
    expect(await fn.KTH_RETURN_BINARY(process, 5, 2, [[-0.021, -0.02]], tied)).toEqual([[1, 0]]);
    expect(await fn.CRASH_OPTION(process, 9, 0.05, "first", tied)).toBe(0);
  }
  expect(await fn.RETURN_RISK_FORWARD(gbm, 4, 1, tied)).toEqual(refused(/5 returns, more than the 4 periods/));
});

test("theorem 4.1: the price converges to VaR, and to weighted VaR", async () => {
  const quantile = (u) => -drift - spread * normalQuantile(u);
  const weighted = integrate(
    (u) => (quantile(u) * 10 * Math.exp(-10 * u)) / -Math.expm1(-10),
    [0, 1e-6, 0.01, 0.5, 1],
    1e-7,
  );
  for (const [kind, parameter, limit] of [
    ["var", 0.95, quantile(0.05)],
    ["exponential", 10, weighted],
  ]) {
    const gaps = await Promise.all(
      [3000, 600, 120].map(async (n) =>
        Math.abs(
          (await fn.RETURN_RISK_FORWARD(gbm, n, fn.ORDER_WEIGHTS(n, kind, parameter), tied)) / discount(n - 5) / limit -
            1,
        ),
      ),
    );
    expect(isRising(gaps)).toBe(true);
    // The gap is of order 1/N, and N has grown 25-fold.
    expect(gaps[0]).toBeLessThan(gaps[2] / 20);
  }
});

test("theorem 4.2: the hedging error shrinks with time, to nothing", async () => {
  const errorAt = async (count) =>
    mean(
      await overSeeds(300, async (seed) => {
        const path = gbmReturns(12, seed);
        return (
          ((await fn.RETURN_RISK_FORWARD(gbm, 12, weights, count ? path.slice(0, count) : _)) / discount(12 - count) -
            (await fn.RETURN_RISK(path, weights))) **
          2
        );
      }),
    );
  const errors = [await errorAt(12), await errorAt(8), await errorAt(4), await errorAt(0)];
  expect(errors[0]).toBe(0);
  expect(isRising(errors)).toBe(true);
});

test("theorem 5.2: decreasing weights are coherent, and VaR's are not", async () => {
  const risk = (returns, payoff = weights) => fn.RETURN_RISK(returns, payoff);
  await overSeeds(100, async (seed) => {
    const [x, y] = [gbmReturns(8, seed), gbmReturns(8, -seed)];
    expect(await risk(x.map(([value], t) => [value + y[t][0]]))).toBeLessThanOrEqual(
      (await risk(x)) + (await risk(y)) + 1e-15,
    );
    expect(await risk(x.map(([value], t) => [value + Math.abs(y[t][0])]))).toBeLessThan(await risk(x));
    expect(await risk(x.map(([value]) => [3 * value + 0.01]))).toEqual(near(3 * (await risk(x)) - 0.01, 0, 1e-15));
  });
  expect(await risk(col([-1, -1, 0]), 2)).toBeGreaterThan(
    (await risk(col([-1, 0, 0]), 2)) + (await risk(col([0, -1, 0]), 2)),
  );
  // For prices: two independent markets without drift add up to one with the root sum of their squared volatilities.
  const price = async (volatility) =>
    (await fn.RETURN_RISK_FORWARD(fn.GBM_PROCESS(volatility ** 2 / 2, volatility), 63, weights)) *
    Math.exp(volatility ** 2 / 8);
  expect(await price(0.5)).toBeLessThan((await price(0.3)) + (await price(0.4)));
  expect(await price(0.6)).toEqual(near(2 * (await price(0.3)), 1e-9));
});

test("Merton without jumps, and GARCH without memory, are Black–Scholes", async () => {
  expect(await firstThree(fn.MERTON_PROCESS(0.01, 0.4, 0, -0.05, 0.1))).toEqual(allNear(await firstThree(gbm), 1e-12));
  const flat = fn.GARCH_PROCESS(0.01, fn.GARCH_MODEL(spread ** 2, 0, 0));
  for (const price of [
    (p) => fn.CRASH_OPTION(p, 63, 0.06, _, tied),
    (p) => fn.CRASH_OPTION(p, 63, 0.04, "worst"),
    (p) => fn.KTH_RETURN_BINARY(p, 63, 2, -0.05),
  ]) {
    expect(await price(flat)).toEqual(near(await price(gbm), 0.025));
  }
});

test("figure 2: prices and their gaps grow with volatility, and a large first loss shifts each rank down one", async () => {
  const rows = await Promise.all([0.1, 0.4, 0.8].map((volatility) => firstThree(fn.GBM_PROCESS(0.01, volatility))));
  expect(
    [rows.map((row) => row[2]), rows.map((row) => row[0] - row[1]), rows.map((row) => row[1] - row[2])].every(isRising),
  ).toBe(true);
  expect(rows[1][0]).toEqual(near(0.059, 0, 5e-4));
  const [calm, crashed] = [await firstThree(gbm, 0), await firstThree(gbm, -0.15)];
  expect(crashed).toEqual(allNear([0.15 * discount(62), calm[0], calm[1]], 1e-6));
});

test("figure 5: at the same total volatility, jumps raise the worst return's price, bend the second's and lower the third's", async () => {
  const rows = await Promise.all(
    [0, 2, 5, 20].map((intensity) =>
      firstThree(fn.MERTON_PROCESS(0.01, Math.sqrt(0.09 - intensity * 0.0025), intensity, 0, 0.05, _, false)),
    ),
  );
  expect(isRising(rows.map((row) => row[0]))).toBe(true);
  expect(rows[1][1]).toBeLessThan(Math.min(rows[0][1], rows[3][1]));
  expect(rows.slice(1).every((row) => row[2] < rows[0][2])).toBe(true);
});

test("figure 7: prices rise with the ARCH coefficient; and observed returns move the variance", async () => {
  const arch = (alpha, beta = 0) => fn.GARCH_PROCESS(0.01, fn.GARCH_MODEL(0.00063, alpha, beta, 0.025));
  for (const j of [1, 2, 3]) {
    const price = async (alpha) =>
      (await fields(fn.RETURN_RISK_SIMULATE("forward", arch(alpha), 63, j, _, _, 3000))).price;
    expect(isRising(await Promise.all([0, 0.3, 0.6].map(price)))).toBe(true);
  }
  expect(await fn.RETURN_RISK_FORWARD(arch(0.3, 0.5), 10, 1, 0.2)).toBeGreaterThan(
    1.5 * (await fn.RETURN_RISK_FORWARD(arch(0.3, 0.5), 10, 1, 0.001)),
  );
});

test("a swap at its own rate is worth nothing", async () => {
  const rate = -(await fn.RETURN_RISK_FORWARD(gbm, 63, weights)) / discount(63);
  expect(await fn.RETURN_RISK_SWAP(gbm, rate, 63, weights)).toEqual(near(0, 0, 1e-15));
  expect(await fn.RETURN_RISK_SWAP(gbm, merton, 63, 1, tied, tied)).toEqual(
    near((await fn.RETURN_RISK_FORWARD(merton, 63, 1, tied)) - (await fn.RETURN_RISK_FORWARD(gbm, 63, 1, tied)), 1e-12),
  );
});

test("variance and drawdown, realised and priced", async () => {
  const returns = col([1.2, 0.75, 2, 0.9].map(Math.log));
  expect([await fn.RETURN_RISK(returns, "drawdown"), await fn.MAX_DRAWDOWN(col([100, 120, 90, 200, 160]))]).toEqual(
    allNear([0.3, 0.25], 1e-14),
  );
  expect(await fn.RETURN_RISK_FORWARD(gbm, 63, "variance")).toEqual(
    near((discount(63) * spread ** 2 * 62) / 63, 0.003),
  );
  expect([
    await fn.CRASH_TIME(returns, 0.2),
    await fn.CRASH_TIME(returns, 0.1, 2),
    await fn.CRASH_TIME(returns, 0.1, "variance"),
  ]).toEqual([2, 4, 3]);
  expect(await fn.CRASH_TIME(returns, 0.5)).toEqual(unanswered(/never/));
  expect(await fn.GARCH_PROCESS(0, fn.GARCH_MODEL(0.02, 0.1, 0.88))).toEqual(refused(/percent/));
});

test("the simulation's standard error matches its spread over seeds", async () => {
  const runs = await overSeeds(200, (seed) =>
    fields(fn.RETURN_RISK_SIMULATE("call", merton, 20, "drawdown", 0.1, _, 500, seed)),
  );
  expect(standardDeviation(runs.map((run) => run.price))).toEqual(near(mean(runs.map((run) => run.std_error)), 0.15));
});

describe("contracts on other kinds of return", () => {
  const weekly = (kind) => fn.MERTON_PROCESS(0.02, 0.3, 4, -0.08, 0.1, 52, _, kind);
  const simulated = async (...args) => {
    const { price, std_error } = await fields(fn.RETURN_RISK_SIMULATE(...args, 20_000));
    return near(price, 0, 4 * std_error);
  };

  test("only a model on another kind has the row returns", async () => {
    const garch = (kind) => fn.GARCH_PROCESS(0.01, fn.GARCH_MODEL(5e-5, 0.15, 0.8), _, kind);
    for (const process of [weekly, garch, (kind) => fn.GBM_PROCESS(0.01, 0.4, _, kind)])
      expect(await process("simple")).toEqual([...(await process("log")), ["returns", "simple"]]);
  });

  test("simple returns are priced by formula, as SciPy integrates the order statistic's density", async () => {
    const process = weekly("simple");
    expect([
      await fn.RETURN_RISK_FORWARD(process, 26, 2),
      await fn.RETURN_RISK_OPTION("call", process, 26, 2, 0.07),
      await fn.RETURN_RISK_OPTION("put", process, 26, 2, 0.07),
      await fn.KTH_RETURN_BINARY(process, 26, 2, -0.07),
      await fn.RETURN_RISK_SWAP(process, -0.05, 26, 2),
    ]).toEqual(
      allNear(
        [0.0805622676355, 0.0184815928847, 0.00722281361165, 0.468282867116, 0.05 * Math.exp(-0.01) - 0.0805622676355],
        1e-9,
      ),
    );
    // No price falls by more than all of it.
    expect(await fn.CRASH_OPTION(process, 26, 1.2)).toBe(0);
  });

  test.each([0.5, 2, 4])(
    "on one simple return, options are those of Black and Scholes at volatility %d",
    async (sigma) => {
      const process = fn.GBM_PROCESS(0, sigma, 1, "simple");
      const atTheMoney = near(2 * normalCdf(sigma / 2) - 1, 1e-8);
      for (const type of ["call", "put"])
        expect(await fn.RETURN_RISK_OPTION(type, process, 1, 1, 0)).toEqual(atTheMoney);
      expect(await fn.RETURN_RISK_FORWARD(process, 1, 1)).toEqual(near(0, 0, 1e-8));
    },
  );

  test("those formulas agree with simulation, after observed returns", async () => {
    const process = weekly("simple");
    expect([
      await fn.RETURN_RISK_FORWARD(process, 26, weights, tied),
      await fn.KTH_RETURN_BINARY(process, 26, 3, -0.06, tied),
      await fn.CRASH_OPTION(process, 26, 0.1, "first", tied),
    ]).toEqual([
      await simulated("forward", process, 26, weights, _, tied),
      await simulated("binary", process, 26, 3, -0.06, tied),
      await simulated("first-crash", process, 26, _, 0.1, tied),
    ]);
  });

  test("changes go on from the price that the observed ones reach, as 2 million paths of NumPy's do", async () => {
    const process = fn.GBM_PROCESS(0.02, 0.6, 12, "change");
    const prices = [2, "variance", "drawdown"].map((payoff) =>
      fn.RETURN_RISK_FORWARD(process, 12, payoff, col([0.1, -0.3])),
    );
    expect(await Promise.all(prices)).toEqual(allNear([0.20498, 0.025075, 0.56558], 0.008));
  });

  test("one path of prices has one drawdown, and moves GARCH alike, however its returns are written", async () => {
    const observed = { log: [Math.log(1.1), Math.log(0.9)], simple: [0.1, -0.1], change: [0.1, -0.11] };
    const drawdowns = async ([kind, returns]) => {
      const process = fn.GARCH_PROCESS(0.01, fn.GARCH_MODEL(5e-5, 0.15, 0.8), _, kind);
      const { price } = await fields(fn.RETURN_RISK_SIMULATE("forward", process, 20, "drawdown", _, col(returns), 500));
      return [await fn.RETURN_RISK_FORWARD(process, 2, "drawdown", col(returns)), price];
    };
    const [log, ...others] = await Promise.all(Object.entries(observed).map(drawdowns));
    expect(others).toEqual(allNear([[0.11, log[1]], log], 1e-12));
  });

  test("observed returns that ruin the price are refused", async () => {
    expect(await fn.RETURN_RISK_FORWARD(weekly("simple"), 26, 1, -2.5)).toEqual(
      refused(/observed holds -2.5.*decimals/),
    );
    expect(await fn.CRASH_OPTION(weekly("change"), 26, 0.1, _, col([-0.6, -0.5]))).toEqual(
      refused(/-0.5.*starts at 1/),
    );
  });
});

test("a return within rounding of a strike or threshold is equal to it", async () => {
  const garch = fn.GARCH_PROCESS(0.01, fn.GARCH_MODEL(5e-5, 0.15, 0.8));
  // 0.09999999999999998 and 0.10000000000000009
  for (const fall of [0.9 - 1, 1 - 1.1]) {
    expect(await fn.CRASH_TIME(col([fall, -0.2]), 0.1)).toBe(2);
    for (const [process, periods] of [
      [gbm, 1],
      [gbm, 3],
      [garch, 3],
    ]) {
      expect(await fn.KTH_RETURN_BINARY(process, periods, 1, -0.1, fall)).toBe(0);
      expect(await fn.CRASH_OPTION(process, periods, 0.1, "first", fall)).toBe(0);
    }
  }
});

test("an option that few paths pay has no standard error, unless it is worthless for certain", async () => {
  const simulate = (type, strike, observed = _) =>
    fields(fn.RETURN_RISK_SIMULATE(type, gbm, 10, 1, strike, observed, 1000));
  expect(await simulate("call", 0.2)).toEqual({ price: 0, std_error: unanswered(/0 paths in the money/) });
  expect((await simulate("binary", -0.2)).std_error).toEqual(unanswered(/0 paths out of the money/));
  expect(await simulate("put", 0.05, -0.06)).toEqual({ price: 0, std_error: 0 });
});

test.each([
  [
    "egarch",
    { omega: -0.4, alpha: 0.2, gamma: -0.1, beta: 0.95 },
    (e, sigma) =>
      Math.exp(
        (-0.4 +
          0.2 * (Math.abs(e / sigma) - Math.sqrt(2 / Math.PI)) -
          (0.1 * e) / sigma +
          0.95 * Math.log(sigma ** 2)) /
          2,
      ),
  ],
  [
    "aparch",
    { omega: 0.001, alpha: 0.1, gamma: 0.4, beta: 0.85, power: 1 },
    (e, sigma) => 0.001 + 0.1 * (Math.abs(e) - 0.4 * e) + 0.85 * sigma,
  ],
])("a process on an %s model follows that recursion", async (kind, terms, nextVolatility) => {
  const process = fn.GARCH_PROCESS(0, Object.entries({ model: kind, ...terms, next_volatility: 0.02 }));
  // With one period left, and a fall of 5% observed, the worst return is that fall or a worse one from a normal law.
  const sigma = nextVolatility(-0.05 + 0.02 ** 2 / 2, 0.02);
  const z = (-0.05 + sigma ** 2 / 2) / sigma;
  const beyond = sigma * (normalDensity(z) + z * normalCdf(z));
  expect((await fn.RETURN_RISK_FORWARD(process, 2, 1, -0.05)) - 0.05).toEqual(near(beyond, 0.06));
});

test("a process whose variance turns negative gives no price", async () => {
  const process = fn.GARCH_PROCESS(0, fn.GARCH_AGGREGATE(fn.GARCH_MODEL(1e-6, 0.3, 0.6), 60, 30), 4);
  expect(await fn.RETURN_RISK_FORWARD(process, 3, 1, col([0.01, 0]))).toBeGreaterThan(0);
  expect(await fn.RETURN_RISK_FORWARD(process, 3, 1, col([3, 0]))).toEqual(unanswered(/variance of the process/));
});
