// The worked examples, calculated by the built add-in.
import fs from "node:fs";
import { createRequire } from "node:module";
import esbuild from "esbuild";

/** The pane's own code for running an example, so that the page and the pane show the same figures. */
async function loadPane() {
  const contents = [
    "files/readPriceFile",
    "reports/formula/evaluator",
    "reports/formula/values",
    "reports/reference/entries",
    "reports/reference/workedExample",
    "reports/model/evaluateReport",
  ].map((module) => `export * from "./src/${module}";`);
  const stdin = { contents: contents.join("\n"), resolveDir: "." };
  const { outputFiles } = await esbuild.build({ stdin, bundle: true, format: "esm", write: false });
  return import(`data:text/javascript;base64,${Buffer.from(outputFiles[0].contents).toString("base64")}`);
}

const pane = await loadPane();
createRequire(import.meta.url)("../../dist/functions.js");
const sp500 = pane.readPriceFile(fs.readFileSync("dist/sp500.csv"));

export const { signatureOf } = pane;

export async function exampleResult(entry) {
  const evaluator = new pane.Evaluator(globalThis.quantailEngine);
  const grid = (await pane.evaluateReport(pane.workedExample(entry, sp500), evaluator)).grid("result");
  const error = grid.flat().find(pane.isCellError);
  if (error) throw new Error(`The example of ${entry.name} fails: ${error.message}`);
  return grid;
}
