import { NoAnswerError, quoteNumber, requireObservations, requireVariation } from "../errors";
import { normalDensity, normalQuantile } from "../numerics/normal";
import { clamp } from "../numerics/rounding";
import { findRoot } from "../numerics/roots";
import { type Moments, sampleMoments } from "../series/moments";

export type ExpansionMethod = "classic" | "matched";

/** A standardised quantile as a cubic in the normal one: linear·z + square·(z² − 1) + cube·(z³ − 3z). */
export interface Expansion {
  readonly linear: number;
  readonly square: number;
  readonly cube: number;
  /** The moments, as a message quotes them. */
  readonly about: string;
  /** The fourth moment that it claims to have, if it claims one. */
  readonly kurtosis?: number;
  /** The method to try where this expansion has no answer. */
  readonly alternative: string;
}

/** The normal quantile of the last probability below 1 that a number can hold. */
const FURTHEST_Z = 8.21;

const describe = (skewness: number, kurtosis?: number): string =>
  `skewness ${quoteNumber(skewness, 4)}${kurtosis === undefined ? "" : ` and excessKurtosis ${quoteNumber(kurtosis, 4)}`}`;

/** Baran (1.21), with excess kurtosis. Without it, the skewness term alone (Hull). */
export function classicExpansion(skewness: number, excessKurtosis?: number, alternative = "matched"): Expansion {
  const about = describe(skewness, excessKurtosis);
  if (excessKurtosis === undefined) return { linear: 1, square: skewness / 6, cube: 0, about, alternative };
  return {
    linear: 1 - skewness ** 2 / 36,
    square: skewness / 6,
    cube: excessKurtosis / 24 - skewness ** 2 / 18,
    about,
    kurtosis: excessKurtosis + 3,
    alternative,
  };
}

function slopeAt({ linear, square, cube }: Expansion, z: number): number {
  return linear + 2 * square * z + 3 * cube * (z * z - 1);
}

export function risesEverywhere({ linear, square, cube }: Expansion, slack = 0): boolean {
  return cube >= 0 && square ** 2 <= 3 * cube * (linear - 3 * cube) + slack;
}

/** Of z + a·(z² − 1) + c·(z³ − 3z), for normal z. */
function cubicMoments(a: number, c: number): { variance: number; skewness: number; excessKurtosis: number } {
  const variance = 1 + 2 * a * a + 6 * c * c;
  const third = a * (6 + 8 * a * a + 36 * c + 108 * c * c);
  const fourth = 24 * (c + 9 * c * c + 54 * c ** 3 + 135 * c ** 4 + a * a * (2 + 2 * a * a + 24 * c + 90 * c * c));
  return { variance, skewness: third / variance ** 1.5, excessKurtosis: fourth / variance ** 2 };
}

/** The rising expansion that really has these moments (Maillard 2012). It rises only for |a| ≤ ½ and 0 ≤ c ≤ ⅓. */
export function matchedExpansion(skewness: number, excessKurtosis: number): Expansion {
  const about = describe(skewness, excessKurtosis);
  const squareFor = (c: number): number => {
    const gap = (a: number): number => cubicMoments(a, c).skewness - Math.abs(skewness);
    return gap(0.5) <= 0 ? 0.5 : findRoot(gap, 0, 0.5);
  };
  const kurtosisGap = (c: number): number => cubicMoments(squareFor(c), c).excessKurtosis - excessKurtosis;
  const STRETCHES = 32;
  for (let i = 0; i < STRETCHES; i++) {
    const [from, to] = [i / (3 * STRETCHES), (i + 1) / (3 * STRETCHES)];
    if (!(kurtosisGap(from) * kurtosisGap(to) <= 0)) continue;
    const c = findRoot(kurtosisGap, from, to);
    const a = squareFor(c);
    const found = cubicMoments(a, c);
    const scale = 1 / Math.sqrt(found.variance);
    const expansion = {
      linear: scale,
      square: Math.sign(skewness) * a * scale,
      cube: c * scale,
      about,
      alternative: "classic",
    };
    if (Math.abs(found.skewness - Math.abs(skewness)) < 1e-9 && risesEverywhere(expansion, 1e-14)) return expansion;
  }
  throw new NoAnswerError(`No rising Cornish–Fisher expansion has ${about}; use another method.`);
}

function noQuantile({ about, alternative }: Expansion, fault: string): NoAnswerError {
  return new NoAnswerError(`With ${about} the Cornish–Fisher expansion ${fault}; try the method "${alternative}".`);
}

function requireRising(expansion: Expansion, z: number, where: string): void {
  if (!(slopeAt(expansion, z) >= 0)) throw noQuantile(expansion, `falls ${where}, so it is no quantile`);
}

/** `name` is the argument that p comes from. */
export function expansionQuantile(expansion: Expansion, p: number, name = "confidence"): number {
  const { linear, square, cube, kurtosis = Infinity } = expansion;
  const [z, where] = [normalQuantile(p), `at ${name} ${quoteNumber(p)}`];
  requireRising(expansion, z, where);
  // The median is −square, and the quantile lies z times this above it.
  if (z !== 0 && linear + square * z + cube * (z * z - 3) < 0)
    throw noQuantile(expansion, `lies on the wrong side of its own median ${where}`);
  const quantile = linear * z + square * (z * z - 1) + cube * z * (z * z - 3);
  // Markov's inequality: no law puts more than kurtosis/q⁴ beyond q standard deviations.
  if (quantile ** 4 * Math.min(p, 1 - p) > kurtosis)
    throw noQuantile(expansion, `lies further out ${where} than any law with that kurtosis can`);
  return quantile;
}

/** The mean of the quantiles beyond `confidence`. Each Hermite polynomial integrates to φ(z) times the one before. */
function expansionShortfall(expansion: Expansion, confidence: number): number {
  const { linear, square, cube } = expansion;
  const z = normalQuantile(confidence);
  const flattest = cube > 0 ? clamp(-square / (3 * cube), z, FURTHEST_Z) : FURTHEST_Z;
  for (const point of [z, flattest]) requireRising(expansion, point, `beyond confidence ${quoteNumber(confidence)}`);
  // The tail must start from a quantile that can be.
  expansionQuantile(expansion, confidence);
  return (normalDensity(z) * (linear + square * z + cube * (z * z - 1))) / (1 - confidence);
}

export function momentRisk(
  moments: Moments,
  expansion: Expansion,
): (confidence: number, measure: "var" | "es") => number {
  return (confidence, measure) =>
    moments.mean + moments.stdev * (measure === "var" ? expansionQuantile : expansionShortfall)(expansion, confidence);
}

export function cornishFisherRisk(losses: Float64Array, method: ExpansionMethod): ReturnType<typeof momentRisk> {
  requireObservations("losses", losses.length, 4);
  const moments = sampleMoments(losses);
  requireVariation("losses", moments.stdev, moments.mean);
  const expand = method === "matched" ? matchedExpansion : classicExpansion;
  return momentRisk(moments, expand(moments.skewness, moments.excessKurtosis));
}
