import fc from "fast-check";
import jStat from "jstat";
import { Random } from "../../src/core/numerics/random";
import { mean, standardDeviation } from "../../src/core/numerics/vectors";
import { draws, overSeeds } from "../support/data";
import { allNear, near, seeded } from "../support/near";
import { _, col, diagonal, fields, fn, refused, scale, unanswered } from "../support/sheet";

const linear = [
  col([-1, -1]),
  0,
  [
    [0.04, 0.048],
    [0.048, 0.64],
  ],
];
const oneFactor = [1, -1, 5 / 3];
const twoFactors = [col([0, 1.183]), col([-0.494, -0.294]), diagonal([5 / 3, 5 / 3])];

describe("Wang, Fuh and Lin", () => {
  // Table 2's quantiles at 0.1, 0.01 and 0.001 are the corrected ones.
  test.each([
    [1, _, [0.5219, 0.8013, 1.1889, 1.5091, 2.1093, 2.782], [1.7439, 1.9879, 2.8208, 4.2291, 12.6258, 32.28]],
    [2, 5, [0.5527, 0.8698, 1.3601, 1.835, 3.0242, 5.2516], [1.1956, 1.4591, 2.2208, 3.7381, 13.1855, 32.5792]],
  ])("table %p: the quantiles, at least as efficiently", async (_table, df, quantiles, efficiencies) => {
    const book = [linear[0], 0, scale(linear[2], df ? 5 / 3 : 1)];
    for (const [i, p] of [0.3, 0.2, 0.1, 0.05, 0.01, 0.001].entries()) {
      const [tilted, plain] = await Promise.all(
        ["optimal", "none"].map((tilt) => fields(fn.MC_RISK(...book, 1 - p, df, -0.06, 500_000, tilt))),
      );
      expect(tilted.var).toEqual(near(quantiles[i], 0, 3e-4 + 4 * tilted.var_std_error));
      expect((plain.var_std_error / tilted.var_std_error) ** 2).toBeGreaterThan(efficiencies[i]);
    }
  });

  test.each([
    [1, 0.456, 0.216],
    [2, 0.53, 0.408],
    [3, 0.583, 0.5],
    [5, 0.648, 0.593],
  ])("table 3: the tilts at x = %p", async (x, laplace, ghs) => {
    const tiltOf = async (rule) => (await fields(fn.MC_TAIL_PROB(...oneFactor, x, 5, _, 100, rule))).tilt;
    expect([await tiltOf("laplace"), await tiltOf("ghs")]).toEqual(allNear([laplace, ghs], 0, 1.5e-3));
  });

  // Their variances come from 10,000 runs of 500 paths, so each is good to about 1.4%.
  test.each([
    [3, oneFactor, [2.24e-4, 9.7e-5, 4.26e-5, 9.85e-6]],
    [4, twoFactors, [2.06e-4, 7.38e-5, 2.48e-5, 3.49e-6]],
  ])("table %p: no more variance than their best", async (_table, book, variances) => {
    for (const [i, x] of [1, 2, 3, 5].entries()) {
      const { std_error } = await fields(fn.MC_TAIL_PROB(...book, x, 5, _, 500_000));
      expect(1000 * std_error ** 2).toBeLessThan(1.042 * variances[i]);
    }
  });

  test("table 4: the GHS tilts; and (15), (18) and (20) for a linear book", async () => {
    const tiltOf = async (...args) => (await fields(fn.MC_TAIL_PROB(...args))).tilt;
    expect(await Promise.all([1, 2, 3, 5].map((x) => tiltOf(...twoFactors, x, 5, _, 100, "ghs")))).toEqual(
      allNear([0.311, 0.648, 0.864, 1.12], 0.004),
    );
    expect(await tiltOf(2, 0, 1, 6, _, _, 100, "ghs")).toEqual(near(6 / 4, 1e-12));
    expect(await tiltOf(2, 0, 1, 6, _, _, 100, "laplace")).toEqual(near(Math.sqrt(40) / 4, 1e-12));
    expect(await tiltOf(2, 0, 5 / 3, 6, 5, _, 100, "laplace")).toEqual(
      near((6 + Math.sqrt(36 * 31 + 100)) / 24, 1e-12),
    );
    expect(await fn.MC_TAIL_PROB(...twoFactors, 1, 5, _, 100, "laplace")).toEqual(refused(/one-factor/));
  });
});

function randomBook(factors, seed) {
  const random = new Random(seed);
  const square = (columns) =>
    Array.from({ length: factors }, () => Array.from({ length: columns }, () => random.normal()));
  const [root, raw] = [square(1 + random.index(factors)), square(factors)];
  const tendency = [-2, 0, 2][seed % 3];
  return [
    square(1),
    raw.map((row, i) => row.map((value, j) => 0.2 * (value + raw[j][i]) + (i === j ? tendency : 0))),
    root.map((row) => root.map((other) => row.reduce((total, value, k) => total + value * other[k], 0))),
  ];
}

test("on random books, exact figures agree with importance sampling and with plain scenarios", async () => {
  await fc.assert(
    fc.asyncProperty(
      fc.integer({ min: 1, max: 8 }),
      fc.nat(),
      fc.constantFrom(_, 9),
      fc.constantFrom(0.5, 0.95, 0.999),
      async (factors, seed, df, confidence) => {
        const book = randomBook(factors, seed);
        const [exactVar, exactEs] = [
          await fn.DELTA_GAMMA_VAR(...book, confidence, _, df, 0.1),
          await fn.DELTA_GAMMA_ES(...book, confidence, df, 0.1),
        ];
        const risk = await fields(fn.MC_RISK(...book, confidence, df, 0.1, 20_000, _, seed + 1));
        expect(risk).toMatchObject({
          var: near(exactVar, 0, 4.5 * risk.var_std_error),
          es: near(exactEs, 0, 4.5 * risk.es_std_error),
        });
        const losses = await fn.SCENARIO_LOSSES(
          fn.MC_SCENARIOS(book[2], 20_000, _, df, seed + 1),
          book[0],
          book[1],
          0.1,
        );
        expect(mean(losses.map(([loss]) => +(loss > exactVar)))).toEqual(
          near(1 - confidence, 0, 4.5 * Math.sqrt((confidence * (1 - confidence)) / 20_000)),
        );
      },
    ),
    seeded(60),
  );
});

test.each(["optimal", "ghs", "laplace", "none"])(
  "with the tilt %s, a loss outside the tail or beyond the largest is still right",
  async (tilt) => {
    for (const [book, loss] of [
      [[1, 0, 1], -1],
      [[1, 0, 1], -5],
      [[1, 2, 1], -3],
      [[1, 2, 1], 0.2],
      [[1, -2, 1], -0.1],
    ]) {
      const { probability, std_error } = await fields(fn.MC_TAIL_PROB(...book, loss, _, _, _, tilt));
      expect(probability).toEqual(near(await fn.DELTA_GAMMA_PROB(...book, loss), 0, 4 * std_error));
      expect(std_error).toBeLessThan(0.002);
    }
    expect(await fields(fn.MC_TAIL_PROB(1, 2, 1, 0.26, _, _, _, tilt))).toMatchObject({ probability: 0, std_error: 0 });
  },
);

test("a tilt given as a number is used, unless it is impossible or hopeless", async () => {
  expect(await fields(fn.MC_TAIL_PROB(1, 0, 1, 6, _, _, _, "5.5"))).toMatchObject({
    tilt: 5.5,
    probability: near(9.865876450376946e-10, 0.04),
  });
  expect(await fn.MC_TAIL_PROB(1, -1, 1, 3, _, _, _, 2)).toEqual(refused(/below 1/));
  expect(await fn.MC_TAIL_PROB(1, 0, 1, 1, _, _, _, 9)).toEqual(unanswered(/overshoots/));
});

test.each([
  ["optimal", 2000],
  ["optimal", 8000],
  ["none", 8000],
])("standard errors match the spread over seeds: %s, %p paths", async (tilt, paths) => {
  const ratio = (runs, value, error) =>
    standardDeviation(runs.map((run) => run[value])) / mean(runs.map((run) => run[error]));
  const risks = await overSeeds(200, (seed) => fields(fn.MC_RISK(...twoFactors, 0.99, 10, _, paths, tilt, seed)));
  const tails = await overSeeds(200, (seed) => fields(fn.MC_TAIL_PROB(...twoFactors, 5, 10, _, paths, tilt, seed)));
  expect([
    ratio(risks, "var", "var_std_error"),
    ratio(risks, "es", "es_std_error"),
    ratio(tails, "probability", "std_error"),
  ]).toEqual(allNear([1, 1, 1], 0.17));
});

test("MC_BOOTSTRAP has the standard error of normal theory, and allows for the mean in a curved book", async () => {
  const returns = draws(400, 1, (random) => 0.5 + 2 * random.normal());
  const { mean: mu, stdev } = await fields(fn.SAMPLE_MOMENTS(returns));
  const z = 2.3263478740408408;
  expect(await fields(fn.MC_BOOTSTRAP(returns, 1, 0, 0.99, _, 1000))).toMatchObject({
    estimate: near(z * stdev - mu, 0.003),
    std_error: near(stdev * Math.sqrt((1 + (z * z) / 2) / 400), 0.08),
  });
  const exact = await fn.DELTA_GAMMA_VAR(1 - 3 * mu, -3, stdev ** 2, 0.99, _, 6, mu - 1.5 * mu * mu);
  expect((await fields(fn.MC_BOOTSTRAP(returns, 1, -3, 0.99, 6, 20))).estimate).toEqual(near(exact, 0.01));
});

test("under 20 paths in the tail measure no error", async () => {
  const plain = (paths) => fields(fn.MC_RISK(1, 0, 1, 0.99, _, _, paths, "none"));
  const few = unanswered(/19 paths beyond VaR/);
  expect(await plain(1900)).toMatchObject({ var: near(2.33, 0.1), var_std_error: few, es_std_error: few });
  expect((await plain(2000)).es_std_error).toBeGreaterThan(0.03);
  expect((await fields(fn.MC_BOOTSTRAP(draws(100, 1), 1, 0, 0.99, _, 20, 15))).std_error).toEqual(
    unanswered(/beyond VaR/),
  );
  expect((await fields(fn.MC_TAIL_PROB(1, 0, 1, 4, _, _, 10_000, "none"))).std_error).toEqual(
    unanswered(/beyond the loss/),
  );
});

test.each([2.1, 4])("a short-gamma ES at df %d, which has no variance, is the exact one", async (df) => {
  expect(await fields(fn.MC_RISK(1, -1, 1, 0.99, df, _, 2000))).toMatchObject({
    es: near(await fn.DELTA_GAMMA_ES(1, -1, 1, 0.99, df), 1e-12),
    es_std_error: unanswered(/DELTA_GAMMA_ES/),
  });
});

test("the bootstrap of a loss's probability has normal theory's estimate and error", async () => {
  const returns = draws(400, 5, (random) => 0.002 + 0.01 * random.normal());
  const z = (2 + 100 * mean(returns.flat())) / (100 * standardDeviation(returns.flat()));
  // By the delta method, over the errors of the mean and the standard deviation.
  const error = jStat.normal.pdf(z, 0, 1) * Math.sqrt((1 + (z * z) / 2) / 400);
  expect(await fields(fn.MC_BOOTSTRAP(returns, 100, 0, _, _, _, _, _, _, 2))).toMatchObject({
    estimate: near(jStat.normal.cdf(-z, 0, 1), 0.01),
    std_error: near(error, 0.15),
  });
});
