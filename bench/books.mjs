// Books from cells to cells, on one thread. Each size of shares runs in a process whose heap is held to 1 GB.
import { execFileSync, spawnSync } from "node:child_process";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { fileURLToPath } from "node:url";
import { loadFunctions } from "./addIn.mjs";
import { bonds, options, optionsOnMovingVolatility, shares } from "./books/data.mjs";
import { figure, median, printResult } from "./timing.mjs";

const THIS_FILE = fileURLToPath(import.meta.url);
const PEERS = fileURLToPath(new URL("books/peers.py", import.meta.url));
const ONE_THREAD = { ...process.env, OMP_NUM_THREADS: "1", OPENBLAS_NUM_THREADS: "1" };
const ROUNDS = 3;
/** The engine compiles as it goes, on other threads, for about this many calls. The peers are compiled already. */
const WARM_UP_CALLS = 15;

/** The median milliseconds of processor time, on all threads, of some calls. Before each, today's levels change by one part in 10¹², to defeat the cache. */
async function timeOf(call, { positions, history }, calls) {
  const times = [];
  while (times.length < calls) {
    history.push(history.pop().map((cell, column) => (column === 0 ? cell : cell * (1 + 1e-12))));
    const start = process.cpuUsage();
    await call(positions, history);
    const { user, system } = process.cpuUsage(start);
    times.push((user + system) / 1000);
  }
  return median(times);
}

function findPython(module) {
  const hasIt = (name) => spawnSync(name, ["-c", `import numpy, ${module}`]).status === 0;
  const python = ["python3", "/usr/bin/python3", "python"].find(hasIt);
  if (!python) console.log(`  Python's ${module} is missing. Install it with: pip install numpy ${module}.`);
  return python;
}

/** The peer's losses must be ours, to within this share of the largest. */
async function compare(fn, { work, book, script, module, peer, target, tolerance, turns = ROUNDS }) {
  const python = findPython(module);
  if (!python) return;
  const folder = fs.mkdtempSync(path.join(os.tmpdir(), "quantail-bench-"));
  try {
    const file = path.join(folder, "book.json");
    fs.writeFileSync(file, JSON.stringify(book));
    const first = await timeOf(fn.PORTFOLIO_LOSSES, book, 1);
    await timeOf(fn.PORTFOLIO_LOSSES, book, WARM_UP_CALLS);
    const ours = (await fn.PORTFOLIO_LOSSES(book.positions, book.history)).flat();
    const rounds = [];
    while (rounds.length < turns) {
      const { ms, losses } = JSON.parse(
        execFileSync(python, [PEERS, script, file], { env: ONE_THREAD, encoding: "utf8" }),
      );
      const gap = Math.max(...losses.map((loss, i) => Math.abs(loss - ours[i]))) / Math.max(...losses.map(Math.abs));
      if (!(gap <= tolerance)) throw new Error(`${peer}'s losses differ from ours by ${figure(gap)} of the largest.`);
      rounds.push([await timeOf(fn.PORTFOLIO_LOSSES, book, 9), ms]);
    }
    const [own, theirs] = [0, 1].map((side) => median(rounds.map((round) => round[side])));
    printResult(
      work,
      `${figure(theirs / own)}× ${peer} (${figure(own)} ms, ${figure(theirs)} ms; ${figure(first)} ms at first)`,
      `${target}×`,
      theirs / own >= target,
    );
  } finally {
    fs.rmSync(folder, { recursive: true });
  }
}

function measureGrowth() {
  const child = spawnSync(process.execPath, ["--max-old-space-size=1024", THIS_FILE], { encoding: "utf8" });
  const work = "PORTFOLIO_LOSSES, 200 to 2,000 shares";
  if (child.status !== 0) return printResult(work, `failed: ${child.stderr.trim()}`, "15× and 1 GB", false);
  const { small, large, peakMb } = JSON.parse(child.stdout);
  printResult(
    work,
    `${figure(large / small)}× (${figure(large)} ms, ${figure(peakMb)} MB in all)`,
    "15× and 1 GB",
    large <= 15 * small,
  );
}

async function measureWithin(work, call, book, seconds) {
  const time = await timeOf(call, book, ROUNDS);
  printResult(work, `${figure(time)} ms`, `${seconds} s`, time < 1000 * seconds);
}

function bondBook() {
  try {
    return bonds(200);
  } catch {
    console.log("  The bonds' curve comes from R's tseries. Install it with: apt-get install r-cran-tseries.");
    return undefined;
  }
}

export async function measureBooks() {
  const fn = loadFunctions();
  const risk = (positions, history) => fn.PORTFOLIO_RISK(positions, history, 0.99);
  const contributions = async (positions, history) =>
    fn.RISK_CONTRIBUTIONS(await fn.PORTFOLIO_SCENARIOS(positions, history), 0.99);
  const numpy = { script: "options", module: "scipy", peer: "NumPy", target: 1, tolerance: 1e-9, turns: 9 };
  await compare(fn, { work: "PORTFOLIO_LOSSES, 500 options", book: options(500), ...numpy });
  await compare(fn, { work: "The same, with a moving volatility", book: optionsOnMovingVolatility(500), ...numpy });
  const book = bondBook();
  if (book) {
    // QuantLib's par bonds pay on calendar dates, and ours at exact half years.
    const quantLib = { script: "bonds", module: "QuantLib", peer: "QuantLib", target: 50, tolerance: 2e-3 };
    await compare(fn, { work: "PORTFOLIO_LOSSES, 200 bonds on a par curve", book, ...quantLib });
    await measureWithin("PORTFOLIO_RISK, those bonds", risk, book, 3);
  }
  measureGrowth();
  await measureWithin("PORTFOLIO_RISK, 500 shares", risk, shares(500), 3);
  await measureWithin("RISK_CONTRIBUTIONS from cells, 500 shares", contributions, shares(500), 2);
}

if (process.argv[1] === THIS_FILE) {
  const { PORTFOLIO_LOSSES } = loadFunctions();
  const books = [shares(200), shares(2000)];
  const rounds = [];
  while (rounds.length < ROUNDS)
    rounds.push([await timeOf(PORTFOLIO_LOSSES, books[0], 5), await timeOf(PORTFOLIO_LOSSES, books[1], 1)]);
  const [small, large] = [0, 1].map((size) => median(rounds.map((round) => round[size])));
  console.log(JSON.stringify({ small, large, peakMb: process.resourceUsage().maxRSS / 1024 }));
}
