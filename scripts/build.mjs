// Builds dist/ (the site that Excel and the playground load) and lib/ (the library and the command).
import fs from "node:fs";
import { fileURLToPath } from "node:url";
import { promisify } from "node:util";
import esbuild from "esbuild";
import webpack from "webpack";
import configure from "../webpack.config.js";
import BROWSERS from "./build/browsers.js";
import { withoutHyphenation } from "./build/hyphenation.js";
import { writeManual } from "./build/manual.mjs";
import { describeFunctions } from "./build/metadata.js";
import { writeNotices } from "./build/notices.mjs";
import { completePage } from "./build/page.js";

process.chdir(fileURLToPath(new URL("..", import.meta.url)));

/** Each build returns the paths of the modules that it bundled. */
async function buildAddIn() {
  const builds = await promisify(webpack)(configure());
  if (builds.hasErrors()) throw new Error(builds.toString("errors-only"));
  return builds.stats
    .flatMap(({ compilation }) => [...compilation.modules])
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

for (const folder of ["dist", "lib"]) fs.rmSync(folder, { recursive: true, force: true });
const { reference, signatures } = await describeFunctions();
const define = { REFERENCE: JSON.stringify(reference), SIGNATURES: JSON.stringify(signatures) };
const modules = await Promise.all([
  bundle({
    entryPoints: {
      playground: "src/playground/main.ts",
      "playground-files": "src/playground/files/main.ts",
      manual: "src/manual/main.ts",
    },
    outdir: "dist",
    minify: true,
    define,
    plugins: [withoutHyphenation],
    ...BROWSERS,
  }),
  bundle({
    entryPoints: { index: "src/library/index.ts", cli: "src/cli/main.ts" },
    outdir: "lib",
    platform: "node",
    target: "node20",
    external: ["office-addin-dev-certs"],
    define,
  }),
  buildAddIn(),
]);
for (const page of ["index.html", "playground-pane.html"])
  fs.writeFileSync(`dist/${page}`, completePage(fs.readFileSync(`src/playground/${page}`, "utf8")));
writeManual(reference);
writeNotices(modules.flat());
