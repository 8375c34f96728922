// Adds whatever no release has promised yet to the record of package.json's version. It changes no entry.
import fs from "node:fs";
import { describeFunctions } from "../build/metadata.js";
import { exampleResult } from "./examples.mjs";
import { packageSurface } from "./surface.js";

const FOLDER = "test/promises";
const readJson = (file, fallback) => (fs.existsSync(file) ? JSON.parse(fs.readFileSync(file, "utf8")) : fallback);
const interfaceOf = (release) => readJson(`${FOLDER}/${release}/interface.json`, { functions: {} });

function promiseOf({ parameters }) {
  const withOptions = parameters.filter(({ options }) => options);
  return {
    parameters: parameters
      .map(({ name, isRange, optional }) => `${name}${isRange ? "[]" : ""}${optional ? "?" : ""}`)
      .join(", "),
    options: Object.fromEntries(withOptions.map(({ name, options }) => [name, options.map(({ value }) => value)])),
  };
}

/** The names of its arguments and options, in any order. */
const wordsOf = ({ parameters, options = {} }) =>
  [parameters.match(/\w+/g), Object.values(options)].flat(2).sort().join();

const { version } = readJson("package.json");
const records = fs.readdirSync(FOLDER).map(interfaceOf);
const [promised, results] = [interfaceOf(version), readJson(`${FOLDER}/${version}/results.json`, {})];

for (const entry of (await describeFunctions()).reference) {
  const { name, example } = entry;
  const earlier = records.flatMap(({ functions }) => functions[name] ?? []);
  if (earlier.map(wordsOf).includes(wordsOf(promiseOf(entry)))) continue;
  if (promised.functions[name]) throw new Error(`${name} has changed since ${version}. Raise the version first.`);
  promised.functions[name] = promiseOf(entry);
  if (earlier.length === 0) results[name] = { formula: example, result: await exampleResult(entry) };
}
for (const [key, names] of Object.entries(packageSurface()))
  for (const name of names)
    if (!records.some((record) => record[key]?.includes(name))) (promised[key] ??= []).push(name);

const lines = Object.entries(results).map(([name, value]) => `  "${name}": ${JSON.stringify(value)}`);
fs.mkdirSync(`${FOLDER}/${version}`, { recursive: true });
fs.writeFileSync(`${FOLDER}/${version}/interface.json`, `${JSON.stringify(promised, null, 2)}\n`);
fs.writeFileSync(`${FOLDER}/${version}/results.json`, `{\n${lines.join(",\n")}\n}\n`);
