import { NoAnswerError } from "../errors";
import type { Book } from "../historical/scenarioLosses";
import { legsOf } from "../instruments/garmanKohlhagen";
import { buildSymmetric, type Matrix, zeroMatrix } from "../numerics/matrices";
import { normalDensity } from "../numerics/normal";
import { type Input, levelOf, optionOf, type Portfolio, type Position, todaysLevels, unitValue } from "./portfolio";

/** Derivatives of one unit's value by its inputs. Each mixed one is listed once. */
interface Derivatives {
  readonly first: readonly (readonly [Input, number])[];
  readonly second: readonly (readonly [Input, Input, number])[];
}

function optionDerivatives(position: Position, type: "call" | "put", levels: Float64Array): Derivatives {
  const option = optionOf(position, type, levels);
  const { spot, years } = option;
  const { asset, assetLeg, cashLeg, d1, d2, spread } = legsOf(option);
  const density = asset * normalDensity(d1);
  const root = Math.sqrt(years);
  // S²·gamma, and that times d₁ and d₂, which are infinite where it is 0.
  const [bend, bend1, bend2, bend12] = [1, d1, d2, d1 * d2].map((factor) =>
    density === 0 ? 0 : (factor * density) / spread,
  );
  return {
    first: [
      ["factor", assetLeg / spot],
      ["volatility", density * root],
      ["rate", -years * cashLeg],
      ["yield", -years * assetLeg],
    ],
    second: [
      ["factor", "factor", bend / spot ** 2],
      ["factor", "volatility", (-bend2 * root) / spot],
      ["factor", "rate", (years * bend) / spot],
      ["factor", "yield", (-years * (assetLeg + bend)) / spot],
      ["volatility", "volatility", years * bend12],
      ["volatility", "rate", -years * root * bend1],
      ["volatility", "yield", years * root * bend2],
      ["rate", "rate", years ** 2 * (cashLeg + bend)],
      ["rate", "yield", -(years ** 2) * bend],
      ["yield", "yield", years ** 2 * (assetLeg + bend)],
    ],
  };
}

function localDerivatives(position: Position, levels: Float64Array): Derivatives {
  if (position.type === "asset") return { first: [["factor", 1]], second: [] };
  if (position.type !== "cashflow") return optionDerivatives(position, position.type, levels);
  const value = unitValue(position, levels);
  return { first: [["rate", -position.maturity * value]], second: [["rate", "rate", position.maturity ** 2 * value]] };
}

/** In the home currency: the product rule on value × fx. */
function derivatives(position: Position, levels: Float64Array): Derivatives {
  const { first, second } = localDerivatives(position, levels);
  const fx = levelOf(position.fx, levels);
  return {
    first: [["fx", unitValue(position, levels)], ...first.map(([input, slope]) => [input, fx * slope] as const)],
    second: [
      ...first.map(([input, slope]) => ["fx", input, slope] as const),
      ...second.map(([a, b, curve]) => [a, b, fx * curve] as const),
    ],
  };
}

/** Deltas S·∂V/∂S and gammas SᵢSⱼ·∂²V/∂Sᵢ∂Sⱼ, without the S for a rate (Baran 1.14 and 1.15). */
export function sensitivities(portfolio: Portfolio): Book & { gamma: Matrix } {
  const levels = todaysLevels(portfolio);
  const units = levels.map((level, i) => (portfolio.factors[i].isRate ? 1 : level));
  const deltas = new Float64Array(levels.length);
  const halves = zeroMatrix(levels.length, levels.length);
  for (const position of portfolio.positions) {
    const { first, second } = derivatives(position, levels);
    for (const [input, slope] of first) {
      const source = position[input];
      if (typeof source !== "number") deltas[source.factor] += position.quantity * slope * units[source.factor];
    }
    for (const [a, b, curve] of second) {
      const [row, column] = [position[a], position[b]];
      if (typeof row !== "number" && typeof column !== "number")
        halves[row.factor][column.factor] += position.quantity * curve * (a === b ? 0.5 : 1);
    }
  }
  return {
    deltas,
    gamma: buildSymmetric(levels.length, (i, j) => (halves[i][j] + halves[j][i]) * units[i] * units[j]),
    theta: 0,
  };
}

export function requireFiniteGamma<T extends { gamma: Matrix }>(book: T): T {
  if (book.gamma.every((row) => row.every(Number.isFinite))) return book;
  throw new NoAnswerError("Gamma is infinite: positions holds an option at the money with no maturity or volatility.");
}
