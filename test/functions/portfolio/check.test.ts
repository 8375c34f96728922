import { checkPortfolio } from "../../../src/portfolios/check";
import { BOND, book, market, tableOf } from "../../support/books";
import { draws } from "../../support/data";
import { near } from "../../support/near";
import { col, fn, refused } from "../../support/sheet";

const [today, a, b] = market.at(-1);
const valueOf = (rows, history = market) => fn.PORTFOLIO_VALUE(tableOf(...rows), history);
const findings = async (rows, history = market) =>
  (await fn.PORTFOLIO_CHECK(tableOf(...rows), history)).slice(1).map(([position, finding]) => `${position} ${finding}`);
const without = (column, isMissing) => market.map((row, i) => (i > 0 && isMissing(i) ? row.with(column, "") : row));
const pair = [
  { name: "A", value: 100 },
  { name: "B", value: 1 },
];

describe("rows that cannot be valued", () => {
  const rows = [
    { name: "A", value: 1 },
    { name: "DAX", value: 1 },
    { ...BOND, name: "Old", maturity: today - 1 },
    { name: "Odd", type: "unknown", quantity: 1, note: "It has no strike." },
    { ...BOND, name: "Dear", "fit price": 1e9 },
  ];

  test("are all named at once, each with its reason", async () => {
    expect(await valueOf(rows)).toEqual(
      refused(/^4 positions .*"DAX".* Old: .*before today.* Odd: .*no strike\. Dear: .*bounds/),
    );
  });

  test("have a code and a place, and do not keep the others from being checked", () => {
    const table = tableOf(...rows, { ...BOND, rate: 0.04 });
    const at = (row, heading) => ({ argument: "positions", row, column: table[0].indexOf(heading) });
    expect(checkPortfolio(table, market)).toMatchObject([
      { position: "DAX", finding: "refused", code: "unknown-factor", place: at(2, "name") },
      { position: "Old", finding: "refused", code: "expired", place: at(3, "maturity") },
      { position: "Odd", finding: "refused", code: "bad-cell", place: at(4, "type") },
      { position: "Dear", finding: "refused", code: "no-fit", place: at(5, "fit price") },
      { position: "Bond", finding: "riskless", place: at(6, "rate") },
    ]);
  });

  test("include each row on a bad column of history", async () => {
    const history = without(2, (i) => i > 380);
    const lots = [...pair, { name: "Lot", factor: "B", value: 1 }];
    expect(await findings(lots, history)).toEqual(["B refused", "Lot refused"]);
    expect(await valueOf(lots, history)).toEqual(refused(/^B, Lot: history column B stops/));
  });
});

describe("guards", () => {
  test("money held as its exchange rate, and a holding of none, prove no mix of currencies", async () => {
    const history = [
      ["A", "B", "EURUSD"],
      [50, 80, 1.1],
    ];
    const dollars = { factor: "A", quantity: 10, currency: "USD" };
    const beside = (factor, quantity) => valueOf([dollars, { factor, quantity, currency: "EUR" }], history);
    expect(await beside("EURUSD", 1000)).toEqual(near(1600, 1e-14));
    expect(await beside("B", 0)).toBe(500);
    expect(await beside("B", 1)).toEqual(refused(/HOLDINGS_TABLE/));
  });

  test("months never pass for a day, unless the gap is the usual one or has a proxy", async () => {
    const losses = (rows, isMissing) => fn.PORTFOLIO_LOSSES(tableOf(...rows), without(2, isMissing));
    const gap = (length) => (i) => i > 100 && i < 100 + length;
    expect(await losses(pair, gap(16))).toEqual(refused(/column B lacks levels from 2023-05-19 to 2023-06-12.*proxy/));
    expect(await losses(pair, gap(15))).toHaveLength(385);
    expect(await losses([pair[0], { ...pair[1], proxy: "A" }], gap(200))).toHaveLength(399);
    expect(await losses(pair, (i) => i % 20 > 0)).toHaveLength(19);
    expect(await valueOf(pair, without(2, gap(200)))).toEqual(near(101, 1e-14));
  });

  test.each([
    [[0.0025, ...Array(6).fill(0), 0.01], 7],
    [[0.0025, ...Array(5).fill(0), 0.01, 0.01], 2],
    [[0.0075, ...Array(6).fill(0), 0.01, 0.01], 2],
    [[0.0075, "0%", "0%", 0.005], 3],
  ])("the rates %j make %d moves", async (rates, count) => {
    const flow = tableOf({ type: "cashflow", quantity: 1, maturity: 1, rate: "R" });
    expect(await fn.PORTFOLIO_LOSSES(flow, col(["R", ...rates]))).toHaveLength(count);
  });

  test("a column is not both a price and a rate", async () => {
    const rows = [
      { factor: "UST 6m/100", value: 1 },
      { type: "cashflow", quantity: 1, maturity: 1, rate: "UST 6m/100" },
    ];
    expect(await valueOf(rows)).toEqual(refused(/"UST 6m" is used as a price.* row 2, .* row 3, /));
  });

  test.each([
    ["side", "", "Sell Short", true],
    ["side", "Buy", "SS", true],
    ["side", 1, -1, true],
    ["Action", "", "Short", true],
    ["Anything", "L", "S", true],
    ["Term", "Long", "Short", false],
    ["Strategy", "Carry", "Short", false],
    ["Unit", "SH", "SH", false],
    ["Beta", 1, -1, false],
  ])("under %s, %j and %j show a short: %s", async (heading, first, second, isShort) => {
    const rows = (size) => [
      { ...pair[0], [heading]: first },
      { name: "B", value: size, [heading]: second },
    ];
    expect(await valueOf(rows(1))).toEqual(isShort ? refused(/row 3.*negative for a short/) : near(101, 1e-14));
    expect(await valueOf(rows(-1))).toEqual(near(99, 1e-14));
  });

  const withRates = market.map((row, i) => [...row, ...(i ? [1.1, 150] : ["EURUSD", "USDJPY"])]);
  test.each([
    [{}, { multiplier: 100 }, true],
    [{}, { multiplier: 5 }, false],
    [{ currency: "EUR" }, { currency: "JPY" }, true],
    [{ currency: "EUR" }, { currency: "JPY", fx: 1 }, false],
    [{ currency: "EUR" }, { currency: "CHF" }, false],
    [{ "Market Value": 10 * a }, { "Market Value": b / 10 }, true],
    [{ "Market Value": a / 100 }, { "Market Value": b / 100 }, false],
  ])("%j beside %j proves a misreading: %s", async (first, second, isProof) => {
    const rows = [
      { symbol: "A", quantity: 10, ...first },
      { symbol: "B", quantity: 10, ...second },
    ];
    expect(await valueOf(rows, withRates)).toEqual(
      isProof ? refused(/^B: .*HOLDINGS_TABLE/) : near(10 * (a + b), 1e-14),
    );
  });

  test.each([
    [["As of", today, "", ""]],
    [["Value", 10_000, "", ""]],
    [["My own book", "at the close", "in dollars", "unaudited"]],
  ])("the title %j is skipped", async (title) => {
    const positions = [title, ["Fund", "value", "", ""], ["A", 4000, "", ""]];
    expect(await fn.PORTFOLIO_VALUE(positions, market)).toEqual(near(4000, 1e-14));
    const shocks = [title, ["scenario", "A", "", ""], ["Fall", -0.1, "", ""]];
    expect((await fn.PORTFOLIO_STRESS(positions, market, shocks))[1][1]).toEqual(near(400, 1e-12));
  });
});

describe("findings", () => {
  test("a sound book has none, but for a typed volatility", async () => {
    expect(await findings([...pair, BOND])).toEqual([" none"]);
    expect((await fn.PORTFOLIO_CHECK(book, market)).slice(1)).toEqual([
      ["Put", "riskless", expect.stringMatching(/volatility/)],
    ]);
  });

  test("a market value may be 2% off, and leave out accrued interest", async () => {
    const share = (stated) => [{ name: "A", quantity: 1, "market value": stated * a }];
    expect(await findings(share(1.019))).toEqual([" none"]);
    expect(await findings(share(1.025))).toEqual(["A value"]);
    const bond = { ...BOND, coupon: 0.1, frequency: 1, maturity: 5.1, "fit price": 100 };
    for (const stated of [10_000, 10_900])
      expect(await findings([{ ...bond, "market value": stated }])).toEqual([" none"]);
  });

  test("columns that could change the value are not applied, but reported", async () => {
    const rows = [
      { name: "A", quantity: 200, multiplier: 100, currency: "USD", price: a },
      { name: "B", quantity: 1, currency: "EUR", price: 2 * b },
      { ...BOND, spread: 0.02 },
    ];
    expect(await valueOf(rows)).toEqual(near(200 * a + b + (await valueOf([BOND])), 1e-14));
    const messages = checkPortfolio(tableOf(...rows), market).map(
      ({ finding, message }) => `${finding} ${message.split(" ")[2]}`,
    );
    expect(messages).toEqual(["unread multiplier", "unread currency", "unread price", "unread spread"]);
  });

  test("a short history is found, and a proxy mends it", async () => {
    expect(
      await findings(
        pair,
        without(2, (i) => i <= 40),
      ),
    ).toEqual([" none"]);
    const young = without(2, (i) => i <= 41);
    expect(await findings(pair, young)).toEqual(["B short-history"]);
    expect(checkPortfolio(tableOf(pair[0], { ...pair[1], proxy: "A" }), young)).toMatchObject([
      { position: "B", finding: "proxied", message: "41 of the 399 moves of B are filled in from A." },
    ]);
  });

  test("a long move matters only among the worst scenarios", async () => {
    const stepped = (factor) =>
      without(2, (i) => i === 200 || i === 201).map((row, i) => (i > 200 ? row.with(1, row[1] * factor) : row));
    expect(await findings(pair, stepped(0.8))).toEqual(["B long-move"]);
    expect(await findings(pair, stepped(1.2))).toEqual([" none"]);
  });

  test("a market that closes a day behind is found", async () => {
    const late = market.map((row, i) => (i > 1 ? row.with(2, market[i - 1][2]) : row));
    expect(await findings(pair, late)).toEqual(["B late-close"]);
  });

  test("a late close is found though the leader rebounds, so that it leans the other way on the follower", async () => {
    const news = draws(3001, 5).flat();
    const leads = news.slice(1).map((today, day) => today - 0.4 * news[day]);
    const follows = news.slice(1).map((today, day) => today + 0.7 * news[day]);
    let levels = [100, 100];
    const rows = leads.map(
      (lead, day) => (levels = [lead, follows[day]].map((move, i) => levels[i] * Math.exp(move / 100))),
    );
    expect(await findings(pair, [["A", "B"], ...rows])).toEqual(["B late-close"]);
  });
});
