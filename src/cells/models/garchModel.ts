import { type Domain, FACTOR_DF, NON_NEGATIVE, POSITIVE } from "../../core/domains";
import type { GarchFit } from "../../core/volatility/garch/fit";
import { requireSoundFit } from "../../core/volatility/garch/soundness";
import {
  type GarchModel,
  type GarchTerms,
  longRunVariance,
  persistence,
  requireStationary,
} from "../../core/volatility/garch/terms";
import type { Cell } from "../cell";
import { type Entry, record } from "../layout";
import { type ModelCells, readModel } from "./model";
import { readOption } from "../scalars";

export const PHI: Domain = { accepts: (value) => Math.abs(value) < 1, expected: "between −1 and 1" };
const STARTS = { sample: "sample", first: "first", backcast: "backcast" } as const;

/** A fit adds two columns: standard errors from the Hessian, and robust ones. */
export function garchModelCells(model: GarchModel & Partial<GarchFit>): Cell[][] {
  const term = (name: keyof GarchTerms): Entry[] =>
    model.stdErrors ? [model[name], model.stdErrors[name]?.hessian, model.stdErrors[name]?.robust] : [model[name]];
  return record({
    model: "garch",
    mu: term("mu"),
    phi: term("phi"),
    omega: term("omega"),
    alpha: term("alpha"),
    gamma: term("gamma"),
    beta: term("beta"),
    df: term("df"),
    persistence: persistence(model),
    long_run_volatility: Math.sqrt(longRunVariance(model)),
    next_mean: model.nextMean,
    next_volatility: model.nextVolatility,
    log_likelihood: model.logLikelihood,
    aic: model.aic,
    bic: model.bic,
    observations: model.observations,
    start: model.start,
    warning: model.warning,
  });
}

/** Next period's mean and volatility default to the long-run ones. */
export function completeGarchModel(terms: GarchTerms, name: string, next: Partial<GarchModel>): GarchModel {
  requireStationary(terms, name);
  return {
    ...terms,
    nextMean: next.nextMean ?? terms.mu / (1 - terms.phi),
    nextVolatility: next.nextVolatility ?? Math.sqrt(longRunVariance(terms)),
    start: next.start,
  };
}

function anyGarchFromRows(model: ModelCells<string>, name: string): GarchModel {
  const terms = {
    mu: model.optional("mu") ?? 0,
    phi: model.optional("phi", PHI) ?? 0,
    omega: model.number("omega", POSITIVE),
    alpha: model.number("alpha", NON_NEGATIVE),
    gamma: model.optional("gamma") ?? 0,
    beta: model.number("beta"),
    df: model.optional("df", FACTOR_DF),
  };
  return completeGarchModel(terms, name, {
    nextMean: model.optional("next_mean"),
    nextVolatility: model.optional("next_volatility", POSITIVE),
    start: readOption(model.cell("start"), model.nameOf("start"), STARTS),
  });
}

/** A model that a figure can rest on. */
export function garchFromRows(model: ModelCells<string>, name: string): GarchModel {
  requireSoundFit({ warning: model.cell("warning") });
  return anyGarchFromRows(model, name);
}

const rowsOf = (argument: unknown, name: string): ModelCells<string> =>
  readModel(argument, name, ["garch"], "GARCH_FIT or GARCH_MODEL");

export function readGarchModel(argument: unknown, name: string): GarchModel {
  return garchFromRows(rowsOf(argument, name), name);
}

/** Even a fit that has collapsed. */
export function readAnyGarchModel(argument: unknown, name: string): GarchModel {
  return anyGarchFromRows(rowsOf(argument, name), name);
}
