export interface Peak {
  readonly at: number;
  readonly value: number;
}

const GOLDEN_CUT = (3 - Math.sqrt(5)) / 2;

/** The peak of a function with one peak between two points, by golden sections. The ends are never evaluated. */
export function maximiseBetween(
  f: (x: number) => number,
  from: number,
  to: number,
  tolerance = 1e-9 * (to - from),
): Peak {
  let [low, high] = [from, to];
  let at = low + GOLDEN_CUT * (high - low);
  let value = f(at);
  for (let iteration = 0; iteration < 200 && high - low > tolerance; iteration++) {
    const upwards = high - at > at - low;
    const trial = at + GOLDEN_CUT * ((upwards ? high : low) - at);
    const trialValue = f(trial);
    if (trialValue > value) {
      if (upwards) low = at;
      else high = at;
      [at, value] = [trial, trialValue];
    } else if (upwards) high = trial;
    else low = trial;
  }
  return { at, value };
}

/** The highest peak that an ascending grid reveals, refined between the neighbours of the best grid point. */
export function maximiseOverGrid(f: (x: number) => number, grid: ArrayLike<number>): Peak {
  let best = 0;
  let bestValue = -Infinity;
  for (let i = 0; i < grid.length; i++) {
    const value = f(grid[i]);
    if (value > bestValue) [best, bestValue] = [i, value];
  }
  const refined = maximiseBetween(f, grid[Math.max(0, best - 1)], grid[Math.min(grid.length - 1, best + 1)], 1e-7);
  return refined.value > bestValue ? refined : { at: grid[best], value: bestValue };
}
