// npm run bench [-- peers scaling books browser]. The method is described in docs/performance.md.
import os from "node:os";
import { measureBooks } from "./books.mjs";
import { measureBrowser } from "./browser.mjs";
import { comparePeers } from "./peers.mjs";
import { measureScaling } from "./scaling.mjs";

const SECTIONS = { peers: comparePeers, scaling: measureScaling, books: measureBooks, browser: measureBrowser };
const asked = process.argv.slice(2);
const unknown = asked.find((name) => !Object.hasOwn(SECTIONS, name));
if (unknown) {
  console.error(`There is no section "${unknown}". Choose from: ${Object.keys(SECTIONS).join(", ")}.`);
  process.exit(2);
}

console.log(`Node ${process.version}, ${os.availableParallelism()} cores, ${os.cpus()[0]?.model}`);
for (const name of asked.length > 0 ? asked : Object.keys(SECTIONS)) {
  console.log(`\n${name}`);
  await SECTIONS[name]();
}
