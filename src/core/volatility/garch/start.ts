// The first variance, which is why packages disagree.
import { mean } from "../../numerics/vectors";
import { ALPHA, BETA, GAMMA, type GarchStart, MU, OMEGA, PHI, TERM_COUNT } from "./terms";

const BACKCAST_DECAY = 0.94;
const BACKCAST_LENGTH = 75;

/** Under `first`, leading zero returns are dropped, as Hull does. */
export function usedReturns(returns: Float64Array, start: GarchStart): Float64Array {
  if (start !== "first") return returns;
  const first = returns.findIndex((value) => value !== 0);
  return returns.subarray(first < 0 ? returns.length : first);
}

/** The first period that has a variance, and so counts in the likelihood. */
export function firstScored(start: GarchStart): number {
  return start === "first" ? 1 : 0;
}

/** As Python's arch: the 0.94-weighted mean of the first 75 squared demeaned returns. */
function backcast(returns: Float64Array): number {
  const centre = mean(returns);
  let [total, weights] = [0, 0];
  for (let t = 0, weight = 1; t < Math.min(BACKCAST_LENGTH, returns.length); t++, weight *= BACKCAST_DECAY) {
    total += weight * (returns[t] - centre) ** 2;
    weights += weight;
  }
  return total / weights;
}

/** A variance with its derivatives by the terms. The Hessian is given as its entries above the diagonal and on it. */
export interface FirstVariance {
  readonly value: number;
  readonly gradient: Float64Array;
  readonly hessian: readonly (readonly [number, number, number])[];
}

/** Of each return and the one before it. In a function of its own, since sums that a closure keeps are slow to add to. */
function centredSums(
  returns: Float64Array,
  centre: number,
  lagCentre: number,
): Record<"squares" | "products" | "lagSquares", number> {
  let squares = 0;
  let products = 0;
  let lagSquares = 0;
  for (let t = 0; t < returns.length; t++) {
    const own = returns[t] - centre;
    const lagged = (t > 0 ? returns[t - 1] : 0) - lagCentre;
    squares += own * own;
    products += own * lagged;
    lagSquares += lagged * lagged;
  }
  return { squares, products, lagSquares };
}

/** The squared residual before the sample, as a quadratic in mu and phi: the mean of (r − mu − phi·lagged)². */
function presampleSquare(
  returns: Float64Array,
  start: GarchStart,
): (mu: number, phi: number) => Record<"value" | "mu" | "phi" | "muMu" | "muPhi" | "phiPhi", number> {
  if (start === "backcast") {
    const fixed = { value: backcast(returns), mu: 0, phi: 0, muMu: 0, muPhi: 0, phiPhi: 0 };
    return () => fixed;
  }
  // Moments are taken about the mean, so that a large mean does not cancel the variance away.
  const n = start === "first" ? 1 : returns.length;
  const centre = mean(returns.subarray(0, n));
  const lagCentre = centre - returns[n - 1] / n;
  const { squares, products, lagSquares } = centredSums(returns.subarray(0, n), centre, lagCentre);
  return (mu, phi) => {
    const bias = centre - mu - phi * lagCentre;
    return {
      value: (squares - 2 * phi * products + phi * phi * lagSquares) / n + bias * bias,
      mu: -2 * bias,
      phi: (2 * (phi * lagSquares - products)) / n - 2 * bias * lagCentre,
      muMu: 2,
      muPhi: 2 * lagCentre,
      phiPhi: 2 * (lagSquares / n + lagCentre * lagCentre),
    };
  };
}

/**
 * sample and backcast: σ₁² = omega + persistence·s², with s² the mean squared residual (Fiorentini, Calzolari and
 * Panattoni 1996) or the backcast. first: σ₂² = e₁² (Hull).
 */
export function firstVarianceRule(returns: Float64Array, start: GarchStart): (terms: Float64Array) => FirstVariance {
  const squareAt = presampleSquare(returns, start);
  const shares =
    start === "first"
      ? []
      : [
          [ALPHA, 1],
          [GAMMA, 0.5],
          [BETA, 1],
        ];
  return (terms) => {
    const square = squareAt(terms[MU], terms[PHI]);
    const [omega, carried] = start === "first" ? [0, 1] : [terms[OMEGA], terms[ALPHA] + terms[GAMMA] / 2 + terms[BETA]];
    const gradient = new Float64Array(TERM_COUNT);
    gradient[MU] = carried * square.mu;
    gradient[PHI] = carried * square.phi;
    gradient[OMEGA] = start === "first" ? 0 : 1;
    const hessian: [number, number, number][] = [
      [MU, MU, carried * square.muMu],
      [MU, PHI, carried * square.muPhi],
      [PHI, PHI, carried * square.phiPhi],
    ];
    for (const [term, share] of shares) {
      gradient[term] = share * square.value;
      hessian.push([MU, term, share * square.mu], [PHI, term, share * square.phi]);
    }
    return { value: omega + carried * square.value, gradient, hessian };
  };
}
