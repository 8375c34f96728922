import { counted, type Unanswered } from "../errors";
import { Random } from "../numerics/random";
import { exceeds, isTied } from "../numerics/rounding";
import { maximum, mean, minimum, rescale, standardDeviation, sum } from "../numerics/vectors";
import { type Blocks, defineWork, gather, splitIntoBlocks } from "../work";
import { SIGNIFICANCE } from "./varBacktest";

export type ShortfallRecord = Readonly<
  Record<"losses" | "varForecasts" | "esForecasts" | "volatilities", Float64Array>
>;

export interface ShortfallEvidence {
  /** (loss − ES)/volatility at each exception. */
  readonly residuals: Float64Array;
  /** Acerbi and Szekely's (2014) Z₂: 0 when ES is right, negative when it is too low. */
  readonly z2: number | Unanswered;
}

export function shortfallEvidence(
  { losses, varForecasts, esForecasts, volatilities }: ShortfallRecord,
  confidence: number,
): ShortfallEvidence {
  const days = Array.from(losses.keys()).filter((t) => exceeds(losses[t], varForecasts[t]));
  return {
    residuals: Float64Array.from(days, (t) =>
      isTied(losses[t], esForecasts[t]) ? 0 : (losses[t] - esForecasts[t]) / volatilities[t],
    ),
    z2: days.every((t) => esForecasts[t] > 0)
      ? 1 - sum(days.map((t) => losses[t] / esForecasts[t])) / (losses.length * (1 - confidence))
      : { unanswered: "z2 needs esForecasts above 0 at every exception." },
  };
}

export function tStatistic(values: Float64Array): number {
  return (mean(values) * Math.sqrt(values.length)) / standardDeviation(values);
}

function tooFewExceptions(count: number, needed: string): Unanswered {
  return { unanswered: `The losses exceed varForecasts ${counted(count, "time")}; ${needed}.` };
}

/** Why the residuals have no t statistic, if so. */
export function whyNoStatistic(residuals: Float64Array): Unanswered | undefined {
  if (residuals.length > 1 && exceeds(maximum(residuals), minimum(residuals))) return undefined;
  return tooFewExceptions(residuals.length, "the test needs two exceptions that differ");
}

/** Why the p-value could never reject, if so. One resample in kᵏ repeats the largest residual, and beats any statistic. */
export function whyNoPower({ residuals: { length }, replications }: ResidualTest): Unanswered | undefined {
  const needs = `for the p-value ever to fall below ${SIGNIFICANCE}`;
  if (length ** -length >= SIGNIFICANCE) return tooFewExceptions(length, `that is too few ${needs}`);
  if (1 / (1 + replications) < SIGNIFICANCE) return undefined;
  return { unanswered: `replications is ${replications}, too few ${needs}; use 1,000 or more.` };
}

interface ResidualTest {
  readonly residuals: Float64Array;
  readonly replications: number;
  readonly seed: number;
}

const blocksOf = ({ residuals, replications }: ResidualTest): Blocks =>
  splitIntoBlocks(replications, 3 * residuals.length);

/** The one-sided bootstrap p-value of a mean above 0 (Efron and Tibshirani 1993, section 16.4; McNeil and Frey 2000). */
export const residualTestWork = defineWork({
  name: "residualTest",
  steps: ({ residuals, replications }: ResidualTest) => 3 * residuals.length * replications,
  blockCount: (test) => blocksOf(test).count,
  runBlock(test, block) {
    const random = new Random(test.seed, block);
    const observed = tStatistic(test.residuals);
    const centred = rescale(test.residuals, 1, -mean(test.residuals));
    const resample = new Float64Array(centred.length);
    let asExtreme = 0;
    for (let left = blocksOf(test).size(block); left > 0; left--) {
      for (let i = 0; i < resample.length; i++) resample[i] = centred[random.index(centred.length)];
      if ((tStatistic(resample) || 0) >= observed) asExtreme++;
    }
    return asExtreme;
  },
  collect: ({ replications }) => gather((counts: number[]) => (1 + sum(counts)) / (1 + replications)),
});
