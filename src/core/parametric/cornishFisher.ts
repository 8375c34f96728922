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
}

/** The normal quantile of the last probability below 1 that a number can hold. */
const FURTHEST_Z = 8.21;

const describe = (skewness: number, kurtosis?: number): string =>
  `skewness ${quoteNumber(skewness, 4)}${kurtosis === undefined ? "" : ` and excessKurtosis ${quoteNumber(kurtosis, 4)}`}`;

/** Baran (1.21), with excess kurtosis. Without it, the skewness term alone (Hull). */
export function classicExpansion(skewness: number, excessKurtosis?: number): Expansion {
  const about = describe(skewness, excessKurtosis);
  if (excessKurtosis === undefined) return { linear: 1, square: skewness / 6, cube: 0, about };
  return {
    linear: 1 - skewness ** 2 / 36,
    square: skewness / 6,
    cube: excessKurtosis / 24 - skewness ** 2 / 18,
    about,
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
    const expansion = { linear: scale, square: Math.sign(skewness) * a * scale, cube: c * scale, about };
    if (Math.abs(found.skewness - Math.abs(skewness)) < 1e-9 && risesEverywhere(expansion, 1e-14)) return expansion;
  }
  throw new NoAnswerError(`No rising Cornish–Fisher expansion has ${about}; use another method.`);
}

function expansionOf(skewness: number, excessKurtosis: number, method: ExpansionMethod): Expansion {
  return (method === "matched" ? matchedExpansion : classicExpansion)(skewness, excessKurtosis);
}

function requireRising(expansion: Expansion, z: number, where: string): void {
  if (slopeAt(expansion, z) >= 0) return;
  throw new NoAnswerError(
    `With ${expansion.about} the Cornish–Fisher expansion falls ${where}, so it is no quantile; use another method.`,
  );
}

/** `name` is the argument that p comes from. */
export function expansionQuantile(expansion: Expansion, p: number, name = "confidence"): number {
  const z = normalQuantile(p);
  requireRising(expansion, z, `at ${name} ${quoteNumber(p)}`);
  return expansion.linear * z + expansion.square * (z * z - 1) + expansion.cube * z * (z * z - 3);
}

/** The mean of the quantiles beyond `confidence`. Each Hermite polynomial integrates to φ(z) times the one before. */
function expansionShortfall(expansion: Expansion, confidence: number): number {
  const { linear, square, cube } = expansion;
  const z = normalQuantile(confidence);
  const flattest = cube > 0 ? clamp(-square / (3 * cube), z, FURTHEST_Z) : FURTHEST_Z;
  for (const point of [z, flattest]) requireRising(expansion, point, `beyond confidence ${quoteNumber(confidence)}`);
  return (normalDensity(z) * (linear + square * z + cube * (z * z - 1))) / (1 - confidence);
}

export function momentRisk(
  moments: Moments,
  method: ExpansionMethod,
): (confidence: number, measure: "var" | "es") => number {
  const expansion = expansionOf(moments.skewness, moments.excessKurtosis, method);
  return (confidence, measure) =>
    moments.mean + moments.stdev * (measure === "var" ? expansionQuantile : expansionShortfall)(expansion, confidence);
}

export function cornishFisherRisk(losses: Float64Array, method: ExpansionMethod): ReturnType<typeof momentRisk> {
  requireObservations("losses", losses.length, 4);
  const moments = sampleMoments(losses);
  requireVariation("losses", moments.stdev, moments.mean);
  return momentRisk(moments, method);
}
