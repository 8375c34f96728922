const fs = require("node:fs");
const path = require("node:path");
const { chromium } = require("playwright-core");

const QUIET = [
  "--disable-background-networking",
  "--disable-component-update",
  "--disable-sync",
  "--disable-quic",
  "--no-first-run",
];

/** Starts an installed browser: the one in CHROMIUM_PATH, else Chromium on the PATH, else Chrome or Edge. */
async function launchBrowser() {
  const onPath = (process.env.PATH ?? "")
    .split(path.delimiter)
    .flatMap((folder) => ["chromium", "chromium-browser"].map((name) => path.join(folder, name)));
  const executablePath = process.env.CHROMIUM_PATH ?? onPath.find((file) => fs.existsSync(file));
  if (executablePath) return chromium.launch({ executablePath, args: QUIET });
  for (const channel of ["chrome", "msedge"]) {
    const browser = await chromium.launch({ channel, args: QUIET }).catch(() => undefined);
    if (browser) return browser;
  }
  throw new Error("No Chromium, Chrome or Edge was found. Install one, or set CHROMIUM_PATH to its program.");
}

module.exports = { launchBrowser };
