import { readHistory } from "../../../src/tables/history/history";
import { readHoldings } from "../../../src/tables/holdings/holdings";
import { readListing } from "../../../src/tables/holdings/terms/symbols";
import { read, rowsOf, summary } from "./exports";

const readWith = (text, prices, home?) =>
  readHoldings(
    rowsOf(text),
    readHistory([
      ["Date", ...Object.keys(prices)],
      ...["2025-06-17", "2025-06-18"].map((day) => [day, ...Object.values(prices)]),
    ]),
    home,
  );
const currenciesOf = ({ positions }) => positions.map(({ currency }) => currency);

describe("a $ over the values of shares from several countries", () => {
  const HEADINGS = "% of Net Assets,Ticker,Name,SEDOL,Market Price ($),Shares Held,Market Value ($)\n";
  const PRICES = { ALDR: 40, BRCH: 200, "GUMS.AX": 10, "WATL.AX": 20, AUDUSD: 0.6 };
  const [ALDR, BRCH] = ["10,ALDR,ALDER MILLS,,40,10,400\n", "5,BRCH,BIRCH LABS,,200,1,200\n"];
  const [GUMS, WATL] = ["15,GUMS AU,GUMS LTD,,6,100,600\n", "30,WATL AU,WATTLE LTD,,12,100,1200\n"];

  test("is not the dollar of the one share that names its exchange", () => {
    const holdings = readWith(HEADINGS + ALDR + BRCH + GUMS, PRICES);
    expect([holdings.currency, ...currenciesOf(holdings)]).toEqual(["USD", "USD", "USD", "AUD"]);
    expect(readHoldings(rowsOf(HEADINGS + ALDR + BRCH + GUMS)).currency).toBe("USD");
  });

  test.each([
    [undefined, 2200],
    ["AUD", 2200 / 0.6],
  ])("is the dollar in which the history's prices give the values, with the home currency %s", (home, total) => {
    const holdings = readWith(HEADINGS + ALDR + GUMS + WATL, PRICES, home);
    expect(currenciesOf(holdings)).toEqual(["USD", "AUD", "AUD"]);
    expect(holdings.total).toBeCloseTo(total);
  });

  test("is the dollar that its heading names", () => {
    expect(readWith("Ticker,Shares,Market Value (US$)\nALDR,10,$400", PRICES, "AUD").total).toBeCloseTo(400 / 0.6);
  });

  test("is noted where it is not the American one", () => {
    const holdings = readWith("Code,Avail Units,Last $,Mkt Value $\nGUMS,100,10,1000", PRICES);
    expect(holdings).toMatchObject({ currency: "AUD", notes: ["The file's $ is taken to be AUD."] });
  });
});

describe("with the euro at $1.01", () => {
  const readAt = (text, price) => readWith(text, { ALDR: price, EICH: 64, EURUSD: 1.01 });
  const CONVERTED = "Name;Stück;Kurs;Währung;Kurswert;ISIN\nALDR;10;100,00;EUR;1.000,00;";
  const DRIFTS = [0.99, 0.995, 1 / 1.01, 1, 1.005, 1.01];

  test.each(DRIFTS)("a share that may be in either currency is noted, at %f times the file's price", (drift) => {
    for (const isin of ["", "US0000ALDR01"]) {
      const [{ notes }] = readAt(CONVERTED + isin, 101 * drift).positions;
      expect(notes.join()).toMatch(/fits (USD as well as EUR|EUR as well as USD)/);
    }
  });

  test("its ISIN and an exact price pick the currency", () => {
    expect(currenciesOf(readAt(`${CONVERTED}US0000ALDR01`, 101))).toEqual(["USD"]);
    expect(currenciesOf(readAt(`${CONVERTED}US0000ALDR01`, 100))).toEqual(["EUR"]);
  });

  test.each(DRIFTS)("so does the rate that its value implies, at %f times the file's price", (drift) => {
    const text = "Symbol,Quantity,Price,Value in EUR\nALDR,10,101,1000\nEICH,10,64,640";
    expect(currenciesOf(readAt(text, 101 * drift))).toEqual(["USD", "EUR"]);
  });

  test.each([
    ["Symbol,Quantity,Price,Currency\nALDR,10,101,USD\nEICH,10,64,EUR", ["USD", "EUR"]],
    ["Symbol,Quantity,Value in EUR,market currency\nALDR,10,1000,USD", ["USD"]],
    ["Symbol,CUSIP,Quantity,Price\nALDR,111111AA1,10,101", ["USD"]],
  ])("nothing is in doubt in %j", (text, currencies) => {
    const holdings = readAt(text, 100);
    expect(currenciesOf(holdings)).toEqual(currencies);
    expect(holdings.positions.flatMap(({ notes }) => notes)).toEqual([]);
  });
});

test("a price in pence stays so where a penny is worth about a rupee", () => {
  const prices = { ROWN: 800, GBPUSD: 1.6, USDINR: 61.5 };
  expect(currenciesOf(readWith("Symbol,Quantity,Price,Value in USD\nROWN,10,800,128", prices))).toEqual(["GBP"]);
});

test("a value with no quantity says which currency the history's price is taken in", () => {
  const [{ notes }] = readWith("Symbol,Value in EUR\nALDR,400", { ALDR: 40, EURUSD: 1.01 }).positions;
  expect(notes.join()).toContain("taken to be in EUR");
});

test("a price with no currency or value does not fit every currency", () => {
  expect(readWith("Symbol,Quantity,Price\nALDR,10,40", { ALDR: 40, EURUSD: 1.25 }).positions[0].notes).toEqual([]);
});

test("a ¥ among other signs is yen, or yuan beside a symbol of six digits", () => {
  const holdings = read("Symbol,Qty,Price,Value\nKIRI,100,¥3000,¥300000\nALDR,30,$40,$1200\n600000,5,¥10,¥50", "USD");
  expect(summary(holdings).slice(0, 2)).toEqual(["asset KIRI 100 1/USDJPY=X = 2400", "asset ALDR 30 1 = 1200"]);
  expect(holdings.positions.map(({ currency }) => currency)).toEqual(["JPY", "USD", "CNY"]);
  expect(holdings.positions[0].notes).toContain("Its ¥ is taken to be JPY.");
});

test("cash is in the currency that its name spells out", () => {
  const text =
    "Name,Quantity,Value (USD)\nCash - Euro,1000,1250\nJAPANESE YEN CASH,12500,100\nCash Pound Sterling,,160";
  expect(summary(read(text))).toEqual([
    "cash 1000 EURUSD = 1250",
    "cash 12500 1/USDJPY=X = 100",
    "cash 100 GBP/USD = 160",
  ]);
});

test.each([
  ["ALDR SS", "ALDR", "SEK"],
  ["600000.SS", "600000", "CNY"],
  ["ALDR SG", "ALDR", "SGD"],
  ["ALDR.SG", "ALDR", "EUR"],
  ["ALDR LSE", "ALDR", "GBP"],
  ["ALDR AT Equity", "ALDR", undefined],
  ["ALDER CO", "ALDER CO", undefined],
  ["ALDER SA", "ALDER SA", undefined],
])("%s is %s in %s", (symbol, ticker, currency) => {
  expect(readListing(symbol)).toEqual({ ticker, currency });
});
