import { readContents } from "../../../src/tables/holdings/layout/contents";
import { findLayout } from "../../../src/tables/holdings/layout/sections";
import { read, rowsOf, summary } from "./exports";

const TABLE = "Symbol,Quantity,Price,Market Value ($)\nALDR,10,40,400\nBRCH,1,200,200\n";
const SHARES = ["asset ALDR 10 1 = 400", "asset BRCH 1 1 = 200"];

test("every row whose numbers were not read is named", () => {
  const { notes } = read(`Units in issue,70\n\n${TABLE}NX,,5000,\nEICH,0,64,0\nTotal,,,600`);
  expect(notes).toEqual(["The numbers in rows 1, 6–7 are not read as holdings."]);
});

test.each([
  ["beside its label", `${TABLE}\nCash balance,75\nAccount value,675`],
  ["under its heading", `Account,Net Account Value,Cash\nJoint,675,75\n\n${TABLE}`],
  ["in a table of its own", `${TABLE}\nCash balances\nCurrency,Balance\nUSD,75`],
  [
    "in a table with no currencies",
    `${TABLE}\nCash & Equivalents\nType,Account Name,Mkt. Value\nCash,Joint,$75.00\nTotal Cash & Equivalents,,$75.00`,
  ],
])("cash %s is a holding", (_, text) => {
  expect(summary(read(text))).toEqual([...SHARES, "cash 75 1 = 75"]);
});

test("cash that no total vouches for is noted, and so is a total that is not reached", () => {
  const holdings = read(`${TABLE}\nCash balance,75\nNet account value,900`);
  expect(summary(holdings)).toEqual(SHARES);
  expect(holdings.notes.join()).toMatch(/gives cash outside.*600\.00.*900\.00/);
});

test("cash that happens to be the sum of the shares is no total", () => {
  expect(summary(read(`${TABLE}Cash,,,600`))).toEqual([...SHARES, "cash 600 1 = 600"]);
});

test("a subtotal that only repeats its subtitle is one", () => {
  expect(summary(read("Security,Quantity,Price,Value\nTimber\nALDR,10,40,400\nTimber,,,400"))).toEqual([SHARES[0]]);
});

test("a second view of the holdings is left out, but a second account with the same is not", () => {
  expect(summary(read(`${TABLE}\nTicker,Shares,Value\nALDR,10,400`))).toEqual(SHARES);
  expect(summary(read(`Joint\n${TABLE}\nPension\n${TABLE}`))).toEqual([...SHARES, ...SHARES]);
});

test("a blank row does not end a section that is named in the first column", () => {
  const text = "Open,Header,Symbol,Quantity,Price\n\nOpen,Data,ALDR,10,40\n\nOpen,Data,BRCH,1,200";
  expect(summary(read(text))).toEqual(SHARES);
});

test("an empty row of cash does not make cash of the rows below it", () => {
  expect(read("Symbol,Quantity,Cost\nCash\nALDR,10,300").positions[0].type).toBe("asset");
});

test.each([
  "Symbol,Long Quantity,Short Quantity,Price\nALDR,,10,40\nBRCH,1,,200",
  "Symbol,Long Qty,Short Qty,Net Qty,Price\nALDR,5,15,-10,40\nBRCH,3,2,1,200",
  "Symbol,Long Market Value,Short Market Value\nALDR,,400\nBRCH,300,100",
  "Symbol,Long Market Value,Short Market Value,Net Market Value\nALDR,,400,-400\nBRCH,300,100,200",
  "Symbol,Long Short Indicator,Quantity,Price\nALDR,S,10,40\nBRCH,L,1,200",
  "Symbol,Position Type,Quantity,Price\nALDR,Short,10,40\nBRCH,Margin,1,200",
  "Symbol,Flag,Quantity,Price\nALDR,S,10,40\nBRCH,L,1,200",
  "Symbol,Position,Price\nALDR,10 Short,40\nBRCH,1 Long,200",
  "Symbol,Quantity,Price,Type\nALDR,10,40,Short\nBRCH,1,200,Margin",
  "銘柄,建区分,建株数,現在値,評価額\nALDR,売建,10,40,400\nBRCH,買建,1,200,200",
])("a short is read from %j", (text) => {
  expect(summary(read(text))).toEqual(["asset ALDR -10 1 = -400", SHARES[1]]);
});

test("a currency may be a subtitle, a name or in lower case, and one that is not known is refused", () => {
  const euros = "asset EICH 10 EURUSD = 800";
  expect(summary(read("Symbol,Quantity,Price\nEUR\nEICH,10,64", "USD"))).toEqual([euros]);
  const holdings = read("Symbol,Quantity,Price,Currency\nEICH,10,64,eur\nEICH,10,64,Euros\nALDR,10,40,Groats", "USD");
  expect(summary(holdings).slice(0, 2)).toEqual([euros, euros]);
  expect(holdings.positions[2].problems).toMatchObject([{ code: "no-rate" }]);
});

test.each(["Symbol,CUSIP,Quantity\nALDR,111111AA1,10", "On 06/18/2025\nSymbol,Quantity\nALDR,10"])(
  "the American file %j is in dollars, whatever the home currency",
  (text) => expect(read(text, "EUR").positions[0].fx).toBe("1/EURUSD"),
);

test("an expiry is read in the order that makes it a Friday", () => {
  const text = "Symbol,Quantity,Price,Currency\nALDR 03/10/2025 40 C,1,3,USD";
  expect(summary(read(text))[0]).toContain("2025-10-03");
});

test("with no value to check by, a price of 800 GBP is in pence", () => {
  expect(summary(read("Symbol,Quantity,Price,Currency\nROWN,10,800,GBP"))).toEqual(["asset ROWN 10 0.01 = 80"]);
});

test("headings may spell out a price per share and a value in the account's currency", () => {
  const text = "Ticker,Quantity,Price per Share,Currency,Total Value in Account Currency\nEICH,10,64,EUR,800";
  const { price, value } = readContents(findLayout(rowsOf(text))).lines[0];
  expect([price, value]).toEqual([64, 800]);
});

describe("a strategy with the symbol of an option", () => {
  const STRATEGY = "Symbol,Name,Quantity,Current price,Market Value\nALDR251219C45,ALDR Covered Stock,1,38.5,3850\n";
  const LEGS = "ALDR,Alder Mills,100,40,4000\nALDR251219C45000,ALDR 251219 45.00C,-1,1.5,-150";

  test("is left out for its legs", () => {
    const holdings = read(STRATEGY + LEGS);
    expect(summary(holdings)).toEqual(["asset ALDR 100 1 = 4000", "call ALDR -100 1 45 2025-12-19 UST/100 1.5 = -150"]);
    expect(holdings.notes).toContain("The numbers in row 2 are not read as holdings.");
  });

  test("is refused without them", () => {
    expect(read(STRATEGY).positions[0].problems).toMatchObject([{ code: "unsupported" }]);
  });
});

test.each([
  "ファンド名,保有口数,取得単価,基準価額,評価額\n桐ファンド,50000口,11000,12000,60000",
  "Produto,Quantidade,Valor Atualizado MTM,Valor Atualizado CURVA\nCDB - BANCO IPE,5,-,5002.5",
])("beside a table of shares, the holding in %j is not passed over", (table) => {
  expect(read(`${TABLE}\n${table}`).positions.map(({ problems }) => problems.length)).toEqual([0, 0, 1]);
});

test("a table of profits does not add to the quantities above it", () => {
  const profits =
    "Profits and Losses\nSymbol,Description,P/L Open,Mark Value\nALDR,Alder,50,400\n,OVERALL TOTALS,50,400";
  const text = `Equities\nSymbol,Description,Qty,Trade Price\nALDR,Alder,+10,35\n\n${profits}`;
  expect(read(text).positions.map(({ quantity }) => quantity)).toEqual([10]);
});

test.each([
  ["that is counted", "Shares (1),,,,400\nAlder,ALDR,10,40,400\nFunds (1),,,,200\nBirch,BRCH,1,200,200"],
  ["under the whole fund", "Growth,,,,600\nTimber,,,,400\nAlder,ALDR,10,40,400\nLabs,,,,200\nBirch,BRCH,1,200,200"],
])("a group of one %s is no holding", (_, rows) => {
  expect(summary(read(`Name,Symbol,Quantity,Price,Value\n${rows}`))).toEqual(SHARES);
});

test("without any group, a row that happens to be worth as much as the next is kept", () => {
  const { positions } = read("Name,Symbol,Quantity,Price,Value\nGold bars,,,,400\nAlder,ALDR,10,40,400");
  expect(positions.map(({ name }) => name)).toEqual(["Gold bars", "ALDR"]);
});

test.each([
  ["Common Stocks Sold Short - (20.0)%", -1],
  ["Schedule of securities sold not yet purchased", -1],
  ["Call Options Written (Premiums Received $280)", -1],
  ["Liabilities", -1],
  ["Short-Term Investments - 1.0%", 1],
  ["Investments net of options written", 1],
  ["This list excludes securities sold short", 1],
])("under the title %s, the sign is %d", (title, sign) => {
  const [long, titled] = read(`Symbol,Shares,Value\nBRCH,1,200\n${title}\nALDR,10,400`).positions;
  expect([long.quantity, titled.quantity]).toEqual([1, 10 * sign]);
});

test("a payable is owed, though it has no sign", () => {
  const holdings = read("Name,Shares,Value\nALDR,10,400\nPayable for securities purchased,,150\nTotal net assets,,250");
  expect(holdings).toMatchObject({ total: 250, statedTotal: 250 });
});

test.each([
  "Symbol,Quantity,Last Price,Status\nALDR,10,40,Open\nBRCH,1,200,Closed",
  "Symbol,Quantity,Current Price,Open Date,Close Date\nALDR,10,40,01/15/2025,\nBRCH,1,200,01/15/2025,03/20/2025",
])("a position that has been closed is left out, and its row named: %j", (text) => {
  expect(summary(read(text))).toEqual([SHARES[0]]);
  expect(read(text).notes.join()).toContain("row 3");
});

test("the date of a closing price closes no position", () => {
  expect(summary(read("Symbol,Quantity,Close,Close Date\nALDR,10,40,06/18/2025"))).toEqual([SHARES[0]]);
});
