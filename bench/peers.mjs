// Times each function and its peer on the same data, turn about, so that a busy machine slows both.
import { execFileSync } from "node:child_process";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { fileURLToPath } from "node:url";
import { garchColumn, loadFunctions, nudged, optionBook } from "./addIn.mjs";
import { figure, median, printResult, timePerCall } from "./timing.mjs";

const ROUNDS = 5;
const SERIES_COUNT = 10;
const WINDOWS = 5000;

const script = (name) => fileURLToPath(new URL(name, import.meta.url));
const ONE_THREAD = { ...process.env, OMP_NUM_THREADS: "1", OPENBLAS_NUM_THREADS: "1" };
const run = (program, ...args) => execFileSync(program, args, { env: ONE_THREAD, encoding: "utf8", stdio: "pipe" });

function succeeds(...command) {
  try {
    run(...command);
    return true;
  } catch {
    return false;
  }
}

function rPeer(name, work, ...packages) {
  return {
    name,
    install: `apt-get install ${packages.map((each) => `r-cran-${each.toLowerCase()}`).join(" ")}, or install.packages() in R`,
    isInstalled: () => succeeds("Rscript", "-e", packages.map((each) => `library(${each})`).join(";")),
    time: (file) => Number(run("Rscript", script("peers.R"), work, file)),
  };
}

function numpyPeer() {
  const python = ["python3", "/usr/bin/python3", "python"].find((name) => succeeds(name, "-c", "import numpy"));
  return {
    name: "NumPy",
    install: "apt-get install python3-numpy, or pip install numpy",
    isInstalled: () => python !== undefined,
    time: (file) => Number(run(python, script("peers.py"), file)),
  };
}

function comparisons(fn) {
  const series = (length) => Array.from({ length: SERIES_COUNT }, (_, i) => garchColumn(length, i + 1));
  const asTable = (columns) => columns[0].map((_, row) => columns.map((cells) => cells[row]).join(" ")).join("\n");
  const inTurn = (columns, call) => ({
    data: asTable(columns),
    ours: (turn) => call(nudged(columns[turn % columns.length])),
  });
  const tails = series(2000);
  const thresholds = new Map(tails.map((losses) => [losses, losses.flat().sort((a, b) => b - a)[100]]));
  const book = optionBook(10);
  return [
    {
      // tseries fits no mean, and fGarch a constant one.
      work: "GARCH_FIT, 2,000 returns, zero mean",
      ...inTurn(series(2000), (returns) => fn.GARCH_FIT(returns, "zero")),
      targets: [[rPeer("tseries::garch", "tseries", "tseries"), 4]],
    },
    {
      work: "GARCH_FIT, 2,000 returns, constant mean",
      ...inTurn(series(2000), (returns) => fn.GARCH_FIT(returns)),
      targets: [
        [rPeer("tseries::garch", "tseries", "tseries"), 4],
        [rPeer("fGarch::garchFit", "fGarch", "fGarch"), 80],
      ],
    },
    {
      work: "GPD_FIT, 2,000 losses, 100 exceedances",
      ...inTurn(tails, (losses) => fn.GPD_FIT(losses, thresholds.get(losses))),
      targets: [[rPeer("evd::fpot", "fpot", "evd"), 8]],
    },
    {
      work: "BOOTSTRAP_RISK, 500 losses, 1,000 times",
      ...inTurn(series(500), (losses) => fn.BOOTSTRAP_RISK(losses, 0.99, "hs-var", 1000)),
      targets: [[rPeer("boot::boot", "boot", "boot"), 20]],
    },
    {
      work: "ROLLING_VAR garch-evt, 5,000 × 1,000",
      ...inTurn([garchColumn(1000 + WINDOWS, 1)], (losses) => fn.ROLLING_VAR(losses, 0.99, "garch-evt", 1000, 1)),
      targets: [[rPeer("fGarch and evd", "rolling", "fGarch", "evd"), 100]],
    },
    {
      work: "MC_RISK, 10 factors, a million paths",
      data: JSON.stringify(book),
      ours: () => fn.MC_RISK(nudged(book.deltas), book.gamma, book.covariance, 0.99, null, null, 1e6, "none"),
      targets: [[numpyPeer(), 1]],
    },
  ];
}

export async function comparePeers() {
  const folder = fs.mkdtempSync(path.join(os.tmpdir(), "quantail-bench-"));
  const file = path.join(folder, "data");
  try {
    for (const { work, data, ours, targets } of comparisons(loadFunctions())) {
      fs.writeFileSync(file, `${data}\n`);
      await timePerCall(ours, 2000);
      for (const [peer, target] of targets) {
        if (!peer.isInstalled()) {
          console.log(`  ${work}: ${peer.name} is missing. Install it with: ${peer.install}.`);
          continue;
        }
        const rounds = [];
        while (rounds.length < ROUNDS) {
          // Starting a process leaves this one's memory cold, so it warms up again, as the peer does.
          await timePerCall(ours);
          rounds.push([await timePerCall(ours), peer.time(file)]);
        }
        const [own, theirs] = [0, 1].map((side) => median(rounds.map((round) => round[side])));
        const measured = `${figure(theirs / own)}× ${peer.name} (${figure(own)} ms, ${figure(theirs)} ms)`;
        printResult(work, measured, `${target}×`, theirs / own >= target);
      }
    }
  } finally {
    fs.rmSync(folder, { recursive: true });
  }
}
