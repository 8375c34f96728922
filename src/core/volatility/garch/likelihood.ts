// The log-likelihood of any mean, recursion and law, with exact first and second derivatives joined from their partials.
import { expand } from "../../numerics/differences";
import { dot, sum } from "../../numerics/vectors";
import { Columns, type Curvature, Partials, RESIDUAL, STATE } from "./partials";
import type { Path } from "./parts";
import { emptyPath, type GarchSeries } from "./series";
import { BETA, MU, OMEGA, PHI, POWER, TERM_COUNT, type Vector } from "./terms";

/** By the terms of a vector. Only the entries of free terms have a meaning. */
export interface Derivatives {
  readonly value: number;
  readonly gradient: number[];
  /** Row after row. */
  readonly hessian: number[];
}

export interface Likelihood {
  /** `ceiling` is that of `Partials`. */
  evaluate(vector: Vector, ceiling?: number): Derivatives;
  /** Σ score·score′ over the periods, row after row: the filling of the robust covariance. */
  scoreProducts(vector: Vector): number[];
}

const ZEROS = Array.from({ length: TERM_COUNT ** 2 }, () => 0.5).fill(0);
export const zeroGradient = (): number[] => ZEROS.slice(0, TERM_COUNT);
export const zeroHessian = (): number[] => ZEROS.slice();

interface Workspace {
  readonly path: Path;
  readonly columns: Columns;
}

/** Fresh memory is slow, so likelihoods of one length share theirs, unless it is large. None needs it between calls. */
let shared: Workspace | undefined;
const MOST_SHARED_LENGTH = 2 ** 15;

function workspaceFor(length: number): Workspace {
  if (shared?.columns.length === length) return shared;
  const workspace = { path: emptyPath(length), columns: new Columns(length) };
  if (length <= MOST_SHARED_LENGTH) shared = workspace;
  return workspace;
}

export class GeneralLikelihood implements Likelihood {
  private workspace?: Workspace;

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
    const { path, columns } = (this.workspace ??= workspaceFor(series.scored.length));
    columns.takeBack();
    const [z, law, news] = [columns.take(), new Partials(columns, ceiling), new Partials(columns, ceiling)];
    series.filter(vector, path, withNews ? news : undefined);
    const value = standardise(path, z) + series.law.logDensity(z, vector, law);
    return { value, z, law, news, path, columns };
  }

  evaluate(vector: Vector, ceiling = Infinity): Derivatives {
    const { value, columns, own, news, keeps, slopes, first } = this.differentiate(vector, ceiling);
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
      ? addScaled(columns.take(), later, firstWorth / columns.length, columns.ones)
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
    const bent = columns.take();
    for (const i of free) {
      const [slope, cross] = [slopes[i], withState[i]];
      if (slope) {
        bent.fill(0);
        addProducts(bent, 1, withState[STATE]!, slope, columns.ones);
        gradient[i] += dot(own.slopes[STATE]!, slope);
      }
      for (const j of free) {
        if (slope && slopes[j] && j <= i) add(i, j, (i === j ? 0.5 : 1) * dot(bent, slopes[j]));
        if (cross && slopes[j]) add(i, j, dot(cross, slopes[j]));
      }
      if (own.slopes[i]) gradient[i] += sum(own.slopes[i]);
    }
    for (const [i, sign, ofI] of this.termsBehind(RESIDUAL, columns))
      gradient[i] += sign * dot(own.slopes[RESIDUAL]!, ofI);
    return { value, gradient, hessian };
  }

  scoreProducts(vector: Vector): number[] {
    const { columns, own, slopes } = this.differentiate(vector, Infinity);
    const scores: Float64Array[] = [];
    for (const i of this.free) {
      scores[i] = own.slopes[i] ?? columns.take().fill(0);
      if (slopes[i]) addProducts(scores[i], 1, own.slopes[STATE]!, slopes[i], columns.ones);
    }
    for (const [i, sign, ofI] of this.termsBehind(RESIDUAL, columns))
      addProducts(scores[i], sign, own.slopes[RESIDUAL]!, ofI, columns.ones);
    const products = zeroHessian();
    for (const i of this.free) for (const j of this.free) products[i * TERM_COUNT + j] = dot(scores[i], scores[j]);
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
    if (news.slopes[STATE]) addScaled(keeps, keeps, 1, news.slopes[STATE]!);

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

/** From the law's partials by z = e·exp(−v) to those of ln f(z) − v, where v = ln σ is ln(state)/power, or state/2. */
function periodPartials(
  law: Partials,
  z: Float64Array,
  { states, precisions }: Path,
  power: number,
  isPowerFree: boolean,
  columns: Columns,
): Partials {
  const own = new Partials(columns);
  const byZ = law.by(RESIDUAL),
    byZZ = law.byBoth(RESIDUAL, RESIDUAL);
  const byE = own.by(RESIDUAL),
    byX = own.by(STATE),
    zByX = columns.take();
  const byEE = own.byBoth(RESIDUAL, RESIDUAL),
    byEX = own.byBoth(RESIDUAL, STATE),
    byXX = own.byBoth(STATE, STATE);
  for (let t = 0; t < z.length; t++) {
    const vByX = power === 0 ? 0.5 : 1 / (power * states[t]);
    const byV = -1 - z[t] * byZ[t];
    const turn = byZ[t] + z[t] * byZZ[t];
    byE[t] = byZ[t] * precisions[t];
    byX[t] = byV * vByX;
    byEE[t] = byZZ[t] * precisions[t] * precisions[t];
    byEX[t] = -turn * precisions[t] * vByX;
    byXX[t] = (z[t] * turn - power * byV) * vByX * vByX;
    zByX[t] = -z[t] * vByX;
  }
  const zSlopes: [number, Float64Array][] = [
    [RESIDUAL, precisions],
    [STATE, zByX],
  ];
  if (isPowerFree) {
    const byP = own.by(POWER),
      zByP = columns.take();
    const byEP = own.byBoth(RESIDUAL, POWER),
      byXP = own.byBoth(STATE, POWER),
      byPP = own.byBoth(POWER, POWER);
    const perP = 1 / power;
    for (let t = 0; t < z.length; t++) {
      const vByP = Math.log(precisions[t]) * perP;
      const byV = -1 - z[t] * byZ[t];
      const turn = byZ[t] + z[t] * byZZ[t];
      byP[t] = byV * vByP;
      byEP[t] = -turn * precisions[t] * vByP;
      byXP[t] = -zByX[t] * turn * vByP - byX[t] * perP;
      byPP[t] = (z[t] * turn * vByP - 2 * byV * perP) * vByP;
      zByP[t] = -z[t] * vByP;
    }
    zSlopes.push([POWER, zByP]);
  }
  law.slopes.forEach((slope, variable) => (own.slopes[variable] ??= slope));
  for (const curvature of law.curvatures) {
    if (curvature.first !== RESIDUAL) own.curvatures.push(curvature);
    else if (curvature.second !== RESIDUAL)
      for (const [first, weights] of zSlopes) own.curvatures.push({ ...curvature, first, weights });
  }
  return own;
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

function addScaled(target: Float64Array, base: Float64Array, factor: number, values: Float64Array): Float64Array {
  for (let t = 0; t < target.length; t++) target[t] = base[t] + factor * values[t];
  return target;
}

function addProducts(target: Float64Array, factor: number, a: Float64Array, b: Float64Array, c: Float64Array): void {
  for (let t = 0; t < target.length; t++) target[t] += factor * a[t] * b[t] * c[t];
}

function sumOfProducts(a: Float64Array, b: Float64Array, c: Float64Array, d: Float64Array): number {
  let total = 0;
  for (let t = 0; t < a.length; t++) total += a[t] * b[t] * (c[t] * d[t]);
  return total;
}
