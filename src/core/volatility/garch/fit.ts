import { NoAnswerError, requireObservations, requireVariation } from "../../errors";
import { rescale, standardDeviation } from "../../numerics/vectors";
import { defineTask } from "../../work";
import { termVector } from "./filter";
import { LEAST_OMEGA, MOST_PERSISTENCE } from "./parts";
import { ERRORS, MEANS, VARIANCES } from "./parts/catalogue";
import { GarchProblem, MOST_PHI } from "./problem";
import { searchGarch, type SearchResult } from "./search";
import { COLLAPSES } from "./soundness";
import { type TermErrors, termErrors } from "./standardErrors";
import { usedReturns } from "./start";
import {
  ALPHA,
  BETA,
  GAMMA,
  type GarchModel,
  type GarchStart,
  type GarchTerms,
  MU,
  OMEGA,
  persistence,
  PHI,
  SHAPE,
} from "./terms";

export interface GarchSpecification {
  readonly mean: keyof typeof MEANS;
  readonly errors: keyof typeof ERRORS;
  readonly variance: keyof typeof VARIANCES;
  readonly start: GarchStart;
}

export const DEFAULT_GARCH: GarchSpecification = {
  mean: "constant",
  errors: "normal",
  variance: "garch",
  start: "sample",
};

export interface GarchFit extends GarchModel {
  readonly start: GarchStart;
  readonly logLikelihood: number;
  readonly aic: number;
  readonly bic: number;
  /** Those that count in the likelihood. */
  readonly observations: number;
  readonly stdErrors: { readonly [Term in keyof GarchTerms]?: TermErrors };
  /** Empty when the fit is sound. */
  readonly warning: string;
}

const LEAST_GARCH_RETURNS = 50;
const SOUND_RETURNS = 250;

function rescaled(terms: GarchTerms, factor: number): GarchTerms {
  return { ...terms, mu: terms.mu * factor, omega: terms.omega * factor * factor };
}

export interface GarchEstimate {
  readonly terms: GarchTerms;
  readonly problem: GarchProblem;
  readonly peak: SearchResult;
  /** The returns' standard deviation. The problem is posed in that unit, so the result cannot depend on theirs. */
  readonly scale: number;
}

/** Returns the standard deviation. `name` is the argument that the returns came from. */
export function requireFittable(returns: Float64Array, name: string): number {
  requireObservations(name, returns.length, LEAST_GARCH_RETURNS);
  const scale = standardDeviation(returns);
  requireVariation(name, scale, returns[0]);
  if (!(scale > 1e-140)) throw new NoAnswerError(`${name} holds values too small to square; use a smaller unit.`);
  return scale;
}

/** `previous`, from nearly the same returns, saves steps and does not change the result. */
export function estimateGarch(
  returns: Float64Array,
  specification: GarchSpecification,
  previous?: GarchEstimate,
  name = "returns",
): GarchEstimate {
  const used = usedReturns(returns, specification.start);
  const scale = requireFittable(used, name);
  const parts = {
    mean: MEANS[specification.mean],
    variance: VARIANCES[specification.variance],
    errors: ERRORS[specification.errors],
  };
  const problem = new GarchProblem(rescale(used, 1 / scale), specification.start, parts);
  const peak = searchGarch(
    problem,
    previous?.peak.isClearCut ? termVector(rescaled(previous.terms, 1 / scale)) : undefined,
  );
  if (!Number.isFinite(peak.value))
    throw new NoAnswerError(`The likelihood of these ${name} is nowhere finite; try another start or mean.`);
  const x = problem.termsAt(peak.point);
  const terms = {
    mu: x[MU],
    phi: x[PHI],
    omega: x[OMEGA],
    alpha: x[ALPHA],
    gamma: x[GAMMA],
    beta: x[BETA],
    df: parts.errors.shape?.df(x[SHAPE]),
  };
  return { terms: rescaled(terms, scale), problem, peak, scale };
}

export function warningFor({ terms, problem, peak }: GarchEstimate, count: number, hasErrors: boolean): string {
  const x = problem.termsAt(peak.point);
  const { shape } = problem.parts.errors;
  const noClustering = terms.alpha === 0 && terms.gamma === 0;
  return [
    !peak.converged && COLLAPSES.unconverged,
    count < SOUND_RETURNS && `The fit rests on ${count} returns; under ${SOUND_RETURNS} it is unreliable.`,
    persistence(terms) > MOST_PERSISTENCE - 1e-9 &&
      "Persistence is at its bound of 1, so the long-run volatility and long forecasts are unreliable.",
    noClustering && "alpha is 0: the returns show no volatility clustering, and beta means little.",
    x[OMEGA] <= LEAST_OMEGA && "omega is 0, so forecasts fade to nothing in the long run.",
    Math.abs(terms.phi) > 0.95 * MOST_PHI && "phi is near 1 in size; these may be prices, not returns.",
    shape && x[SHAPE] >= shape.upper && COLLAPSES.leastDf,
    shape && x[SHAPE] <= shape.lower && "df is at its upper bound: normal errors fit as well.",
    peak.converged &&
      !hasErrors &&
      !noClustering &&
      "The likelihood is flat at its maximum, so there are no standard errors.",
  ]
    .filter(Boolean)
    .join(" ");
}

/** By maximum likelihood, with analytic first and second derivatives. */
export function fitGarch(returns: Float64Array, specification: GarchSpecification): GarchFit {
  const estimate = estimateGarch(returns, specification);
  const { terms, problem, peak, scale } = estimate;
  const { likelihood } = problem;
  const errors = termErrors(problem, peak.point);
  const inUnit = (term: number, unit = 1): TermErrors | undefined => {
    const own = errors?.[term];
    return own && { hessian: own.hessian * unit, robust: own.robust * unit };
  };
  const n = likelihood.returns.length;
  const observations = n - likelihood.from;
  const logLikelihood = peak.value - observations * Math.log(scale);
  const nextVolatility = scale * Math.sqrt(likelihood.variances[n]);
  likelihood.release();
  return {
    ...terms,
    nextMean: terms.mu + terms.phi * returns[returns.length - 1],
    nextVolatility,
    start: specification.start,
    logLikelihood,
    aic: 2 * peak.point.length - 2 * logLikelihood,
    bic: Math.log(observations) * peak.point.length - 2 * logLikelihood,
    observations,
    stdErrors: {
      mu: inUnit(MU, scale),
      phi: inUnit(PHI),
      omega: inUnit(OMEGA, scale * scale),
      alpha: inUnit(ALPHA),
      gamma: inUnit(GAMMA),
      beta: inUnit(BETA),
      df: inUnit(SHAPE, Math.abs(problem.parts.errors.shape?.dfSlope(problem.termsAt(peak.point)[SHAPE]) ?? 0)),
    },
    warning: warningFor(estimate, n, errors !== undefined),
  };
}

/** A short sample takes a wider search, and so is no quicker than one of some thousand returns. */
export function garchFitSteps(count: number, errors: GarchSpecification["errors"]): number {
  return Math.max(count, 1500) * (errors === "t" ? 200 : 60);
}

export const garchFitWork = defineTask(
  "garchFit",
  ({ returns, specification }: { returns: Float64Array; specification: GarchSpecification }) =>
    garchFitSteps(returns.length, specification.errors),
  ({ returns, specification }) => fitGarch(returns, specification),
);
