// Qₜ = (1 − a − b)·Q̄ + a·zₜ₋₁zₜ₋₁′ + b·Qₜ₋₁ with Q₁ = Q̄, scaled to the correlations Rₜ (Engle 2002).
import { buildSymmetric, type Matrix } from "../../numerics/matrices";

/** The correlations of columns of standardised residuals. Symmetric matrices are kept as their lower triangles, row after row. */
export class DccLikelihood {
  private readonly size: number;
  /** Period after period. */
  private readonly residuals: Float64Array;
  private readonly target: Float64Array;
  private readonly state: Float64Array;
  private readonly factor: Float64Array;
  private readonly inversePivots: Float64Array;
  private readonly solved: Float64Array;

  constructor(columns: readonly Float64Array[], target: Matrix) {
    const size = (this.size = columns.length);
    this.residuals = new Float64Array(size * columns[0].length);
    columns.forEach((column, i) => column.forEach((value, t) => (this.residuals[t * size + i] = value)));
    this.target = Float64Array.from(target.flatMap((row, i) => [...row.subarray(0, i + 1)]));
    [this.state, this.factor] = [this.target.slice(), this.target.slice()];
    [this.inversePivots, this.solved] = [new Float64Array(size), new Float64Array(size)];
  }

  /** What the correlations add to the margins' normal log-likelihoods: −½Σ(ln |Rₜ| + zₜ′Rₜ⁻¹zₜ − zₜ′zₜ). */
  valueAt(a: number, b: number): number {
    const { size, residuals, target, state } = this;
    const rest = 1 - a - b;
    state.set(target);
    let total = 0;
    for (let at = 0; at < residuals.length; at += size) {
      total += this.deviance(at);
      for (let i = 0, entry = 0; i < size; i++) {
        const push = a * residuals[at + i];
        for (let j = 0; j <= i; j++, entry++)
          state[entry] = rest * target[entry] + push * residuals[at + j] + b * state[entry];
      }
    }
    return -0.5 * total;
  }

  /** Q for the period after the last. */
  nextAt(a: number, b: number): Matrix {
    this.valueAt(a, b);
    return buildSymmetric(this.size, (i, j) => this.state[(i * (i + 1)) / 2 + j]);
  }

  /** One period's term, by the Cholesky factor of Q, in place. NaN where Q is singular. */
  private deviance(at: number): number {
    const { size, residuals, state, factor, inversePivots, solved } = this;
    let total = 0;
    let determinant = 1;
    for (let i = 0, row = 0; i < size; row += ++i) {
      const z = residuals[at + i];
      let pivot = state[row + i];
      let rest = z * Math.sqrt(pivot);
      for (let j = 0, other = 0; j < i; other += ++j) {
        let entry = state[row + j];
        for (let k = 0; k < j; k++) entry -= factor[row + k] * factor[other + k];
        factor[row + j] = entry *= inversePivots[j];
        pivot -= entry * entry;
        rest -= entry * solved[j];
      }
      inversePivots[i] = 1 / Math.sqrt(pivot);
      solved[i] = rest * inversePivots[i];
      total += solved[i] * solved[i] - z * z;
      determinant *= pivot / state[row + i];
      if (determinant < 1e-200) {
        total += Math.log(determinant);
        determinant = 1;
      }
    }
    return total + Math.log(determinant);
  }
}
