import fs from "node:fs";
import vm from "node:vm";
import { HULL_TAIL } from "../../src/reports/samples/hull";
import { associated as registered, unanswered } from "../support/sheet";

const hull = HULL_TAIL.map((loss) => [loss]);

test("the script associates every function where there is no DOM and no Worker", async () => {
  const [script, associated] = [fs.readFileSync("dist/functions.js", "utf8"), {}];
  vm.runInNewContext(
    script,
    {
      CustomFunctions: { associate: (name, implementation) => (associated[name] = implementation) },
      setTimeout,
      clearTimeout,
    },
    { contextCodeGeneration: { strings: false } },
  );
  expect(Object.keys(associated)).toEqual(
    JSON.parse(fs.readFileSync("dist/functions.json", "utf8")).functions.map(({ id }) => id),
  );
  expect((await associated.BOOTSTRAP_RISK(hull, 0.9, null, 50_000, null, null, null, {}))[0]).toEqual([
    "estimate",
    345.435,
  ]);
});

test("a preview of part of a formula does quick work, and starts nothing long", async () => {
  const preview = { isInValuePreview: true };
  expect((await registered.BOOTSTRAP_RISK(hull, 0.9, null, 200, preview))[0]).toEqual(["estimate", 345.435]);
  const process = [
    ["model", "gbm"],
    ["rate", 0],
    ["volatility", 0.2],
  ];
  await expect(
    registered.RETURN_RISK_SIMULATE("forward", process, 900, 1, null, null, 1e7, preview),
  ).rejects.toMatchObject(unanswered(/too long to preview/));
});
