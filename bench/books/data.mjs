// Books on real daily moves. Each share is the S&P 500 from another starting day, and the curve is the US Treasury's.
import { execFileSync } from "node:child_process";
import { sp500Losses } from "../addIn.mjs";

export const DAYS = 2500;
/** Monday 2010-01-04. */
const FIRST_DATE = 40_182;
const DATES = Array.from({ length: DAYS + 1 }, (_, day) => FIRST_DATE + day + 2 * Math.floor(day / 5));
const TODAY = DATES[DAYS];

const historyOf = (columns) => [
  ["date", ...columns.map(([name]) => name)],
  ...DATES.map((date, day) => [date, ...columns.map(([, levels]) => levels[day])]),
];

function tableOf(count, rowAt) {
  const rows = Array.from({ length: count }, (_, i) => ({ name: `P${i}`, ...rowAt(i) }));
  return [Object.keys(rows[0]), ...rows.map(Object.values)];
}

/** Prices that end at 100. Each moves by the index's return on its day, plus that of a day of its own. */
function shareColumns(count) {
  const losses = sp500Losses().flat();
  return Array.from({ length: count }, (_, share) => {
    const levels = new Float64Array(DAYS + 1).fill(100);
    for (let day = DAYS; day > 0; day--)
      levels[day - 1] = levels[day] * Math.exp(losses[day] + losses[day + share + 1]);
    return [`S${share}`, levels];
  });
}

/** Daily par yields in percent up to 2000, which R's package tseries ships. */
function treasuryColumns() {
  return [1, 3, 5, 10].map((years) => {
    const code = `suppressMessages(data(tcmd, package = "tseries")); cat(tail(as.vector(tcm${years}yd), ${DAYS + 1}))`;
    return [
      `UST ${years}y`,
      execFileSync("Rscript", ["-e", code], { encoding: "utf8", stdio: "pipe" }).split(" ").map(Number),
    ];
  });
}

export const shares = (count) => ({
  positions: tableOf(count, (i) => ({ factor: `S${i}`, value: 1e5 * ((i % 7) - 1) })),
  history: historyOf(shareColumns(count)),
});

export const options = (count) => ({
  positions: tableOf(count, (i) => ({
    type: i % 3 ? "call" : "put",
    quantity: 100 * ((i % 7) - 4),
    factor: `S${i % 50}`,
    strike: 80 + (i % 41),
    maturity: (1 + (i % 23)) / 12,
    volatility: 0.15 + (i % 11) / 50,
    rate: 0.03,
  })),
  history: historyOf(shareColumns(50)),
});

/** They mature on different days, over 30 years. */
export const bonds = (count) => ({
  positions: tableOf(count, (i) => ({
    type: "bond",
    quantity: 1e5,
    coupon: 0.03 + (i % 9) / 200,
    maturity: TODAY + Math.round(((i + 1) * 30 * 365) / count),
    rate: "par UST/100",
  })),
  history: historyOf(treasuryColumns()),
});

/** The same options, with volatilities that follow the S&P 500's own by EWMA. */
export function optionsOnMovingVolatility(count) {
  const { positions, history } = options(count);
  const losses = sp500Losses().flat();
  const column = positions[0].indexOf("volatility");
  let variance = 1e-4;
  const volatilityOn = (day) => Math.sqrt(252 * (variance = 0.94 * variance + 0.06 * losses[day] ** 2));
  return {
    positions: positions.map((row, i) => (i === 0 ? row : row.with(column, "VOL"))),
    history: history.map((row, i) => [...row, i === 0 ? "VOL" : volatilityOn(i - 1)]),
  };
}
