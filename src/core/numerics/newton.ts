import { buildMatrix, type Matrix, solveCholesky, strictCholesky } from "./matrices";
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
  let point: Float64Array = Float64Array.from(start, (value, i) => clamp(value, box.lower[i], box.upper[i]));
  let surface = evaluate(point);
  let damping = 0;
  for (let evaluations = 1; evaluations < MAX_EVALUATIONS && Number.isFinite(surface.value);) {
    const step = boundedStep(surface, point, box, damping);
    if (!step) break;
    if (step.gain < GAIN_TOLERANCE) {
      // Damping can shrink a step anywhere, so only the least damped one shows that nothing is left to gain.
      const boldest = damping === 0 ? step : boundedStep(surface, point, box, 0);
      if (boldest && boldest.gain < GAIN_TOLERANCE)
        return { point: boldest.target, value: surface.value + boldest.gain, converged: true };
    }
    if (abandon?.(step.target)) break;
    const trial = evaluate(step.target);
    evaluations++;
    const achieved = (trial.value - surface.value) / step.gain;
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
    const target = point.map((value, i) => {
      if (move[i] === box.lower[i] - value) return box.lower[i];
      return move[i] === box.upper[i] - value ? box.upper[i] : clamp(value + move[i], box.lower[i], box.upper[i]);
    });
    return { target, gain, damping };
  }
  return undefined;
}

/** Follows the Newton direction; a coordinate that meets its bound stays there, and the rest are solved again. */
function solveWithinBox(
  { gradient, hessian }: Surface,
  point: Float64Array,
  box: Box,
  damping: number,
): Float64Array | undefined {
  const move = new Float64Array(point.length);
  const pressedOnBound = (i: number): boolean =>
    (point[i] <= box.lower[i] && gradient[i] <= 0) || (point[i] >= box.upper[i] && gradient[i] >= 0);
  const weight = (i: number): number => Math.abs(hessian[i][i]) + 1e-3 * Math.abs(gradient[i]) + 1e-9;
  const curvature = (i: number, j: number): number => (i === j ? damping * weight(i) : 0) - hessian[i][j];
  let free = box.lower.map((_, i) => i).filter((i) => !pressedOnBound(i));
  while (free.length > 0) {
    const lower = strictCholesky(
      buildMatrix(free.length, free.length, (a, b) => curvature(free[a], free[b])),
      1e-14,
    );
    if (!lower) return undefined;
    const slopes = free.map((i) => move.reduce((slope, moved, j) => slope - curvature(i, j) * moved, gradient[i]));
    const direction = solveCholesky(lower, slopes);
    let [reach, blocker, room] = [1, -1, 0];
    free.forEach((i, a) => {
      const limit = (direction[a] < 0 ? box.lower[i] : box.upper[i]) - point[i];
      const share = (limit - move[i]) / direction[a];
      if (direction[a] !== 0 && share < reach) [reach, blocker, room] = [Math.max(0, share), i, limit];
    });
    free.forEach((i, a) => (move[i] += reach * direction[a]));
    if (blocker < 0) break;
    move[blocker] = room;
    free = free.filter((i) => i !== blocker);
  }
  return move;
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
