import { calc, type Entry, field } from "../model/report";
import { sentence, shown } from "../model/sentence";
import { compared, type Example } from "./example";

/** The covariance matrix of chapter 4, as printed. */
const COVARIANCE = [
  [9.67e-5, -8.73e-5, -6.89e-5, -2.56e-7, 4.63e-8],
  [-8.73e-5, 5.56e-4, 2.47e-4, -4.5e-7, 3.65e-7],
  [-6.89e-5, 2.47e-4, 4.79e-4, 8.74e-8, -1.5e-7],
  [-2.56e-7, -4.5e-7, 8.74e-8, 5.12e-8, 1.63e-8],
  [4.63e-8, 3.65e-7, -1.5e-7, 1.63e-8, 2.81e-8],
];
const DELTAS = [727.52, 1000, 1000, -8.75, 5.52];
const WRONG_SIGN = "The print is wrong: (1.22) adds the mean.";

/** VaR in percent of the value, from the moments of profit. */
const expansion = (p: number, moments: string, value: number): string =>
  `-100 * CF_QUANTILE(${p}, ${moments}) / ${value}`;
const PORTFOLIO = "0.091, SQRT(1354.84), -0.00547, 0.00012";
const SPECULATION = "5.128, SQRT(22456.7), 0.202, 0.055";
const PUT_TERMS = "26.628, 26, 1, domestic, foreign";

const mapped = (risk: string): Entry[] =>
  [1, 2].map((vertex) =>
    calc(`INDEX(${field(`CASHFLOW_MAP(0.8, 100, {"6m"; "1y"}, {0.06; 0.07}${risk})`, "present_value")}, ${vertex})`),
  );

export const thesisExample: Example = {
  summary: "Delta VaR, Cornish–Fisher, the FX option and cash-flow mapping from Baran's thesis.",
  report: {
    title: "Baran's portfolio",
    conclusion: sentence`By the delta method, the hedged portfolio's 99% VaR is ${shown("DELTA_VAR(deltas, covariance, 0.99) / 2013.58", "percent")} of its value, and its ES ${shown("DELTA_ES(deltas, covariance, 0.99) / 2013.58", "percent")}.`,
    notes: [
      "Baran, Calculation and Comparison of Several Value at Risk Models for Nonlinear Portfolio, chapter 4 and appendices B and C.",
    ],
    sections: [
      compared("Delta method, in percent of 2,013.58 (table 4.3)", [
        ["99% VaR", "100 * DELTA_VAR(deltas, covariance, 0.99) / 2013.58", "4.25"],
        ["99% ES", "100 * DELTA_ES(deltas, covariance, 0.99) / 2013.58", "4.87"],
        ["99.9% VaR", "100 * DELTA_VAR(deltas, covariance, 0.999) / 2013.58", "5.65"],
        ["99.9% ES", "100 * DELTA_ES(deltas, covariance, 0.999) / 2013.58", "6.16"],
      ]),
      compared("Cornish–Fisher, in percent (tables 4.3 and 4.5)", [
        ["Standardised 1% quantile", "CF_QUANTILE(0.01, 0, 1, -0.00547, 0.00012)", "-2.33"],
        ["99% VaR, hedged", expansion(0.01, PORTFOLIO, 2013.58), "4.27", WRONG_SIGN],
        ["99% VaR, speculating", expansion(0.01, SPECULATION, 2000), "16.55", WRONG_SIGN],
        ["99.9% VaR, speculating", expansion(0.001, SPECULATION, 2000), "21.23", WRONG_SIGN],
      ]),
      {
        title: "The EUR put's rates and volatility: he prints none, so these are inferred, and rough",
        rows: [
          ["CZK rate, from its delta of −8.75", calc("8.75 / (1000 - 727.52 + 13.58)", "percent", "domestic")],
          ["EUR rate, from its delta of 5.52", calc("5.52 / (1000 - 727.52)", "percent", "foreign")],
          [
            "Volatility, from the premium",
            calc(`GK_IMPLIED_VOL("put", 26.628 * 509.82 / 37554, ${PUT_TERMS})`, "percent", "volatility"),
          ],
        ],
      },
      compared("The EUR put (table 4.1)", [
        [
          "Premium in EUR",
          `37554 * GK_PRICE("put", ${PUT_TERMS}, volatility) / 26.628`,
          "509.82",
          "Equal by construction.",
        ],
        [
          "Delta to EURCZK, with the shares",
          `1000 * (1 + ${field(`GK_GREEKS("put", ${PUT_TERMS}, volatility)`, "delta")})`,
          "727.52",
          "3% apart: the inputs above are only inferred.",
        ],
      ]),
      compared("A year's GARCH model from a day's (table B.2)", [
        ["omega", field("year", "omega"), "40.28"],
        ["alpha", field("year", "alpha"), "0.15"],
        ["beta", field("year", "beta"), "2.94", "The print is wrong: its columns are shuffled."],
      ]),
      {
        title: "The present value of 100 due in 0.8 years, mapped; he prints no figures",
        headings: ["", "To 6 months", "To 1 year"],
        rows: [
          ["Keeping variance (C.9)", ...mapped(', {0.001; 0.002}, 0.7, "variance"')],
          ["Keeping duration (C.13)", ...mapped("")],
        ],
      },
      {
        title: "Deltas",
        name: "deltas",
        place: "series",
        rows: DELTAS.map((value) => [{ value, isInput: true }]),
      },
      {
        title: "Covariance",
        name: "covariance",
        place: "series",
        rows: COVARIANCE.map((row) => row.map((value) => ({ value, isInput: true }))),
      },
      {
        title: "Drost–Nijman model",
        name: "year",
        formula: "GARCH_AGGREGATE(GARCH_MODEL(0.000994, 0.075, 0.9212), 250, 11.65)",
        place: "series",
      },
    ],
  },
};
