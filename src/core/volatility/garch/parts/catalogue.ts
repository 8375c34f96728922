import type { ErrorPart, MeanPart, VariancePart } from "../parts";
import { garchVariance } from "./garchVariance";
import { gjrVariance } from "./gjrVariance";
import { normalErrors } from "./normalErrors";
import { studentErrors } from "./studentErrors";
import { targetedVariance } from "./targetedVariance";

export const MEANS = {
  constant: { mu: true, phi: false },
  zero: { mu: false, phi: false },
  ar1: { mu: false, phi: true },
  "ar1-constant": { mu: true, phi: true },
} satisfies Record<string, MeanPart>;

export const VARIANCES = { garch: garchVariance, gjr: gjrVariance, targeted: targetedVariance } satisfies Record<
  string,
  VariancePart
>;

export const ERRORS = { normal: normalErrors, t: studentErrors } satisfies Record<string, ErrorPart>;
