import fc from "fast-check";
import { gevSurface } from "../../src/core/extremes/gevFit";
import { gpdLogLikelihood } from "../../src/core/extremes/gpdLikelihood";
import { integrate } from "../../src/core/numerics/quadrature";
import { tailDensity } from "../../src/core/extremes/tail";
import { HULL_TAIL } from "../../src/reports/samples/hull";
import { draws, sp500Losses } from "../support/data";
import { allNear, expectDerivatives, near, seeded } from "../support/near";
import { _, col, fields, fn, refused, scale, sequence, unanswered } from "../support/sheet";

const hull = col(HULL_TAIL);
const pareto = (count, seed, xi) => draws(count, seed, (random) => Math.expm1(xi * random.exponential()) / xi);

test("Hull's section 13.6", async () => {
  const model = await fn.GPD_FIT(hull, 160, _, 500);
  expect(await fields(model)).toMatchObject({
    xi: near(0.436, 0, 5e-4),
    beta: near(32.532, 0, 1e-3),
    log_likelihood: near(-108.21, 0, 5e-3),
    warning: "",
  });
  expect(await fn.GPD_LOGLIK(hull, 160, 0.3, 40)).toEqual(near(-108.37, 0, 5e-3));
  expect(await fn.EVT_VAR(model, [[0.99, 0.999, 0.9997]])).toEqual(allNear([[227.8, 474.0, 742.5]], 0, 0.06));
  expect(await fn.EVT_ES(model, [[0.99, 0.999]])).toEqual(allNear([[337.9, 774.8]], 0, 0.06));
  expect(await fn.EVT_PROB(model, [[300, 500]])).toEqual(allNear([[0.0039, 0.00086]], 0.01));
});

test("R's evd: fpot and fgev", async () => {
  const [gpd, gev] = [await fn.GPD_FIT(sp500Losses, 1.5), await fn.GEV_FIT(sp500Losses, 20)];
  expect(await fields(gpd)).toMatchObject(
    allNear({ xi: 0.1499820793, beta: 1.1122321391, log_likelihood: -217.3486021, exceedances: 173 }, 2e-5),
  );
  expect(await fields(gpd, 3)).toMatchObject(allNear({ xi: 0.09267987237, beta: 0.13272400232 }, 1e-4));
  expect(await fields(gev)).toMatchObject(
    allNear({ xi: 0.434748703, mu: 1.408307356, sigma: 0.769920221, log_likelihood: -156.2101141 }, 2e-5),
  );
  expect(await fields(gev, 3)).toMatchObject(
    allNear({ xi: 0.1060495266, mu: 0.08998869547, sigma: 0.08284301106 }, 1e-4),
  );
});

test.each([1e-12, 1e12])("fits do not depend on the unit %p", async (unit) => {
  for (const [fit, size] of [
    [(losses) => fn.GPD_FIT(losses), "beta"],
    [(losses) => fn.GEV_FIT(losses, 20), "sigma"],
  ]) {
    const plain = await fields(fit(sp500Losses));
    expect(await fields(fit(scale(sp500Losses, unit)))).toMatchObject(
      allNear({ xi: plain.xi, [size]: plain[size] * unit }, 1e-8),
    );
  }
});

test("no point on a grid beats the GPD fit, on small samples of any shape", async () => {
  await fc.assert(
    fc.asyncProperty(
      fc.integer({ min: 5, max: 40 }),
      fc.nat(),
      fc.constantFrom(-0.95, -0.5, 0.01, 0.5, 2),
      async (count, seed, shape) => {
        const losses = pareto(count, seed, shape);
        const [{ xi, beta, log_likelihood }, excesses] = [
          await fields(fn.GPD_FIT(losses, 0)),
          Float64Array.from(losses.flat()),
        ];
        expect(gpdLogLikelihood(excesses, xi, beta * (1 + 1e-14))).toEqual(near(log_likelihood, 1e-9, 1e-9));
        let best = -Infinity;
        for (let x = -1; x < 5; x += 0.1)
          for (let b = -4; b < 4; b += 0.1) best = Math.max(best, gpdLogLikelihood(excesses, x, beta * Math.exp(b)));
        expect(best).toBeLessThan(log_likelihood + 1e-9);
      },
    ),
    seeded(120),
  );
});

test.each([-0.7, -0.3, 0.001, 0.5, 1.5])("GEV_FIT recovers xi %p", async (xi) => {
  const maxima = draws(4000, 2, (random) => 10 + (3 * (random.exponential() ** -xi - 1)) / xi);
  expect(await fields(fn.GEV_FIT(maxima))).toMatchObject({
    xi: near(xi, 0, 0.06),
    mu: near(10, 0.02),
    sigma: near(3, 0.06),
  });
});

test.each([-0.2, 1e-9, 0.4])("the GEV derivatives match finite differences at xi %p", (xi) => {
  expectDerivatives((point) => gevSurface(Float64Array.of(-1, -0.2, 0.1, 0.9, 2.5), point), [xi, 0.1, 0.2]);
});

test("a whole weight is that many copies", async () => {
  const weighted = await fields(fn.GPD_FIT(col([100, ...HULL_TAIL]), 160, col([8, 2, ...new Array(21).fill(1)])));
  const copied = await fields(fn.GPD_FIT(col([...new Array(8).fill(100), HULL_TAIL[0], ...HULL_TAIL]), 160));
  expect(weighted).toMatchObject(allNear({ xi: copied.xi, beta: copied.beta, tail_probability: 23 / 31 }, 1e-9));
});

test("the distributions are continuous through xi = 0, and their quantiles invert them", async () => {
  for (const xi of [-0.6, -1e-14, 0, 1e-14, 0.7]) {
    expect(await fn.GPD_DIST(fn.GPD_INV(0.9, xi, 2), xi, 2, true)).toEqual(near(0.9, 1e-13));
    expect(await fn.GEV_DIST(fn.GEV_INV(0.9, xi, 1, 2), xi, 1, 2, true)).toEqual(near(0.9, 1e-13));
    const [[low], [high]] = await fn.GEV_DIST(col([2 - 1e-5, 2 + 1e-5]), xi, 1, 2, true);
    expect(await fn.GEV_DIST(2, xi, 1, 2, false)).toEqual(near((high - low) / 2e-5, 1e-8));
  }
  expect(await fn.GPD_INV(0.99, 1e-14, 2)).toEqual(near(2 * Math.log(100), 1e-12));
  expect(await fn.GPD_INV(1, col([0.1])[0][0], 2)).toEqual(unanswered(/infinite/));
});

test("ES is the mean loss beyond VaR under the density", async () => {
  const [model, tail] = [
    await fn.GPD_MODEL(-0.25, 2, 10, 50, 500),
    { xi: -0.25, beta: 2, threshold: 10, probability: 0.1 },
  ];
  const mean = integrate((loss) => loss * tailDensity(tail, loss), [await fn.EVT_VAR(model, 0.99), 18]) / 0.01;
  expect(await fn.EVT_ES(model, 0.99)).toEqual(near(mean, 1e-9));
});

test("diagnostic tables by hand", async () => {
  expect(await fn.MEAN_EXCESS(sequence(5), col([2, 4, 5]))).toEqual([
    ["threshold", "mean_excess", "exceedances", "lower", "upper"],
    allNear([2, 2, 3, 2 - 1.959964 / Math.sqrt(3), 2 + 1.959964 / Math.sqrt(3)], 1e-6),
    [4, 1, 1, "", ""],
    [5, unanswered(/No losses/), 0, "", ""],
  ]);
  expect(await fn.HILL_XI(col([8, 4, 2, 1, -1]), col([2, 4]))).toEqual([
    [near(1.5 * Math.LN2, 1e-14)],
    [unanswered(/not positive/)],
  ]);
  const stability = await fn.GPD_STABILITY(sp500Losses, col([1.5, 9]));
  expect(stability[1].slice(5)).toEqual([
    await fn.EVT_VAR(sp500Losses, 0.99, 1.5),
    await fn.EVT_ES(sp500Losses, 0.99, 1.5),
  ]);
  expect(stability[2][2]).toEqual(unanswered(/exceed/));
  expect((await fn.GPD_QQ(hull, 160))[22]).toEqual([477.841, near(160 + (32.532 / 0.436) * (23 ** 0.436 - 1), 1e-3)]);
});

test("unsound fits warn, and questions outside the tail have no answer", async () => {
  expect((await fields(fn.GPD_FIT(sequence(10), 0))).warning).toMatch(/10 exceedances.*xi is negative/);
  expect(await fn.GPD_FIT(hull, 270)).toEqual(unanswered(/Only 4 of the losses exceed/));
  expect(await fn.EVT_VAR(fn.GPD_FIT(hull, 160, _, 500), 0.9)).toEqual(unanswered(/below the threshold/));
  expect(await fn.EVT_ES(fn.GPD_MODEL(1, 1, 0, 50, 500), 0.99)).toEqual(unanswered(/xi is 1/));
  expect(await fn.EVT_VAR(fn.GARCH_MODEL(1, 0.1, 0.8), 0.99)).toEqual(refused(/"garch" model/));
});
