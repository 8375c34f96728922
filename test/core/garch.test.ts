import { logGamma } from "../../src/core/numerics/gamma";
import { maximiseInBox } from "../../src/core/numerics/newton";
import { Random } from "../../src/core/numerics/random";
import { garchLogLikelihood } from "../../src/core/volatility/garch/filter";
import { estimateGarch } from "../../src/core/volatility/garch/fit";
import { ERRORS, MEANS, VARIANCES } from "../../src/core/volatility/garch/parts/catalogue";
import { GarchProblem } from "../../src/core/volatility/garch/problem";
import { allSp500, sp500 } from "../support/data";
import { expectDerivatives, near } from "../support/near";

const returns = Float64Array.from(sp500.slice(1000, 1300).flat(), (value) => value / 2);
const STARTS = ["sample", "first", "backcast"];
const average = (values) => values.reduce((a, b) => a + b) / values.length;

/** The model as the reference states it, with no thought for speed. */
function plainLogLikelihood(r, { mu, phi, omega, alpha, gamma, beta, df }, start) {
  const e = r.map((value, t) => value - mu - phi * (r[t - 1] ?? 0));
  const weights = r.slice(0, 75).map((_, t) => 0.94 ** t);
  const before =
    start === "sample"
      ? average(e.map((x) => x * x))
      : average(weights.map((w, t) => w * (r[t] - average(r)) ** 2)) / average(weights);
  let h = start === "first" ? e[0] ** 2 : omega + (alpha + gamma / 2 + beta) * before;
  let total = 0;
  for (const x of e.slice(start === "first" ? 1 : 0)) {
    total += df
      ? logGamma((df + 1) / 2) -
        logGamma(df / 2) -
        Math.log(Math.PI * (df - 2) * h) / 2 -
        ((df + 1) / 2) * Math.log(1 + (x * x) / (h * (df - 2)))
      : -(Math.log(2 * Math.PI * h) + (x * x) / h) / 2;
    h = omega + (alpha + (x < 0 ? gamma : 0)) * x * x + beta * h;
  }
  return total;
}

test.each(
  STARTS.flatMap((start) => [
    [start, undefined],
    [start, 5.5],
  ]),
)("the fast kernel agrees with a plain one: start %s, df %s", (start, df) => {
  const terms = { mu: 0.03, phi: -0.1, omega: 0.02, alpha: 0.04, gamma: 0.1, beta: 0.88, df };
  expect(garchLogLikelihood(returns, terms, start)).toEqual(
    near(plainLogLikelihood([...returns], terms, start), 1e-12),
  );
});

const specifications = Object.keys(MEANS).flatMap((mean) =>
  Object.keys(VARIANCES).flatMap((variance) =>
    Object.keys(ERRORS).flatMap((errors) => STARTS.map((start) => ({ mean, variance, errors, start }))),
  ),
);

test.each(specifications)(
  "derivatives match finite differences: $mean, $variance, $errors, $start",
  ({ mean, variance, errors, start }) => {
    const problem = new GarchProblem(returns, start, {
      mean: MEANS[mean],
      variance: VARIANCES[variance],
      errors: ERRORS[errors],
    });
    expectDerivatives(problem.evaluate, problem.pointOf(Float64Array.of(0.03, -0.1, 0.03, 0.07, 0.05, 0.85, 0.15)));
  },
);

test("on short samples and crashes no climb from 30 random starts beats the fit, though many end lower", () => {
  const random = new Random(11);
  let withSeveralPeaks = 0;
  for (let trial = 0; trial < 120; trial++) {
    const length = [60, 120, 250, 600][trial % 4];
    const from = random.index(allSp500.length - length);
    const sample = Float64Array.from(allSp500.slice(from, from + length).flat());
    if (trial % 3 === 0) sample[random.index(length)] = -8 - 14 * random.uniform();
    const { problem, peak } = estimateGarch(sample, {
      mean: "constant",
      errors: "normal",
      variance: trial % 5 ? "garch" : "gjr",
      start: "sample",
    });
    const ends = Array.from({ length: 30 }, () => {
      const beta = 1 - random.uniform() ** 2;
      const alpha = (1 - beta) * random.uniform();
      const start = Float64Array.of(0, 0, (1 - alpha - beta) * 2 * random.uniform(), alpha, 0, beta, 0);
      return maximiseInBox(problem.evaluate, problem.pointOf(start), problem.box);
    });
    expect(Math.max(...ends.map((end) => end.value))).toBeLessThan(peak.value + 1e-4);
    if (ends.some((end) => end.converged && end.value < peak.value - 0.05)) withSeveralPeaks++;
  }
  expect(withSeveralPeaks).toBeGreaterThan(20);
});
