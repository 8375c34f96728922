import { sp500 } from "../../support/data";
import { allNear, near } from "../../support/near";
import { _, CellError, col, fields, fn, refused, sequence, unanswered } from "../../support/sheet";

describe("PRICE_RETURNS", () => {
  test("spans a missing price, keeps its row, and drops the empty cells at the end", async () => {
    const prices = col(["Close", 100, "", 110, 0, "null", 99, 0, 0]);
    expect(await fn.PRICE_RETURNS(prices, "simple")).toEqual(allNear(col(["", 0.1, "", "", -0.1]), 1e-14));
  });

  // b's market is shut on the day that a falls, and c is listed later.
  test.each([
    [_, ["", "", ""], [3, 2, ""]],
    ["own", [4, "", ""], [-1, 2, ""]],
    ["carry", [4, 0, ""], [-1, 2, ""]],
  ])("loses no fall where calendars differ, with gaps %s", async (gaps, shut, next) => {
    const prices = [
      ["a", "b", "c"],
      [9, 5, ""],
      [5, "", ""],
      [6, 3, 7],
      [4, 2, 8],
    ];
    expect(await fn.PRICE_LOSSES(prices, "change", _, gaps)).toEqual(allNear([shut, next, [2, 1, -1]], 1e-14));
  });

  test("sorts by dates, with or without their heading", async () => {
    const dates = col(["Date", "13/01/2021", "12/01/2021", "11/01/2021"]);
    expect(await fn.PRICE_RETURNS(col(["Close", 4, 2, 1]), "change", dates)).toEqual([[1], [2]]);
    expect(await fn.PRICE_RETURNS(col([4, 2, 1]), "change", dates)).toEqual([[1], [2]]);
  });

  test.each([
    [["01/02/2021", "02/02/2021", "03/02/2021"], /day or the month/],
    [["2021-01-04", "2021-01-05", "2021-01-04"], /repeats the date 2021-01-04/],
    [["13/01/2021", "01/14/2021", "15/01/2021"], /one way/],
    [[44501, 44531, "13/01/2021"], /swapped day and month/],
    [["2021-01-04", "2021-02-30", "2021-03-01"], /dates row 2/],
    [["2021-01-04", "2021-01-05"], /prices has 3 rows.*dates has 2/],
  ])("refuses the dates %j", async (dates, message) => {
    expect(await fn.PRICE_RETURNS(col([1, 2, 3]), _, col(dates))).toEqual(refused(message));
  });

  test("refuses a negative price unless changes are asked for", async () => {
    expect(await fn.PRICE_RETURNS(col([20, -37.63]))).toEqual(refused(/row 2 is -37.63.*change/));
    expect(await fn.PRICE_RETURNS(col([1, 0, -1]), "change")).toEqual([[-1], [-1]]);
  });
});

describe("reading a series", () => {
  const total = async (cells) =>
    fields(fn.SAMPLE_MOMENTS(col(cells))).then(({ mean, observations }) => mean * observations);

  test("skips titles, missing marks and #N/A, and unwraps formatted numbers", async () => {
    const cells = [
      "Daily P&L",
      0,
      "Loss",
      1,
      "NA",
      " ",
      ".",
      "-",
      "#N/A N/A",
      new CellError("#N/A"),
      { type: "FormattedNumber", basicValue: 2 },
      null,
    ];
    expect(await total(cells)).toBe(3);
  });

  test("lets the column settle the decimal mark", async () => {
    expect(await total(["1.200", "1,5"])).toBe(1201.5);
    expect(await total(["1.200", "1.5"])).toEqual(near(2.7, 1e-15));
  });

  test.each([
    [[1, "closed", 2], /values row 2 is "closed"/],
    [[1, true], /row 2 is TRUE/],
    [[new CellError("#DIV/0!"), 1], /row 1 is the error #DIV\/0!/],
    [["1,234", "2,345"], /ambiguous/],
    [["1,5", "2.5"], /another decimal mark/],
    [[1, ...new Array(10).fill(0)], /ends in 10 zeros.*FILTER/],
    [["Loss", ""], /no numbers/],
  ])("refuses %j", async (cells, message) => expect(await fn.SAMPLE_MOMENTS(col(cells))).toEqual(refused(message)));

  test("passes on an #N/A from the formula inside", async () => {
    expect(await fn.HS_VAR(fn.ROLLING_VAR(sequence(5), 0.99), 0.99)).toEqual(unanswered(/losses is the error #N\/A/));
  });
});

test("moments agree with SciPy, and Ljung–Box with R's Box.test", async () => {
  const expected = {
    mean: 0.006861235198206474,
    stdev: 1.3897961542057589,
    skewness: -0.30422224913470264,
    excess_kurtosis: 9.934901699374443,
  };
  expect(await fields(fn.SAMPLE_MOMENTS(sp500))).toMatchObject(allNear(expected, 1e-10));
  expect(await fields(fn.LJUNG_BOX(sp500))).toEqual(allNear({ statistic: 67.69628337, p_value: 1.145320871e-8 }, 1e-8));
});

test("RESULT_FIELD reads rows and columns, and lists the labels that there are", async () => {
  const table = [
    ["method", "var", "es"],
    ["hs", 1, 2],
    ["evt", 3, 4],
  ];
  expect(await fn.RESULT_FIELD(table, "EVT", 3)).toBe(4);
  expect(await fn.RESULT_FIELD(table, "es")).toEqual([[2], [4]]);
  expect(await fn.RESULT_FIELD(fn.GBM_PROCESS(0, 1), "model")).toBe("gbm");
  expect(await fn.RESULT_FIELD(table, "delta")).toEqual(refused(/"delta".*hs, evt/));
});

describe("a ticker in digits, kept as text", () => {
  test("heads its prices or losses", async () => {
    const prices = [
      ["Sony", "7203"],
      [50, 2000],
      [51, 2010],
      [53, 2005],
    ];
    expect(await fn.PRICE_RETURNS(prices, "change")).toEqual([
      [1, 10],
      [2, -5],
    ]);
    expect(await fn.HS_VAR(col(["7203", 0.01, -0.02, 0.03, 0.02]), 0.75)).toBe(0.03);
  });

  test("is a number where it fits among them, or they are text too", async () => {
    expect(await fn.PRICE_RETURNS(col(["1990", 2000, 2010, 2005]), "change")).toEqual(col([10, 10, -5]));
    expect(await fn.PRICE_RETURNS(col(["7203", "2000", "2010"]), "change")).toEqual(col([-5203, 10]));
  });
});
