import { readRows } from "../../../src/files/rows";
import { readHistory } from "../../../src/tables/history/history";
import { isHoldingsExport, readHoldings } from "../../../src/tables/holdings/holdings";
import { EXPORTS, HISTORY, read, rowsOf, summary } from "./exports";

/** What a spreadsheet in the United States makes of a field. */
function converted(text) {
  const [, month, day, year] = /^(\d\d)\/(\d\d)\/(\d{4})$/.exec(text) ?? [];
  if (year) return Date.UTC(year, month - 1, day) / 864e5 + 25_569;
  const digits = text.replace(/^\((.*)\)$/, "-$1").replace(/\$|,(?=\d{3}\b)/g, "");
  return /^[-+]?\d+(\.\d+)?$/.test(digits) ? Number(digits) : text;
}

const isSemicolons = (text) => text.includes(";");
const linesOf = (text) => text.trim().split("\n");
const FORMS = {
  "with numbers converted and blanks as 0": (text) =>
    rowsOf(text).map((row) => row.map((cell) => (cell === "" ? 0 : isSemicolons(text) ? cell : converted(cell)))),
  "with a whole line in each cell": (text) => linesOf(text).map((line) => [line]),
  "split at the other delimiter": (text) =>
    linesOf(text).map((line) => line.split(isSemicolons(text) ? "," : ";").map(converted)),
  "moved down and to the right": (text) => [[], [], ...rowsOf(text)].map((row) => ["", "", ...row]),
  "in UTF-16 with Windows line ends": (text) => readRows(Buffer.from(`\ufeff${linesOf(text).join("\r\n")}`, "utf16le")),
};

describe.each(Object.entries(EXPORTS))("%s", (_, { text, currency, rows, ...rest }) => {
  test("gives its positions, its currency and its total", () => {
    const holdings = read(text);
    expect(summary(holdings)).toEqual(rows);
    expect(holdings.currency).toBe(currency);
    expect(holdings.statedTotal).toBe(rest["statedTotal"]);
    expect(isHoldingsExport(rowsOf(text))).toBe(true);
  });

  test.each(Object.entries(FORMS))("gives the same %s", (_, form) => {
    expect(summary(readHoldings(form(text), readHistory(HISTORY)))).toEqual(rows);
  });

  test("keeps every row without a history", () => {
    expect(readHoldings(rowsOf(text)).positions.map(({ type }) => type)).toEqual(rows.map((row) => row.split(" ")[0]));
  });
});

test.each([
  ["prices", HISTORY],
  ["a list of closes", rowsOf("Date,Symbol,Close,Volume\n2025-06-17,ALDR,44,1000\n2025-06-18,ALDR,40,1200")],
  ["trades", rowsOf("Date,Action,Symbol,Quantity,Price,Amount\n06/17/2025,Buy,ALDR,10,44,-440")],
  [
    "trades in Polish",
    rowsOf("Czas transakcji;Papier;K/S;Liczba;Kurs;Prowizja;Wartość\n17.06.2025 10:30:00;ALDR;S;10;44,00;5,00;440,00"),
  ],
  ["names and values", rowsOf("Stock,Value\nALDR,400")],
  ["positions", rowsOf("name,type,quantity,factor\nMills,asset,10,ALDR")],
  ["nothing", [[""]]],
])("%s are no export", (_, range) => {
  expect(isHoldingsExport(range)).toBe(false);
});

test("a file in a Windows code page keeps its text and its ragged rows", () => {
  expect(readRows(Buffer.from('Depot\n\nName;Stück\n"A; B";0012,5;\n', "latin1"))).toEqual([
    ["Depot", "", ""],
    ["", "", ""],
    ["Name", "Stück", ""],
    ["A; B", "0012,5", ""],
  ]);
});
