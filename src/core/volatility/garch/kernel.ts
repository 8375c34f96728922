// The likelihood of the models that backtests fit thousands of times, in one pass with every sum written out.
import { LOG_TWO_PI } from "../../numerics/gamma";
import { normalLaw } from "./laws/normal";
import { logHeight, logHeightSlopes, studentLaw } from "./laws/student";
import { type Derivatives, type Likelihood, zeroGradient, zeroHessian } from "./likelihood";
import { gjrRecursion } from "./recursions/gjr";
import type { GarchSeries } from "./series";
import { ALPHA, BETA, GAMMA, MU, OMEGA, PHI, SHAPE, TERM_COUNT, type Vector } from "./terms";

/** For GJR with normal or t errors, and at most one term in the mean. */
export function kernelFor(series: GarchSeries, free: readonly number[]): Likelihood | undefined {
  const isCovered = series.recursion === gjrRecursion && [normalLaw, studentLaw].includes(series.law);
  if (!isCovered || series.start === "first" || (free.includes(MU) && free.includes(PHI))) return undefined;
  const [meanTerm, hasGamma] = [free.includes(PHI) ? PHI : MU, free.includes(GAMMA)];
  return {
    evaluate: (vector) => sweep(series, vector, meanTerm, hasGamma, false),
    scoreProducts: (vector) => sweep(series, vector, meanTerm, hasGamma, true).hessian,
  };
}

/**
 * The letters m, o, a, g, b and d stand for the mean's term, omega, alpha, gamma, beta and df. Alone or in pairs they
 * name derivatives of the variance h. With `asProducts`, the sums that make the Hessian make the products of scores.
 */
function sweep(
  series: GarchSeries,
  vector: Vector,
  meanTerm: number,
  hasGamma: boolean,
  asProducts: boolean,
): Derivatives {
  const { scored, lagged } = series;
  const mu = vector[MU],
    phi = vector[PHI],
    omega = vector[OMEGA],
    alpha = vector[ALPHA],
    gamma = vector[GAMMA],
    beta = vector[BETA];
  const isLagged = meanTerm === PHI,
    isStudent = series.law === studentLaw;
  const df = 1 / vector[SHAPE],
    spare = df - 2,
    perSpare = 1 / spare,
    k = df + 1;
  const heightSlopes = isStudent ? logHeightSlopes(df) : [0.5, 0.5];
  const heightSlope = heightSlopes[0];

  const before = series.squareBefore(mu, phi);
  const carried = alpha + gamma / 2 + beta,
    beforeSlope = +(isLagged ? before.phi : before.mu);
  let h = omega + carried * before.value;
  let m = carried * beforeSlope,
    o = 1,
    a = +before.value,
    g = a / 2,
    b = a;
  let mm = carried * (isLagged ? before.phiPhi : before.muMu),
    ma = beforeSlope,
    mg = ma / 2,
    mb = ma,
    ob = 0,
    ab = 0,
    gb = 0,
    bb = 0;
  let byM = 0,
    byO = 0,
    byA = 0,
    byG = 0,
    byB = 0,
    pulls = 0;
  let byMM = 0,
    byMO = 0,
    byMA = 0,
    byMG = 0,
    byMB = 0,
    byOO = 0,
    byOA = 0,
    byOG = 0,
    byOB = 0,
    byAA = 0,
    byAG = 0,
    byAB = 0,
    byGG = 0,
    byGB = 0,
    byBB = 0;
  let byMD = 0,
    byOD = 0,
    byAD = 0,
    byGD = 0,
    byBD = 0,
    byDD = 0;
  // Sums of logarithms are kept as products. Under t errors the depths are ln(1 + z²/(df − 2)), and otherwise z².
  let logs = 0,
    product = 1,
    depths = 0,
    stretches = 1;

  for (let t = 0; t < scored.length; t++) {
    const e = scored[t] - mu - phi * lagged[t];
    const x = isLagged ? lagged[t] : 1;
    const inverse = 1 / h,
      square = e * e;
    let byE, byH, byEE, byEH, byHH;
    if (isStudent) {
      const u = 1 / (spare * h + square),
        ku = k * u;
      const stretch = 1 + square * inverse * perSpare,
        pull = square * u * perSpare;
      stretches *= stretch;
      pulls += pull;
      byE = -ku * e;
      byH = 0.5 * (df * inverse - ku * spare);
      byEE = ku * (2 * square * u - 1);
      byEH = ku * spare * e * u;
      byHH = 0.5 * (ku * spare * spare * u - df * inverse * inverse);
      let byED = e * u * (ku * h - 1),
        byHD = 0.5 * (inverse - (spare + k) * u + ku * spare * h * u);
      if (asProducts) {
        const byD = heightSlope + 0.5 * (k * pull - Math.log(stretch));
        byED = byE * byD;
        byHD = byH * byD;
        byDD += byD * byD;
      } else byDD += pull * (1 - 0.5 * (k * perSpare + ku * h));
      byMD += byHD * m - byED * x;
      byOD += byHD * o;
      byAD += byHD * a;
      byGD += byHD * g;
      byBD += byHD * b;
    } else {
      const depth = square * inverse;
      depths += depth;
      byE = -e * inverse;
      byH = 0.5 * (depth - 1) * inverse;
      byEE = -inverse;
      byEH = -byE * inverse;
      byHH = (0.5 - depth) * inverse * inverse;
    }
    product *= h;
    if (product < 1e-100 || product > 1e100 || stretches > 1e100) {
      logs += Math.log(product);
      depths += Math.log(stretches);
      product = stretches = 1;
    }
    if (asProducts) {
      byEE = byE * byE;
      byEH = byE * byH;
      byHH = byH * byH;
      byH = 0;
    }

    const cross = byEH * x,
      withM = byHH * m - cross,
      withO = byHH * o,
      withA = byHH * a;
    const push = -2 * e * x;
    let reaction = alpha;
    if (hasGamma) {
      const fell = +(e < 0),
        withG = byHH * g;
      byG += byH * g;
      byMG += withM * g + byH * mg;
      byOG += withO * g;
      byAG += withA * g;
      byGG += withG * g;
      byGB += withG * b + byH * gb;
      mg = push * fell + beta * mg;
      gb = g + beta * gb;
      g = square * fell + beta * g;
      reaction += gamma * fell;
    }
    byM += byH * m - byE * x;
    byMM += (withM - cross) * m + byEE * x * x + byH * mm;
    mm = 2 * reaction * x * x + beta * mm;
    byMO += withM * o;
    byMA += withM * a + byH * ma;
    ma = push + beta * ma;
    byMB += withM * b + byH * mb;
    mb = m + beta * mb;
    m = reaction * push + beta * m;
    byO += byH * o;
    byOO += withO * o;
    byOA += withO * a;
    byOB += withO * b + byH * ob;
    ob = o + beta * ob;
    o = 1 + beta * o;
    byA += byH * a;
    byAA += withA * a;
    byAB += withA * b + byH * ab;
    ab = a + beta * ab;
    a = square + beta * a;
    byB += byH * b;
    byBB += byHH * b * b + byH * bb;
    bb = 2 * b + beta * bb;
    b = h + beta * b;
    h = omega + reaction * square + beta * h;
  }

  const n = scored.length;
  logs += Math.log(product);
  depths += Math.log(stretches);
  const value = isStudent ? n * logHeight(df) - 0.5 * (logs + k * depths) : -0.5 * (n * LOG_TWO_PI + logs + depths);
  // SHAPE is 1/df.
  const d = isStudent ? -df * df : 0,
    byD = isStudent ? n * heightSlope + 0.5 * (k * pulls - depths) : 0;
  const byShapeTwice = d && d * d * (asProducts ? byDD : byDD + n * heightSlopes[1] + (2 * byD) / df);
  return inTermOrder(
    value,
    meanTerm,
    [byM, byO, byA, byG, byB, d * byD],
    [
      byMM,
      byMO,
      byOO,
      byMA,
      byOA,
      byAA,
      byMG,
      byOG,
      byAG,
      byGG,
      byMB,
      byOB,
      byAB,
      byGB,
      byBB,
      d * byMD,
      d * byOD,
      d * byAD,
      d * byGD,
      d * byBD,
      byShapeTwice,
    ],
  );
}

function inTermOrder(value: number, meanTerm: number, slopes: number[], lowerTriangle: number[]): Derivatives {
  const terms = [meanTerm, OMEGA, ALPHA, GAMMA, BETA, SHAPE];
  const gradient = zeroGradient(),
    hessian = zeroHessian();
  for (let i = 0, next = 0; i < terms.length; i++) {
    gradient[terms[i]] = slopes[i];
    for (let j = 0; j <= i; j++)
      hessian[terms[i] * TERM_COUNT + terms[j]] = hessian[terms[j] * TERM_COUNT + terms[i]] = lowerTriangle[next++];
  }
  return { value, gradient, hessian };
}
