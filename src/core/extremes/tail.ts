import { NoAnswerError, quoteNumber } from "../errors";
import { exceeds, ROUNDING_SLACK } from "../numerics/rounding";
import { requireSoundTail } from "./collapse";
import { gpdLogDensity, gpdSurvival } from "./distributions";
import { unbend } from "./shape";

/** Losses above a threshold, as a generalised Pareto distribution. */
export interface GpdTail {
  readonly xi: number;
  readonly beta: number;
  readonly threshold: number;
  /** Of a loss above the threshold. */
  readonly probability: number;
  /** Of the fit that it comes from. One that has collapsed gives no figures. */
  readonly warning?: string;
}

/** ln(tail probability/α): how deep in the tail the quantile lies. */
export function tailDepth(tail: GpdTail, confidence: number): number {
  requireSoundTail(tail);
  const { probability, threshold } = tail;
  const shareOfTail = (1 - confidence) / probability;
  if (!(shareOfTail <= 1 + ROUNDING_SLACK)) {
    throw new NoAnswerError(
      `confidence ${quoteNumber(confidence)} lies below the threshold ${quoteNumber(threshold, 6)}; use at least ${quoteNumber(1 - probability, 6)}, or lower the threshold.`,
    );
  }
  return Math.max(0, -Math.log(shareOfTail));
}

/** Hull (13.9). */
export function tailValueAtRisk(tail: GpdTail, confidence: number): number {
  return tail.threshold + tail.beta * unbend(tailDepth(tail, confidence), tail.xi);
}

/** Hull (13.10). */
export function tailShortfall(tail: GpdTail, confidence: number): number {
  const { xi, beta, threshold } = tail;
  const valueAtRisk = tailValueAtRisk(tail, confidence);
  if (!(xi < 1))
    throw new NoAnswerError(
      `xi is ${quoteNumber(xi, 4)}: from 1 up the tail of the losses has no mean, so ES is infinite. Try another threshold.`,
    );
  return valueAtRisk + (beta + xi * (valueAtRisk - threshold)) / (1 - xi);
}

function excessOf(tail: GpdTail, loss: number): number {
  requireSoundTail(tail);
  const { threshold } = tail;
  if (!exceeds(threshold, loss)) return Math.max(0, loss - threshold);
  throw new NoAnswerError(
    `loss ${quoteNumber(loss)} lies below the threshold ${quoteNumber(threshold, 6)}, where the tail model says nothing; lower the threshold.`,
  );
}

/** Of a larger loss (Hull 13.8). */
export function tailProbability(tail: GpdTail, loss: number): number {
  return tail.probability * gpdSurvival(excessOf(tail, loss), tail.xi, tail.beta);
}

export function tailDensity(tail: GpdTail, loss: number): number {
  return tail.probability * Math.exp(gpdLogDensity(excessOf(tail, loss), tail.xi, tail.beta));
}

/** The power law K·x^(−alpha) that a heavy tail approaches (Hull 13.5). K overflows as xi nears 0, and is then left out. */
export function powerLaw({ xi, beta, probability }: GpdTail): { alpha?: number; k?: number } {
  if (!(xi > 0)) return {};
  const k = probability * (beta / xi) ** (1 / xi);
  return { alpha: 1 / xi, k: k > 0 && k < Infinity ? k : undefined };
}
