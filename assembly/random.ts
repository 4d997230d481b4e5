let state: u64 = 0;

export function restart(seed: u32, stream: u32): void {
  state = mix((u64(seed) << 32) | u64(stream));
}

function mix(value: u64): u64 {
  const a = (value ^ (value >> 30)) * ((u64(0xbf58476d) << 32) | 0x1ce4e5b9);
  const b = (a ^ (a >> 27)) * ((u64(0x94d049bb) << 32) | 0x133111eb);
  return b ^ (b >> 31);
}

/** SplitMix64, strictly between 0 and 1. */
export function uniform(): f64 {
  state += (u64(0x9e3779b9) << 32) | 0x7f4a7c15;
  return (f64(i64(mix(state) >> 12)) + 0.5) / 4503599627370496.0;
}

/** Leva's ratio of uniforms, which needs a logarithm in under 1% of draws. */
function normal(): f64 {
  while (true) {
    const u = uniform();
    const v = 1.7156 * (uniform() - 0.5);
    const x = u - 0.449871;
    const y = abs(v) + 0.386595;
    const q = x * x + y * (0.196 * y - 0.25472 * x);
    if (q < 0.27597 || (q <= 0.27846 && v * v <= -4 * u * u * Math.log(u))) return v / u;
  }
}

/** Marsaglia and Tsang's method, with unit scale. */
export function gamma(shape: f64): f64 {
  if (shape < 1) return gamma(shape + 1) * Math.exp(Math.log(uniform()) / shape);
  const d = shape - 1.0 / 3;
  const c = 1 / sqrt(9 * d);
  while (true) {
    const z = normal();
    const root = 1 + c * z;
    if (root <= 0) continue;
    const v = root * root * root;
    const u = uniform();
    if (u < 1 - 0.0331 * z * z * z * z || Math.log(u) < (z * z) / 2 + d * (1 - v + Math.log(v))) return d * v;
  }
}

/** By inversion for small means, else by Hörmann's transformed rejection. */
export function poisson(mean: f64): f64 {
  if (mean < 10) {
    let mass = Math.exp(-mean);
    let count: f64 = 0;
    for (let left = uniform() - mass; left > 0 && count < 100; left -= mass) mass *= mean / ++count;
    return count;
  }
  // Beyond this, chance is lost in rounding.
  if (!(mean < 1e12)) return mean;
  const b = 0.931 + 2.53 * sqrt(mean);
  const a = -0.059 + 0.02483 * b;
  const sure = 0.9277 - 3.6224 / (b - 2);
  while (true) {
    const u = uniform() - 0.5;
    const v = uniform();
    const edge = 0.5 - abs(u);
    const count = floor(((2 * a) / edge + b) * u + mean + 0.43);
    if (edge >= 0.07 && v <= sure) return count;
    if (count < 0 || (edge < 0.013 && v > edge)) continue;
    const height = (v * (1.1239 + 1.1328 / (b - 3.4))) / (a / (edge * edge) + b);
    if (Math.log(height) <= count * Math.log(mean) - mean - logFactorial(count)) return count;
  }
}

/** Stirling's series, from 10 or above. */
function logFactorial(count: f64): f64 {
  let x = count + 1;
  let product: f64 = 1;
  while (x < 10) product *= x++;
  const series = (1.0 / 12 - (1.0 / 360 - 1 / (1260 * x * x)) / (x * x)) / x;
  return (x - 0.5) * Math.log(x) - x + 0.9189385332046728 + series - (product === 1 ? 0 : Math.log(product));
}
