import { ANY_NUMBER, CONFIDENCE, type Domain, PATHS, SEED } from "../core/domains";
import { isOmitted, isOmittedOrZero, singleValue, toKey, wrongCell } from "../tables/cell";
import { isNumeric, readNumberColumn } from "../tables/numberColumn";
import { checkCell } from "./percent";

function toNumber(argument: unknown, name: string, domain: Domain): number {
  const value = singleValue(argument);
  if (typeof value === "number") return value;
  if (!isNumeric(value))
    throw wrongCell(
      name,
      value,
      domain.expected === ANY_NUMBER.expected ? "a number" : `a number (${domain.expected})`,
    );
  return readNumberColumn(
    1,
    () => value,
    () => name,
  )[0];
}

export function readNumber(argument: unknown, name: string, domain: Domain = ANY_NUMBER): number {
  return checkCell(name, toNumber(argument, name, domain), singleValue(argument), domain);
}

/** Undefined when the argument is empty, or 0 where 0 is not a valid value. */
export function readOptionalNumber(argument: unknown, name: string, domain: Domain = ANY_NUMBER): number | undefined {
  if (isOmitted(argument)) return undefined;
  const value = toNumber(argument, name, domain);
  return value === 0 && !domain.accepts(0) ? undefined : checkCell(name, value, singleValue(argument), domain);
}

export function readConfidence(argument: unknown): number {
  return readNumber(argument, "confidence", CONFIDENCE);
}

export function readPaths(argument: unknown, fallback = 100_000): number {
  return readOptionalNumber(argument, "paths", PATHS) ?? fallback;
}

export function readSeed(argument: unknown): number {
  return readOptionalNumber(argument, "seed", SEED) ?? 1;
}

/** Without a `fallback` the argument is required. */
export function readBoolean(argument: unknown, name: string, fallback?: boolean): boolean {
  if (fallback !== undefined && isOmitted(argument)) return fallback;
  const value = singleValue(argument);
  if (typeof value === "boolean") return value;
  if (value === 1 || toKey(value) === "true") return true;
  if (value === 0 || toKey(value) === "false") return false;
  throw wrongCell(name, value, "TRUE or FALSE");
}

type Options = Readonly<Record<string, string>>;
type OptionOf<Enum extends Options> = `${Enum[keyof Enum]}`;

/** Excel turns an empty cell into "0" on its way to an argument typed as text. */
export function isOptionOmitted(argument: unknown): boolean {
  return isOmittedOrZero(argument) || singleValue(argument) === "0";
}

/** One of an enum's values, whatever its case and the marks between its words. */
export function readRequiredOption<Enum extends Options>(
  argument: unknown,
  name: string,
  options: Enum,
): OptionOf<Enum> {
  const values = Object.values(options);
  const key = toKey(singleValue(argument));
  const chosen = values.includes(key) ? key : values.find((option) => toKey(option) === key);
  if (chosen === undefined) throw wrongCell(name, singleValue(argument), `one of: ${values.join(", ")}`);
  return chosen as OptionOf<Enum>;
}

/** The enum's first value is the default. */
export function readOption<Enum extends Options>(argument: unknown, name: string, options: Enum): OptionOf<Enum> {
  return readRequiredOption(isOptionOmitted(argument) ? Object.values(options)[0] : argument, name, options);
}
