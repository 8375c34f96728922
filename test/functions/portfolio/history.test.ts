import { market, tableOf } from "../../support/books";
import { allNear, near } from "../../support/near";
import { col, fn, refused } from "../../support/sheet";

const units = (...factors) => tableOf(...factors.map((factor) => ({ type: "asset", quantity: 1, factor })));
const flowAt = (rate) => tableOf({ type: "cashflow", quantity: 1, maturity: 1, rate });

test("each factor's level today is its latest, if that is at most 10 rows old", async () => {
  const history = (days) => [["A", "B"], [1, 20], ...Array.from({ length: days }, (_, day) => [day + 2, ""])];
  expect(await fn.PORTFOLIO_VALUE(units("A", "B"), history(10))).toBe(31);
  for (const positions of [units("A", "B"), units("B")])
    expect(await fn.PORTFOLIO_VALUE(positions, history(11))).toEqual(refused(/column B stops at row 2, 11 rows/));
  const ahead = Array.from({ length: 20 }, (_, day) => [45001 + day, 0]);
  expect(await fn.PORTFOLIO_VALUE(units("A"), [["Date", "A"], [45000, 7], ...ahead])).toBe(7);
});

test("a fall while another market is shut is in the next move", async () => {
  const history = [
    ["A", "B"],
    [100, 10],
    [90, ""],
    [90, 11],
  ];
  expect(await fn.PORTFOLIO_SCENARIOS(units("A", "B"), history)).toEqual(
    allNear(
      [
        ["date", "A", "B"],
        [3, 9, -1.1],
      ],
      1e-12,
    ),
  );
});

test.each([
  [
    [
      ["Datum", "X"],
      ["2024-01-05", 110],
      ["2024-01-04", 100],
    ],
  ],
  [
    [
      ["", "X"],
      [45296, 110],
      [45295, 100],
    ],
  ],
  [
    [
      ["X", "Day"],
      [110, "5 Jan 2024"],
      [100, "4 Jan 2024"],
    ],
  ],
  [
    [
      ["As of", "2024-01-05", ""],
      ["Price", "X", "Y"],
      ["Ticker", "^X", "^Y"],
      ["Date", "", ""],
      [45296, 110, 1],
      [45295, 100, 1],
    ],
  ],
])("dates are found in %j", async (history) => {
  expect((await fn.PORTFOLIO_SCENARIOS(units("X"), history))[1]).toEqual([45296, near(-11, 1e-12)]);
});

test("a factor that looks like dates, and dates that are not the rows' own, sort nothing", async () => {
  const history = [
    ["X", "Paid"],
    [45296, "2024-01-05"],
    [45295, ""],
    [45294, ""],
    [45293, ""],
  ];
  expect(await fn.PORTFOLIO_VALUE(units("X"), history)).toBe(45293);
});

test.each([
  [
    7203,
    [
      ["Date", "7203"],
      [45000, 26],
    ],
  ],
  [
    "7203",
    [
      [7203, 6758],
      [26, 5],
    ],
  ],
  [
    "0700",
    [
      ["Hong Kong", ""],
      ["Date", 700],
      [45000, 26],
    ],
  ],
  [
    7203,
    [
      ["Tokyo", ""],
      ["", 7203],
      [45000, 26],
    ],
  ],
  [
    26,
    [
      ["Date", 7203],
      [45000, 5],
    ],
  ],
])("the factor %j in %j is 26", async (factor, history) => {
  expect(await fn.PORTFOLIO_VALUE(units(factor), history)).toBe(26);
});

test("a history needs its headings", async () => {
  for (const factor of ["X", 5])
    expect(await fn.PORTFOLIO_VALUE(units(factor), [["2024-01-05", 110]])).toEqual(refused(/no heading row/));
});

test("a column in percent is refused, unless it is named with /100 or written with %", async () => {
  for (const levels of [
    [4.3, 4.3, 4.3],
    [0.61, 0.65, 0.62],
  ]) {
    const expected = near(Math.exp(-levels[2] / 100), 1e-14);
    expect(await fn.PORTFOLIO_VALUE(flowAt("R"), col(["R", ...levels]))).toEqual(refused(/write R\/100/));
    expect(await fn.PORTFOLIO_VALUE(flowAt("R / 100"), col(["R", ...levels]))).toEqual(expected);
    for (const name of ["R", "R/100"])
      expect(await fn.PORTFOLIO_VALUE(flowAt(name), col(["R", ...levels.map((level) => `${level}%`)]))).toEqual(
        expected,
      );
  }
  expect(await fn.PORTFOLIO_VALUE(flowAt("R"), col(["R", "700%", "800%"]))).toEqual(near(Math.exp(-8), 1e-14));
  expect(await fn.PORTFOLIO_VALUE(flowAt("R/100"), col(["R", 433]))).toEqual(refused(/Even divided by 100/));
  const call = (volatility) =>
    tableOf({ type: "call", quantity: 1, factor: 9, strike: 9, maturity: 1, rate: 0, volatility });
  expect(await fn.PORTFOLIO_VALUE(call("VIX"), col(["VIX", 15]))).toEqual(refused(/write VIX\/100/));
  expect(await fn.PORTFOLIO_VALUE(call("VIX/100"), col(["VIX", 15]))).toBe(
    await fn.GK_PRICE("call", 9, 9, 1, 0, 0, 0.15),
  );
});

test.each([
  [[0.031, 0, 0, 0.03], [-0.001]],
  [[0, 0.031, 0.03, 0], [-0.001]],
  [
    [0.004, 0, 0.001],
    [-0.004, 0.001],
  ],
  [
    [-0.0002, 0, 0],
    [0.0002, 0],
  ],
])("the rates %j move by %j", async (rates, moves) => {
  const history = [["Date", "R"], ...rates.map((rate, day) => [45000 + day, rate])];
  expect(await fn.PORTFOLIO_MOVES(flowAt("R"), history)).toEqual(allNear(col(["R", ...moves]), 1e-12));
});

test.each([
  ["far apart", [45130, 45060, 45000]],
  ["in no order", [45002, 45000, 45001]],
  ["with a rounded hour", [45002.6667, 45001.6667, 45000.6667]],
])("serials in the first column are dates, though %s", async (_, serials) => {
  const history = [["Stichtag", "A"], ...serials.map((serial, row) => [serial, 6 + row])];
  expect(await fn.PORTFOLIO_VALUE(units("A"), history)).toBe(6);
});

test("a negative price is refused only where it is used, or where the column holds returns", async () => {
  const history = [["Oil", "New"], [20, ""], [-37, ""], ...Array(10).fill([20, ""]), [20, 5], [22, 5]];
  expect(await fn.PORTFOLIO_VALUE(units("Oil"), history)).toBe(22);
  expect(await fn.PORTFOLIO_LOSSES(units("Oil", "New"), history)).toEqual(near(-2.2, 1e-12));
  expect(await fn.PORTFOLIO_LOSSES(units("Oil"), history)).toEqual(
    refused(/row 3, column Oil is -37.* Clear the cell/),
  );
  expect(await fn.PORTFOLIO_VALUE(units("Oil"), [...history, [-1, 5]].toSpliced(2, 1))).toEqual(refused(/row 15/));
  expect(await fn.PORTFOLIO_VALUE(units("A"), col(["A", 0.01, -0.02, 0.01]))).toEqual(refused(/not returns/));
});

test("series with dates of their own are not paired by row", async () => {
  const blocks = (heading, lag) => market.map(([date, a, b], row) => [date, a, row ? date - lag : heading, b]);
  for (const heading of ["Date", "Date2", ""])
    expect(await fn.PORTFOLIO_VALUE(units("A", "B"), blocks(heading, 7))).toEqual(refused(/with PRICE_TABLE/));
  const [, a, b] = market.at(-1);
  expect(await fn.PORTFOLIO_VALUE(units("A", "B"), blocks("Date2", 0))).toBe(a + b);
  expect(await fn.PORTFOLIO_VALUE(units("A"), blocks("Date2", 7))).toBe(a);
  const settled = market.map(([date, a], row) => [date, "Note", row ? date + 2 : "Settles", a]);
  expect(await fn.PORTFOLIO_VALUE(units("A"), settled)).toBe(a);
});

test("dates that stop short of the levels do not turn an old day into today", async () => {
  const history = (dated) => market.map((cells, row) => (row > dated ? cells.with(0, "") : cells));
  expect(await fn.PORTFOLIO_VALUE(units("A"), history(390))).toBe(market[390][1]);
  expect(await fn.PORTFOLIO_VALUE(units("A"), history(389))).toEqual(refused(/row 391, column Date has no date/));
});
