// Times each function and its peer on the same data, turn about, so that a busy machine slows both.
import { execFileSync } from "node:child_process";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { fileURLToPath } from "node:url";
import { loadFunctions, nudged, optionBook, sp500Losses } from "./addIn.mjs";
import { figure, median, printResult, timePerCall } from "./timing.mjs";

const ROUNDS = 3;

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

const R_PACKAGES = ["fGarch", "fExtremes", "tseries", "evd", "boot"];
const R_INSTALL = `apt-get install ${R_PACKAGES.map((each) => `r-cran-${each.toLowerCase()}`).join(" ")}`;

const rPeer = (name, work, ...args) => ({
  name,
  time: (file) => Number(run("Rscript", script("peers.R"), work, file, ...args)),
});

/** The last column of a data set that an R package ships, as cells. */
function rData(name, source) {
  const text = run("Rscript", "-e", `data(${name}, package = "${source}"); cat(sprintf("%.17g", rev(${name})[[1]]))`);
  return text.split(" ").map((value) => [Number(value)]);
}

function againstR(fn) {
  if (!succeeds("Rscript", "-e", R_PACKAGES.map((each) => `library(${each})`).join(";"))) {
    console.log(`  R or one of its packages is missing. Install them with: ${R_INSTALL}, or install.packages() in R.`);
    return [];
  }
  const [demGbp, danish] = [rData("dem2gbp", "fGarch"), rData("danishClaims", "fExtremes")];
  const bmw = rData("bmwRet", "fExtremes").map(([value]) => [-value]);
  const on = (column, call) => ({ data: column.join("\n"), ours: () => call(nudged(column)) });
  const rolling = (name, losses, window) => ({
    work: `ROLLING_VAR garch-evt, ${name}, ${figure(window)}`,
    ...on(losses, (column) => fn.ROLLING_VAR(column, 0.99, "garch-evt", window, 1)),
    targets: [[rPeer("fGarch and evd", "rolling", String(window)), 100]],
  });
  return [
    {
      work: "GARCH_FIT, DEM/GBP",
      ...on(demGbp, (returns) => fn.GARCH_FIT(returns)),
      targets: [
        [rPeer("tseries", "tseries"), 3],
        [rPeer("fGarch", "garch"), 70],
      ],
    },
    {
      work: "GARCH_FIT skew-t, DEM/GBP",
      ...on(demGbp, (returns) => fn.GARCH_FIT(returns, null, "skew-t")),
      targets: [[rPeer("fGarch", "sstd"), 40]],
    },
    {
      work: "GARCH_FIT aparch, DEM/GBP",
      ...on(demGbp, (returns) => fn.GARCH_FIT(returns, null, null, "aparch")),
      targets: [[rPeer("fGarch", "aparch"), 10]],
    },
    rolling("BMW", bmw, 1000),
    rolling("S&P 500", sp500Losses(), 500),
    {
      work: "GPD_FIT, Danish losses above 10",
      ...on(danish, (losses) => fn.GPD_FIT(losses, 10)),
      targets: [[rPeer("evd", "fpot"), 8]],
    },
    {
      work: "BOOTSTRAP_RISK, BMW's last 500, 1,000 times",
      ...on(bmw.slice(-500), (losses) => fn.BOOTSTRAP_RISK(losses, 0.99, "hs-var", 1000)),
      targets: [[rPeer("boot", "boot"), 50]],
    },
  ];
}

function againstNumpy(fn) {
  const python = ["python3", "/usr/bin/python3", "python"].find((name) => succeeds(name, "-c", "import numpy"));
  if (!python) {
    console.log("  NumPy is missing. Install it with: apt-get install python3-numpy, or pip install numpy.");
    return [];
  }
  const book = optionBook(10);
  const simulate = (paths, tilt) =>
    fn.MC_RISK(nudged(book.deltas), book.gamma, book.covariance, 0.99, null, null, paths, tilt);
  const time = (file) => Number(run(python, script("peers.py"), file));
  // NumPy's plain paths have the error of ours without a tilt, and would need this many times as many to match the tilted.
  const errorOf = async (tilt) => (await simulate(1e6, tilt)).find(([label]) => label === "var_std_error")[1];
  const timeAtEqualError = async (file) => time(file) * ((await errorOf("none")) / (await errorOf(null))) ** 2;
  const data = JSON.stringify(book);
  return [
    {
      work: "MC_RISK, 10 factors, a million plain paths",
      data,
      ours: () => simulate(1e6, "none"),
      targets: [[{ name: "NumPy", time }, 1]],
    },
    {
      work: "MC_RISK, tilted, at equal error in VaR",
      data,
      ours: () => simulate(1e6, null),
      targets: [[{ name: "NumPy", time: timeAtEqualError }, 10]],
    },
  ];
}

export async function comparePeers() {
  const folder = fs.mkdtempSync(path.join(os.tmpdir(), "quantail-bench-"));
  const [file, fn] = [path.join(folder, "data"), loadFunctions()];
  try {
    for (const { work, data, ours, targets } of [...againstR(fn), ...againstNumpy(fn)]) {
      fs.writeFileSync(file, `${data}\n`);
      await timePerCall(ours, 1500);
      for (const [peer, target] of targets) {
        const rounds = [];
        while (rounds.length < ROUNDS) {
          // Starting a process leaves this one's memory cold, so it warms up again, as the peer does.
          await timePerCall(ours);
          rounds.push([await timePerCall(ours), await peer.time(file)]);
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
