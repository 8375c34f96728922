import { answerOf, isUnanswered, orUnanswered, requireObservations, type Unanswered } from "../errors";
import { requireScalable } from "../historical/stillSpells";
import { ageWeights, weightedTail } from "../historical/weightedRisk";
import { requireSteps } from "../limits";
import { type Measure, unitRisk } from "../numerics/unitRisk";
import { mean, negate, standardDeviation } from "../numerics/vectors";
import { cornishFisherRisk } from "../parametric/cornishFisher";
import {
  conditionalSpecification,
  oneDayRisk,
  type RiskOutcome,
  riskOutcome,
} from "../volatility/conditional/conditionalRisk";
import { historicalRiskOf, type ResidualTail, type RiskAt, tailRiskOf } from "../volatility/conditional/residualTails";
import { DEFAULT_LAMBDA, ewmaVolatility, volatilityScaled } from "../volatility/ewma";
import type { GarchSpecification } from "../volatility/garch/fit";
import { type Blocks, defineWork, gather, splitIntoBlocks } from "../work";
import { fitsPerBlock, requireFitSteps, type RollingFit, type RollingFitRequest } from "./rollingFits";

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
  "hs-scaled": () => (losses) => {
    const name = "A window of losses";
    const scaled = volatilityScaled(losses, DEFAULT_LAMBDA, name);
    return historicalRiskOf(requireScalable(losses, scaled, { name, remedy: 'use the method "hs"' }));
  },
  normal: () => (losses) => normalRiskOf(mean(losses), standardDeviation(losses)),
  ewma: () => (losses) => normalRiskOf(0, ewmaVolatility(losses, DEFAULT_LAMBDA)),
  "cornish-fisher": () => (losses) => cornishFisherRisk(losses, "classic"),
  evt: () => tailRiskOf,
} satisfies Record<string, (window: number) => (losses: Float64Array) => RiskAt>;

/** Each filters the window with an ar1 model, and gives the residuals a tail. */
const FITTED_METHODS = {
  "garch-normal": { variance: "garch", errors: "normal", tail: "normal" },
  "garch-t": { variance: "garch", errors: "t", tail: "t" },
  "garch-empirical": { variance: "garch", errors: "normal", tail: "empirical" },
  "garch-evt": { variance: "garch", errors: "normal", tail: "evt" },
  "gjr-evt": { variance: "gjr", errors: "normal", tail: "evt" },
  "gjr-skew-t": { variance: "gjr", errors: "skew-t", tail: "model" },
} satisfies Record<string, Pick<GarchSpecification, "variance" | "errors"> & { tail: ResidualTail }>;

export type RollingMethod = keyof typeof PLAIN_METHODS | keyof typeof FITTED_METHODS;
export const ROLLING_METHODS = Object.keys({ ...PLAIN_METHODS, ...FITTED_METHODS }) as RollingMethod[];

/** Whether the method needs GARCH fits, which take most of the time. */
function isFitted(method: RollingMethod): method is keyof typeof FITTED_METHODS {
  return method in FITTED_METHODS;
}

export interface RollingQuestion {
  readonly losses: Float64Array;
  readonly confidence: number;
  readonly method: RollingMethod;
  readonly window: number;
  readonly refit: number;
}

/** A forecast from each `window` consecutive losses. */
export interface RollingRequest extends RollingQuestion {
  /** For the fitted methods: one for every `refit` windows, of which the first `skipped` need no forecast. */
  readonly fits?: readonly RollingFit[];
  readonly skipped: number;
}

export interface RollingPlan {
  /** For `rollingFitsWork`, whose result `forecasting` then needs as its `fits`. */
  readonly fitting?: RollingFitRequest;
  readonly forecasting: RollingRequest;
}

/** Forecasts from the last `count` windows, which are the same whatever that count. */
function planWindows({ losses, confidence, method, window, refit }: RollingQuestion, count: number): RollingPlan {
  const first = Math.max(0, losses.length - window + 1 - count);
  requireSteps({ "forecasts of losses": losses.length - window + 1 - first, window });
  const forecasting = { losses: losses.slice(first), confidence, method, window, refit: 1, skipped: 0 };
  if (!isFitted(method)) return { forecasting };
  const { variance, errors } = FITTED_METHODS[method];
  const specification = { ...conditionalSpecification("normal"), variance, errors };
  const skipped = first % (refit * fitsPerBlock({ window, refit, specification }));
  const fitting = { returns: negate(losses.subarray(first - skipped)), window, refit, specification };
  requireFitSteps(fitting);
  return { fitting, forecasting: { ...forecasting, refit, skipped } };
}

/** A forecast for each of the last `days` losses that have a full window before them. */
export function planBacktest(question: RollingQuestion, days = Infinity): RollingPlan {
  const { losses, window } = question;
  requireObservations(`With window ${window}, losses`, losses.length, window + 1);
  return planWindows({ ...question, losses: losses.subarray(0, -1) }, days);
}

/** One forecast, from the last window and a fit of its own. */
export function planTomorrow(question: RollingQuestion): RollingPlan {
  const { losses, window } = question;
  requireObservations(`With window ${window}, losses`, losses.length, window);
  return planWindows({ ...question, losses: losses.subarray(-window), refit: 1 }, 1);
}

/** For the `count` windows from `first` on, each by its index among them. */
function forecasterOf(request: RollingRequest, first: number, count: number): (index: number) => RiskAt {
  const { method, window, refit, fits, skipped } = request;
  const losses = request.losses.subarray(first, first + count - 1 + window);
  if (!isFitted(method)) {
    const riskOf = PLAIN_METHODS[method](window);
    return (index) => riskOf(losses.subarray(index, index + window));
  }
  const [returns, { tail }] = [negate(losses), FITTED_METHODS[method]];
  return (index) => {
    const terms = answerOf(fits![Math.floor((skipped + first + index) / refit)]);
    return oneDayRisk({ returns: returns.subarray(index, index + window), terms, tail });
  };
}

const windowCount = ({ losses, window }: RollingRequest): number => losses.length - window + 1;
const stepsPerWindow = ({ window, method }: RollingRequest): number =>
  (method === "hs-age" ? 20 : method.endsWith("evt") ? 10 : 3) * window + 200;
const blocksOf = (request: RollingRequest): Blocks => splitIntoBlocks(windowCount(request), stepsPerWindow(request));

/** Oldest first. */
export type RollingForecasts = Readonly<Record<Measure, readonly (number | Unanswered)[]>>;

/** VaR and ES together. A window without an answer fails alone. */
export const rollingRiskWork = defineWork({
  name: "rollingRisk",
  steps: (request: RollingRequest) => windowCount(request) * stepsPerWindow(request),
  blockCount: (request) => blocksOf(request).count,
  runBlock(request, block): RollingForecasts {
    const blocks = blocksOf(request);
    const forecast = forecasterOf(request, blocks.start(block), blocks.size(block));
    const outcomes = Array.from({ length: blocks.size(block) }, (_, index): RiskOutcome => {
      const riskAt = orUnanswered(() => forecast(index));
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
