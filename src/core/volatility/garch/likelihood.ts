// The log-likelihood of any mean, recursion and law, with exact first and second derivatives joined from their partials.
import { expand } from "../../numerics/differences";
import { dot, sum } from "../../numerics/vectors";
import { addProducts, addWeighted, type Columns, dotEach, sumOfProducts } from "./columns";
import { type Curvature, Partials, RESIDUAL, STATE } from "./partials";
import type { Path } from "./parts";
import { periodPartials } from "./periodPartials";
import type { GarchSeries } from "./series";
import { BETA, MU, OMEGA, PHI, POWER, TERM_COUNT, type Vector } from "./terms";
import type { Workspace } from "./workspace";

/** By the terms of a vector. Only the entries of free terms have a meaning. */
export interface Derivatives {
  readonly value: number;
  readonly gradient: number[];
  /** Row after row. */
  readonly hessian: number[];
  /** Σ score·score′ over the periods, in the same form: the filling of the robust covariance. To call once, and at once. */
  scoreProducts?(): number[];
}

const ZEROS = Array.from({ length: TERM_COUNT ** 2 }, () => 0.5).fill(0);
export const zeroGradient = (): number[] => ZEROS.slice(0, TERM_COUNT);
export const zeroHessian = (): number[] => ZEROS.slice();

export class GeneralLikelihood {
  constructor(
    private readonly series: GarchSeries,
    private readonly free: readonly number[],
  ) {}

  /** Σ ln f(z) − ln σ. The arrays last until the next call. */
  score(
    vector: Vector,
    ceiling = Infinity,
    withNews = false,
  ): { value: number; z: Float64Array; law: Partials; news: Partials } & Workspace {
    const { series } = this;
    const { path, columns } = series.workspace;
    columns.takeBack();
    const [z, law, news] = [columns.take(), new Partials(columns, ceiling), new Partials(columns, ceiling)];
    series.filter(vector, withNews ? news : undefined);
    const value = standardise(path, z) + series.law.logDensity(z, vector, law);
    return { value: value < Infinity ? value : -Infinity, z, law, news, path, columns };
  }

  /** `ceiling` is that of `Partials`. */
  evaluate(vector: Vector, ceiling = Infinity): Derivatives {
    const pieces = this.differentiate(vector, ceiling);
    const { value, columns, own, news, keeps, slopes, first } = pieces;
    const { free, series } = this;
    const [gradient, hessian] = [zeroGradient(), zeroHessian()];
    const add = (i: number, j: number, amount: number): void => {
      hessian[i * TERM_COUNT + j] += amount;
      hessian[j * TERM_COUNT + i] += amount;
    };

    // The state's own second derivatives need no recursions: each enters with the worth of a unit more state.
    const later = columns.take();
    const firstWorth = carryBack(own.slopes[STATE]!, keeps, later);
    first.curves.forEach((row, a) =>
      row.forEach(([curve], b) => add(free[a], free[b], (a === b ? 0.5 : 1) * firstWorth * curve)),
    );
    const newsWorth = series.addsMeanNews
      ? addWeighted(columns.take(), later, columns.ones, columns.take().fill(firstWorth / columns.length))
      : later;
    const curvatures: Curvature[] = [
      ...own.curvatures,
      ...news.curvatures.map((curvature) => ({ ...curvature, weights: newsWorth })),
      { first: STATE, second: BETA, values: later },
    ];

    // By term or STATE: the second derivative by it and the state.
    const withState: (Float64Array | undefined)[] = [];
    for (const { first, second, values, weights = columns.ones } of curvatures) {
      if (first !== STATE && second !== STATE) {
        for (const [i, signI, ofI] of this.termsBehind(first, columns))
          for (const [j, signJ, ofJ] of this.termsBehind(second, columns))
            add(i, j, (first === second ? 0.5 : 1) * signI * signJ * sumOfProducts(values, weights, ofI, ofJ));
        continue;
      }
      for (const [i, sign, ofI] of this.termsBehind(first === STATE ? second : first, columns))
        addProducts((withState[i] ??= columns.take().fill(0)), sign, values, weights, ofI);
    }
    // H[i][j] gains Σ withState[STATE]·slopes[i]·slopes[j] + withState[i]·slopes[j] + withState[j]·slopes[i].
    const moving = free.filter((i) => slopes[i]).sort((i, j) => +!withState[i] - +!withState[j]);
    const dotSlopes = (values: Float64Array, terms: number[], use: (term: number, total: number) => void): void =>
      dotEach(
        values,
        terms.map((term) => slopes[term]!),
      ).forEach((total, a) => use(terms[a], total));
    const [bent, none] = [columns.take(), columns.take().fill(0)];
    moving.forEach((i, a) => {
      addWeighted(bent, withState[i] ?? none, withState[STATE]!, slopes[i]!);
      dotSlopes(bent, moving.slice(a), (j, total) => add(i, j, i === j ? total / 2 : total));
    });
    for (const i of free) {
      const earlier = slopes[i] ? moving.slice(0, moving.indexOf(i) + 1) : moving;
      if (withState[i]) dotSlopes(withState[i], earlier, (j, total) => add(i, j, i === j ? total / 2 : total));
      if (own.slopes[i]) gradient[i] = sum(own.slopes[i]);
    }
    dotSlopes(own.slopes[STATE]!, moving, (i, total) => (gradient[i] += total));
    for (const [i, sign, ofI] of this.termsBehind(RESIDUAL, columns))
      gradient[i] += sign * dot(own.slopes[RESIDUAL]!, ofI);
    return { value, gradient, hessian, scoreProducts: () => this.productsOf(pieces) };
  }

  scoreProducts(vector: Vector): number[] {
    return this.productsOf(this.differentiate(vector, Infinity));
  }

  private productsOf({ columns, own, slopes }: ReturnType<GeneralLikelihood["differentiate"]>): number[] {
    const scores: Float64Array[] = [];
    for (const i of this.free) {
      scores[i] = own.slopes[i] ?? columns.take().fill(0);
      if (slopes[i]) addProducts(scores[i], 1, own.slopes[STATE]!, slopes[i], columns.ones);
    }
    for (const [i, sign, ofI] of this.termsBehind(RESIDUAL, columns))
      addProducts(scores[i], sign, own.slopes[RESIDUAL]!, ofI, columns.ones);
    const products = zeroHessian();
    this.free.forEach((i, a) =>
      dotEach(
        scores[i],
        this.free.slice(0, a + 1).map((j) => scores[j]),
      ).forEach((total, b) => {
        products[i * TERM_COUNT + this.free[b]] = products[this.free[b] * TERM_COUNT + i] = total;
      }),
    );
    return products;
  }

  /** Whether a change in the first state has died away by the last period. */
  forgetsStart(vector: Vector): boolean {
    return this.differentiate(vector, Infinity).keeps.reduce((logs, keep) => logs + Math.log(Math.abs(keep)), 0) < -1;
  }

  /** The free terms that a variable moves with directly, each with the sign and size of its derivative by that term. */
  private termsBehind(variable: number, { ones }: Columns): [term: number, sign: number, sizes: Float64Array][] {
    if (variable !== RESIDUAL) return variable === STATE || this.free.includes(variable) ? [[variable, 1, ones]] : [];
    return this.free
      .filter((term) => term === MU || term === PHI)
      .map((term) => [term, -1, term === MU ? ones : this.series.lagged]);
  }

  /** The partials of each period's log-likelihood and news, and the derivative of its state by each term. */
  private differentiate(vector: Vector, ceiling: number) {
    const { series, free } = this;
    const { value, z, law, news, path, columns } = this.score(vector, ceiling, true);
    const own = periodPartials(law, z, path, series.recursion.power(vector), free.includes(POWER), columns);
    const first = expand((trial) => [series.firstState(trial)], vector, free);
    const keeps = columns.take().fill(vector[BETA]);
    if (news.slopes[STATE]) addWeighted(keeps, keeps, columns.ones, news.slopes[STATE]!);

    const pushes = news.slopes.slice();
    for (const [i, sign, ofI] of this.termsBehind(RESIDUAL, columns))
      addProducts((pushes[i] = columns.take().fill(0)), sign, news.slopes[RESIDUAL]!, ofI, columns.ones);
    const slopes: (Float64Array | undefined)[] = [];
    free.forEach((i, a) => {
      const start = first.slopes[a][0] + (series.addsMeanNews && pushes[i] ? sum(pushes[i]) / columns.length : 0);
      const push = i === OMEGA ? columns.ones : i === BETA ? path.states : pushes[i];
      // A slope that only decays is held above the subnormal numbers, which are slow.
      if (push || start !== 0)
        slopes[i] = carryForward(start, push ?? columns.take().fill(1e-100), keeps, columns.take());
    });
    return { value, columns, own, news, keeps, slopes, first };
  }
}

/** Fills z, and returns −Σ ln σ. One logarithm of a product now and then is several times faster than one for each. */
function standardise({ residuals, precisions }: Path, z: Float64Array): number {
  let logs = 0;
  let product = 1;
  for (let t = 0; t < z.length; t++) {
    z[t] = residuals[t] * precisions[t];
    product *= precisions[t];
    if (product < 1e-100 || product > 1e100) {
      logs += Math.log(product);
      product = 1;
    }
  }
  return logs + Math.log(product);
}

/** later[t]: what a unit more state after period t adds to the likelihood. Returns the same for the first state. */
function carryBack(byState: Float64Array, keeps: Float64Array, later: Float64Array): number {
  let worth = 0;
  for (let t = later.length - 1; t >= 0; t--) {
    later[t] = worth;
    worth = byState[t] + keeps[t] * worth;
  }
  return worth;
}

function carryForward(first: number, pushes: Float64Array, keeps: Float64Array, slopes: Float64Array): Float64Array {
  let slope = +first;
  for (let t = 0; t < slopes.length; t++) {
    slopes[t] = slope;
    slope = pushes[t] + keeps[t] * slope;
  }
  return slopes;
}
