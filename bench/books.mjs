// From cells to RISK_CONTRIBUTIONS. Each book runs in a process of its own whose heap is held to 1 GB.
import { spawnSync } from "node:child_process";
import { fileURLToPath } from "node:url";
import { garchColumn, loadFunctions } from "./addIn.mjs";
import { figure, median, printResult } from "./timing.mjs";

const THIS_FILE = fileURLToPath(import.meta.url);
const [DAYS, SHARES, SIZES] = [2500, 189, [50, 500]];
const TENORS = ["3m", "6m", "1y", "2y", "3y", "5y", "7y", "10y", "20y", "30y"];
const HEADINGS = [
  "name",
  "type",
  "quantity",
  "value",
  "factor",
  "fx",
  "strike",
  "coupon",
  "maturity",
  "volatility",
  "rate",
];

const share = (i) => `S${i % SHARES}`;
const TYPES = {
  asset: (i) => ({ value: 1e5, factor: share(i), fx: i % 2 ? "FX" : "" }),
  call: (i) => ({ quantity: -500, factor: share(i), strike: 100, maturity: 0.5, volatility: 0.25, rate: "UST" }),
  put: (i) => ({ quantity: 500, factor: share(i), strike: 90, maturity: 1.5, volatility: 0.3, rate: "UST" }),
  forward: (i) => ({ quantity: 800, factor: share(i), strike: 100, maturity: 0.75, rate: "UST" }),
  bond: (i) => ({ quantity: 1e5, coupon: 0.04, maturity: 0.4 + ((7 * i) % 30), rate: "UST" }),
};
const BOOKS = { mixed: Object.keys(TYPES), bonds: ["bond"] };

/** 200 factors: shares, a currency, and the points of a curve. */
function historyCells() {
  const walk = (seed, level, step) => garchColumn(DAYS + 1, seed).map(([shock]) => (level = step(level, shock)));
  const price = (seed, start) => walk(seed, start, (level, shock) => level * Math.exp(shock / 100));
  const columns = [
    ...Array.from({ length: SHARES }, (_, i) => [share(i), price(i + 1, 100)]),
    ["FX", price(200, 1)],
    ...TENORS.map((tenor, i) => [`UST ${tenor}`, walk(201 + i, 0.04, (level, shock) => level + 2e-4 * shock)]),
  ];
  const rows = Array.from({ length: DAYS + 1 }, (_, day) => [
    40_000 + day,
    ...columns.map(([, levels]) => levels[day]),
  ]);
  return [["date", ...columns.map(([name]) => name)], ...rows];
}

function positionCells(types, count) {
  const rows = Array.from({ length: count }, (_, i) => {
    const type = types[i % types.length];
    const cells = { name: `P${i}`, type, ...TYPES[type](i) };
    return HEADINGS.map((heading) => cells[heading] ?? "");
  });
  return [HEADINGS, ...rows];
}

export function measureBooks() {
  for (const book of Object.keys(BOOKS)) {
    const child = spawnSync(process.execPath, ["--max-old-space-size=1024", THIS_FILE, book], { encoding: "utf8" });
    const work = `500 positions (${book}), 2,500 days`;
    if (child.status !== 0) {
      printResult(work, `failed: ${child.stderr.trim()}`, "2 s and 1 GB", false);
      continue;
    }
    const { first, times, peakMb } = JSON.parse(child.stdout);
    const measured = `${figure(times[1])} ms (${figure(first)} ms at first, ${figure(peakMb)} MB in all)`;
    printResult(work, measured, "2 s and 1 GB", Math.max(first, times[1]) < 2000);
    printResult(`50 to 500 positions (${book})`, `${figure(times[1] / times[0])}×`, "15×", times[1] <= 15 * times[0]);
  }
}

if (process.argv[1] === THIS_FILE) {
  const [fn, history] = [loadFunctions(), historyCells()];
  const books = SIZES.map((count) => positionCells(BOOKS[process.argv[2]], count));
  /** In milliseconds of processor time, on all of the process's threads. */
  const timeOf = async (positions) => {
    // Today's levels change by one part in 10¹², so that no call is answered from the cache.
    history.push(history.pop().map((cell, column) => (column === 0 ? cell : cell * (1 + 1e-12))));
    const start = process.cpuUsage();
    await fn.RISK_CONTRIBUTIONS(await fn.PORTFOLIO_SCENARIOS(positions, history), 0.99);
    const { user, system } = process.cpuUsage(start);
    return (user + system) / 1000;
  };
  const first = await timeOf(books[1]);
  const rounds = SIZES.map(() => []);
  for (let round = 0; round < 5; round++) for (const [i, book] of books.entries()) rounds[i].push(await timeOf(book));
  console.log(JSON.stringify({ first, times: rounds.map(median), peakMb: process.resourceUsage().maxRSS / 1024 }));
}
