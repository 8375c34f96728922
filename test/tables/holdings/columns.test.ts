// Tables with more than one column that could give a size.
import { read, summary } from "./exports";

const SHARES = ["asset ALDR 10 1 = 400", "asset BRCH 1 1 = 200"];

test.each([
  ["Total Qty", "Symbol,Free Qty,Total Qty,Price\nALDR,5,10,40\nBRCH,0,1,200"],
  ["Traded Quantity", "Symbol,Settled Quantity,Traded Quantity,Price\nALDR,5,10,40\nBRCH,0,1,200"],
  ["Shares 06/18/2025", "Symbol,Shares 12/31/2024,Shares 06/18/2025,Price\nALDR,5,10,40\nBRCH,3,1,200"],
  ["Market Value 18.06.2025", "Symbol,Market Value 31.05.2025,Market Value 18.06.2025\nALDR,300,400\nBRCH,9,200"],
  ["Fund Shares", "Symbol,Index Shares,Fund Shares,Price,Value\nALDR,9,10,40,400\nBRCH,2,1,200,200"],
])("%s is read, and the choice is noted", (heading, text) => {
  expect(summary(read(text))).toEqual(SHARES);
  expect(read(text).notes.join()).toContain(`"${heading}" is read`);
});

test("two columns of sizes that nothing tells apart are refused, until one heading is cleared", () => {
  const rows = "\nALDR,40,10,20\nBRCH,200,1,3";
  expect(() => read(`Symbol,Price,Joint Shares,IRA Shares${rows}`)).toThrow(/"Joint Shares" and "IRA Shares"/);
  expect(summary(read(`Symbol,Price,Joint Shares,${rows}`))).toEqual(SHARES);
});

test.each([
  ["by trade date", "Symbol,Settle Date Quantity,Trade Date Quantity,Price\nALDR,5,10,40\nBRCH,0,1,200"],
  ["in lots", "Symbol,Lots,Lot Size,Price\nALDR,2,5,40\nBRCH,1,1,200"],
  ["in units, beside the size of a lot", "Symbol,Quantity,Lot Size,Price\nALDR,10,5,40\nBRCH,1,1,200"],
  ["under two rows of headings", ",,Book,Market\nSymbol,Sector,Value,Value\nALDR,Mills,380,400\nBRCH,Labs,150,200"],
  [
    "under merged headings",
    ",,Cost,,Market,\nSymbol,Qty,Price,Value,Price,Value\nALDR,10,38,380,40,400\nBRCH,1,9,9,200,200",
  ],
  ["beside sizes of company", "Symbol,Cap,Quantity,Price\nALDR,S,10,40\nBRCH,L,1,200"],
  ["beside periods of holding", "Symbol,Long/Short Term,Quantity,Price\nALDR,S,10,40\nBRCH,L,1,200"],
])("sizes are read %s", (_, text) => {
  expect(summary(read(text))).toEqual(SHARES);
});
