// What a file says of a row in another column, in its name or in a title.
import { isHoldingsExport } from "../../../src/tables/holdings/holdings";
import { read, summary } from "./exports";

const problemsOf = (text) => read(text).positions.map(({ problems }) => problems.map(({ code }) => code).join());

test("sales, withdrawals and fees are negative among purchases and deposits", () => {
  const text = `Symbol,Current Price,Date,Trade Date,Purchase Price,Quantity,Commission,Transaction Type
$$CASH_TX,,,20250102,,900,,DEPOSIT
$$CASH_TX,,,20250203,,300,,WITHDRAWAL
$$CASH_TX,,,20250204,,7,,FEE
ALDR,40,2025/06/18,20250303,31,10,0,BUY
ALDR,40,2025/06/18,20250404,35,4,0,SELL`;
  expect(summary(read(text))).toEqual([
    "cash 900 1 = 900",
    "cash -300 1 = -300",
    "cash -7 1 = -7",
    "asset ALDR 10 1 = 400",
    "asset ALDR -4 1 = -160",
  ]);
  expect(summary(read("Symbol,Quantity,Last Price,Account Type\nALDR,10,40,Fee"))).toEqual(["asset ALDR 10 1 = 400"]);
});

test("a contract whose name spells out its month is a future", () => {
  const text = "Symbol,Quantity,Percent of Assets,Name\nNXU5,3,0.001,NORTH 50 EMINI SEP 25\nNXU5,3,2,NORTH MAR 25";
  expect(read(text).positions.map(({ type }) => type)).toEqual(["future", "asset"]);
  expect(problemsOf(text)[0]).toBe("no-terms");
  const inUnits =
    "DESCRIPTION,TICKER,SHARES,BASE_MV\nNORTH 50SEP25,NXU5,-20,-100000\nNORTH NOTE DEC25,NXZ5,2000,100000";
  expect(summary(read(inUnits))[0]).toBe("future NX -20 1 = 0");
  expect(problemsOf(inUnits)).toEqual(["", "no-terms"]);
});

test("maturities and expiries may have a column each", () => {
  const text = `name,balance,valUSD,maturityDt,annualizedRt,expDate
Birch Labs,1000,960,2030-11-15,4.5,
North Exchange,-10,-950,,,2025-09-19`;
  expect(summary(read(text))[0]).toBe("bond 1000 1 2030-11-15 0.045 2 UST/100 96 = 960");
  expect(problemsOf(text)).toEqual(["", "no-prices"]);
});

test("a bond is not taken as fixed where its class, its kind of coupon or its name says otherwise", () => {
  const text = `name,balance,valUSD,assetCat,maturityDt,couponKind,annualizedRt
Birch Labs,1000,960,DBT,2030-11-15,Fixed,4.5
Birch Pool Supplies,1000,960,DBT,2030-11-15,Fixed,4.5
Alder Homes,1000,950,ABS-MBS,2050-01-01,Fixed,3
Rowan Bank,1000,990,DBT,2029-03-20,Floating,5.1
Rowan Power,1000,980,DBT,2029-03-20,Variable,5.2
OAKS 2024-1A V/R,1000,970,,2037-07-25,,6
FED HM LN PC POOL ZZ0001 FIXED 5,1000,940,,2055-02-01,,5`;
  expect(problemsOf(text)).toEqual(["", "", ...Array(5).fill("unsupported")]);
});

test("an option on a future needs a multiplier that is stated or implied, unless the future is for 100", () => {
  const readPut = (row) =>
    read(
      `Exp Date,Strike Price,Call/Put,Quantity,Mark,Symbol,Type,Market Value,multiplier\n2025-09-19,4800,Put,-2,30,${row}`,
      "USD",
      { columns: { "/GCV5": "NX" } },
    ).positions[0];
  for (const row of ["/NX,Option", "NX,FUTURES_OPTION", "/NX,Option,-3400"])
    expect(readPut(row).problems).toMatchObject([{ code: "no-terms", message: expect.stringContaining("multiplier") }]);
  for (const row of ["/NX,Option,,50", "/NX,Option,-3000"])
    expect(readPut(row)).toMatchObject({ quantity: -100, problems: [] });
  for (const row of ["NX,Option", "/GCV5,Option"]) expect(readPut(row)).toMatchObject({ quantity: -200, problems: [] });
});

test("a fund's tables of bonds and reserves are read beside its shares", () => {
  const text = `Equity,as of 06/18/2025

,SEDOL,HOLDINGS,TICKER,% OF FUNDS*,MARKET VALUE*,SHARES
,0000001,Alder Mills,ALDR,20%,$400.00,10

Fixed income,as of 06/18/2025

,SEDOL,HOLDINGS,TICKER,% OF FUNDS*,MARKET VALUE*,FACEAMOUNT,COUPONYIELD,MATURITY DATE
,0000002,Birch Labs,---,48%,$960.00,1000,4.5,11/15/2030

Short-term reserves,as of 06/18/2025

,SEDOL,HOLDINGS,TICKER,% OF FUNDS*,MARKET VALUE*
,---,LIQFUND,---,25%,$500.00
,---,US Dollar,USD,7%,$140.00`;
  expect(summary(read(text)).slice(2)).toEqual(["cash 500 1 = 500", "cash 140 1 = 140"]);
  // The bond has no sure coupon, and is kept to be refused by name.
  expect(problemsOf(text).map(Boolean)).toEqual([false, true, false, false]);
});

test("a future's multiplier must agree with its notional", () => {
  const withMultiplier = (size) =>
    `Symbol,Type,Quantity,Price,Notional Value,Multiplier\nNXU5,Future,2,5000,500000,${size}`;
  expect(problemsOf(withMultiplier(5000))).toEqual(["arithmetic"]);
  expect(summary(read(withMultiplier(50)))).toEqual(["future NX 100 1 = 0"]);
});

test.each([
  ["Value (x$1000)", 1e3, "USD"],
  ["Market Value ('000)", 1e3, "USD"],
  ["Value in thousands of EUR", 1e3, "EUR"],
  ["Marktwert in TEUR", 1e3, "EUR"],
  ["Market value (k€)", 1e3, "EUR"],
  ["評価額(千円)", 1e3, "JPY"],
  ["市值(万元)", 1e4, "USD"],
  ["Market/Fair Value (Rs.in Lacs)", 1e5, "USD"],
  ["Exposure/Market Value(Rs.Lakh)", 1e5, "USD"],
  ["Market Value ($m)", 1e6, "USD"],
  ["Market Value (MM)", 1e6, "USD"],
  ["Market Value (GBP mn)", 1e6, "GBP"],
  ["Marktwert (Mio. EUR)", 1e6, "EUR"],
  ["Value (£bn)", 1e9, "GBP"],
  ["Market Value (B)", 1, "USD"],
  ["Market Value (T)", 1, "USD"],
  ["Market Value MTD", 1, "USD"],
  ["Market Value in MXN", 1, "MXN"],
])("the values under %s are multiplied by %d", (heading, scale, currency) => {
  const holdings = read(`Ticker,Sector,${heading}\nOAKS,Timber,7`);
  expect(holdings).toMatchObject({ total: 7 * scale, currency });
  expect(holdings.notes.some((note) => note.includes("multiplied"))).toBe(scale > 1);
});

test.each([
  ["Schedule of investments (amounts in thousands)", 1e3],
  ["($ in millions; except per share)", 1e6],
  ["In thousands, except shares", 1e3],
  ["(000s omitted)", 1e3],
  ["Alle Angaben in TEUR", 1e3],
  ["Net assets in millions", 1],
  ["Joint account (000)", 1],
  ["Growth 1000 Fund", 1],
  ["Class (M)", 1],
  ["Holdings (USD mn)", 1e6],
  ["Birch North (BN)", 1],
  ["LAC US", 1],
])("under the title %s, values are multiplied by %d", (title, scale) => {
  expect(read(`${title}\nTicker,Long Market Value,Short Market Value\nOAKS,7,\nPINE,,2`).total).toBe(5 * scale);
  // The portfolio functions would take this table as it stands, and miss its scale.
  expect(
    isHoldingsExport([
      [title, ""],
      ["Ticker", "Value"],
      ["OAKS", 7],
    ]),
  ).toBe(scale > 1);
});

test("a face in M counts bonds of a thousand", () => {
  const text = "Name,Par (M),Price,Value\nBIRCH 4% 11/15/2030,5,98,4900";
  expect(summary(read(text))).toEqual(["bond 5000 1 2030-11-15 0.04 2 UST/100 98 = 4900"]);
});

test.each(["ALDR/19Z25C45:xcbf", "ALDR $45 19 Dec 25 (W) Call 100"])("%s is a call on ALDR", (symbol) => {
  expect(summary(read(`Symbol,Quantity,Price,Value\n${symbol},2,1.5,300`))).toEqual([
    "call ALDR 200 1 45 2025-12-19 UST/100 1.5 = 300",
  ]);
});

test("balances and accruals are cash, however their words are joined", () => {
  const text = `Symbol,Description,Open qty,Price,Value
CASHUSD,,100,1,100
,Margin Debit,,,(70)
,Accrued Dividends,,,12
,Cash Balance,,,9 CR`;
  expect(summary(read(text)).slice(0, 3)).toEqual(["cash 100 1 = 100", "cash -70 1 = -70", "cash 12 1 = 12"]);
  expect(read(text).positions[3].problems[0].message).toBe('Its value is "9 CR"; it must be a number.');
});

test("the day on which a position was opened is not the file's date", () => {
  expect(read("Ticker,Quantità,Ultimo,Data/ora apertura\nALDR,10,40,16-06-2025").date).toBeUndefined();
});

test.each(["TII 0 1/8", "BIRCH SOFR+120 5.5%", "BIRCH STEP UP 2%", "FNMA 30YR TBA 5.5%"])(
  "%s is not taken for a fixed bond",
  (name) => {
    expect(problemsOf(`Description,Par,Price,Market Value\n${name} 11/15/2030,1000,99,990`)).toEqual(["unsupported"]);
  },
);
