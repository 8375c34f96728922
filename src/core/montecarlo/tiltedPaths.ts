import type { Random } from "../numerics/random";
import { type Cumulant, cumulantAt } from "../parametric/cumulant";
import { type Blocks, splitIntoBlocks } from "../work";

/** A measure tilted by θ towards the level x, and how much to draw from it. */
export interface TiltedRun extends Cumulant {
  readonly theta: number;
  readonly paths: number;
  readonly seed: number;
}

export function stepsPerPath({ form }: Pick<Cumulant, "form">): number {
  return form.linear.length + (form.df === undefined ? 2 : 8);
}

export const blocksOf = (run: TiltedRun): Blocks => splitIntoBlocks(run.paths, stepsPerPath(run));

/**
 * Draws Q, and hands each draw above `floor` to `visit` with its likelihood ratio. Under the tilt the χ² is rescaled,
 * and given it each Zⱼ is normal with mean θ·bⱼ·√W/(1 − 2θλⱼ) and variance 1/(1 − 2θλⱼ).
 */
export function drawTilted(
  run: TiltedRun,
  count: number,
  random: Random,
  floor: number,
  visit: (level: number, weight: number) => void,
): void {
  const { form, x, theta } = run;
  const { linear, square, df } = form;
  const { value: psi, stretch } = cumulantAt(run, theta)!;
  const spreads = square.map((lambda) => 1 / Math.sqrt(1 - 2 * theta * lambda));
  const shifts = linear.map((b, j) => theta * b * spreads[j] ** 2);
  for (let path = 0; path < count; path++) {
    const w = df === undefined ? 1 : (2 * random.gamma(df / 2)) / (df * stretch);
    const widening = 1 / Math.sqrt(w);
    let level = 0;
    for (let j = 0; j < linear.length; j++) {
      const factor = shifts[j] + spreads[j] * widening * random.normal();
      level += factor * (linear[j] + square[j] * factor);
    }
    if (level > floor) visit(level, theta === 0 ? 1 : Math.exp(psi - theta * w * (level - x)));
  }
}
