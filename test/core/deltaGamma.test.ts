import fc from "fast-check";
import { chiSquareSurvival } from "../../src/core/numerics/incomplete";
import { logGamma } from "../../src/core/numerics/gamma";
import { normalCdf, normalDensity } from "../../src/core/numerics/normal";
import { integrate } from "../../src/core/numerics/quadrature";
import { studentCdf } from "../../src/core/numerics/student";
import { deltaGammaProbability, deltaGammaRisk } from "../../src/core/parametric/deltaGamma";
import { diagonalise } from "../../src/core/parametric/diagonalForm";
import { diagonal } from "../support/sheet";
import { near, seeded } from "../support/near";

/** The loss Σ(bX + λX²), for X standard normal or t of scale 1. */
function formOf(b, lambda, df = undefined) {
  const matrix = (values) => diagonal(values).map((row) => Float64Array.from(row));
  const book = {
    deltas: Float64Array.from(b, (value) => -value),
    gamma: matrix(lambda.map((value) => -2 * value)),
    theta: 0,
  };
  return diagonalise({ book, covariance: matrix(b.map(() => (df ? df / (df - 2) : 1))), df });
}

/** P(bX + λX² > x), from the roots of the quadratic. */
function oneFactorTail(b, lambda, x, cdf) {
  if (lambda === 0) return cdf(-x / Math.abs(b));
  const discriminant = b * b + 4 * lambda * x;
  if (discriminant <= 0) return lambda > 0 ? 1 : 0;
  const q = -(Math.abs(b) + Math.sqrt(discriminant)) / 2;
  const [low, high] = [q / lambda, -x / q].sort((a, c) => a - c);
  return lambda > 0 ? cdf(low) + cdf(-high) : cdf(-low) - cdf(-high);
}

const signed = (least, most) =>
  fc
    .tuple(fc.constantFrom(-1, 1), fc.integer({ min: 10 * least, max: 10 * most }))
    .map(([sign, power]) => sign * 10 ** (power / 10));
const confidences = fc.constantFrom(0.5, 0.9, 0.99, 0.9999);

test("one factor agrees with the closed form, for any curvature, normal or t", () => {
  fc.assert(
    fc.property(
      fc.constantFrom(0, 0.01, 1, -3),
      signed(-9, 1),
      fc.constantFrom(undefined, 2.1, 3, 7.5, 200, 1e6),
      confidences,
      (b, lambda, df, confidence) => {
        const x = deltaGammaRisk(formOf([b], [lambda], df), confidence, "var");
        const tailAt = (level) => oneFactorTail(b, lambda, level, (z) => (df ? studentCdf(z, df) : normalCdf(z)));
        const step = 1e-8 * (Math.abs(b) + Math.abs(lambda) + Math.abs(x));
        expect(tailAt(x - step)).toBeGreaterThanOrEqual(1 - confidence);
        expect(tailAt(x + step)).toBeLessThanOrEqual(1 - confidence);
      },
    ),
    seeded(400),
  );
});

/** Conditions on the second factor, and under t on the χ² too. */
function twoFactorTail(b, lambda, x, df) {
  const breaks = Array.from({ length: 37 }, (_, i) => i / 2 - 9);
  const normalTail = (s) => {
    const given = (z) =>
      normalDensity(z) *
      oneFactorTail(b[0] * s, lambda[0] * s * s, x - b[1] * s * z - lambda[1] * s * s * z * z, normalCdf);
    // Where the first factor's range begins or ends there is a kink.
    const discriminant = b[1] ** 2 + 4 * lambda[1] * (x + b[0] ** 2 / (4 * lambda[0]));
    const kinks = [-1, 1]
      .map((side) => (-b[1] + side * Math.sqrt(discriminant)) / (2 * lambda[1] * s))
      .filter((z) => Math.abs(z) < 9);
    return integrate(
      given,
      [...breaks, ...kinks].sort((a, c) => a - c),
      1e-9,
      1e-14,
    );
  };
  if (!df) return normalTail(1);
  const density = (u) => Math.exp((df / 2) * (u - Math.LN2) - Math.exp(u) / 2 - logGamma(df / 2));
  return integrate((u) => density(u) * normalTail(Math.sqrt(df / Math.exp(u))), [-14, -8, -4, -1, 1, 3, 5], 1e-7);
}

test.each([
  [undefined, 250],
  [5, 12],
])("two factors of any signs and sizes agree with direct integration, df %s", (df, runs) => {
  fc.assert(
    fc.property(
      signed(-1, 0),
      signed(-2, 0),
      signed(-1, 0),
      signed(-6, 0),
      confidences,
      (b0, b1, lambda0, lambda1, confidence) => {
        const x = deltaGammaRisk(formOf([b0, b1], [lambda0, lambda1], df), confidence, "var");
        expect(twoFactorTail([b0, b1], [lambda0, lambda1], x, df)).toEqual(near(1 - confidence, 2e-6));
      },
    ),
    seeded(runs),
  );
});

test.each([2, 40, 500])("%p equal factors give the χ² law, short and long", (count) => {
  const [zeros, x] = [new Array(count).fill(0), count + 6 * Math.sqrt(count)];
  expect(
    deltaGammaProbability(
      formOf(
        zeros,
        zeros.map(() => 1),
      ),
      x,
    ),
  ).toEqual(near(chiSquareSurvival(x, count), 1e-9));
  expect(
    deltaGammaProbability(
      formOf(
        zeros,
        zeros.map(() => -1),
      ),
      -0.8 * count,
    ),
  ).toEqual(near(1 - chiSquareSurvival(0.8 * count, count), 1e-9));
});

test("ES is the mean of the quantiles beyond it", () => {
  for (const form of [
    formOf([1, 0.5], [0.3, -0.4]),
    formOf([1, 0.5], [0.3, -0.4], 8),
    formOf([1, 0.2], [-0.3, -0.4], 3),
    formOf([1], [-2]),
  ]) {
    const average = integrate(
      (u) => Math.exp(-u) * deltaGammaRisk(form, 1 - 0.025 * Math.exp(-u), "var"),
      [0, 2, 8, 26],
      1e-7,
    );
    expect(deltaGammaRisk(form, 0.975, "es")).toEqual(near(average, 1e-6));
  }
});

test("a long-gamma book has a largest loss, and its ES lies between VaR and that", () => {
  // Loss = −10r − 400r² with r ~ N(0, 0.004); figures from mpmath.
  const form = formOf([10 * Math.sqrt(0.004)], [-1.6]);
  expect(deltaGammaRisk(form, 0.99, "var")).toEqual(near(0.06223864716788365, 1e-10));
  expect(deltaGammaRisk(form, 0.99, "es")).toEqual(near(0.06241288421253452, 1e-10));
  expect(deltaGammaProbability(form, 0.06251)).toBe(0);
});
