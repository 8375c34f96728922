import type { Random } from "../numerics/random";
import { descendingOrder } from "../numerics/selection";

/** Draws a resample, and fills `heaviest` with its heaviest losses, heaviest first. Tail statistics need no more. */
export type TailResampler = (random: Random, heaviest: Float64Array) => void;

/**
 * Resampling with replacement. A draw is the loss at rank ⌊nU⌋, so the heaviest draws come from the least uniforms,
 * and those can be drawn in order without the rest (Rényi 1953).
 */
export function independentResampler(descending: Float64Array): TailResampler {
  const n = descending.length;
  return (random, heaviest) => {
    let logSurvival = 0;
    for (let i = 0; i < heaviest.length; i++) {
      logSurvival -= random.exponential() / (n - i);
      heaviest[i] = descending[Math.min(n - 1, Math.floor(-n * Math.expm1(logSurvival)))];
    }
  };
}

/** The stationary bootstrap: runs of geometric length that wrap around (Politis and Romano 1994). */
export function stationaryResampler(descending: Float64Array, ranks: Float64Array, meanBlock: number): TailResampler {
  const n = descending.length;
  const counts = new Uint32Array(n);
  const rate = -Math.log1p(-1 / meanBlock);
  return (random, heaviest) => {
    counts.fill(0);
    for (let left = n; left > 0;) {
      const run = Math.min(left, Math.ceil(random.exponential() / rate));
      for (let i = 0, at = random.index(n); i < run; i++, at = at + 1 === n ? 0 : at + 1) counts[ranks[at]]++;
      left -= run;
    }
    for (let rank = 0, filled = 0; filled < heaviest.length; rank++) {
      for (let copies = counts[rank]; copies > 0 && filled < heaviest.length; copies--)
        heaviest[filled++] = descending[rank];
    }
  };
}

/** Each loss's place from the heaviest, from 0. */
export function ranksOf(losses: Float64Array): Float64Array {
  const ranks = new Float64Array(losses.length);
  descendingOrder(losses).forEach((position, rank) => (ranks[position] = rank));
  return ranks;
}
