import { Random } from "../../src/core/numerics/random";

const random = new Random(12);
let [levels, volatility] = [[100, 40, 1.2, 3, 3.5, 4], 0.01];

/** 400 working days from Monday 2023-01-02: two shares with clustered volatility, a currency, and a curve in percent. */
export const market = [
  ["Date", "A", "B", "FX", "UST 6m", "UST 2 Yr", "UST_10y"],
  ...Array.from({ length: 400 }, (_, day) => {
    const [common, shift] = [volatility * random.normal(), 0.04 * random.normal()];
    volatility = Math.sqrt(5e-6 + 0.15 * common ** 2 + 0.8 * volatility ** 2);
    levels = levels.map((level, i) =>
      i < 3 ? level * Math.exp(common / (i + 1) + 0.004 * random.normal()) : level + shift + 0.02 * random.normal(),
    );
    return [44928 + day + 2 * Math.floor(day / 5), ...levels];
  }),
];

/** A table from objects, with "" where one lacks a heading. */
export function tableOf(...rows) {
  const headings = [...new Set(rows.flatMap(Object.keys))];
  return [headings, ...rows.map((row) => headings.map((heading) => row[heading] ?? ""))];
}

/** As Excel may send it. */
export const withZeros = (range) => range.map((row) => row.map((cell) => (cell === "" ? 0 : cell)));

export const BOND = { name: "Bond", type: "bond", quantity: 1e4, coupon: 0.05, maturity: 12.3, rate: "UST/100" };
const terms = { factor: "B", strike: 40, maturity: 1.25, rate: "UST/100" };
export const FORWARD = { name: "Forward", type: "forward", quantity: -80, ...terms, yield: "UST 6m/100", fx: "FX" };
export const book = tableOf(
  { name: "A", value: 5000 },
  { name: "Abroad", factor: "B", fx: "FX", value: 3000 },
  BOND,
  FORWARD,
  { name: "Put", type: "put", quantity: 50, ...terms, volatility: 0.3 },
);
