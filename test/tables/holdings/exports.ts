// Exports in the layouts of brokers and funds, with invented holdings, and a history to go with them.
import { readRows } from "../../../src/files/rows";
import { readHistory } from "../../../src/tables/history/history";
import { readHoldings } from "../../../src/tables/holdings/holdings";
import { positionsTable } from "../../../src/tables/holdings/positionsTable";

/** ALDR, BRCH and NX are in dollars, EICH in euros, ROWN in pence and KIRI in yen. A euro is $1.25, a pound $1.60. */
export const HISTORY = [
  ["Date", "ALDR", "BRCH", "EICH", "ROWN", "KIRI", "NX", "EURUSD", "GBP/USD", "USDJPY=X", "UST 2y", "UST 10y"],
  ["2025-06-16", 37, 215, 66, 790, 2900, 4900, 1.2, 1.57, 128, 4.1, 4.4],
  ["2025-06-17", 44, 190, 61, 840, 3100, 5050, 1.24, 1.58, 126, 4.05, 4.35],
  ["2025-06-18", 40, 200, 64, 800, 3000, 5000, 1.25, 1.6, 125, 4, 4.3],
];

export const rowsOf = (text) => readRows(new TextEncoder().encode(text.trim()));
export const read = (text, currency?, choices?) => readHoldings(rowsOf(text), readHistory(HISTORY), currency, choices);

/** Each row's filled cells from type to fit price, and its market value. */
export function summary(holdings) {
  const rounded = (cell) => (typeof cell === "number" ? Number(cell.toPrecision(7)) : cell);
  return positionsTable(holdings)
    .slice(1)
    .map((row) =>
      [...row.slice(1, 12), "=", row[14]]
        .filter((cell) => cell !== "")
        .map(rounded)
        .join(" "),
    );
}

export const EXPORTS = {
  "accounts with repeated headings, totals and a closing remark": {
    currency: "USD",
    text: `
"Positions as of 09:15 PM ET, 06/18/2025"

"Joint ...1"
"Symbol","Description","Qty (Quantity)","Price","Price Chng $ (Price Change $)","Mkt Val (Market Value)","Cost Basis","Security Type"
"ALDR","ALDER MILLS INC","1,500","$40.00","-$4.00","$60,000.00","$51,000.00","Equity"
"BRCH 09/19/2025 180.00 P","PUT BIRCH LABS $180","-3","$4.10","$0.20","-$1,230.00","-$1,500.00","Option"
"Account Total","--","--","--","--","$58,770.00","--","--"

"Pension ...2"
"Symbol","Description","Qty (Quantity)","Price","Price Chng $ (Price Change $)","Mkt Val (Market Value)","Cost Basis","Security Type"
"111111AB1","ALDER MILLS 5.25% DUE 03/01/32","20,000","$101.50","$0.00","$20,300.00","$20,000.00","Fixed Income"
"NX","NOT HELD","0","$5,000.00","$0.00","$0.00","N/A","Equity"
"Cash & Cash Investments","--","--","--","--","$930.00","--","Cash and Money Market"
"Account Total","--","--","--","--","$21,230.00","--","--"

"Prices may be delayed, and so may totals."`,
    statedTotal: 80_000,
    rows: [
      "asset ALDR 1500 1 = 60000",
      "put BRCH -300 1 180 2025-09-19 UST/100 4.1 = -1230",
      "bond 20000 1 2032-03-01 0.0525 2 UST/100 101.5 = 20300",
      "cash 930 1 = 930",
    ],
  },
  "a money fund, a Type that is the side of the account, and a stray amount": {
    currency: "USD",
    text: `
Account Number,Symbol,Description,Quantity,Last Price,Last Price Change,Current Value,Type
Z1,MMMXX**,HELD IN MONEY MARKET,,,,$700.00,Cash
Z1,ALDR,ALDER MILLS INC,10,$40.00,-$4.00,$400.00,Cash
Z1,BRCH,BIRCH LABS,-5,$200.00,+$10.00,-$1000.00,Short
Z1, -ALDR251219C42.5,ALDR DEC 19 2025 $42.50 CALL,2,$3.00,+$0.10,$600.00,Margin
Z1,Pending Activity,,,,-$50.00,,`,
    rows: [
      "cash 700 1 = 700",
      "asset ALDR 10 1 = 400",
      "asset BRCH -5 1 = -1000",
      "call ALDR 200 1 42.5 2025-12-19 UST/100 3 = 600",
      "cash -50 1 = -50",
    ],
  },
  "sections named in the first column, with lots and trades": {
    currency: "USD",
    text: `
Statement,Header,Field Name,Field Value
Statement,Data,Period,"January 1, 2025 - June 18, 2025"
Account Information,Data,Base Currency,USD
Performance Summary,Header,Asset Category,Symbol,Prior Quantity,Current Quantity,Prior Price,Current Price
Performance Summary,Data,Stocks,EICH,0,30,--,64
Open Positions,Header,DataDiscriminator,Asset Category,Currency,Symbol,Quantity,Mult,Cost Price,Close Price,Value
Open Positions,Data,Summary,Stocks,EUR,EICH,30,1,60,64,1920
Open Positions,Data,Lot,Stocks,EUR,EICH,30,1,60,64,1920
Open Positions,Total,,Stocks,EUR,,,,,,1920
Open Positions,Data,Summary,Stocks,JPY,KIRI,100,1,2500,3000,300000
Open Positions,Data,Summary,Futures,USD,NXU5,-1,50,5100,5010,-250500
Open Positions,Data,Summary,Bonds,USD,T 1 1/2 02/15/30,5000,1,90,89,4450
Trades,Header,DataDiscriminator,Asset Category,Currency,Symbol,Date/Time,Quantity,T. Price,Proceeds
Trades,Data,Order,Stocks,EUR,EICH,"2025-02-03, 10:00:00",30,60,-1800`,
    rows: [
      "asset EICH 30 EURUSD = 2400",
      "asset KIRI 100 1/USDJPY=X = 2400",
      "future NX -50 1 = 0",
      "bond 5000 1 2030-02-15 0.015 2 UST/100 89 = 4450",
    ],
  },
  "holdings above a table of trades": {
    currency: "USD",
    text: `
Account Number,Investment Name,Symbol,Shares,Share Price,Total Value,
77001,ALDER TOTAL MARKET,ALDR,12.5,40,500,
77001,Federal Money Market Fund,FEDXX,80,1,80,


Account Number,Trade Date,Settlement Date,Transaction Type,Investment Name,Symbol,Shares,Share Price,Net Amount,
77001,05/13/2025,05/14/2025,Buy,ALDER TOTAL MARKET,ALDR,12.5,36,-450,`,
    rows: ["asset ALDR 12.5 1 = 500", "cash 80 1 = 80"],
  },
  "German, with a currency beside each amount and every price in euros": {
    currency: "EUR",
    text: `
Depotübersicht vom 18.06.2025 22:10

ISIN;Wertpapiername;Stück/Nominale;Einstandskurs;Währung;Bewertungskurs;Währung;Kurswert;Währung;Gewinn/Verlust
DE000EICH001;EICH AG NA O.N.;1.200;50,00;EUR;64,00;EUR;76.800,00;EUR;16.800,00
US0000ALDR01;ALDR INC. DL-,01;10;30,00;EUR;32,00;EUR;320,00;EUR;20,00
DE000EICH0A1;EICH AG 2,75% 01.04.2031;3.000;99,00;%;98,00;%;2.940,00;EUR;-30,00
;;;;;;Depot-Gesamtwert;80.060,00;EUR;16.790,00`,
    statedTotal: 80_060,
    rows: [
      "asset EICH 1200 1 = 76800",
      "asset ALDR 10 1/EURUSD = 320",
      "bond 3000 1 2031-04-01 0.0275 1 UST/100 98 = 2940",
    ],
  },
  "Dutch, with local values and an option on five units": {
    currency: "EUR",
    text: `
Product,Symbool/ISIN,Aantal,Slotkoers,Lokale waarde,Waarde in EUR
CASH & CASH FUND (USD),,,,USD 250.00,"200,00"
ROWN PLC,GB0000ROWN01,50,"800,00",GBX 40000.00,"512,00"
EICH C70.00 19DEC25,DE000EICHC01,4,"1,50",EUR 30.00,"30,00"`,
    rows: [
      "cash 250 1/EURUSD = 200",
      "asset ROWN 50 GBP/USD/EURUSD/100 = 512",
      "call EICH 20 1 70 2025-12-19 UST/100 1.5 = 30",
    ],
  },
  "Japanese, with a unit beside each amount and a deposit in dollars": {
    currency: "JPY",
    text: `
種別,銘柄コード・ティッカー,銘柄,保有数量,［単位］,平均取得価額,［単位］,現在値,［単位］,時価評価額[円],時価評価額[外貨]
国内株式,KIRI,桐工業,200,株,"2,500.50",円,"3,000.0",円,"600,000",-
米国株式,ALDR,アルダー,10,株,35.00,USドル,40.00,USドル,"50,000",400.00 USD
外貨預り金,,米ドル,80.00,USD,-,-,125.00,円/USD,"10,000",-`,
    rows: ["asset KIRI 200 1 = 600000", "asset ALDR 10 USDJPY=X = 50000", "cash 80 USDJPY=X = 10000"],
  },
  "Polish, with a currency beside the price and another beside the value": {
    currency: "EUR",
    text: `
Papier;Giełda;Liczba dostępna (Blokady);Kurs;Waluta;Wartość;Waluta
ALDR;USA-NYSE;10;40,00;USD;320,00;EUR
EICH;DEU-XETRA;5;64,00;EUR;320,00;EUR
Łączna wycena papierów;;;;;640,00;EUR`,
    statedTotal: 640,
    rows: ["asset ALDR 10 1/EURUSD = 320", "asset EICH 5 1 = 320"],
  },
  "a currency that the holdings are held in": {
    currency: "EUR",
    text: `
Asset type,Currency held in,Symbol,Quantity,Closing price,Closing value
Stock,EUR,EICH,5,64,320`,
    rows: ["asset EICH 5 1 = 320"],
  },
  "British, with every price in pence": {
    currency: "GBP",
    text: `
Valuation as at,18-06-2025 18:00
Stock value:,"1,050.00"

Code,Stock,Units held,Price (pence),Value (£),Cost (£)
ROWN,Rowan plc Ordinary 25p,100,800.00,800.00,700.00
ALDR,Alder Mills Inc,10,"2,500.00",250.00,200.00
,Totals,,,"1,050.00",900.00`,
    statedTotal: 1050,
    rows: ["asset ROWN 100 0.01 = 800", "asset ALDR 10 1/GBP/USD = 250"],
  },
  "values converted to a currency that is not named, and no prices": {
    currency: "EUR",
    text: `
Namn;Kortnamn;Volym;Marknadsvärde;GAV;Valuta
Alder Mills;ALDR;5;160,00;35,5;USD
Birch Labs;BRCH;2;320,00;180,5;USD
Eich;EICH;3;192,00;60,5;EUR`,
    rows: ["asset ALDR 5 1/EURUSD = 160", "asset BRCH 2 1/EURUSD = 320", "asset EICH 3 1 = 192"],
  },
  "a currency for each row's price and value, and a short by its side": {
    currency: "USD",
    text: `
Symbol,Quantity,Position Direction,Market Price,Market Price Currency,Book Value,Market Value,Market Value Currency
ALDR,10,LONG,40.00,USD,300,400.00,USD
BRCH,1,SHORT,200.00,USD,210,200.00,USD
EICH,10,LONG,64.00,EUR,600,640.00,EUR`,
    rows: ["asset ALDR 10 1 = 400", "asset BRCH -1 1 = -200", "asset EICH 10 EURUSD = 800"],
  },
  "a fund whose prices are converted too, listed twice": {
    currency: "USD",
    text: `
Fund Holdings as of,"Jun 18, 2025"
Inception Date,"Feb 02, 2010"

Ticker,Name,Asset Class,Market Value,Weight (%),Notional Value,Shares,Price,Market Currency
ALDR,ALDER MILLS,Equity,"4,000.00",40.00,"4,000.00",100.00,40.00,USD
KIRI,KIRI KK,Equity,"4,800.00",48.00,"4,800.00",200.00,24.00,JPY
JPY,JPY CASH,Cash,"1,200.00",12.00,"1,200.00","150,000.00",0.80,JPY
NXU5,NX INDEX SEP 25,Futures,0.00,0.00,"50,100.00",2.00,"5,010.00",USD

Ticker,Name,Asset Class,Market Value,Weight (%),Notional Value,Shares,Price,Market Currency
ALDR,ALDER MILLS,Equity,"10,000.00",100.00,"10,000.00",250.00,40.00,USD`,
    rows: [
      "asset ALDR 100 1 = 4000",
      "asset KIRI 200 1/USDJPY=X = 4800",
      "cash 150000 1/USDJPY=X = 1200",
      "future NX 10 1 = 0",
    ],
  },
  "bonds with their terms in columns, and values with interest": {
    currency: "USD",
    text: `
Name,Asset Class,Market Value,Par Value,Price,Maturity,Coupon (%)
BIRCH LABS,Fixed Income,"10,150.00","10,000.00",99.5,"Feb 15, 2034",6
TREASURY BILL,Fixed Income,"4,900.00","5,000.00",98,"Dec 18, 2025",0`,
    rows: ["bond 10000 1 2034-02-15 0.06 2 UST/100 99.5 = 10150", "bond 5000 1 2025-12-18 0 2 UST/100 98 = 4900"],
  },
  "options under their underlying's subtotal": {
    currency: "USD",
    text: `
Position Statement on 6/18/25 22:00:00
Instrument,Qty,Trade Price,Mark,Net Liq
ALDR,+10,35.5,40,$400.00
ALDR INC COM,+10,35.5,40,$400.00
BRCH,,,,$450.00
100 (Weeklys) 3 JUL 25 210 CALL,-1,2.5,1.5,($150.00)
100 19 DEC 25 190 PUT,+1,7.5,6,$600.00`,
    rows: [
      "asset ALDR 10 1 = 400",
      "call BRCH -100 1 210 2025-07-03 UST/100 1.5 = -150",
      "put BRCH 100 1 190 2025-12-19 UST/100 6 = 600",
    ],
  },
  "lots and a watch list, with suffixes as the only sign of currency": {
    currency: "USD",
    text: `
Symbol,Current Price,Date,Trade Date,Purchase Price,Quantity,Commission,Transaction Type
ALDR,40.0,2025/06/18,20240105,30.0,20,,BUY
ALDR,40.0,2025/06/18,20240305,35.0,5,,SELL
BRCH,200.0,2025/06/18,,,,,
ROWN.L,800.0,2025/06/18,20240105,700.0,10,,BUY`,
    rows: ["asset ALDR 20 1 = 800", "asset ALDR -5 1 = -200", "asset ROWN 10 GBP/USD/100 = 128"],
  },
  "the same holdings on two days": {
    currency: "USD",
    text: `
date,company,ticker,shares,market value ($)
06/17/2025,ALDER MILLS,ALDR,90,"$3,960.00"
06/17/2025,BIRCH LABS,BRCH,10,"$1,900.00"
06/18/2025,ALDER MILLS,ALDR,100,"$4,000.00"
06/18/2025,BIRCH LABS,BRCH,10,"$2,000.00"`,
    rows: ["asset ALDR 100 1 = 4000", "asset BRCH 10 1 = 2000"],
  },
};
