import type { Matrix } from "./matrices";
import { clamp } from "./rounding";

/** A function's value and derivatives at a point. Outside its domain the value is −∞ or NaN. */
export interface Surface {
  readonly value: number;
  readonly gradient: Float64Array;
  readonly hessian: Matrix;
}

export interface Box {
  readonly lower: readonly number[];
  readonly upper: readonly number[];
}

export interface Maximum {
  readonly point: Float64Array;
  readonly value: number;
  readonly converged: boolean;
}

const MAX_EVALUATIONS = 400;
/** In log-likelihood. A Newton step that gains less lands within about a millionth of a standard error of the peak. */
const GAIN_TOLERANCE = 2e-7;
const LEAST_DAMPING = 1e-8;
const SAME_STEP = 0.9;

/**
 * Climbs to a local maximum in a box by Newton's method, damped as by Levenberg and Marquardt where the surface is
 * not concave. `abandon` may end a climb that is heading for a peak already known.
 */
export function maximiseInBox(
  evaluate: (point: Float64Array) => Surface,
  start: ArrayLike<number>,
  box: Box,
  abandon?: (next: Float64Array) => boolean,
): Maximum {
  let point: Float64Array = new Float64Array(start.length);
  for (let i = 0; i < point.length; i++) point[i] = clamp(start[i], box.lower[i], box.upper[i]);
  let surface = evaluate(point);
  let damping = 0;
  let failedGain = Infinity;
  for (let evaluations = 1; evaluations < MAX_EVALUATIONS && Number.isFinite(surface.value);) {
    const step = boundedStep(surface, point, box, damping);
    if (!step) break;
    if (step.gain < GAIN_TOLERANCE) {
      // Damping can shrink a step anywhere, so only the least damped one shows that nothing is left to gain.
      const boldest = damping === 0 ? step : boundedStep(surface, point, box, 0);
      if (boldest && boldest.gain < GAIN_TOLERANCE)
        return { point: boldest.target, value: surface.value + boldest.gain, converged: true };
    }
    // A step that damping has hardly changed would fail as the last one did.
    if (step.gain > SAME_STEP * failedGain && step.damping < 1) {
      damping = 8 * Math.max(step.damping, LEAST_DAMPING);
      continue;
    }
    if (abandon?.(step.target)) break;
    const trial = evaluate(step.target);
    evaluations++;
    const achieved = (trial.value - surface.value) / step.gain;
    failedGain = achieved > 1e-4 ? Infinity : step.gain;
    if (achieved > 1e-4) {
      [point, surface] = [step.target, trial];
      if (achieved > 0.5) damping = step.damping < 1e-5 ? 0 : step.damping / 10;
      else damping = step.damping;
    } else if (step.damping > 1e12) break;
    else damping = Math.max(8 * step.damping, 0.01);
  }
  return { point, value: surface.value, converged: false };
}

interface Step {
  readonly target: Float64Array;
  /** What the quadratic model promises. */
  readonly gain: number;
  readonly damping: number;
}

/** The least damped step from `leastDamping` up that the quadratic model expects to gain from. */
function boundedStep(surface: Surface, point: Float64Array, box: Box, leastDamping: number): Step | undefined {
  for (let damping = leastDamping; damping < 1e14; damping = Math.max(10 * damping, LEAST_DAMPING)) {
    const move = solveWithinBox(surface, point, box, damping);
    if (!move) continue;
    let gain = 0;
    for (let i = 0; i < move.length; i++) {
      gain += surface.gradient[i] * move[i];
      for (let j = 0; j < move.length; j++) gain += 0.5 * move[i] * surface.hessian[i][j] * move[j];
    }
    if (!(gain >= 0)) continue;
    const target = move;
    for (let i = 0; i < move.length; i++) {
      const lower = box.lower[i],
        upper = box.upper[i];
      target[i] =
        move[i] === lower - point[i]
          ? lower
          : move[i] === upper - point[i]
            ? upper
            : clamp(point[i] + move[i], lower, upper);
    }
    return { target, gain, damping };
  }
  return undefined;
}

/** Follows the Newton direction; a coordinate that meets its bound stays there, and the rest are solved again. */
function solveWithinBox(surface: Surface, point: Float64Array, box: Box, damping: number): Float64Array | undefined {
  const move = new Float64Array(point.length);
  const free: number[] = [];
  for (let i = 0; i < point.length; i++) {
    const slope = surface.gradient[i];
    if (!((point[i] <= box.lower[i] && slope <= 0) || (point[i] >= box.upper[i] && slope >= 0))) free.push(i);
  }
  while (free.length > 0) {
    const direction = newtonDirection(surface, free, move, damping);
    if (!direction) return undefined;
    let reach = 1,
      blocker = -1,
      room = 0;
    for (let a = 0; a < free.length; a++) {
      const limit = (direction[a] < 0 ? box.lower[free[a]] : box.upper[free[a]]) - point[free[a]];
      const share = (limit - move[free[a]]) / direction[a];
      if (direction[a] === 0 || !(share < reach)) continue;
      reach = Math.max(0, share);
      blocker = a;
      room = limit;
    }
    for (let a = 0; a < free.length; a++) move[free[a]] += reach * direction[a];
    if (blocker < 0) break;
    move[free.splice(blocker, 1)[0]] = room;
  }
  return move;
}

/** A backtest takes a hundred thousand steps, and new matrices would cost more than their arithmetic. */
let factor = new Float64Array(0);

/** In the free coordinates, from `move` on, by Cholesky's method. Undefined where the damped surface is not concave. */
function newtonDirection(
  { gradient, hessian }: Surface,
  free: readonly number[],
  move: Float64Array,
  damping: number,
): Float64Array | undefined {
  const size = free.length;
  if (factor.length < size * size) factor = new Float64Array(size * size);
  const x = new Float64Array(size);
  for (let a = 0; a < size; a++) {
    const i = free[a],
      row = hessian[i];
    const added = damping * (Math.abs(row[i]) + 1e-3 * Math.abs(gradient[i]) + 1e-9);
    let slope = gradient[i] - added * move[i];
    for (let j = 0; j < move.length; j++) if (move[j] !== 0) slope += row[j] * move[j];
    for (let b = 0; b <= a; b++) {
      let rest = (a === b ? added : 0) - row[free[b]];
      for (let c = 0; c < b; c++) rest -= factor[a * size + c] * factor[b * size + c];
      if (b < a) slope -= (factor[a * size + b] = rest / factor[b * size + b]) * x[b];
      else if (rest > 1e-14 * (added - row[i]) && rest > 0) x[a] = slope / (factor[a * size + a] = Math.sqrt(rest));
      else return undefined;
    }
  }
  for (let a = size - 1; a >= 0; a--) {
    for (let b = a + 1; b < size; b++) x[a] -= factor[b * size + a] * x[b];
    x[a] /= factor[a * size + a];
  }
  return x;
}

/** The highest of the maxima reached from several starts. */
export function maximiseFromStarts(
  evaluate: (point: Float64Array) => Surface,
  starts: readonly ArrayLike<number>[],
  box: Box,
): Maximum {
  return starts
    .map((start) => maximiseInBox(evaluate, start, box))
    .reduce((best, other) => (other.value > best.value + 1e-9 || Number.isNaN(best.value) ? other : best));
}
