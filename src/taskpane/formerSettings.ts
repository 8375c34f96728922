import type { Area } from "../reports/sheet/plan";

const NO_AREA = null as Area | null;

/** The choices in each workflow, as saved in the workbook. null means "choose for me". */
export const DEFAULT_SETTINGS = {
  data: {
    area: NO_AREA,
    /** Within the area, from 0. */
    column: null as number | null,
    kind: null as "prices" | "returns" | "profit" | "losses" | null,
    returnKind: null as "log" | "simple" | "change" | null,
    order: null as "oldest-first" | "newest-first" | null,
  },
  tail: {
    method: "threshold" as "threshold" | "maxima",
    quantile: 0.9,
    threshold: null as number | null,
    confidence: 0.99,
    xiStress: 0.1,
    block: 21,
  },
  volatility: { model: "best", confidence: 0.99, days: 10 },
  uncertainty: {
    confidence: 0.99,
    level: 0.95,
    statistic: "hs-var",
    replications: 2000,
    block: 1,
    df: null as number | null,
  },
  backtest: { methods: ["hs", "ewma", "garch-evt"], confidence: 0.99, window: null as number | null, refit: 5 },
  portfolio: { view: "book" as "book" | "bond", positions: NO_AREA, history: NO_AREA, confidence: 0.99, lambda: 0.94 },
  bond: {
    face: 1_000_000,
    coupon: 0.05,
    years: 2.3,
    frequency: 2,
    method: "variance",
    correlation: 0.9,
    confidence: 0.99,
    curve: [
      { vertex: "3m", rate: 0.04, volatility: 0.0002 },
      { vertex: "6m", rate: 0.041, volatility: 0.0004 },
      { vertex: "1y", rate: 0.042, volatility: 0.0007 },
      { vertex: "2y", rate: 0.043, volatility: 0.0014 },
      { vertex: "5y", rate: 0.045, volatility: 0.0033 },
    ],
  },
  contracts: {
    process: "gbm" as "gbm" | "merton" | "garch",
    rate: 0.01,
    volatility: 0.4,
    intensity: 10,
    jumpMean: -0.05,
    jumpStdev: 0.1,
    alpha: 0.15,
    beta: 0.8,
    type: "forward" as "forward" | "call" | "put" | "binary" | "first" | "worst",
    payoff: "rank" as "rank" | "var" | "es" | "drawdown" | "variance",
    rank: 1,
    confidence: 0.95,
    strike: 0.04,
    periods: 63,
    source: "simulated" as "simulated" | "data",
    observed: 40,
  },
};

export type Settings = typeof DEFAULT_SETTINGS;
