/** Several smooth functions near a point. Each innermost list has an entry per function. */
export interface Expansion {
  readonly values: number[];
  /** By variable. */
  readonly slopes: number[][];
  /** By variable, and by that or an earlier one. */
  readonly curves: number[][][];
}

/** By central differences in the `variables` of `point`. For variables of about size 1, the default step leaves errors of about 1e-8. */
export function expand(
  f: (point: number[]) => number[],
  point: readonly number[],
  variables: readonly number[],
  step = 1e-4,
): Expansion {
  const moved = point.slice();
  const at = (shift: number, i: number, j = i): number[] => {
    moved[i] = point[i] + shift;
    moved[j] = point[j] + shift;
    const values = f(moved);
    moved[i] = point[i];
    moved[j] = point[j];
    return values;
  };
  const values = f(moved);
  const [slopes, curves]: [number[][], number[][][]] = [[], []];
  for (let a = 0; a < variables.length; a++) {
    const up = at(step, variables[a]),
      down = at(-step, variables[a]);
    const slope = values.slice(),
      own = values.slice();
    for (let k = 0; k < values.length; k++) {
      slope[k] = (up[k] - down[k]) / (2 * step);
      own[k] = (up[k] + down[k] - 2 * values[k]) / (step * step);
    }
    const row: number[][] = [];
    for (let b = 0; b < a; b++) {
      const mixed = at(step, variables[a], variables[b]),
        opposite = at(-step, variables[a], variables[b]);
      for (let k = 0; k < values.length; k++)
        mixed[k] = ((mixed[k] + opposite[k] - 2 * values[k]) / (step * step) - own[k] - curves[b][b][k]) / 2;
      row.push(mixed);
    }
    row.push(own);
    slopes.push(slope);
    curves.push(row);
  }
  return { values, slopes, curves };
}
