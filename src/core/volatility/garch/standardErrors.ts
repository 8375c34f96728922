import { buildSymmetric, inverseInformation, multiplyVector, quadraticForm } from "../../numerics/matrices";
import { dot } from "../../numerics/vectors";
import type { GarchProblem } from "./problem";
import { TERM_COUNT } from "./terms";

export interface TermErrors {
  readonly hessian: number;
  /** The sandwich of Bollerslev and Wooldridge (1992), which holds when the error law is wrong. */
  readonly robust: number;
}

/** By term, holding fixed the coordinates that lie on a bound. A term that is then fixed has none. */
export function termErrors(problem: GarchProblem, point: Float64Array): (TermErrors | undefined)[] | undefined {
  const { hessian } = problem.evaluate(point);
  const inside = Array.from(point.keys()).filter(
    (i) => point[i] > problem.box.lower[i] && point[i] < problem.box.upper[i],
  );
  const covariance = inverseInformation(buildSymmetric(inside.length, (a, b) => hessian[inside[a]][inside[b]]));
  if (!covariance) return undefined;
  const jacobian = problem.jacobian(point).filter((_, i) => inside.includes(i));
  const products = problem.likelihood.scoreProducts();
  const filling = buildSymmetric(inside.length, (a, b) => dot(jacobian[a], multiplyVector(products, jacobian[b])));
  return Array.from({ length: TERM_COUNT }, (_, term) => {
    const slopes = jacobian.map((row) => row[term]);
    if (slopes.every((slope) => slope === 0)) return undefined;
    return {
      hessian: Math.sqrt(quadraticForm(covariance, slopes)),
      robust: Math.sqrt(quadraticForm(filling, multiplyVector(covariance, slopes))),
    };
  });
}
