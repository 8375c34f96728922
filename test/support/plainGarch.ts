// The GARCH models as their papers state them, with no thought for speed.
import { logGamma } from "../../src/core/numerics/gamma";
import { integrate } from "../../src/core/numerics/quadrature";

const gamma = (x) => Math.exp(logGamma(x));
const average = (values) => values.reduce((a, b) => a + b) / values.length;

function densityOf({ df = 0, skew = 1, shape = 2 }) {
  if (!df) {
    const lambda = Math.sqrt((2 ** (-2 / shape) * gamma(1 / shape)) / gamma(3 / shape));
    const height = shape / (lambda * 2 ** (1 + 1 / shape) * gamma(1 / shape));
    return (z) => height * Math.exp(-0.5 * Math.abs(z / lambda) ** shape);
  }
  const height = gamma((df + 1) / 2) / gamma(df / 2) / Math.sqrt(Math.PI * (df - 2));
  const m = (gamma((df - 1) / 2) / gamma(df / 2)) * Math.sqrt((df - 2) / Math.PI) * (skew - 1 / skew);
  const s = Math.sqrt(skew ** 2 + skew ** -2 - 1 - m * m);
  return (z) => {
    const y = (s * z + m) * skew ** -Math.sign(s * z + m);
    return ((2 * s) / (skew + 1 / skew)) * height * (1 + (y * y) / (df - 2)) ** (-(df + 1) / 2);
  };
}

export function plainGarch(r, terms, start = "sample") {
  const { kind, mu = 0, phi = 0, omega, alpha, gamma, beta, power: p } = terms;
  const density = densityOf(terms);
  const expected = (f) => integrate((z) => f(z) * density(z), [-1e5, -1e3, -30, -3, 0, 3, 30, 1e3, 1e5]);
  const e = r.map((value, t) => value - mu - phi * (r[t - 1] ?? 0));
  const weights = r.slice(0, 75).map((_, t) => 0.94 ** t);
  const centre = average(r);
  const s2 =
    start === "sample"
      ? average(e.map((x) => x * x))
      : average(weights.map((w, t) => w * (r[t] - centre) ** 2)) / average(weights);

  let [persistence, h, step] = [beta, 0, undefined];
  if (kind === "egarch") {
    const size = expected(Math.abs);
    h = start === "sample" ? s2 : Math.exp(omega + beta * Math.log(s2));
    step = (x) =>
      Math.exp(omega + alpha * (Math.abs(x) / Math.sqrt(h) - size) + (gamma * x) / Math.sqrt(h) + beta * Math.log(h));
  } else if (kind === "aparch") {
    const news = (x) => (Math.abs(x) - gamma * x) ** p;
    persistence += alpha * expected(news);
    h = (omega + alpha * (start === "sample" ? average(e.map(news)) : s2 ** (p / 2)) + beta * s2 ** (p / 2)) ** (2 / p);
    step = (x) => (omega + alpha * news(x) + beta * h ** (p / 2)) ** (2 / p);
  } else {
    persistence += alpha + gamma * expected((z) => Math.min(z, 0) ** 2);
    h = start === "first" ? e[0] ** 2 : omega + persistence * s2;
    step = (x) => omega + (alpha + (x < 0 ? gamma : 0)) * x * x + beta * h;
  }
  const logDensities = e.slice(start === "first" ? 1 : 0).map((x) => {
    const logDensity = Math.log(density(x / Math.sqrt(h)) / Math.sqrt(h));
    h = step(x);
    return logDensity;
  });
  return {
    logDensities,
    logLikelihood: average(logDensities) * logDensities.length,
    nextVolatility: Math.sqrt(h),
    persistence,
  };
}
