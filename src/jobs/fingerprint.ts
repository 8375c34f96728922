const scratch = new Float64Array(1);
const scratchWords = new Int32Array(scratch.buffer);

const stir = (hash: number, word: number): number => Math.imul(((hash << 5) | (hash >>> 27)) ^ word, 0x9e3779b1);

export interface Fingerprint {
  readonly hash: number;
  /** Roughly the memory that the value holds. */
  readonly bytes: number;
}

type Tally = { -readonly [Key in keyof Fingerprint]: number };

function addWords(tally: Tally, words: Int32Array): void {
  let { hash } = tally;
  for (let i = 0; i < words.length; i++) hash = stir(hash, words[i]);
  tally.hash = hash;
  tally.bytes += 4 * words.length;
}

function add(tally: Tally, value: unknown): void {
  if (typeof value === "string") {
    for (let i = 0; i < value.length; i++) tally.hash = stir(tally.hash, value.charCodeAt(i));
    tally.bytes += 2 * value.length;
  } else if (typeof value !== "object" || value === null) {
    scratch[0] = Number(value ?? 0);
    addWords(tally, scratchWords);
  } else if (value instanceof Float64Array)
    addWords(tally, new Int32Array(value.buffer, value.byteOffset, 2 * value.length));
  else if (Array.isArray(value)) for (let i = 0; i < value.length; i++) add(tally, value[i]);
  else for (const key in value) add(tally, (value as Record<string, unknown>)[key]);
}

/** Of plain data: numbers, text, typed arrays, arrays and objects. Equal data has equal fingerprints. */
export function fingerprint(data: unknown): Fingerprint {
  const tally = { hash: 0, bytes: 0 };
  add(tally, data);
  return tally;
}

export function isSameData(left: unknown, right: unknown): boolean {
  if (Object.is(left, right)) return true;
  if (left instanceof Float64Array && right instanceof Float64Array) {
    let same = 0;
    while (same < left.length && Object.is(left[same], right[same])) same++;
    return same === left.length && same === right.length;
  }
  if (typeof left !== "object" || typeof right !== "object" || !left || !right) return false;
  const entries = Object.entries(left);
  return (
    entries.length === Object.keys(right).length &&
    entries.every(([key, value]) => isSameData(value, (right as Record<string, unknown>)[key]))
  );
}
