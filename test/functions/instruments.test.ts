import fc from "fast-check";
import { allNear, near, seeded } from "../support/near";
import { _, col, fields, fn, refused, unanswered } from "../support/sheet";

const between = (least, most) =>
  fc.integer({ min: 0, max: 1000 }).map((step) => least + (step / 1000) * (most - least));
const terms = fc.tuple(
  between(0.6, 1.6),
  between(0.8, 1.2),
  between(0.05, 4),
  between(-0.02, 0.1),
  between(-0.02, 0.1),
  between(0.05, 0.8),
);

test("Haug's example, and the limits at zero time and volatility", async () => {
  expect(await fn.GK_PRICE("call", 1.56, 1.6, 0.5, 0.06, 0.08, 0.12)).toEqual(near(0.0291, 0, 5e-5));
  expect(await fn.GK_PRICE("put", 1, col([1, 1.5]), [[0, 2]], 0.1, 0, 0)).toEqual(
    allNear(
      [
        [0, 0],
        [0.5, 1.5 * Math.exp(-0.2) - 1],
      ],
      1e-14,
    ),
  );
  expect(await fields(fn.GK_GREEKS("call", 2, 1, 0, 0.1, 0, 0.2))).toMatchObject({
    delta: 1,
    gamma: 0,
    vega: 0,
    theta: near(-0.1, 1e-14),
  });
  expect(await fn.GK_PRICE("call", col([1, 2]), col([1, 2, 3]), 1, 0, 0, 0.1)).toEqual(
    refused(/strike has 3 rows but spot has 2/),
  );
});

test("put-call parity", async () => {
  await fc.assert(
    fc.asyncProperty(terms, async (args) => {
      const [spot, strike, years, domestic, foreign] = args;
      const forward = spot * Math.exp(-foreign * years) - strike * Math.exp(-domestic * years);
      expect((await fn.GK_PRICE("call", ...args)) - (await fn.GK_PRICE("put", ...args))).toEqual(
        near(forward, 0, 1e-14),
      );
    }),
    seeded(200),
  );
});

test("Greeks match finite differences, and implied volatility reprices", async () => {
  await fc.assert(
    fc.asyncProperty(fc.constantFrom("call", "put"), terms, async (type, args) => {
      const bumped = (index, step) => fn.GK_PRICE(type, ...args.map((value, i) => value + (i === index ? step : 0)));
      const slope = async (index) => ((await bumped(index, 1e-6)) - (await bumped(index, -1e-6))) / 2e-6;
      const price = await bumped(0, 0);
      const gamma = ((await bumped(0, 2e-5)) - 2 * price + (await bumped(0, -2e-5))) / 4e-10;
      const expected = {
        price,
        delta: await slope(0),
        gamma,
        vega: await slope(5),
        theta: -(await slope(2)),
        rho: await slope(3),
        rho_foreign: await slope(4),
      };
      expect(await fields(fn.GK_GREEKS(type, ...args))).toEqual(allNear(expected, 1e-5, 5e-6));
      expect(await fn.GK_PRICE(type, ...args.slice(0, 5), fn.GK_IMPLIED_VOL(type, price, ...args.slice(0, 5)))).toEqual(
        near(price, 1e-9),
      );
    }),
    seeded(200),
  );
  expect(await fn.GK_IMPLIED_VOL("call", col([0.1, 2.1]), 2, 1, 1, 0, 0)).toEqual(
    col([unanswered(/no-arbitrage/), unanswered(/no-arbitrage/)]),
  );
});

test("Hull's bond mapping (technical note 25)", async () => {
  const flows = await fn.BOND_CASHFLOWS(1e6, 0.1, 0.8);
  const [times, amounts] = [0, 1].map((i) => flows.map((row) => [row[i]]));
  const correlation = [
    [1, 0.9, 0.6],
    [0.9, 1, 0.7],
    [0.6, 0.7, 1],
  ];
  const mapped = await fn.CASHFLOW_MAP(
    times,
    amounts,
    col(["Tenor", "3m", "6 M", "1y"]),
    col([0.055, 0.06, 0.07]),
    col([0.0006, 0.001, 0.002]),
    correlation,
    _,
    "annual",
  );
  expect(await fn.RESULT_FIELD(mapped, "present_value")).toEqual(allNear(col([37397, 331382, 678074]), 0, 1));
});

test("a mapped flow keeps its present value and sign, and its variance or duration as asked", async () => {
  const volatility = fc.oneof(fc.constantFrom(0, 0.01), between(0.001, 0.05));
  const correlation = fc.oneof(fc.constantFrom(-1, 1), between(-1, 1));
  await fc.assert(
    fc.asyncProperty(
      between(1, 3),
      fc.constantFrom(-50, 80),
      volatility,
      volatility,
      correlation,
      fc.constantFrom("variance", "duration"),
      async (time, amount, first, second, rho, method) => {
        const [, [, a], [, b]] = await fn.CASHFLOW_MAP(
          time,
          amount,
          col([1, 3]),
          col([-0.01, 0.03]),
          col([first, second]),
          rho,
          method,
        );
        const late = (time - 1) / 2;
        const value = amount * Math.exp(-(0.04 * late - 0.01) * time);
        expect(a + b).toEqual(near(value, 1e-12));
        expect(Math.min(a * amount, b * amount)).toBeGreaterThanOrEqual(-0);
        if (method === "duration") expect(a + 3 * b).toEqual(near(time * value, 1e-12));
        else
          expect((a * first) ** 2 + 2 * rho * a * b * first * second + (b * second) ** 2).toEqual(
            near((value * (first + late * (second - first))) ** 2, 1e-9, 1e-14),
          );
      },
    ),
    seeded(600),
  );
});

test("flows outside the vertices go whole to the end, and bad curves are refused", async () => {
  expect((await fn.CASHFLOW_MAP(col(["o/n", "5y"]), col([1, 1]), col(["1w", "2y"]), col([0, 0.1]))).slice(1)).toEqual(
    allNear(
      [
        [7 / 365, 1, 1],
        [2, Math.exp(-0.5), Math.exp(-0.3)],
      ],
      1e-14,
    ),
  );
  expect(await fn.CASHFLOW_MAP(1, 1, col([2, 1]), 0)).toEqual(refused(/shortest first/));
  expect(await fn.CASHFLOW_MAP(1, 1, col(["3x", "1y"]), 0)).toEqual(refused(/vertices row 1 is "3x"/));
  expect(await fn.CASHFLOW_MAP(1, 1, col([1, 2]), 0, col([0.1, 0.2]))).toEqual(refused(/correlation is empty/));
});

test("CASHFLOW_MAP takes no empty cell for a rate of 0, but a curve may start at 0 or cross it", async () => {
  const mapAt = (...rates) => fn.CASHFLOW_MAP(2, 100, col([1, 2, 3]), col(rates));
  expect(await mapAt(0.05, 0, 0.05)).toEqual(refused(/Value 2 of rates is 0/));
  expect(await mapAt(0.05, 0.05, 0)).toEqual(refused(/Value 3 of rates is 0/));
  for (const first of [0, -0.01]) expect((await mapAt(first, 0, 0.01))[2]).toEqual([2, 100, 100]);
});
