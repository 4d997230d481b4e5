import { logGamma } from "./gamma.js";

/** Below this mean, walking up the distribution beats the gamma–Poisson mixture. */
const MOST_MEAN_WALKED = 48;
const RECIPROCALS = Float64Array.from({ length: 1024 }, (_, k) => 1 / k);

/**
 * Seeded, exact draws of counts whose parameters change with every draw. d3-random builds a closure for
 * each set of parameters, which is several times too slow for millions of them.
 */
export class CountSampler {
  /** xoshiro128+ */
  private readonly state = new Int32Array(4);

  /** Each `stream` of a seed is its own sequence. */
  constructor(seed: number, stream = 0) {
    let mixed = Math.imul(seed + 1, 0x9e3779b1) ^ Math.imul(stream + 1, 0x85ebca6b);
    for (let k = 0; k < 4; k++) {
      mixed = (mixed + 0x9e3779b9) | 0;
      const a = Math.imul(mixed ^ (mixed >>> 16), 0x21f0aaad);
      const b = Math.imul(a ^ (a >>> 15), 0x735a2d97);
      this.state[k] = b ^ (b >>> 15);
    }
  }

  /** Strictly between 0 and 1. */
  uniform(): number {
    const { state } = this;
    const a = state[0];
    const b = state[1];
    const c = state[2] ^ a;
    const d = state[3] ^ b;
    const bits = (a + state[3]) | 0;
    state[0] = a ^ d;
    state[1] = b ^ c;
    state[2] = c ^ (b << 9);
    state[3] = (d << 11) | (d >>> 21);
    return (bits + 0.5) / 2 ** 32 + 0.5;
  }

  /** With variance mean + mean²/size. */
  negativeBinomial(mean: number, size: number): number {
    if (mean > MOST_MEAN_WALKED || mean > 8 * size) return this.poisson((this.gamma(size) * mean) / size);
    const odds = mean / (mean + size);
    let mass = Math.exp(size * Math.log(1 - odds));
    let left = this.uniform() - mass;
    let count = 0;
    for (let rising = odds * size; left > 0 && count < RECIPROCALS.length - 1; rising += odds) {
      mass *= rising * RECIPROCALS[++count];
      left -= mass;
    }
    return count;
  }

  /** By inversion for small means, else by Hörmann's transformed rejection. */
  poisson(mean: number): number {
    if (mean < 10) {
      let mass = Math.exp(-mean);
      let count = 0;
      for (let left = this.uniform() - mass; left > 0 && count < 100; left -= mass)
        mass *= mean * RECIPROCALS[++count];
      return count;
    }
    if (!(mean < 1e12)) return mean;
    const b = 0.931 + 2.53 * Math.sqrt(mean);
    const a = -0.059 + 0.02483 * b;
    const sure = 0.9277 - 3.6224 / (b - 2);
    for (;;) {
      const u = this.uniform() - 0.5;
      const v = this.uniform();
      const edge = 0.5 - Math.abs(u);
      const count = Math.floor(((2 * a) / edge + b) * u + mean + 0.43);
      if (edge >= 0.07 && v <= sure) return count;
      if (count < 0 || (edge < 0.013 && v > edge)) continue;
      const height = (v * (1.1239 + 1.1328 / (b - 3.4))) / (a / (edge * edge) + b);
      if (Math.log(height) <= count * Math.log(mean) - mean - logGamma(count + 1)) return count;
    }
  }

  /** Marsaglia and Tsang's method, with unit scale. */
  gamma(shape: number): number {
    if (shape < 1) return this.gamma(shape + 1) * Math.exp(Math.log(this.uniform()) / shape);
    const d = shape - 1 / 3;
    const c = 1 / Math.sqrt(9 * d);
    for (;;) {
      const z = this.normal();
      const root = 1 + c * z;
      if (root <= 0) continue;
      const v = root * root * root;
      const u = this.uniform();
      if (u < 1 - 0.0331 * z * z * z * z || Math.log(u) < (z * z) / 2 + d * (1 - v + Math.log(v)))
        return d * v;
    }
  }

  /** Leva's ratio of uniforms, which needs a logarithm in under 1% of draws. */
  normal(): number {
    for (;;) {
      const u = this.uniform();
      const v = 1.7156 * (this.uniform() - 0.5);
      const x = u - 0.449871;
      const y = Math.abs(v) + 0.386595;
      const q = x * x + y * (0.196 * y - 0.25472 * x);
      if (q < 0.27597 || (q <= 0.27846 && v * v <= -4 * u * u * Math.log(u))) return v / u;
    }
  }
}
