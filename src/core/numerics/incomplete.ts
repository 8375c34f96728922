import { deviance, stirlingError } from "./gamma";

const TINY = 1e-300;
const MAX_TERMS = 1e6;

/** 1/(d₁ + n₂/(d₂ + n₃/(d₃ + …))), by Lentz's method. */
function continuedFraction(numerator: (term: number) => number, denominator: (term: number) => number): number {
  let value = denominator(1) || TINY;
  let forward = value;
  let backward = 0;
  for (let term = 2, settled = 0; term < MAX_TERMS && settled < 2; term++) {
    const n = numerator(term);
    const d = denominator(term);
    backward = 1 / (d + n * backward || TINY);
    forward = d + n / forward || TINY;
    value *= forward * backward;
    settled = Math.abs(forward * backward - 1) > 4e-16 ? 0 : settled + 1;
  }
  return 1 / value;
}

/** xᵃ·yᵇ/B(a, b) with y = 1 − x, in Loader's (2000) saddle-point form, which holds its digits for large a and b. */
export function betaKernel(x: number, y: number, a: number, b: number): number {
  const n = a + b;
  const exponent = stirlingError(n) - stirlingError(a) - stirlingError(b) - deviance(a, n * x) - deviance(b, n * y);
  return Math.sqrt((a * b) / (2 * Math.PI * n)) * Math.exp(exponent);
}

/** The regularised incomplete beta function Iₓ(a, b) (DLMF 8.17.22). Pass y = 1 − x where it is known more exactly. */
export function betaCdf(x: number, a: number, b: number, y = 1 - x): number {
  if (x <= 0) return 0;
  if (y <= 0) return 1;
  return x < (a + 1) / (a + b + 2) ? lowerBetaTail(x, y, a, b) : 1 - lowerBetaTail(y, x, b, a);
}

/** 1 − Iₓ(a, b), exact also where it is tiny. */
export function betaSurvival(x: number, a: number, b: number): number {
  return betaCdf(1 - x, b, a, x);
}

function lowerBetaTail(x: number, y: number, a: number, b: number): number {
  const numerator = (term: number): number => {
    const m = Math.floor((term - 1) / 2);
    return term % 2 === 0
      ? (-(a + m) * (a + b + m) * x) / ((a + 2 * m) * (a + 2 * m + 1))
      : (m * (b - m) * x) / ((a + 2 * m - 1) * (a + 2 * m));
  };
  return (betaKernel(x, y, a, b) / a) * continuedFraction(numerator, () => 1);
}

/** xᵃ·e⁻ˣ/Γ(a + 1): for whole a, the Poisson probability of a events when x are expected. */
export function poissonKernel(a: number, x: number): number {
  if (a === 0) return Math.exp(-x);
  return Math.exp(-stirlingError(a) - deviance(a, x)) / Math.sqrt(2 * Math.PI * a);
}

/** The regularised upper incomplete gamma function Q(a, x) (DLMF 8.7.1 and 8.9.2). */
export function gammaSurvival(x: number, a: number): number {
  if (x <= 0) return 1;
  if (x === Infinity) return 0;
  if (x > a + 1) {
    const fraction = continuedFraction(
      (term) => (term - 1) * (a - term + 1),
      (term) => x - a + 2 * term - 1,
    );
    return a * poissonKernel(a, x) * fraction;
  }
  let series = 1;
  for (let k = 1, term = 1; term > 1e-17 * series; k++) {
    term *= x / (a + k);
    series += term;
  }
  return 1 - poissonKernel(a, x) * series;
}

export function chiSquareSurvival(x: number, df: number): number {
  return gammaSurvival(x / 2, df / 2);
}
