const MOST_DIGITS = 10;

/**
 * A number as the General format shows it in a column that has room for `width` digits: with fewer decimals rather than
 * in scientific notation, which is for numbers too large or too small to be told otherwise.
 */
export function generalText(value: number, width: number): string {
  // A point or a minus takes about half a digit's room.
  const fits = (text: string): boolean => text.length - 0.4 * text.replace(/[^.-]/g, "").length <= width;
  const size = Math.abs(value);
  const wholeDigits = size < 1 ? 1 : Math.floor(Math.log10(size)) + 1;
  if (size === 0 || (size >= 1e-4 && size < 1e15)) {
    for (let decimals = Math.max(0, MOST_DIGITS - wholeDigits); decimals >= 0; decimals--) {
      const text = String(Number(value.toFixed(decimals)));
      if (fits(text) && (text !== "0" || size === 0)) return text;
    }
  }
  const scientific = [5, 4, 3, 2, 1, 0].map((decimals) =>
    value
      .toExponential(decimals)
      .replace(/\.0*e|(\.\d*[1-9])0*e|e/, "$1E")
      .replace(/([+-])(\d)$/, "$10$2"),
  );
  return scientific.find(fits) ?? scientific[scientific.length - 1];
}
