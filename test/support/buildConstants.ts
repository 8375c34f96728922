// What the build defines in its bundles, for tests that run the source.
import fs from "node:fs";

globalThis.SIGNATURES = JSON.parse(fs.readFileSync("dist/functions.json", "utf8")).functions.map(
  ({ name, parameters }) => ({ name, parameters: parameters.map((parameter) => parameter.name) }),
);
