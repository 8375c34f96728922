const LAYERS = 256;
/** Where the tail begins, and the area of each layer, for 256 layers (Marsaglia and Tsang 2000). */
const TAIL_START = 3.6541528853610088;
const LAYER_AREA = 0.004928673233974658;
const TWO_TO_23 = 2 ** 23;

/** The right edge of each layer under e^(−x²/2), from the base up. */
const EDGES = new Float64Array(LAYERS + 1);
EDGES[0] = LAYER_AREA / Math.exp(-0.5 * TAIL_START ** 2);
EDGES[1] = TAIL_START;
for (let i = 1; i < LAYERS - 1; i++)
  EDGES[i + 1] = Math.sqrt(-2 * Math.log(LAYER_AREA / EDGES[i] + Math.exp(-0.5 * EDGES[i] ** 2)));
const HEIGHTS = EDGES.map((edge) => Math.exp(-0.5 * edge * edge));
const GRID_STEPS = EDGES.map((edge) => edge / TWO_TO_23);

/** MurmurHash3's finaliser: a bijection on 32 bits in which every bit affects all others. */
function scramble(word: number): number {
  let h = Math.imul(word ^ (word >>> 16), 0x85ebca6b);
  h = Math.imul(h ^ (h >>> 13), 0xc2b2ae35);
  return h ^ (h >>> 16);
}

/** Seeded random numbers (xoshiro128**, Blackman and Vigna 2021). Each stream of a seed is a sequence of its own. */
export class Random {
  // Typed storage keeps the words unboxed in engines whose small integers have 31 bits.
  private readonly state = new Int32Array(4);

  constructor(seed: number, stream = 0) {
    const { state } = this;
    state.set([seed | 0, Math.floor(seed / 2 ** 32), stream, 1]);
    for (let i = 0; i < 12; i++) state[i % 4] = scramble((state[i % 4] + state[(i + 3) % 4] + 0x9e3779b9) | 0);
  }

  private word(): number {
    const { state } = this;
    const s0 = state[0];
    const s1 = state[1];
    const s2 = state[2] ^ s0;
    const s3 = state[3] ^ s1;
    state[0] = s0 ^ s3;
    state[1] = s1 ^ s2;
    state[2] = s2 ^ (s1 << 9);
    state[3] = (s3 << 11) | (s3 >>> 21);
    const scaled = Math.imul(s1, 5);
    return Math.imul((scaled << 7) | (scaled >>> 25), 9);
  }

  /** Strictly between 0 and 1, with 52 random bits. */
  uniform(): number {
    return ((this.word() >>> 6) * 2 ** 26 + (this.word() >>> 6) + 0.5) / 2 ** 52;
  }

  /** A whole number from 0 to count − 1. */
  index(count: number): number {
    return Math.floor(this.uniform() * count);
  }

  exponential(): number {
    return -Math.log(this.uniform());
  }

  /** Standard normal, by the ziggurat: 8 bits of a word choose the layer and the other 24 the place in it. */
  normal(): number {
    const word = this.word();
    const layer = word & (LAYERS - 1);
    const x = ((word >> 8) + 0.5) * GRID_STEPS[layer];
    // The plus tells the compiler that both are numbers, so that it need not box them.
    return Math.abs(x) < EDGES[layer + 1] ? x : +this.normalAtEdge(layer, x);
  }

  /** The next draws of `normal`, written out so that the state stays in registers. */
  fillNormal(draws: Float64Array): void {
    const count = draws.length;
    const { state } = this;
    for (let i = 0; i < count; i++) {
      let s0 = state[0];
      let s1 = state[1];
      let s2 = state[2];
      let s3 = state[3];
      let layer = 0;
      for (; i < count; i++) {
        const scaled = Math.imul(s1, 5);
        const word = Math.imul((scaled << 7) | (scaled >>> 25), 9);
        const shifted = s1 << 9;
        s2 ^= s0;
        s3 ^= s1;
        s1 ^= s2;
        s0 ^= s3;
        s2 ^= shifted;
        s3 = (s3 << 11) | (s3 >>> 21);
        layer = word & (LAYERS - 1);
        const x = ((word >> 8) + 0.5) * GRID_STEPS[layer];
        draws[i] = x;
        if (!(Math.abs(x) < EDGES[layer + 1])) break;
      }
      state[0] = s0;
      state[1] = s1;
      state[2] = s2;
      state[3] = s3;
      if (i < count) draws[i] = this.normalAtEdge(layer, draws[i]);
    }
  }

  private normalAtEdge(layer: number, x: number): number {
    if (layer > 0) {
      const height = HEIGHTS[layer] + this.uniform() * (HEIGHTS[layer + 1] - HEIGHTS[layer]);
      return height < Math.exp(-0.5 * x * x) ? x : this.normal();
    }
    for (;;) {
      const beyond = this.exponential() / TAIL_START;
      if (2 * this.exponential() > beyond * beyond) return Math.sign(x) * (TAIL_START + beyond);
    }
  }

  /** Gamma with scale 1 (Marsaglia and Tsang 2000). */
  gamma(shape: number): number {
    if (shape < 1) return this.gamma(shape + 1) * this.uniform() ** (1 / shape);
    const d = shape - 1 / 3;
    const c = 1 / Math.sqrt(9 * d);
    for (;;) {
      const z = this.normal();
      const root = 1 + c * z;
      if (root <= 0) continue;
      const cube = root * root * root;
      const u = this.uniform();
      if (u < 1 - 0.0331 * z * z * z * z || Math.log(u) < 0.5 * z * z + d * (1 - cube + Math.log(cube)))
        return d * cube;
    }
  }

  /** The factor that turns normal draws into Student t ones of the same variance; 1 without `df`. */
  studentFactor(df: number | undefined): number {
    return df === undefined ? 1 : Math.sqrt((df - 2) / (2 * this.gamma(df / 2)));
  }
}
