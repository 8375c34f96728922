// The statistical tests of each method's forecasts, under their usual names.
import { METHOD_LABELS } from "../model/methods";
import { calc, field, type Section } from "../model/report";

/** As many columns as a narrow pane can hold. */
const METHODS_IN_TABLE = 3;

/** Each gives its p-value for the method whose sections end in this number. */
const TESTS: readonly (readonly [string, (i: number) => string])[] = [
  ["Kupiec: number of exceptions", (i) => field(`coverage${i}`, "kupiec_p")],
  ["Christoffersen: independence", (i) => field(`coverage${i}`, "independence_p")],
  ["Conditional coverage: both", (i) => field(`coverage${i}`, "conditional_p")],
  ["Duration: time between them", (i) => field(`clustering${i}`, "duration_p")],
  ["Engle–Manganelli: dynamic quantile", (i) => field(`clustering${i}`, "dq_p")],
  ["McNeil–Frey: ES is high enough", (i) => field(`ES_BACKTEST(losses, var${i}, es${i}, confidence)`, "p_value")],
];

export function testSections(methods: readonly string[]): Section[] {
  const tables = Array.from({ length: Math.ceil(methods.length / METHODS_IN_TABLE) }, (_, table): Section => {
    const first = table * METHODS_IN_TABLE;
    const own = methods.slice(first, first + METHODS_IN_TABLE);
    return {
      title: table === 0 ? "Tests, as p-values" : `Tests, part ${table + 1}`,
      headings: ["", ...own.map((method) => METHOD_LABELS[method])],
      rows: TESTS.map(([label, pValue]) => [label, ...own.map((_, i) => calc(pValue(first + i), "test"))]),
      note:
        table === 0
          ? "A test fails under 0.05. The duration test fails sound forecasts too often to go by alone."
          : undefined,
    };
  });
  const workings = methods.flatMap((method, i): Section[] => [
    {
      title: `${METHOD_LABELS[method]}: coverage`,
      name: `coverage${i}`,
      formula: `VAR_BACKTEST(losses, var${i}, confidence)`,
      labels: { zone: { text: "Zone over the whole sample (not Basel's)" } },
      place: "working",
    },
    {
      title: `${METHOD_LABELS[method]}: clustering`,
      name: `clustering${i}`,
      formula: `VAR_CLUSTERING(losses, var${i}, confidence)`,
      place: "working",
    },
  ]);
  return [...tables, ...workings];
}
