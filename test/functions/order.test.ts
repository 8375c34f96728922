import { normalCdf } from "../../src/core/numerics/normal";
import { mean, standardDeviation } from "../../src/core/numerics/vectors";
import { draws } from "../support/data";
import { allNear, near } from "../support/near";
import { col, fields, fn, refused, unanswered } from "../support/sheet";

test("Herzberg and Bennemann's figures for 250 days", async () => {
  expect(await fn.KTH_LOSS_LEVEL(col([2, 3]), 250)).toEqual(allNear(col([0.008, 0.012]), 0, 5e-5));
  expect(await fn.KTH_LOSS_LEVEL_SD(col([2, 3]), 250)).toEqual(allNear(col([0.0056, 0.0069]), 0, 6e-5));
  expect(await fn.KTH_LOSS_LEVEL_PROB(col([2, 3]), 250, [[0.01, 0.015]])).toEqual(
    allNear(
      [
        [0.286, 0.11],
        [0.543, 0.275],
      ],
      0,
      5e-4,
    ),
  );
});

test.each([
  [1, 2],
  [2, 250],
  [249, 250],
  [10_000, 1e6],
])("the blend of ranks %p and the next in %p follows their (13) and (14)", async (k, n) => {
  expect(await fn.KTH_LOSS_LEVEL(k + 0.5, n, "uniform")).toEqual(near((k + 0.5) / (n + 1), 1e-8));
  expect(await fn.KTH_LOSS_LEVEL(k + 0.5, n, "exponential")).toEqual(
    near(k / (n + 1) + (n - k + 1) / (2 * (n + 1) * (n - k + 0.5)), 1e-8),
  );
});

test("a blend of normal losses agrees with simulation", async () => {
  const blends = draws(40_000, 1, (random) => {
    const sorted = Float64Array.from({ length: 20 }, () => random.normal()).sort();
    return 0.7 * sorted[1] + 0.3 * sorted[2];
  }).flat();
  expect(await fields(fn.KTH_LOSS_MOMENTS(2.3, 20))).toEqual(
    allNear({ mean: -mean(blends), stdev: standardDeviation(blends) }, 0.01),
  );
  expect(await fn.KTH_LOSS_LEVEL_SD(2.3, 20)).toEqual(near(standardDeviation(blends.map(normalCdf)), 0.015));
});

test("one t loss has the law's own moments, where they exist", async () => {
  expect(await fields(fn.KTH_LOSS_MOMENTS(1, 1, "t", 2.5))).toEqual({
    mean: near(0, 0, 1e-9),
    stdev: near(Math.sqrt(5), 1e-7),
  });
  expect((await fields(fn.KTH_LOSS_MOMENTS(1, 10, "t", 2))).stdev).toEqual(unanswered(/variance is infinite/));
  expect(await fn.KTH_LOSS_MOMENTS(1, 10, "t", 1)).toEqual(unanswered(/mean is infinite/));
});

test("the heaviest loss first gives 95% assurance at 299 losses (Wilks)", async () => {
  expect(await fn.KTH_LOSS_RANK(col([298, 299]), 0.99, 0.95)).toEqual([[unanswered(/299/)], [1]]);
  expect(await fn.KTH_LOSS_SAMPLES(0.99, 0.1)).toBe(9898);
});

test("a bad rank fails in its own cell only", async () => {
  expect(await fn.KTH_LOSS(col([1, 9, 4, 7]), [[1, 2.5, 5, "x"]])).toEqual([
    [9, 5.5, refused(/k is 5/), refused(/k is "x"/)],
  ]);
});
