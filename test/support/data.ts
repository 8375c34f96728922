import fs from "node:fs";
import { Random } from "../../src/core/numerics/random";

const closes = fs
  .readFileSync("node_modules/vega-datasets/data/sp500-2000.csv", "utf8")
  .trim()
  .split("\n")
  .slice(1)
  .map((line) => Number(line.split(",")[4]));

/** S&P 500 log returns in percent, 2000 to 2020. */
export const allSp500 = closes.slice(1).map((close, i) => [100 * Math.log(close / closes[i])]);
/** Returns 1,001 to 3,000, on which the figures from R and SciPy in these tests were computed. */
export const sp500 = allSp500.slice(1000, 3000);
export const sp500Losses = sp500.map(([value]) => [-value]);

export function draws(count, seed, draw = (random) => random.normal()) {
  const random = new Random(seed);
  return Array.from({ length: count }, () => [draw(random)]);
}

export function simulateGarch(count, seed, { mu = 0, phi = 0, omega, alpha, gamma = 0, beta, df = undefined }) {
  let [variance, last] = [omega / (1 - alpha - gamma / 2 - beta), 0];
  return draws(count, seed, (random) => {
    const residual = Math.sqrt(variance) * random.normal() * random.studentFactor(df);
    variance = omega + (alpha + (residual < 0 ? gamma : 0)) * residual ** 2 + beta * variance;
    return (last = mu + phi * last + residual);
  });
}

export async function overSeeds(count, compute) {
  const results = [];
  for (let seed = 1; seed <= count; seed++) results.push(await compute(seed));
  return results;
}
