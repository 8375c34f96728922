import type { Data } from "../subject/loadData";
import type { Evaluator } from "../formula/evaluator";
import { evaluateReport } from "../model/evaluateReport";
import { percentText } from "../model/formats";
import { calc, type Entry, input, inputs, type Report, type Section } from "../model/report";
import type { Settings } from "../../taskpane/settings";
import type { Findings } from "../../taskpane/components/ReportView";

type Terms = Settings["contracts"];

/** How many prices the path shows: a simulated one takes a thousand times as long as one by formula. */
const [MOST_FORMULA_POINTS, MOST_SIMULATED_POINTS] = [64, 11];

export const hasPayoff = ({ type }: Terms): boolean => type === "forward" || type === "call" || type === "put";
export const hasRank = (terms: Terms): boolean =>
  terms.type === "binary" || (hasPayoff(terms) && terms.payoff === "rank");
export const hasWeights = (terms: Terms): boolean =>
  hasPayoff(terms) && (terms.payoff === "var" || terms.payoff === "es");

function isSimulated(terms: Terms): boolean {
  if (terms.process === "garch") return true;
  return (
    hasPayoff(terms) &&
    (terms.payoff === "drawdown" || terms.payoff === "variance" || (terms.payoff === "es" && terms.type !== "forward"))
  );
}

function processOf(terms: Terms): { rows: Entry[][]; formula: string } {
  if (terms.process === "gbm") return { rows: [], formula: "GBM_PROCESS(rate, volatility)" };
  if (terms.process === "merton") {
    const rows = [
      ["Jumps a year", input("intensity", terms.intensity)],
      ["Mean jump", input("jumpMean", terms.jumpMean, "percent")],
      ["Its standard deviation", input("jumpStdev", terms.jumpStdev, "percent")],
    ];
    return { rows, formula: "MERTON_PROCESS(rate, volatility, intensity, jumpMean, jumpStdev)" };
  }
  return {
    rows: [
      ["GARCH alpha", input("alpha", terms.alpha)],
      ["GARCH beta", input("beta", terms.beta)],
    ],
    formula: "GARCH_PROCESS(rate, GARCH_MODEL((1 - alpha - beta) * volatility ^ 2 / 252, alpha, beta))",
  };
}

/** The formula of the price after `count` of the observed returns. */
function priceAfter(terms: Terms, count: number): string {
  const observed = count > 0 ? `, observed[1:${count}]` : "";
  const payoff = terms.payoff === "rank" ? "rank" : hasWeights(terms) ? "weights" : `"${terms.payoff}"`;
  if (terms.type === "forward") return `RETURN_RISK_FORWARD(process, periods, ${payoff}${observed})`;
  if (terms.type === "binary") return `KTH_RETURN_BINARY(process, periods, rank, -strike${observed})`;
  if (hasPayoff(terms)) return `RETURN_RISK_OPTION("${terms.type}", process, periods, ${payoff}, strike${observed})`;
  return `CRASH_OPTION(process, periods, strike, "${terms.type}"${observed})`;
}

function describe(terms: Terms): string {
  const drop = terms.rank === 1 ? "the worst drop" : `drop number ${terms.rank} from the worst`;
  const risk = {
    rank: drop,
    var: `the realised ${percentText(terms.confidence)} VaR`,
    es: `the realised ${percentText(terms.confidence)} shortfall`,
    drawdown: "the largest drawdown",
    variance: "the realised variance",
  }[terms.payoff];
  const strike = percentText(terms.strike);
  return {
    forward: `Receiving ${risk}`,
    call: `A call at ${strike} on ${risk}`,
    put: `A put at ${strike} on ${risk}`,
    binary: `A payment of 1 if ${drop} stays under ${strike}`,
    first: `Cover for the first drop beyond ${strike}`,
    worst: `Cover for the worst drop beyond ${strike}`,
  }[terms.type];
}

function observedSections(count: number, data: Data | undefined): Section[] {
  if (count === 0) return [];
  const section = { name: "observed", format: "percent", place: "series" } as const;
  if (!data)
    return [
      { ...section, title: "Simulated returns", formula: `MC_SCENARIOS(volatility ^ 2 / 252, ${count}, , 6, seed)` },
    ];
  const first = data.rowOf(data.lossValues.length - count);
  const last = data.rowOf(data.lossValues.length - 1);
  if (last - first + 1 !== count) throw new Error(`The last ${count} returns of the data have gaps; use fewer.`);
  return [{ ...section, title: "Observed returns", formula: `returns[${first + 1}:${last + 1}]` }, data.returns];
}

/** `data` supplies the observed returns; without it they are simulated. */
export async function priceContract(terms: Terms, data: Data | undefined, evaluator: Evaluator): Promise<Findings> {
  if (data && !data.holdsLogReturns)
    throw new Error("Observed returns must be plain log returns; choose prices with log returns under Data.");
  const count = Math.min(terms.observed, terms.periods, data?.lossValues.length ?? Infinity);
  const points = Math.min(count + 1, isSimulated(terms) ? MOST_SIMULATED_POINTS : MOST_FORMULA_POINTS);
  const moments = Array.from({ length: points }, (_, i) => Math.round((i * count) / Math.max(1, points - 1)));
  const process = processOf(terms);
  const format = hasPayoff(terms) && terms.payoff === "variance" ? "number" : "percent";
  const report: Report = {
    title: "Contract",
    notes: [
      `${describe(terms)}, per unit of notional.`,
      data ? `Observed returns are the last of ${data.origin}` : "The observed returns are simulated.",
    ],
    bindings: data?.bindings,
    sections: [
      inputs([
        ["Interest rate", input("rate", terms.rate, "percent")],
        ["Annual volatility", input("volatility", terms.volatility, "percent")],
        ...process.rows,
        ["Periods", input("periods", terms.periods)],
        ...(hasRank(terms) ? [["Rank", input("rank", terms.rank)]] : []),
        ...(hasWeights(terms) ? [["Confidence", input("confidence", terms.confidence, "percent")]] : []),
        ...(terms.type === "forward" ? [] : [["Strike", input("strike", terms.strike, "percent")]]),
        ...(data ? [] : [["Seed of the simulated returns", input("seed", 1)]]),
      ]),
      {
        title: isSimulated(terms) ? "Price, from 100,000 paths" : "Price, by formula",
        rows: [
          ["At inception", calc(priceAfter(terms, 0), format, "start")],
          [`After ${count} returns`, calc(priceAfter(terms, count), format, "now")],
        ],
      },
      { title: "Process", name: "process", formula: process.formula, format: "general", place: "working" },
      {
        title: "Price as returns arrive",
        name: "path",
        headings: ["period", "price"],
        format: ["integer", format],
        place: "series",
        rows: moments.map((moment) => [moment, calc(priceAfter(terms, moment))]),
      },
      ...(count > 0
        ? [
            {
              title: "Period",
              name: "arrivals",
              formula: `SEQUENCE(${count})`,
              format: "integer",
              place: "series",
            } as const,
          ]
        : []),
      ...observedSections(count, data),
      ...(hasWeights(terms)
        ? [
            {
              title: "Weights",
              name: "weights",
              formula: `ORDER_WEIGHTS(periods, "${terms.payoff}", confidence)`,
              place: "series",
            } as const,
          ]
        : []),
    ],
    charts:
      count < 2
        ? []
        : [
            {
              title: "The price as returns arrive",
              caption: "It falls while nothing happens, and jumps on a bad return.",
              x: { title: "Returns observed", format: "integer" },
              y: { title: "Price (share of notional)", format },
              series: [{ name: "Price", x: { of: "path" }, y: { of: "path", column: 1 }, mark: "line" }],
            },
            {
              title: data ? "The observed returns" : "The simulated returns",
              caption: data
                ? `The last ${count} of ${data.name}.`
                : "Drawn from Student's t at the process's volatility; they are not market data.",
              x: { title: "Period", format: "integer" },
              y: { title: "Log return", format: "percent" },
              series: [{ name: "Return", x: { of: "arrivals" }, y: { of: "observed" }, mark: "dots" }],
            },
          ],
  };
  const results = (await evaluateReport(report, evaluator)).require("start", "now");
  const later =
    count === 0
      ? ""
      : `, and ${results.text("now", format)} after the ${count} ${data ? "observed" : "simulated"} returns`;
  return {
    results,
    meaning: `${describe(terms)} in ${terms.periods} periods is worth ${results.text("start", format)} of the notional at inception${later}.`,
  };
}
