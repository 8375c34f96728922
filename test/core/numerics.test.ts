import fc from "fast-check";
import jStat from "jstat";
import { binomialAtLeast, binomialAtMost, binomialProbability } from "../../src/core/numerics/binomial";
import { betaCdf, chiSquareSurvival, gammaSurvival } from "../../src/core/numerics/incomplete";
import { maximiseInBox } from "../../src/core/numerics/newton";
import { normalCdf, normalQuantile } from "../../src/core/numerics/normal";
import { integrate } from "../../src/core/numerics/quadrature";
import { Random } from "../../src/core/numerics/random";
import { findRoot } from "../../src/core/numerics/roots";
import { largest, LargestValues } from "../../src/core/numerics/selection";
import { studentCdf, studentQuantile } from "../../src/core/numerics/student";
import { dot, mean, sum, tabulate, variance } from "../../src/core/numerics/vectors";
import { allNear, near, seeded } from "../support/near";

describe("special functions, against mpmath at 40 digits", () => {
  test.each([
    [0.001, 2, 249, 0.02642591163951892],
    [0.3, 0.5, 2.5, 0.796889336279945],
    [0.01, 36.85, 3648.15, 0.5215802102722887],
    [0.9, 16.5, 0.5, 0.06421297684643638],
  ])("incomplete beta at %p with %p and %p", (x, a, b, expected) =>
    expect(betaCdf(x, a, b)).toEqual(near(expected, 1e-12)),
  );

  test.each([
    [5, 7.5, 0.8197399195036015],
    [40, 7.5, 6.984655416662433e-11],
    [5100, 5000, 0.07932888107761898],
    [0.001, 0.5, 0.9643294082703201],
  ])("incomplete gamma at %p with %p", (x, a, expected) => expect(gammaSurvival(x, a)).toEqual(near(expected, 1e-12)));

  test.each([
    [0.01, 5, -3.364929998907219],
    [1e-12, 3, -10331.10824429249],
    [0.3, 0.7, -0.8354411557069624],
    [0.001, 1000, -3.098402163912923],
    [0.499, 4, -0.002666670617294137],
  ])("t quantile at %p with df %p", (p, df, expected) => expect(studentQuantile(p, df)).toEqual(near(expected, 1e-11)));
});

test("away from the far tails, jStat's distributions agree to the digits that it holds", () => {
  const cases = [fc.double({ min: 0.001, max: 0.999, noNaN: true }), fc.integer({ min: 1, max: 300 })];
  fc.assert(
    fc.property(...cases, (p, n) => {
      const [z, k] = [jStat.normal.inv(p, 0, 1), Math.floor(n * p)];
      expect([
        normalQuantile(p),
        normalCdf(z),
        studentCdf(z, n),
        chiSquareSurvival(n * (0.5 + p), n),
        binomialAtMost(k, n, p),
      ]).toEqual(
        allNear(
          [z, p, jStat.studentt.cdf(z, n), 1 - jStat.chisquare.cdf(n * (0.5 + p), n), jStat.binomial.cdf(k, n, p)],
          0,
          1e-7,
        ),
      );
    }),
    seeded(200),
  );
});

test("the t quantile inverts the distribution function far into the tail", () => {
  const cases = [fc.double({ min: -80, max: -0.7, noNaN: true }), fc.double({ min: -0.5, max: 12, noNaN: true })];
  fc.assert(
    fc.property(...cases, (logP, logDf) => {
      expect(studentCdf(studentQuantile(Math.exp(logP), Math.exp(logDf)), Math.exp(logDf))).toEqual(
        near(Math.exp(logP), 1e-8),
      );
    }),
    seeded(300),
  );
});

test("binomial tails are the sums of their terms", () => {
  const terms = tabulate(501, (k) => binomialProbability(k, 500, 0.03));
  expect([sum(terms), binomialAtMost(9, 500, 0.03), binomialAtLeast(60, 500, 0.03)]).toEqual(
    allNear([1, sum(terms.slice(0, 10)), sum(terms.slice(60))], 1e-12),
  );
});

test("selection agrees with sorting, also on ties and in a stream", () => {
  fc.assert(
    fc.property(
      fc.array(fc.integer({ min: 1, max: 30 }), { minLength: 1, maxLength: 400, size: "max" }),
      fc.nat(),
      (values, pick) => {
        const count = 1 + (pick % values.length);
        const expected = values.toSorted((a, b) => b - a).slice(0, count);
        const stream = new LargestValues(count);
        for (let i = 0; i < values.length; i += 7) stream.add(Float64Array.from(values.slice(i, i + 7)));
        expect([[...largest(Float64Array.from(values), count)], [...stream.values()]]).toEqual([expected, expected]);
      },
    ),
    seeded(200),
  );
});

test("roots and integrals of known functions", () => {
  expect(findRoot((x) => x ** 3 - 2, 0, 100)).toEqual(near(Math.cbrt(2), 1e-14));
  expect(integrate(Math.sqrt, [0, 1])).toEqual(near(2 / 3, 1e-9));
});

test("the optimiser crosses Rosenbrock's valley, and stops on a bound that is in the way", () => {
  const valley = ([x, y]) => ({
    value: -100 * (y - x * x) ** 2 - (1 - x) ** 2,
    gradient: Float64Array.of(400 * x * (y - x * x) + 2 * (1 - x), -200 * (y - x * x)),
    hessian: [Float64Array.of(400 * y - 1200 * x * x - 2, 400 * x), Float64Array.of(400 * x, -200)],
  });
  expect([...maximiseInBox(valley, [-1.2, 1], { lower: [-5, -5], upper: [5, 5] }).point]).toEqual(
    allNear([1, 1], 1e-5),
  );
  expect([...maximiseInBox(valley, [-1.2, 1], { lower: [-5, -5], upper: [0.5, 5] }).point]).toEqual([
    0.5,
    near(0.25, 1e-6),
  ]);
});

describe("random numbers", () => {
  test("normals in bulk are those drawn one by one, and leave the same state", () => {
    const [single, bulk] = [new Random(3, 2), new Random(3, 2)];
    const draws = new Float64Array(30_000);
    for (let start = 0; start < draws.length; start += 30) bulk.fillNormal(draws.subarray(start, start + 30));
    expect(draws).toEqual(tabulate(draws.length, () => single.normal()));
    expect(bulk.uniform()).toBe(single.uniform());
  });

  test("normals fill the body and the tails as they should", () => {
    const [random, count] = [new Random(3), 4e6];
    const values = tabulate(count, () => random.normal());
    for (const z of [-4, -3.7, -2, -0.3, 0, 1, 3, 4]) {
      const p = normalCdf(z);
      let below = 0;
      for (let i = 0; i < count; i++) if (values[i] < z) below++;
      expect(below / count).toEqual(near(p, 0, 4 * Math.sqrt((p * (1 - p)) / count)));
    }
  });

  test.each([0.4, 2.5])("gamma of shape %p has that mean and variance", (shape) => {
    const random = new Random(4);
    const values = tabulate(4e5, () => random.gamma(shape));
    expect([mean(values), variance(values)]).toEqual(allNear([shape, shape], 0.025));
  });

  test("neighbouring seeds and streams are unrelated from their first draw", () => {
    const first = (seed, stream) => new Random(seed, stream).normal();
    const [a, b, c] = [(i) => first(i, 0), (i) => first(i + 1, 0), (i) => first(i, 1)].map((draw) =>
      tabulate(20_000, draw),
    );
    expect([dot(a, a), dot(a, b), dot(a, c)].map((total) => total / 20_000)).toEqual(allNear([1, 0, 0], 0, 0.035));
  });
});
