import { answerOf, isUnanswered, orUnanswered, requireObservations, type Unanswered } from "../errors";
import { ageWeights, weightedTail } from "../historical/weightedRisk";
import { type Measure, unitRisk } from "../numerics/unitRisk";
import { mean, negate, standardDeviation } from "../numerics/vectors";
import { cornishFisherRisk } from "../parametric/cornishFisher";
import { oneDayRisk, type RiskOutcome, riskOutcome } from "../volatility/conditional/conditionalRisk";
import { historicalRiskOf, type ResidualTail, type RiskAt, tailRiskOf } from "../volatility/conditional/residualTails";
import { DEFAULT_LAMBDA, ewmaVolatility, volatilityScaled } from "../volatility/ewma";
import { type Blocks, defineWork, gather, splitIntoBlocks } from "../work";
import type { RollingFit } from "./rollingFits";

const AGE_LAMBDA = 0.995;

function normalRiskOf(centre: number, volatility: number): RiskAt {
  return (confidence, measure) => centre + volatility * unitRisk(confidence)[measure];
}

/** Each takes the window's length, and then its losses. They call the code of the single functions, and so agree with them. */
const PLAIN_METHODS = {
  hs: () => historicalRiskOf,
  "hs-age"(window: number) {
    const weights = ageWeights(window, AGE_LAMBDA);
    return (losses) => {
      const riskAt = weightedTail(losses, weights);
      return (confidence, measure) => riskAt(1 - confidence)[measure];
    };
  },
  "hs-scaled": () => (losses) => historicalRiskOf(volatilityScaled(losses, DEFAULT_LAMBDA, "A window of losses")),
  normal: () => (losses) => normalRiskOf(mean(losses), standardDeviation(losses)),
  ewma: () => (losses) => normalRiskOf(0, ewmaVolatility(losses, DEFAULT_LAMBDA)),
  "cornish-fisher": () => (losses) => cornishFisherRisk(losses, "classic"),
  evt: () => tailRiskOf,
} satisfies Record<string, (window: number) => (losses: Float64Array) => RiskAt>;

export type RollingMethod = keyof typeof PLAIN_METHODS | `garch-${ResidualTail}`;

export function garchTailOf(method: RollingMethod): ResidualTail | undefined {
  return method.startsWith("garch-") ? (method.slice("garch-".length) as ResidualTail) : undefined;
}

export interface RollingRequest {
  readonly losses: Float64Array;
  readonly confidence: number;
  readonly method: RollingMethod;
  readonly window: number;
  /** For the GARCH methods: a fit for every `refit` forecasts. */
  readonly garch?: { readonly refit: number; readonly fits: readonly RollingFit[] };
}

export function requireForecastRoom(losses: Float64Array, window: number): void {
  requireObservations(`With window ${window}, losses`, losses.length, window + 1);
}

function forecasterOf({ method, window, garch }: RollingRequest): (losses: Float64Array, index: number) => RiskAt {
  const tail = garchTailOf(method);
  if (!tail) return PLAIN_METHODS[method as keyof typeof PLAIN_METHODS](window);
  return (losses, index) =>
    oneDayRisk({ returns: negate(losses), terms: answerOf(garch!.fits[Math.floor(index / garch!.refit)]), tail });
}

const stepsPerWindow = ({ window, method }: RollingRequest): number =>
  (method === "hs-age" ? 20 : method.endsWith("evt") ? 10 : 3) * window + 200;
const blocksOf = (request: RollingRequest): Blocks =>
  splitIntoBlocks(request.losses.length - request.window, stepsPerWindow(request));

/** A forecast for each loss after the first `window`. */
export type RollingForecasts = Readonly<Record<Measure, readonly (number | Unanswered)[]>>;

/** VaR and ES together, each from the `window` losses before its row. A window without an answer fails alone. */
export const rollingRiskWork = defineWork({
  name: "rollingRisk",
  steps: (request: RollingRequest) => (request.losses.length - request.window) * stepsPerWindow(request),
  blockCount: (request) => blocksOf(request).count,
  runBlock(request, block): RollingForecasts {
    const [blocks, forecast] = [blocksOf(request), forecasterOf(request)];
    const outcomes = Array.from({ length: blocks.size(block) }, (_, i): RiskOutcome => {
      const start = blocks.start(block) + i;
      const riskAt = orUnanswered(() => forecast(request.losses.subarray(start, start + request.window), start));
      return isUnanswered(riskAt) ? { var: riskAt, es: riskAt } : riskOutcome(riskAt, request.confidence);
    });
    return { var: outcomes.map((outcome) => outcome.var), es: outcomes.map((outcome) => outcome.es) };
  },
  collect: () =>
    gather((parts: RollingForecasts[]): RollingForecasts => ({
      var: parts.flatMap((part) => part.var),
      es: parts.flatMap((part) => part.es),
    })),
});

export const ROLLING_METHODS = [
  ...Object.keys(PLAIN_METHODS),
  "garch-normal",
  "garch-t",
  "garch-empirical",
  "garch-evt",
] as RollingMethod[];
