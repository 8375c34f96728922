/** RISK_COMPARE's own defaults. */
export const [LONGEST_WINDOW, TEST_PERIODS, REFIT] = [500, 1000, 5];

/** RISK_COMPARE's window for so many losses. */
export const usualWindow = (count: number): number => Math.min(LONGEST_WINDOW, Math.floor(count / 2));

export const BASEL_DAYS = 250;

/** The methods of ROLLING_VAR and RISK_COMPARE, in plain words. */
export const METHOD_LABELS: Readonly<Record<string, string>> = {
  hs: "Historical",
  "hs-age": "Age-weighted",
  "hs-scaled": "Volatility-scaled",
  normal: "Normal",
  ewma: "EWMA",
  "cornish-fisher": "Cornish–Fisher",
  evt: "Fitted tail",
  "garch-normal": "GARCH, normal",
  "garch-t": "GARCH, t",
  "garch-empirical": "GARCH, empirical",
  "garch-evt": "GARCH, fitted tail",
  "gjr-evt": "GJR, fitted tail",
  "gjr-skew-t": "GJR, skewed t",
};

/** What RISK_COMPARE and BASEL_ZONE say, as the format `verdict` shows it. */
export const VERDICT_LABELS: Readonly<Record<string, string>> = {
  pass: "Pass",
  fail: "Fail",
  untested: "Untested",
  green: "Green",
  yellow: "Yellow",
  red: "Red",
};
