import fs from "node:fs";
import * as families from "../../src/functions/families";
import { metadata } from "../support/sheet";

const reference = fs.readFileSync("dist/functions.html", "utf8");
const OPTION_NAMES = [
  "kind",
  "method",
  "distribution",
  "statistic",
  "errors",
  "variance",
  "start",
  "output",
  "tail",
  "estimator",
  "tilt",
  "type",
  "style",
  "compounding",
];

test("the metadata lists exactly the functions that are exported", () => {
  const exported = Object.keys(families).filter((name) => /^[A-Z_]+$/.test(name));
  expect(metadata.functions.map(({ name }) => name).sort()).toEqual(exported.sort());
});

describe.each(metadata.functions)("$name", ({ id, name, description, helpUrl, parameters, options }) => {
  test("has a valid name, helpful tooltips, options that autocomplete, and a help page", () => {
    expect([id, name]).toEqual([name, expect.stringMatching(/^[A-Z][A-Z_]{2,63}$/)]);
    expect(description).toMatch(/^.{20,255}$/);
    for (const parameter of parameters) {
      expect(parameter.description).toMatch(/^.{8,255}$/);
      const values = metadata.enums.find((candidate) => candidate.id === parameter.customEnumId)?.values;
      if (OPTION_NAMES.includes(parameter.name))
        expect(values.every(({ tooltip, stringValue }) => tooltip && stringValue)).toBe(true);
    }
    expect(helpUrl).toBe(`https://localhost:3000/functions.html#${name.toLowerCase()}`);
    expect(reference).toContain(`id="${name.toLowerCase()}"`);
  });

  test("can be cancelled if it is asynchronous", () => {
    expect(options?.cancelable ?? false).toBe(families[name].length > parameters.length);
  });
});

test("enums have ids of their own", () => {
  expect(new Set(metadata.enums.map(({ id }) => id.toLowerCase())).size).toBe(metadata.enums.length);
});
