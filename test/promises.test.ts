// promises.json lists what has been released. Entries may be added to it, but never changed or removed.
import { execFileSync } from "node:child_process";
import fs from "node:fs";
import * as library from "../src/library";
import { runExamples } from "./support/examples";
import { metadata } from "./support/sheet";

const promised = JSON.parse(fs.readFileSync("test/promises.json", "utf8"));
let examples;
beforeAll(async () => (examples = await runExamples()));

const optionsOf = ({ customEnumId }) =>
  metadata.enums.find(({ id }) => id === customEnumId)?.values.map(({ stringValue }) => stringValue);
const isLabel = (cell) => typeof cell === "string" && cell !== "";

test("every function is listed", () => {
  expect(metadata.functions.map(({ id }) => id).sort()).toEqual(Object.keys(promised.functions).sort());
});

test.each(Object.entries(promised.functions))(
  "%s keeps its arguments, options and result labels",
  (name, { parameters, options = {}, rows = [], columns = [] }) => {
    const entry = metadata.functions.find(({ id }) => id === name);
    expect(
      entry.parameters
        .map(
          ({ name, optional, dimensionality }) =>
            `${name}${dimensionality === "matrix" ? "[]" : ""}${optional ? "?" : ""}`,
        )
        .join(", "),
    ).toBe(parameters);
    expect(
      Object.fromEntries(entry.parameters.filter(optionsOf).map((parameter) => [parameter.name, optionsOf(parameter)])),
    ).toEqual(options);
    const { result } = examples[name];
    expect({ rows: result.map(([first]) => first).filter(isLabel), columns: result[0].filter(isLabel) }).toEqual({
      rows,
      columns,
    });
  },
);

test("the library keeps its exports, the command its flags, and the add-in its id", () => {
  expect(Object.keys(library).sort()).toEqual(promised.library);
  const types = [...fs.readFileSync("src/library/index.ts", "utf8").matchAll(/\btype (?:{ )?(\w+)/g)].map(
    ([, name]) => name,
  );
  expect(types.sort()).toEqual(promised.libraryTypes);
  const help = execFileSync(process.execPath, ["lib/cli.js", "--help"], { encoding: "utf8" });
  expect([...new Set(help.match(/--\w+/g))]).toEqual(promised.flags);
  expect(fs.readFileSync("manifest.xml", "utf8")).toContain(`<Id>${promised.addInId}</Id>`);
});
