import { normalCdf, normalDensity } from "../../src/core/numerics/normal";
import { applyRule, gaussLegendre } from "../../src/core/numerics/quadrature";
import { expansionQuantile, matchedExpansion } from "../../src/core/parametric/cornishFisher";
import { studentSurface } from "../../src/core/parametric/studentFit";
import { draws, sp500, sp500Losses } from "../support/data";
import { allNear, expectDerivatives, near } from "../support/near";
import { _, col, fields, fn, refused, scale, unanswered } from "../support/sheet";

const deltas = col([120, -40]);
const gamma = [
  [-900, 300],
  [300, 500],
];
const covariance = [
  [0.004, 0.001],
  [0.001, 0.009],
];

test("delta VaR by hand, with labels and an empty corner that arrives as 0", async () => {
  const labelled = [
    [0, "a", "b"],
    ["a", 1, 0],
    ["b", 0, 1],
  ];
  expect(
    await fn.DELTA_VAR(
      [
        ["a", 3],
        ["b", 4],
      ],
      labelled,
      0.99,
      4,
    ),
  ).toEqual(near(10 * 2.3263478740408408, 1e-12));
  expect(
    await fn.DELTA_VAR(
      [
        ["a", "b"],
        [3, 4],
      ],
      labelled,
      0.99,
      _,
      5,
    ),
  ).toEqual(near(5 * Math.sqrt(0.6) * 3.364929998907219, 1e-12));
  expect(
    await fn.DELTA_VAR(
      [
        ["b", 3],
        ["a", 4],
      ],
      labelled,
      0.99,
    ),
  ).toEqual(refused(/same order/));
  expect(await fn.DELTA_VAR(col([1, 2, 3]), labelled, 0.99)).toEqual(refused(/size 3.*size 2/));
});

test("contributions sum to VaR, and agree with bumping and dropping a position", async () => {
  const [, first, second] = await fn.DELTA_CONTRIBUTIONS(deltas, covariance, 0.99, 10);
  const varOf = (a, b) => fn.DELTA_VAR(col([a, b]), covariance, 0.99, 10);
  const [whole, slope] = [await varOf(120, -40), ((await varOf(120.001, -40)) - (await varOf(119.999, -40))) / 0.002];
  expect(first).toEqual(allNear([await varOf(120, 0), slope, whole - second[2], whole - (await varOf(0, -40))], 1e-8));
});

test("delta-gamma moments agree with those of simulated profit", async () => {
  const sample = await fields(
    fn.SAMPLE_MOMENTS(scale(await fn.SCENARIO_LOSSES(fn.MC_SCENARIOS(covariance, 500_000), deltas, gamma, 0.4), -1)),
  );
  const expected = {
    mean: near(sample.mean, 0, 0.04),
    variance: near(sample.stdev ** 2, 0.01),
    skewness: near(sample.skewness, 0, 0.03),
    excess_kurtosis: near(sample.excess_kurtosis, 0, 0.15),
  };
  expect(await fields(fn.DELTA_GAMMA_MOMENTS(deltas, gamma, covariance, 0.4))).toEqual(expected);
});

test("Wang, Fuh and Lin's true probabilities, tables 3 and 4", async () => {
  const levels = [[1, 2, 3, 5]];
  expect(await fn.DELTA_GAMMA_PROB(1, -1, 5 / 3, levels, 5)).toEqual(allNear([[0.269, 0.147, 0.0878, 0.038]], 0.003));
  expect(
    await fn.DELTA_GAMMA_PROB(
      col([0, 1.183]),
      col([-0.494, -0.294]),
      [
        [5 / 3, 0],
        [0, 5 / 3],
      ],
      levels,
      5,
    ),
  ).toEqual(allNear([[0.316, 0.156, 0.0806, 0.0271]], 0.004));
});

test("a singular covariance is the one-factor book that it amounts to, and no risk leaves theta", async () => {
  expect(
    await fn.DELTA_GAMMA_ES(
      deltas,
      gamma,
      [
        [0.01, 0.01],
        [0.01, 0.01],
      ],
      0.99,
      4,
    ),
  ).toEqual(near(await fn.DELTA_GAMMA_ES(80, 200, 0.01, 0.99, 4), 1e-9));
  expect(await fn.DELTA_GAMMA_VAR(deltas, 0, covariance, 0.99, _, 6, 2)).toEqual(
    near((await fn.DELTA_VAR(deltas, covariance, 0.99, _, 6)) - 2, 1e-12),
  );
  expect(
    await fn.DELTA_GAMMA_VAR(
      deltas,
      gamma,
      [
        [0, 0],
        [0, 0],
      ],
      0.99,
      _,
      _,
      3,
    ),
  ).toBe(-3);
});

test("Baran's table 4.5, with the sign of the mean corrected", async () => {
  expect(scale(await fn.CF_QUANTILE([[0.01, 0.001]], 5.128, Math.sqrt(22456.7), 0.202, 0.055), -0.05)).toEqual(
    allNear([[16.04, 20.72]], 0, 0.005),
  );
});

test("the classic expansion is refused where it falls, and CF_VALID says where it never does", async () => {
  expect(await fn.CF_QUANTILE(0.01, 0, 1, 2, 3)).toEqual(unanswered(/falls at p 0.01/));
  expect(await fn.CF_VALID(col([0, 0, 0, 2, 0.5]), col([0, 7.9, 8.1, 3, 0]))).toEqual(
    col([true, true, false, false, false]),
  );
  expect(await fn.DELTA_GAMMA_VAR(deltas, gamma, covariance, 0.99, "cornish-fisher", 5)).toEqual(
    refused(/normal factors only/),
  );
});

test.each([
  [0, 0],
  [-0.5, 13],
  [1.2, 4],
  [3, 30],
])("the matched expansion really has skewness %p and excess kurtosis %p", (skewness, kurtosis) => {
  const { linear, square, cube } = matchedExpansion(skewness, kurtosis);
  const moment = (power) =>
    applyRule(
      gaussLegendre(120),
      (z) => normalDensity(z) * (linear * z + square * (z * z - 1) + cube * (z ** 3 - 3 * z)) ** power,
      -14,
      14,
    );
  expect([1, 2, 3, 4].map(moment)).toEqual(allNear([0, 1, skewness, kurtosis + 3], 1e-8, 1e-9));
});

test("there is no matched expansion for thin tails; CF_ES is the mean of the quantiles", async () => {
  expect(await fn.CF_QUANTILE(0.01, 0, 1, 0, -1, "matched")).toEqual(unanswered(/No rising/));
  const { mean, stdev, skewness, excess_kurtosis } = await fields(fn.SAMPLE_MOMENTS(sp500Losses));
  const expansion = matchedExpansion(skewness, excess_kurtosis);
  const tail =
    applyRule(
      gaussLegendre(60),
      (z) => normalDensity(z) * expansionQuantile(expansion, normalCdf(z)),
      2.3263478740408408,
      7.5,
    ) / 0.01;
  expect(await fn.CF_ES(sp500Losses, 0.99, "matched")).toEqual(near(mean + stdev * tail, 1e-8));
});

test("STUDENT_FIT agrees with SciPy, and knows normal returns when it sees them", async () => {
  const expected = {
    df: 2.1463279069987053,
    location: 0.07333064480622334,
    scale: 0.6913870228924246,
    log_likelihood: -3105.4913408866178,
  };
  expect(await fields(fn.STUDENT_FIT(sp500))).toMatchObject(allNear(expected, 1e-6));
  expect((await fields(fn.STUDENT_FIT(draws(500, 1, (random) => random.uniform())))).warning).toMatch(/upper bound/);
  expectDerivatives((point) => studentSurface(Float64Array.from(sp500.slice(0, 50).flat()), point), [0.1, -0.3, 0.25]);
});

test("the classic Cornish–Fisher expansion gives no quantile that cannot be", async () => {
  // At 90% it rises, but from below its median of 0.
  expect(await fn.CF_QUANTILE(col([0.1, 0.9]), 0, 1, 0, 30)).toEqual(
    col([0, 1].map(() => unanswered(/median.*matched/))),
  );
  // z + K(z³ − 3z)/24 is 7.0 at 99%, and 7.0⁴ · 0.01 is above the kurtosis of 23.
  expect(await fn.CF_QUANTILE(0.99, 0, 1, 0, 20)).toEqual(unanswered(/kurtosis can.*matched/));
  expect(await fn.CF_QUANTILE(0.99, 0, 1, 0, 19)).toEqual(near(2.326348 + 19 * 0.233788, 1e-5));
  const crashed = [...sp500Losses.slice(0, 500), [12], [-12]];
  for (const risk of [fn.CF_VAR, fn.CF_ES])
    expect(await risk(crashed, 0.99)).toEqual(unanswered(/kurtosis can.*matched/));
});

test("a singular covariance typed to four digits is used as the singular one", async () => {
  const typed = [
    [4.566e-5, 2.9e-7, 4.596e-5],
    [2.9e-7, 4.117e-5, 4.146e-5],
    [4.596e-5, 4.146e-5, 8.74e-5],
  ];
  // The third factor is the sum of the others, so this book is flat, and all its variance is rounding.
  expect(await fn.DELTA_VAR(col([1e6, 1e6, -1e6]), typed, 0.99)).toEqual(near(0, 0, 10));
  const lower = await fn.CHOLESKY_FACTOR(typed);
  const product = lower.map((row) => lower.map((other) => row.reduce((total, x, k) => total + x * other[k], 0)));
  expect([product, lower[2][2]]).toEqual([allNear(typed, 0, 2e-8), 0]);
});
