// Builds dist/ (the site that Excel and the playground load) and lib/ (the library and the command).
import fs from "node:fs";
import { fileURLToPath } from "node:url";
import { promisify } from "node:util";
import esbuild from "esbuild";
import webpack from "webpack";
import configure from "../webpack.config.js";
import { describeFunctions } from "./build/metadata.js";
import { writeNotices } from "./build/notices.mjs";
import { writePages } from "./build/pages.mjs";

process.chdir(fileURLToPath(new URL("..", import.meta.url)));

/** Each build returns the paths of the modules that it bundled. */
async function buildFunctions() {
  const stats = await promisify(webpack)(await configure());
  if (stats.hasErrors()) throw new Error(stats.toString("errors-only"));
  return [...stats.compilation.modules]
    .flatMap((module) => module.modules ?? [module])
    .flatMap((module) => module.resource ?? []);
}

async function bundle(options) {
  const { metafile } = await esbuild.build({
    bundle: true,
    metafile: true,
    legalComments: "none",
    logLevel: "error",
    ...options,
  });
  return Object.values(metafile.outputs).flatMap(({ inputs }) => Object.keys(inputs));
}

function copyFiles() {
  fs.copyFileSync("manifest.xml", "dist/manifest.xml");
  fs.copyFileSync("node_modules/vega-datasets/data/sp500-2000.csv", "dist/sp500.csv");
  fs.cpSync("assets", "dist/assets", { recursive: true, filter: (path) => !path.endsWith(".svg") });
}

for (const folder of ["dist", "lib"]) fs.rmSync(folder, { recursive: true, force: true });
const { reference, signatures } = await describeFunctions();
const modules = await Promise.all([
  bundle({
    entryPoints: {
      taskpane: "src/taskpane/excel/start.ts",
      pane: "src/taskpane/main.tsx",
      playground: "src/playground/main.ts",
    },
    outdir: "dist",
    target: "es2020",
    minify: true,
    define: { REFERENCE: JSON.stringify(reference) },
  }),
  bundle({
    entryPoints: { index: "src/library/index.ts", cli: "src/cli/main.ts" },
    outdir: "lib",
    platform: "node",
    target: "node20",
    external: ["office-addin-dev-certs"],
    define: { SIGNATURES: JSON.stringify(signatures) },
  }),
  buildFunctions(),
]);
copyFiles();
writePages();
writeNotices(modules.flat());
