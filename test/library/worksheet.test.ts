import { InputError, NoAnswerError, worksheet } from "../../src/library";
import { HULL_TAIL } from "../../src/reports/samples/hull";
import { runExamples } from "../support/examples";
import { near } from "../support/near";
import { metadata } from "../support/sheet";

test("every worksheet function is there, and gives what its worked example gives in cells", async () => {
  expect(Object.keys(worksheet)).toEqual(metadata.functions.map(({ name }) => name));
  // All functions take one way in, so the first of each family shows it.
  const firsts = new Map(
    globalThis.REFERENCE.toReversed().map(({ family, name, example }) => [family, [name, example]]),
  );
  const examples = await runExamples(Object.fromEntries(firsts.values()));
  for (const [name, { args, result, formula }] of Object.entries(examples)) {
    // Some examples show a function inside another.
    if (!formula.startsWith(`${name}(`)) continue;
    const got = await worksheet[name](...args);
    expect({ name, got }).toEqual({ name, got: result.flat().length === 1 ? result[0][0] : result });
  }
});

test("a series may be a list, a typed array, a column or a row, with gaps", async () => {
  const losses = [5, 1, 9, 3];
  const forms = [losses, Float64Array.from(losses), losses.map((loss) => [loss]), [losses], [5, null, 1, 9, 3]];
  for (const form of forms) expect(await worksheet.KTH_LOSS(form, 2)).toBe(5);
  expect(await worksheet.KTH_LOSS(losses, [1, 2])).toEqual([[9], [5]]);
});

test("a model goes from one function to the next: Hull's 227.8", async () => {
  const model = await worksheet.GPD_FIT(HULL_TAIL, 160, undefined, 500);
  expect(await worksheet.EVT_VAR(model, 0.99)).toEqual(near(227.8, 0, 0.05));
  expect(await worksheet.EVT_VAR(model, [0.9, 0.99])).toEqual([[null], [near(227.8, 0, 0.05)]]);
  await expect(worksheet.EVT_VAR(model, 0.9)).rejects.toThrow(NoAnswerError);
});

test("a part without an answer stays without one when it is picked out", async () => {
  const noExceptions = await worksheet.VAR_CLUSTERING([1, -2, 3], 9, 0.9);
  await expect(worksheet.RESULT_FIELD(noExceptions, "duration_p")).rejects.toThrow(NoAnswerError);
  const tooShort = await worksheet.RISK_COMPARE([1, -2, 3, 1], 0.99, null, ["hs", "hs-scaled"]);
  expect(await worksheet.RESULT_FIELD(tooShort, "var")).toEqual([[null], [null]]);
});

test.each([
  ["a percentage", [[1, 2, 3], 99], /confidence is 99/],
  [
    "one bad element",
    [
      [1, 2, 3],
      [0.5, 99],
    ],
    /confidence is 99/,
  ],
  ["a missing argument", [[1, 2, 3]], /confidence is empty/],
  ["NaN", [[1, NaN, 3], 0.5], /losses row 2/],
  ["no values", [[], 0.5], /losses is an empty list/],
  ["ragged rows", [[[1, 2], [3]], 0.5], /losses is not a rectangle/],
  ["named options", [[1, 2, 3], 0.5, { method: "excel" }], /method holds \[object Object\]/],
  ["a file's bytes", [Buffer.from("1\n2\n3"), 0.5], /losses holds bytes/],
  ["a Date", [[new Date(0)], 0.5], /as text/],
  ["a result not awaited", [Promise.resolve([1]), 0.5], /await/],
  ["too many arguments", [[1, 2, 3], 0.5, null, null, 1], /at most 4 arguments/],
])("%s is refused", async (_, args, message) => {
  const error = await worksheet.HS_VAR(...args).catch((error) => error);
  expect(error).toBeInstanceOf(InputError);
  expect(error.message).toMatch(message);
});
