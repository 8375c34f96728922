import fc from "fast-check";
import { AmbiguousFileError, readPriceFile } from "../../src/files/readPriceFile";
import { attempt } from "../../src/core/errors";
import { seeded } from "../support/near";

const read = (text, options = undefined) => attempt(() => readPriceFile(Buffer.from(text), options));

const ENCODERS = [
  (text) => Buffer.from(text),
  (text) => Buffer.from(`\ufeff${text}`),
  (text) => Buffer.from(`\ufeff${text}`, "utf16le"),
  (text) => Buffer.from(text, "utf16le"),
  (text) => Buffer.from(`\ufeff${text}`, "utf16le").swap16(),
  (text) => Buffer.from(text.replace(/\u202f/g, "\u00a0"), "latin1"),
];

test("a file saved in any locale, encoding, layout and order gives the same prices", () => {
  const style = fc.record({
    locale: fc.constantFrom("en-US", "en-GB", "de-DE", "fr-FR", "cs-CZ", "sv-SE", "pt-BR", "ja-JP"),
    separator: fc.constantFrom(",", ";", "\t", "|"),
    lineEnd: fc.constantFrom("\n", "\r\n", "\r"),
    encode: fc.constantFrom(...ENCODERS),
    title: fc.constantFrom([], ["Clôtures, société"], ["Prices; exported by the desk", ""]),
    footer: fc.constantFrom([], ["", "Source: exchange"]),
    decimals: fc.constantFrom(0, 2, 3),
    size: fc.constantFrom(7, 1300, 2e6),
    useGrouping: fc.boolean(),
    quotesAll: fc.boolean(),
    isNewestFirst: fc.boolean(),
    hasVolume: fc.boolean(),
    count: fc.constantFrom(5, 40),
  });
  fc.assert(
    fc.property(style, (s) => {
      const days = Array.from({ length: s.count }, (_, i) => new Date(Date.UTC(2021, 0, 4 + i)));
      const prices = days.map((_, i) =>
        i === 2 ? null : Number((s.size * (1 + 0.3 * Math.sin(i + 1))).toFixed(s.decimals)),
      );
      const number = new Intl.NumberFormat(s.locale, { useGrouping: s.useGrouping, minimumFractionDigits: s.decimals })
        .format;
      const line = (cells) =>
        cells.map((cell) => (s.quotesAll || cell.includes(s.separator) ? `"${cell}"` : cell)).join(s.separator);
      const rows = days.map((day, i) =>
        line([
          day.toLocaleDateString(s.locale, { timeZone: "UTC" }),
          ...(s.hasVolume ? [String(900 + 37 * i)] : []),
          prices[i] === null ? "" : number(prices[i]),
        ]),
      );
      const bytes = s.encode(
        [
          ...s.title,
          line(["Date", ...(s.hasVolume ? ["Volume"] : []), "Close"]),
          ...(s.isNewestFirst ? rows.reverse() : rows),
          ...s.footer,
          "",
        ].join(s.lineEnd),
      );

      // Such a file is, byte for byte, an American one with three decimals.
      fc.pre(
        !(
          s.separator === "," &&
          s.decimals === 0 &&
          prices.every((price) => price === null || /^\d+\.\d{3}$/.test(number(price)))
        ),
      );

      // Each question gets its true answer; a reader that guessed would be caught by the comparison.
      const truth = {
        dayOrder: s.locale === "en-US" ? "month-first" : "day-first",
        decimalMark: (0.5).toLocaleString(s.locale)[1],
      };
      const answers = {};
      let file;
      while (
        (file = attempt(() => readPriceFile(bytes, answers))) instanceof AmbiguousFileError &&
        !answers[file.option] &&
        truth[file.option]
      )
        answers[file.option] = truth[file.option];
      expect(file).toMatchObject({
        dates: days.map((day) => day.toISOString().slice(0, 10)),
        prices: { name: "Close", values: prices },
      });
    }),
    seeded(400),
  );
});

test.each([
  ["three heading rows", "Price,Close,Open\nTicker,X,X\nDate,,\n2020-01-02,1.5,9\n2020-01-03,2.5,9\n"],
  ["dollars and spaces", "Date, Close/Last, Volume\n01/13/2020, $2.5, 100\n01/02/2020, $1.5, 200"],
  ["a declared separator", "sep=;\nDatum;Schlusskurs\n2.1.2020;1,5\n3.1.2020;2,5"],
  ["no heading", "20200102,1.5\n20200103,2.5"],
  ["aligned columns", "Date        Close\n2020-01-02    1.5\n2020-01-03    2.5"],
  ["serials", "Date,Close\n43832,1.5\n43833,2.5"],
  ["a row counter", ",Date,XYZ\n0,2020-01-02,1.5\n1,2020-01-03,2.5"],
  ["R's row names", '"Date" "Close" "Open"\n"1" 2020-01-02 1.5 9\n"2" 2020-01-03 2.5 9'.replace(/ /g, "\t")],
  ["a totals row", "Date,Close\n2020-01-02,1.5\n2020-01-03,2.5\nAverage,2"],
  ["a last line cut short", "Date,Close,Volume\n2020-01-02,1.5,10\n2020-01-03,2.5,10\n2020-01-06,2"],
  ["two downloads joined", "Date,Close\n2020-01-03,2.5\n\nDate,Close\n2020-01-02,1.5"],
  ["Metastock's headings", "<TICKER>,<DATE>,<CLOSE>\nX,20200102,1.5\nX,20200103,2.5"],
])("reads %s", (_name, text) => expect(read(text).prices?.values ?? read(text)).toEqual([1.5, 2.5]));

test.each([
  ["Date,Close\n01/02/2020,1\n01/03/2020,2", "dayOrder"],
  ["Date;Close\n2020-01-02;1.234\n2020-01-03;1.250", "decimalMark"],
  ["Close\n73,32\n74,22", "rowOrder"],
])("asks about %j", (text, option) =>
  expect(read(text)).toMatchObject({ option, choices: [expect.any(String), expect.any(String)] }),
);

test("an answer is used only where the file does not tell", () => {
  expect(read("Close\n73,32\n74,22", { rowOrder: "newest-first", decimalMark: "." }).prices.values).toEqual([
    74.22, 73.32,
  ]);
  expect(read("Date,Close\n13/01/2020,1\n01/02/2020,2", { dayOrder: "month-first" }).dates).toEqual([
    "2020-01-13",
    "2020-02-01",
  ]);
  expect(
    readPriceFile(Buffer.from("Datum;Z\xe1v\xecr\n2.1.2020;1", "latin1"), { encoding: "windows-1250" }).prices.name,
  ).toBe("Závěr");
});

test.each([
  ["Date,Close\n2020-01-02,3,714.24\n2020-01-03,3,715.00", /Line 2 has 3 fields where 2/],
  ["Date,Close\n2020-01-02,about 5\n2020-01-03,2\n2020-01-06,3", /Close on line 2 is "about 5"/],
  ["Date,Close\n2020-01-02,1\n2020-01-03,2\nsoon,3", /date on line 4 is "soon"/],
  ["Date,Close\n2020-01-02,1\n,2\n2020-01-06,3", /Line 3 has numbers but no date/],
  ["Date,Close\n2020-01-02,1\n2020-01-02,2", /repeats the date 2020-01-02/],
  ["Date,Close\n20-01-13,1\n20-01-14,2\n20-01-15,2", /years in full/],
  ["PK\x03\x04", /Excel workbook/],
  ["<!doctype html><p>1</p>", /web page/],
  ["", /no rows/],
])("refuses %j", (text, message) => expect(read(text).message).toMatch(message));

test("random bytes and mangled files give a result or an InputError, never another exception", () => {
  const clean = "Date,Open,Close\n2020-01-02,1.5,2\n2020-01-03,2.5,3\n2020-01-06,2.5,4\n";
  const mangled = fc
    .array(
      fc.tuple(fc.nat(clean.length), fc.nat(25), fc.constantFrom("", ",", "\n", '"', ";", "x", "-", " ", "1e999")),
      { maxLength: 4 },
    )
    .map((edits) =>
      Buffer.from(edits.reduce((text, [at, cut, put]) => text.slice(0, at) + put + text.slice(at + cut), clean)),
    );
  fc.assert(
    fc.property(fc.oneof(fc.uint8Array(), mangled, mangled), (bytes) => {
      const file = attempt(() => readPriceFile(bytes, { rowOrder: "oldest-first" }));
      expect(
        file.name === "InputError" || file.prices.values.every((value) => value === null || Number.isFinite(value)),
      ).toBe(true);
    }),
    seeded(1200),
  );
});
