import { readHistory } from "../../../src/tables/history/history";
import { readHoldings } from "../../../src/tables/holdings/holdings";
import { positionsTable } from "../../../src/tables/holdings/positionsTable";
import { symbolMatcher } from "../../../src/tables/holdings/terms/symbols";
import { HISTORY, read, rowsOf, summary } from "./exports";

const HEADINGS = "As of 06/18/2025\nSymbol,Description,Quantity,Last Price,Market Value ($),Asset Class,proxy\n";
const readRow = (row, choices?) => read(HEADINGS + row, undefined, choices);
const codesOf = ({ positions }) => positions.flatMap(({ problems }) => problems.map(({ code }) => code));

test.each([
  "ALDR  251219C00042500",
  "-ALDR251219C42.5",
  ".ALDR251219C42.5",
  "ALDR251219C42500",
  "ALDR_121925C42.5",
  "ALDR 251219 C 42.50",
  "ALDR 19DEC25 42.5 C",
  "ALDR19Dec25C42.50",
  "ALDR 12/19/25 42.50 C",
  "ALDR Dec 19 '25 $42.50 Call",
  "ALDR Dec19'25 42.5 CALL",
  "ALDR C42.50 19DEC25",
  "ALDR US 12/19/25 C42.5 Equity",
  "ALDR $42.5 Call 12/19/2025",
  "CALL ALDR 42.50 EXP 12-19-25",
  "CALL (ALDR) ALDER 500 MILLS DEC 19 25 $42.5 (100 SHS)",
  "ALDR   DEC2025 42.5 C [ALDR  251219C00042500 100]",
])("reads the option %s, as a symbol or as a description", (text) => {
  const call = "call ALDR 200 1 42.5 2025-12-19 UST/100 3 = 600";
  expect(summary(readRow(`${text},,2,3,600\n,${text},2,3,600`))).toEqual([call, call]);
});

test.each([
  ["T 4 3/8 11/15/30,10000,96,9600", "bond 10000 1 2030-11-15 0.04375 2 UST/100 96 = 9600"],
  ["T 4 ⅜ 11/15/30,10000,96,9600", "bond 10000 1 2030-11-15 0.04375 2 UST/100 96 = 9600"],
  ["NOTE DTD 11/15/2020 4.375% 11/15/2030,10,96,9600", "bond 10000 1 2030-11-15 0.04375 2 UST/100 96 = 9600"],
  ["BIRCH 4.375% 15 Nov 2030,10000,0.96,9600", "bond 10000 1 2030-11-15 0.04375 2 UST/100 96 = 9600"],
  ["US TREASURY BILL DUE 12/18/25,10000,98,9800", "bond 10000 1 2025-12-18 0 2 UST/100 98 = 9800"],
])("reads the bond %s", (row, expected) => {
  expect(summary(readRow(`,${row}`))).toEqual([expected]);
});

test.each([
  ["no-prices", "OAKS,OAKS INC,10,5,50"],
  ["no-prices", "CASH,A BANK CALLED CASH,10,55,550"],
  ["no-prices", "PENY,PENNY MINES,10,1,10"],
  ["no-prices", "TOTAL,TOTAL ENERGY,10,5,50"],
  ["no-prices", "Private loan,,,,5000"],
  ["no-terms", ",ALDR OPTION,2,3,600,Call"],
  ["no-terms", ",BIRCH 5% PERPETUAL,1000,90,900,Bond"],
  ["no-terms", "NXU5,,1,5010,-137.5,Future"],
  ["no-terms", "NXU5,,1,5010,1252.5,Future"],
  ["no-prices", "CCV,CASH CONVERTERS AUD0.01,10,0.3,3"],
  ["no-prices", "COWS,FREE CASH FLOW ETF,,,300"],
  ["expired", "ALDR 20MAY25 40 C,,1,1,100"],
  ["other-price", "ALDR,,10,80,800"],
  ["other-price", "ALDRP,ALDR PREFERRED,10,25,250"],
  ["arithmetic", "ALDR,,2,0.4,80"],
  ["arithmetic", ",BIRCH 2% 01/15/2030,1000,100,1250"],
  ["arithmetic", "ALDR 19DEC25 40 C,,1,1,333"],
  ["unreadable", "ALDR,,ten,40,400"],
  ["unreadable", "ALDR,,#N/A,40,400"],
  ["unsupported", "EUR,EUR/USD,1000,1,12,Forwards"],
  ["unsupported", ",BIRCH FRN 5% 01/15/2030,1000,100,1000"],
])("keeps a row with the problem %s: %s", (code, row) => {
  const holdings = readRow(`BRCH,,1,200,200\n${row}`);
  expect(codesOf(holdings)).toEqual([code]);
  const [, , cells] = positionsTable(holdings);
  expect(cells[1]).toBe("unknown");
  expect(cells[16]).toContain(holdings.positions[1].problems[0].message);
});

test("without a history, it lists what it needs", () => {
  const text =
    "Symbol,Quantity,Price,Currency\nEICH,1,64,EUR\nKIRI,1,3000,JPY\nALDR 19DEC25 40 C,1,2,USD\nT 4 02/15/30,100,99,USD";
  expect(readHoldings(rowsOf(text), undefined, "USD")).toMatchObject({
    neededSymbols: ["EICH", "KIRI", "ALDR"],
    neededRates: ["EURUSD", "USDJPY"],
    needsCurve: true,
    total: undefined,
  });
});

test("a share that is priced abroad is not valued at home for want of the rate", () => {
  const history = readHistory(HISTORY.map((row) => row.slice(0, 6)));
  const text = "ISIN;Name;Anzahl;Kurs;Wert in EUR\nDE000EICH001;EICH;1;64,00;64,00\nUS0000ALDR01;ALDR;10;32,00;320,00";
  expect(readHoldings(rowsOf(text), history).neededRates).toEqual(["EURUSD"]);
});

test("a proxy stands in for a missing symbol, and fills in for one that is there", () => {
  const holdings = readRow("OAKS,,10,5,50,,NX\nALDR,,10,40,400,,NX\nBRCH,,1,400,400,,BRCH");
  expect(summary(holdings)).toEqual(["asset NX 10 1 5 = 50", "asset ALDR 10 1 = 400", "asset BRCH 1 1 400 = 400"]);
  expect(holdings.positions.map(({ proxy }) => proxy)).toEqual([undefined, "NX", undefined]);
});

test("choices answer what a row needs", () => {
  const choices = { columns: { MILLS: "ALDR" }, standIns: { OAKS: "NX" } };
  expect(summary(readRow("MILLS,,10,40,400\nOAKS,,10,5,50", choices))).toEqual([
    "asset ALDR 10 1 = 400",
    "asset NX 10 1 5 = 50",
  ]);
});

test("an export without a date has that of its prices", () => {
  const text = "Symbol,Quantity,Price\nALDR,1,37\nBRCH,1,215\nNX,1,4900\nALDR 19DEC25 40 C,1,2";
  expect(positionsTable(read(text))[4][12]).toBe("2025-06-16");
});

test("another home currency converts the values, and keeps the file's dollars", () => {
  expect(summary(read(`${HEADINGS}ALDR,,10,40,400\nCash,,,,125`, "EUR"))).toEqual([
    "asset ALDR 10 1/EURUSD = 320",
    "cash 125 1/EURUSD = 100",
  ]);
});

test("a total that the rows do not add up to is noted", () => {
  expect(readRow("ALDR,,10,40,400\nBRCH,,1,200,200\nTotal,,,,900").notes).toEqual([
    expect.stringMatching(/600\.00.*900\.00/),
  ]);
});

test("the file's text is passed on as it is, under headings that are not ours", () => {
  const [headings, row] = positionsTable(read("Symbol,Name,Type,Sector,Quantity\nALDR,=1+1,Margin,Timber,10"));
  expect([headings.slice(17), row.slice(17)]).toEqual([
    ["Name in file", "Type in file", "Sector"],
    ["=1+1", "Margin", "Timber"],
  ]);
});

test.each([
  ["BRK B", "", "BRK-B"],
  ["BRK/B", "", "BRK-B"],
  ["VOD", "", "VOD.L"],
  ["VOD LN Equity", "", "VOD.L"],
  ["NASDAQ:ALDR", "", "ALDR"],
  ["ALDR-BE", "", "ALDR"],
  ["700", "", "0700.HK"],
  ["ES", "", "ES=F"],
  ["", "Birch Labs Inc.", "Birch Labs"],
  ["", "Alder Mills (NYSE:ALDR)", "ALDR"],
  ["SAN.L", "", undefined],
  ["BRK.A", "", undefined],
  ["RIO", "", undefined],
])("the symbol %j with the name %j is the column %s", (symbol, name, heading) => {
  const match = symbolMatcher(["BRK-B", "VOD.L", "ALDR", "0700.HK", "ES=F", "Birch Labs", "SAN.MC", "RIO.L", "RIO.AX"]);
  expect(match([symbol], name)?.heading).toBe(heading);
});

test("a fund's weights show whether London's prices are in pence", () => {
  const text = (weight) =>
    `As of 2025-06-18\nTicker,Weight,Shares Held,Local Currency\nALDR,0.4,10,USD\nBRCH,0.6,3,USD\nROWN,${weight},50,GBP`;
  expect([0.64, 64].map((weight) => read(text(weight)).positions[2].fx)).toEqual(["GBP/USD/100", "GBP/USD"]);
});

test("pledged units are held too, and names may stand under any heading", () => {
  const text = "Yours,Quantity Available,Quantity Long Term,Quantity Pledged,Last Price\nAlder (ALDR),10,10,5,40";
  expect(summary(read(text))).toEqual(["asset ALDR 15 1 = 600"]);
});

test("a table titled as short is short, and one of short-term holdings is not", () => {
  const table = (title) => `${title}\nSymbol,Shares,Price,Market Value\nALDR,10,40,400\n\n`;
  expect(summary(read(table("Short positions") + table("Short term")))).toEqual([
    "asset ALDR -10 1 = -400",
    "asset ALDR 10 1 = 400",
  ]);
});

test("a custodian's cash fund with a nominal coupon and maturity is cash", () => {
  const text =
    "Description,Asset Type,Shares/Par,Price,Market Value,Interest Rate,Maturity Date\nSTIF,Cash Equivalent,900,100,900,5.3,12/31/2030";
  expect(summary(read(text))).toEqual(["cash 900 1 = 900"]);
});

test("an option that is priced by the contract needs its multiplier, and one that is counted in units does not", () => {
  const headings = "As of 06/18/2025\nName,Market Price ($),Shares Held,Market Value ($),multiplier\n";
  const readCall = (cells) => read(`${headings}NX US 06/27/25 C5200,${cells}`);
  expect(codesOf(readCall("800,-3,-2400,"))).toEqual(["arithmetic"]);
  for (const cells of ["800,-3,-2400,100", "8,-300,-2400,"])
    expect(summary(readCall(cells))).toEqual(["call NX -300 1 5200 2025-06-27 UST/100 8 = -2400"]);
});

test("a fund's cash may be what it is owed, or have its currency for an identifier", () => {
  const text =
    "company,ticker,cusip,shares,market value ($)\nOTHER PAYABLE & RECEIVABLES,,,-70,-70\nGREAT BRITISH POUND,,GBP,50,80";
  expect(summary(read(text))).toEqual(["cash -70 1 = -70", "cash 50 GBP/USD = 80"]);
});

test("a share that is named as a swap is noted, and a fund that uses swaps is not", () => {
  const notesOn = (name) => read(`Symbol,Name,Quantity,Price\nALDR,${name},10,40`).positions[0].notes;
  expect(notesOn("ALDER MILLS SWAP")).toEqual([expect.stringMatching(/If it is a swap/)]);
  expect(notesOn("Alder Index Swap UCITS ETF")).toEqual([]);
});
