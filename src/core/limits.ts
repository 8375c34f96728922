import { InputError } from "./errors";

export const LIMITS = {
  seriesLength: 1_048_576,
  factors: 500,
  /** Of a book that is only revalued. Functions that need a covariance take fewer. */
  bookFactors: 2000,
  paths: 10_000_000,
  replications: 100_000,
  resultCells: 2_000_000,
  steps: 1e10,
  /** Leaves room to square a value, and to sum the squares, without overflow. */
  magnitude: 1e100,
} as const;

export function withThousands(count: number): string {
  return String(count).replace(/\B(?=(\d{3})+$)/g, ",");
}

/** Sizes by the name of the argument that sets them. */
type Sizes = Readonly<Record<string, number>>;

function requireProductWithin(sizes: Sizes, limit: number, unit: string, advice = "ask for less"): void {
  if (Object.values(sizes).reduce((product, size) => product * size, 1) <= limit) return;
  const factors = Object.entries(sizes).map(([name, size]) => `${name} (${withThousands(size)})`);
  throw new InputError(`${factors.join(" × ")} is over the limit of ${withThousands(limit)} ${unit}; ${advice}.`);
}

export function requireSteps(sizes: Sizes, advice?: string): void {
  requireProductWithin(sizes, LIMITS.steps, "steps", advice);
}

export function requireResultCells(sizes: Sizes): void {
  requireProductWithin(sizes, LIMITS.resultCells, "cells in a result");
}

export function requireSeriesLength(name: string, length: number): void {
  requireProductWithin({ [name]: length }, LIMITS.seriesLength, "values in a series");
}

export function requireFactors(name: string, count: number): void {
  requireProductWithin({ [name]: count }, LIMITS.factors, "factors");
}
