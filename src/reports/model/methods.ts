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
