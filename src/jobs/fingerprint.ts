const scratch = new Float64Array(1);
const scratchWords = new Int32Array(scratch.buffer);

const stir = (hash: number, word: number): number => Math.imul(((hash << 5) | (hash >>> 27)) ^ word, 0x9e3779b1);

export interface Fingerprint {
  readonly hash: number;
  /** Roughly the memory that the value holds. */
  readonly bytes: number;
}

/** Of plain data: numbers, text, typed arrays, arrays and objects. Equal data has equal fingerprints. */
export function fingerprint(data: unknown): Fingerprint {
  let hash = 0;
  let bytes = 0;
  const mixLetter = (code: number): void => {
    hash = stir(hash, code);
    bytes += 2;
  };
  const mix = (words: Int32Array): void => {
    let h = hash;
    for (let i = 0; i < words.length; i++) h = stir(h, words[i]);
    hash = h;
    bytes += words.byteLength;
  };
  const visit = (value: unknown): void => {
    if (value instanceof Float64Array) mix(new Int32Array(value.buffer, value.byteOffset, 2 * value.length));
    else if (typeof value === "object" && value !== null) Object.values(value).forEach(visit);
    else if (typeof value === "string") for (let i = 0; i < value.length; i++) mixLetter(value.charCodeAt(i));
    else {
      scratch[0] = Number(value ?? 0);
      mix(scratchWords);
    }
  };
  visit(data);
  return { hash, bytes };
}

export function isSameData(left: unknown, right: unknown): boolean {
  if (Object.is(left, right)) return true;
  if (left instanceof Float64Array && right instanceof Float64Array) {
    return left.length === right.length && left.every((value, i) => Object.is(value, right[i]));
  }
  if (typeof left !== "object" || typeof right !== "object" || !left || !right) return false;
  const entries = Object.entries(left);
  return (
    entries.length === Object.keys(right).length &&
    entries.every(([key, value]) => isSameData(value, (right as Record<string, unknown>)[key]))
  );
}
