// The exact law of a delta-gamma loss. Levels x are in the diagonal form's own unit.
import { normalCdf } from "../numerics/normal";
import { findRootFrom } from "../numerics/roots";
import { exceeds } from "../numerics/rounding";
import { studentCdf } from "../numerics/student";
import { type Measure, unitRisk } from "../numerics/unitRisk";
import { sum } from "../numerics/vectors";
import { defineBatch } from "../work";
import { type DiagonalForm, extremeOf, isLinear } from "./diagonalForm";
import { logIntegral, traceContour } from "./inversion";

export function toLevel({ constant, scale }: DiagonalForm, loss: number): number {
  return (loss - constant) / scale;
}

/** ln P(Q > x) */
function logTailAt(form: DiagonalForm, x: number): number {
  if (x >= extremeOf(form, 1) || x > 1e120) return -Infinity;
  if (x <= extremeOf(form, -1) || x < -1e120) return 0;
  if (isLinear(form)) return Math.log(form.df === undefined ? normalCdf(-x) : studentCdf(-x, form.df));
  // Beyond this a normal tail is far below the least number, and the saddle point too close to a pole to resolve.
  if (form.df === undefined && x > 1e4) return -Infinity;
  return Math.min(0, logIntegral(traceContour({ form, x }, 1), 1));
}

/** The x with P(Q > x) = alpha. */
export function levelAt(form: DiagonalForm, alpha: number): number {
  const gap = (x: number): number => logTailAt(form, x) - Math.log(alpha);
  const centre = sum(form.square);
  return findRootFrom(gap, centre, gap(centre) > 0 ? 1 : -0.5, 1e-13) ?? NaN;
}

/** E[(Q − x)⁺]. Under t factors that is E[Qₓ⁺/W], and the 1/W takes two degrees of freedom from the χ². */
function meanExcessAt(form: DiagonalForm, x: number): number {
  if (x >= extremeOf(form, 1)) return 0;
  const { df } = form;
  const integral = Math.exp(logIntegral(traceContour({ form, x, chiDf: df && df - 2 }, 2), 2));
  return df === undefined ? integral : (integral * df) / (df - 2);
}

/** ES, as a loss, from the level x that has alpha beyond it. */
export function shortfallBeyond(form: DiagonalForm, x: number, alpha: number): number {
  return form.constant + form.scale * Math.min(extremeOf(form, 1), x + meanExcessAt(form, x) / alpha);
}

export function deltaGammaProbability(form: DiagonalForm, loss: number): number {
  if (form.scale === 0) return exceeds(form.constant, loss) ? 1 : 0;
  return Math.exp(logTailAt(form, toLevel(form, loss)));
}

export function deltaGammaRisk(form: DiagonalForm, confidence: number, measure: Measure): number {
  const { constant, scale, df } = form;
  if (isLinear(form))
    return constant + (scale * unitRisk(confidence, df)[measure]) / Math.sqrt(df === undefined ? 1 : 1 - 2 / df);
  const x = levelAt(form, 1 - confidence);
  return measure === "var" ? constant + scale * x : shortfallBeyond(form, x, 1 - confidence);
}

/** For one inversion. */
export function inversionSteps(form: DiagonalForm): number {
  return isLinear(form) ? 500 : 2000 * (form.linear.length + 5);
}

/** For the inversions that find one quantile. */
export function quantileSteps(form: DiagonalForm): number {
  return (isLinear(form) ? 1 : 15) * inversionSteps(form);
}

export const deltaGammaRiskWork = defineBatch(
  "deltaGammaRisk",
  ({ form }: { form: DiagonalForm; measure: Measure }) => quantileSteps(form),
  ({ form, measure }, [confidence]: number[]) => deltaGammaRisk(form, confidence, measure),
);

export const deltaGammaProbabilityWork = defineBatch(
  "deltaGammaProbability",
  inversionSteps,
  (form, [loss]: number[]) => deltaGammaProbability(form, loss),
);
