// Choosing the θ of the exponential tilt dQ/dP = e^(θ·Qₓ − ψ(θ)) (Wang, Fuh and Lin 10 and 22), in the form's own unit.
import { InputError, NoAnswerError, quoteNumber } from "../errors";
import { maximiseBetween } from "../numerics/lineSearch";
import { lastWhere } from "../numerics/selection";
import { type Cumulant, cumulantAt, saddlePoint } from "../parametric/cumulant";
import { type DiagonalForm, isLinear } from "../parametric/diagonalForm";
import { logIntegral, traceContour } from "../parametric/inversion";

/** A rule, or θ itself in 1/loss. */
export type Tilt = "optimal" | "ghs" | "laplace" | "none" | number;

/** ln of the estimator's second moment, e^ψ(θ)·E[e^(−θ·Qₓ)·1{Qₓ > 0}]. One contour serves every θ. */
export function logSecondMoment(cumulant: Cumulant): (theta: number) => number {
  const contour = traceContour(cumulant, 1);
  return (theta) => (cumulantAt(cumulant, theta)?.value ?? Infinity) + logIntegral(contour, 1, theta);
}

/** The least of a convex function of θ. No good tilt lies beyond the minimum of ψ(θ) − 4·ln θ. */
function minimiseOverTilts(cumulant: Cumulant, objective: (theta: number) => number): number {
  return maximiseBetween((theta) => -objective(theta), 0, saddlePoint(cumulant, 4, 1e-9)).at;
}

export function requireLaplaceBook(form: DiagonalForm): void {
  if (form.linear.length > 1)
    throw new InputError('tilt is "laplace", which is known only for linear and one-factor books; use "optimal".');
}

/** Minimises the bound on the second moment that Mills' ratio gives: Wang, Fuh and Lin (18), (20), and their I₁ + I₂. */
function laplaceTilt(cumulant: Cumulant): number {
  const { form, x } = cumulant;
  const { df } = form;
  if (isLinear(form))
    return df === undefined ? Math.hypot(1, x) : (x + Math.sqrt(x * x * (df * df + df + 1) + df * df)) / (df + 1);
  const [b, lambda] = [Math.abs(form.linear[0]), form.square[0]];
  const steepness = Math.sqrt(b * b + 4 * lambda * x);
  const logDensity = (root: number): number =>
    df === undefined ? (-root * root) / 2 : ((1 - df) / 2) * Math.log1p((root * root) / df);
  // The loss is above x beyond both roots of a short-gamma book, and between the roots of a long-gamma one.
  const near = (2 * x) / (b + steepness);
  const roots = lambda > 0 ? [near, (b + steepness) / (2 * lambda)] : [near];
  const bound = (theta: number): number =>
    roots.reduce(
      (total, root) => total + Math.exp(logDensity(root) - logDensity(near)) / (root + theta * steepness),
      0,
    );
  return minimiseOverTilts(
    cumulant,
    (theta) => (cumulantAt(cumulant, theta)?.value ?? Infinity) + Math.log(bound(theta)),
  );
}

/** Below this many effective paths in the tail, a sample cannot tell how wrong it is. */
const LEAST_EFFECTIVE_PATHS = 10;

function givenTilt(cumulant: Cumulant, tilt: number, paths: number): number {
  const theta = tilt * cumulant.form.scale;
  if (!cumulantAt(cumulant, theta)) {
    const limit =
      (tilt * lastWhere(0, 1e9, (parts) => cumulantAt(cumulant, (theta * parts) / 1e9) !== undefined)) / 1e9;
    throw new InputError(`tilt is ${quoteNumber(tilt)}; for this book it must be below ${quoteNumber(limit, 4)}.`);
  }
  const moment = logSecondMoment(cumulant);
  if (moment(theta) > moment(0) && moment(theta) - 2 * moment(0) > Math.log(paths / LEAST_EFFECTIVE_PATHS)) {
    throw new NoAnswerError(
      `tilt ${quoteNumber(tilt)} overshoots so far that the result and its error would both be wrong; use "optimal".`,
    );
  }
  return theta;
}

/** A level that is not in the tail gets no tilt from the two bounds, which hold only there. */
export function chooseTilt(cumulant: Cumulant, tilt: Tilt, paths: number): number {
  if (tilt === "none" || tilt === 0) return 0;
  if (typeof tilt === "number") return givenTilt(cumulant, tilt, paths);
  if (tilt === "optimal") return minimiseOverTilts(cumulant, logSecondMoment(cumulant));
  if (tilt === "laplace") return cumulant.x >= 0 ? laplaceTilt(cumulant) : 0;
  return cumulantAt(cumulant, 0)!.slope < 0 ? saddlePoint(cumulant, 0, 1e-14) : 0;
}
