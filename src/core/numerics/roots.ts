/**
 * A root between two points where f has opposite signs, by Chandrupatla's (1997) method:
 * inverse quadratic interpolation where that is safe, bisection where it is not.
 */
export function findRoot(
  f: (x: number) => number,
  from: number,
  to: number,
  tolerance = 0,
  fFrom = f(from),
  fTo = f(to),
): number {
  let [newest, fNewest, opposite, fOpposite] = [from, fFrom, to, fTo];
  if (fNewest === 0) return newest;
  if (fOpposite === 0) return opposite;
  let share = 0.5;
  for (let iteration = 0; iteration < 2200; iteration++) {
    const x = newest + share * (opposite - newest);
    const fx = f(x);
    const crossed = Math.sign(fx) !== Math.sign(fNewest);
    const dropped = crossed ? opposite : newest;
    const fDropped = crossed ? fOpposite : fNewest;
    if (crossed) [opposite, fOpposite] = [newest, fNewest];
    [newest, fNewest] = [x, fx];

    const best = Math.abs(fNewest) < Math.abs(fOpposite) ? newest : opposite;
    const margin =
      (2 * Number.EPSILON * Math.abs(best) + tolerance / 2 + Number.MIN_VALUE) / Math.abs(opposite - newest);
    if (fx === 0 || !(margin < 0.5)) return best;

    const place = (newest - opposite) / (dropped - opposite);
    const height = (fNewest - fOpposite) / (fDropped - fOpposite);
    share = 0.5;
    if (height * height < place && (1 - height) ** 2 < 1 - place) {
      share =
        (fNewest / (fOpposite - fNewest)) * (fDropped / (fOpposite - fDropped)) +
        ((dropped - newest) / (opposite - newest)) *
          (fNewest / (fDropped - fNewest)) *
          (fOpposite / (fDropped - fOpposite));
    }
    share = Math.min(1 - margin, Math.max(margin, share));
  }
  return newest;
}

/** Walks from `start` in doubling steps until f changes sign, and returns the root there; undefined if it never does. */
export function findRootFrom(
  f: (x: number) => number,
  start: number,
  firstStep: number,
  tolerance = 0,
  maxDoublings = 200,
): number | undefined {
  let [near, fNear] = [start, f(start)];
  for (let doubling = 0; doubling < maxDoublings; doubling++) {
    const far = near + firstStep * 2 ** doubling;
    const fFar = f(far);
    if (Number.isNaN(fFar)) return undefined;
    if (fNear === 0 || Math.sign(fFar) !== Math.sign(fNear)) return findRoot(f, near, far, tolerance, fNear, fFar);
    [near, fNear] = [far, fFar];
  }
  return undefined;
}
