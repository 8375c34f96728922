import { normalCdf, normalQuantile } from "../numerics/normal";
import { studentCdf, studentQuantile } from "../numerics/student";

/** The distribution of a return, in standard form. */
export type StandardLaw =
  { readonly name: "normal" | "uniform" | "exponential" } | { readonly name: "t"; readonly df: number };

export function lawCdf(law: StandardLaw, x: number): number {
  switch (law.name) {
    case "normal":
      return normalCdf(x);
    case "uniform":
      return x;
    case "exponential":
      return -Math.expm1(-x);
    case "t":
      return studentCdf(x, law.df);
  }
}

/** The quantile at p, with q = 1 − p given too, so that both tails keep their digits. */
export function lawQuantile(law: StandardLaw, p: number, q: number): number {
  switch (law.name) {
    case "normal":
      return p < 0.5 ? normalQuantile(p) : -normalQuantile(q);
    case "uniform":
      return p;
    case "exponential":
      return p < 0.5 ? -Math.log1p(-p) : -Math.log(q);
    case "t":
      return p < 0.5 ? studentQuantile(p, law.df) : -studentQuantile(q, law.df);
  }
}
