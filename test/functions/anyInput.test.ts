// Walks functions.json, so that a new function is covered as soon as it has an example.
import fc from "fast-check";
import { runExamples } from "../support/examples";
import { seeded } from "../support/near";
import { associated, CellError, metadata } from "../support/sheet";

const RUNS = Number(process.env.FUZZ_RUNS ?? 120);
const NUMBERS = [
  0,
  -0,
  1,
  -1,
  2,
  3,
  0.5,
  0.99,
  -0.99,
  1 - 1e-16,
  1e-9,
  1e-160,
  5e-324,
  -1e-300,
  2.0000001,
  37,
  1e12,
  -1e12,
  1e99,
  -1e99,
  1e300,
  NaN,
  Infinity,
];
const TEXTS = [
  "",
  " ",
  "abc",
  "0",
  "1,234",
  "5%",
  "NA",
  "#N/A",
  "#REF!",
  "3m",
  "model",
  "__proto__",
  "drawdown",
  "=A1",
  "x".repeat(5000),
];
const OTHERS = [
  true,
  false,
  null,
  undefined,
  {},
  { type: "Entity", basicValue: "#VALUE!" },
  { type: "FormattedNumber", basicValue: 0.9 },
  new CellError("#DIV/0!"),
  { address: "Sheet1!A1" },
];

const number = fc.constantFrom(...NUMBERS);
const cell = fc.oneof({ arbitrary: number, weight: 3 }, fc.constantFrom(...TEXTS), fc.constantFrom(...OTHERS));
const rectangle = (cells) =>
  fc
    .tuple(fc.constantFrom(1, 2, 3, 7, 60), fc.constantFrom(1, 1, 2, 3))
    .chain(([rows, columns]) =>
      fc.array(fc.array(cells, { minLength: columns, maxLength: columns }), { minLength: rows, maxLength: rows }),
    );

/** Ways to spoil a valid argument. Those that keep it nearly valid reach deepest into the calculation. */
function spoilers({ customEnumId }) {
  const mapNumbers = (value, change) =>
    Array.isArray(value)
      ? value.map((item) => mapNumbers(item, change))
      : typeof value === "number"
        ? change(value)
        : value;
  const options = metadata.enums.find(({ id }) => id === customEnumId)?.values.map(({ stringValue }) => stringValue);
  return fc.oneof(
    { arbitrary: (options ? fc.constantFrom(...options) : number).map((value) => () => value), weight: 5 },
    fc
      .oneof(cell, rectangle(cell), rectangle(number), fc.constantFrom([], [[]], [[1, 2], [3]], [1, 2]))
      .map((value) => () => value),
    number.map((factor) => (valid) => mapNumbers(valid, (value) => value * factor)),
    number.map((constant) => (valid) => mapNumbers(valid, () => constant)),
    fc.tuple(fc.nat(), fc.nat(), cell).map(
      ([i, j, value]) =>
        (valid) =>
          Array.isArray(valid?.[0]) && valid[0].length > 0
            ? valid.with(i % valid.length, valid[i % valid.length].with(j % valid[0].length, value))
            : value,
    ),
    fc.constantFrom(1, 2, 5, 55).map((rows) => (valid) => (Array.isArray(valid) ? valid.slice(0, rows) : valid)),
  );
}

/** Simulations get few paths, and series are cut short, so that many calls fit in the time. */
const QUICK = { paths: 300, replications: 20 };
let examples;
beforeAll(async () => (examples = await runExamples()));
const validArguments = ({ name, parameters }) =>
  parameters.map((parameter, i) => QUICK[parameter.name] ?? examples[name].args[i] ?? null);

async function outcomeOf(name, args) {
  try {
    return await associated[name](...args, { address: "Sheet1!A1" });
  } catch (error) {
    expect(error).toBeInstanceOf(CellError);
    return error;
  }
}

function faultsIn(outcome, { parameters, result }) {
  const namesArgument = new RegExp(`\\b(${parameters.map(({ name }) => name).join("|")})\\b`, "i");
  if (outcome instanceof CellError)
    return namesArgument.test(outcome.message) && !/Internal error|undefined/.test(outcome.message)
      ? []
      : [outcome.message];
  if (Array.isArray(outcome) !== (result.dimensionality === "matrix")) return ["the wrong shape"];
  const rows = Array.isArray(outcome) ? outcome : [[outcome]];
  if (!rows[0]?.length || rows.some((row) => row.length !== rows[0].length)) return ["not a rectangle"];
  const isShowable = (value) =>
    Number.isFinite(value) ||
    typeof value === "string" ||
    typeof value === "boolean" ||
    (value instanceof CellError && value.message !== "");
  return rows.flat().filter((value) => !isShowable(value));
}

describe.each(metadata.functions)("$name", (entry) => {
  const { name, parameters } = entry;

  test("any input gives a showable result, or an error that names an argument", async () => {
    const change = fc
      .nat(parameters.length - 1)
      .chain((index) => fc.tuple(fc.constant(index), spoilers(parameters[index])));
    const faults = new Map();
    for (const changes of fc.sample(fc.array(change, { minLength: 1, maxLength: 3 }), seeded(RUNS))) {
      const args = validArguments(entry);
      for (const [index, spoil] of changes) args[index] = spoil(args[index]);
      const shown = args.map((arg) => JSON.stringify(arg)?.slice(0, 70)).join(" | ");
      for (const fault of faultsIn(await outcomeOf(name, args), entry))
        faults.set(String(fault).replace(/\d+/g, ""), `${fault} ← ${shown}`);
    }
    expect([...faults.values()]).toEqual([]);
  });

  test("the invocation in place of an optional argument counts as omitted", async () => {
    const valid = validArguments(entry);
    const last = parameters.findLastIndex((parameter, i) => !parameter.optional || valid[i] !== null);
    const expected = await outcomeOf(name, valid);
    expect(expected).not.toBeInstanceOf(CellError);
    expect(await outcomeOf(name, valid.slice(0, last + 1))).toEqual(expected);
    expect(
      await outcomeOf(
        name,
        valid.map((arg) => arg ?? { address: "Sheet1!A1" }),
      ),
    ).toEqual(expected);
  });
});

describe("limits are refused before anything is read", () => {
  /** A range of any size that takes no memory, and counts how many of its cells are read. */
  function phantom(rows, columns) {
    const reads = { count: 0 };
    const list = (length, item) =>
      new Proxy([], {
        get: (target, key) => (key === "length" ? length : /^\d+$/.test(String(key)) ? item() : target[key]),
        has: () => true,
      });
    const row = list(columns, () => (reads.count++, 0.01));
    return { range: list(rows, () => row), reads };
  }
  const OVERSIZED = [
    [
      ["losses", "values", "prices", "returns", "source", "open", "observed", "observedX", "forecasts", "weights"],
      () => phantom(1_048_577, 1),
      /1,048,576/,
    ],
    [["deltas"], () => phantom(501, 1), /500 factors/],
    [["covariance", "matrix", "correlation"], () => phantom(501, 501), /500 factors/],
    [["paths"], () => ({ range: 1e7 + 1 }), /10,000,000/],
    [["replications"], () => ({ range: 100_001 }), /100,000/],
    [["periods", "window"], () => ({ range: 1_048_577 }), /1,048,576/],
  ];
  const cases = metadata.functions.flatMap((entry) =>
    entry.parameters.flatMap(({ name }, index) =>
      OVERSIZED.filter(([names]) => names.includes(name)).map(([, make, limit]) => ({
        entry,
        parameter: name,
        index,
        make,
        limit,
      })),
    ),
  );

  test.each(cases)("$entry.name, $parameter", async ({ entry, parameter, index, make, limit }) => {
    const { range, reads = { count: 0 } } = make();
    const outcome = await outcomeOf(entry.name, validArguments(entry).with(index, range));
    expect(outcome).toEqual({ code: "#VALUE!", message: expect.stringMatching(limit) });
    expect(outcome.message).toContain(parameter);
    expect(reads.count).toBeLessThan(2000);
  });

  const series = (length) => Array.from({ length }, (_, i) => [Math.sin(i + 1)]);
  const gbm = [
    ["model", "gbm"],
    ["rate", 0],
    ["volatility", 0.2],
  ];
  test.each([
    [
      "MC_SCENARIOS",
      [
        [
          [1, 0],
          [0, 1],
        ],
        1_000_001,
      ],
      /2,000,000 cells/,
    ],
    ["GK_PRICE", ["call", series(2000), [series(1001).flat()], 1, 0, 0, 0.1], /2,000,000 cells/],
    ["BOND_CASHFLOWS", [100, 0.05, 1e6], /2,000,000 cells/],
    ["BOOTSTRAP_RISK", [series(100_001), 0.99, null, 100_000], /10,000,000,000 steps/],
    ["ROLLING_VAR", [series(220_000), 0.99, null, 100_000], /10,000,000,000 steps/],
    ["GARCH_VAR", [series(100), 0.99, null, 1001, null, 1e7], /10,000,000,000 steps/],
    ["RETURN_RISK_SIMULATE", ["forward", gbm, 1001, 1, null, null, 1e7], /10,000,000,000 steps/],
    ["RETURN_RISK_FORWARD", [gbm, 200_000, "drawdown"], /10,000,000,000 steps/],
    ["MC_BOOTSTRAP", [series(100), 1, 0, 0.99, null, 100_000, 1e6], /10,000,000,000 steps/],
    ["LJUNG_BOX", [series(200_000), 100_000], /10,000,000,000 steps/],
  ])("%s, where sizes multiply", async (name, args, limit) => {
    expect(await outcomeOf(name, args)).toEqual({ code: "#VALUE!", message: expect.stringMatching(limit) });
  });
});
