// Each function runs in a process of its own whose heap is held to 1 GB.
import { spawnSync } from "node:child_process";
import { fileURLToPath } from "node:url";
import { garchColumn, loadFunctions, nudged } from "./addIn.mjs";
import { figure, median, printResult, timePerCall } from "./timing.mjs";

const THIS_FILE = fileURLToPath(import.meta.url);
const SIZES = [1e4, 1e5, 1e6];
const CALLS = {
  HS_VAR: (fn, losses) => fn.HS_VAR(losses, 0.99),
  GPD_FIT: (fn, losses) => fn.GPD_FIT(losses),
  GEV_FIT: (fn, losses) => fn.GEV_FIT(losses),
  GARCH_FIT: (fn, returns) => fn.GARCH_FIT(returns),
};

export function measureScaling() {
  for (const name of Object.keys(CALLS)) {
    const child = spawnSync(process.execPath, ["--max-old-space-size=1024", THIS_FILE, name], { encoding: "utf8" });
    if (child.status !== 0) {
      printResult(name, `failed: ${child.stderr.trim()}`, "a million rows in 1 GB", false);
      continue;
    }
    const { times, peakMb } = JSON.parse(child.stdout);
    const growth = times.slice(1).map((time, i) => time / times[i]);
    const measured = `${growth.map(figure).join("×, ")}× (${figure(times.at(-1))} ms, ${figure(peakMb)} MB in all)`;
    printResult(`${name}, 10⁴ to 10⁵ to 10⁶ rows`, measured, "15× and 1 GB", Math.max(...growth) <= 15);
  }
}

if (process.argv[1] === THIS_FILE) {
  const [fn, call] = [loadFunctions(), CALLS[process.argv[2]]];
  // Each size takes its turn through the same million rows, so that the processor's caches favour none.
  const rows = garchColumn(SIZES.at(-1), 1);
  const cut = (size) => Array.from({ length: rows.length / size }, (_, i) => rows.slice(i * size, (i + 1) * size));
  const pieces = SIZES.map(cut);
  const rounds = SIZES.map(() => []);
  for (let round = 0; round < 5; round++) {
    for (const [i, columns] of pieces.entries())
      rounds[i].push(await timePerCall((turn) => call(fn, nudged(columns[turn % columns.length]))));
  }
  console.log(JSON.stringify({ times: rounds.map(median), peakMb: process.resourceUsage().maxRSS / 1024 }));
}
