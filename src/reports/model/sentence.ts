// Sentences as formulas, so that an inserted report's words follow its figures.
import { decimalsFor, type Format } from "./formats";

/** Excel refuses a piece of text over 255 units inside a formula, and a character may take two. */
const PIECE = /[^]{1,120}/gu;

/** The sizes below which a format takes more decimals. */
const SIZES: Partial<Record<Format, readonly number[]>> = { number: [1e5, 1000, 1, 0.1, 1e-3], percent: [1e-3] };

/** Any text, the user's included, as a formula that gives it. */
export function quoted(text: string): string {
  const pieces = text.match(PIECE) ?? [""];
  return pieces.map((piece) => `"${piece.replace(/"/g, '""')}"`).join(" & ");
}

/** sentence`VaR is ${shown("var", "percent")}.` Each part in braces is a formula; plain text goes through `quoted`. */
export function sentence(words: TemplateStringsArray, ...formulas: string[]): string {
  return words
    .flatMap((text, i) => [...(text ? [quoted(text)] : []), ...(i < formulas.length ? [formulas[i]] : [])])
    .join(" & ");
}

/** A formula's value as text, much as a cell would show it. TEXT is avoided, since its codes differ by locale. */
export function shown(formula: string, format: Format = "number"): string {
  if (format === "date") {
    const padded = (part: string): string => `RIGHT("0" & ${part}(${formula}), 2)`;
    return `YEAR(${formula}) & "-" & ${padded("MONTH")} & "-" & ${padded("DAY")}`;
  }
  if (format === "general" || format === "verdict") return `(${formula})`;
  const bySize = SIZES[format]?.reduceRight(
    (smaller, size) => `IF(ABS(${formula}) >= ${size}, ${decimalsFor(size, format)}, ${smaller})`,
    format === "percent" ? "4" : "8",
  );
  const decimals = bySize ?? decimalsFor(1, format);
  return format.startsWith("percent")
    ? `FIXED(100 * (${formula}), ${decimals}) & "%"`
    : `FIXED(${formula}, ${decimals})`;
}

/** A confidence with no more digits than it has: 99%, 97.5%. */
export function shownPercent(formula: string): string {
  return `ROUND(100 * (${formula}), 6) & "%"`;
}

/** A function's code word, such as garch-evt, in plain words. An unknown one stays as it is. */
export function worded(formula: string, words: Readonly<Record<string, string>>): string {
  const cases = Object.entries(words).map(([code, text]) => `${quoted(code)}, ${quoted(text)}`);
  return `SWITCH(${formula}, ${cases.join(", ")}, ${formula})`;
}
