export function sum(values: ArrayLike<number>): number {
  let total = 0;
  for (let i = 0; i < values.length; i++) total += values[i];
  return total;
}

export function dot(a: Float64Array, b: Float64Array): number {
  let total = 0;
  for (let i = 0; i < a.length; i++) total += a[i] * b[i];
  return total;
}

/** y ← y + factor · x */
export function addScaled(y: Float64Array, factor: number, x: Float64Array): void {
  for (let i = 0; i < y.length; i++) y[i] += factor * x[i];
}

/** x ← factor · x */
export function scale(x: Float64Array, factor: number): void {
  for (let i = 0; i < x.length; i++) x[i] *= factor;
}

/** The largest absolute value; NaN if any entry is NaN. */
export function maxAbs(values: ArrayLike<number>): number {
  let largest = 0;
  for (let i = 0; i < values.length; i++) largest = Math.max(largest, Math.abs(values[i]));
  return largest;
}

export function clamp(value: number, least: number, most: number): number {
  return Math.min(Math.max(value, least), most);
}

/** `count` zeroed vectors of one length. */
export function vectors(count: number, length: number): Float64Array[] {
  return Array.from({ length: count }, () => new Float64Array(length));
}

/** Indices from the largest value to the smallest; ties keep their order. */
export function descendingOrder(values: ArrayLike<number>): number[] {
  return Array.from(values, (_, i) => i).sort((a, b) => values[b] - values[a]);
}

export function roundTo(value: number, decimals: number): number {
  return Math.round(value * 10 ** decimals) / 10 ** decimals;
}

/** The quantile of sorted values, interpolated as R's default (type 7) is. */
export function quantile(sorted: ArrayLike<number>, share: number): number {
  const position = share * (sorted.length - 1);
  const below = Math.floor(position);
  return (
    sorted[below] + (position - below) * (sorted[Math.min(below + 1, sorted.length - 1)] - sorted[below])
  );
}

export type Interval = [low: number, high: number];

/** The middle 95% of a sample. */
export function centralInterval(sample: ArrayLike<number>): Interval {
  const sorted = Float64Array.from(sample).sort();
  return [quantile(sorted, 0.025), quantile(sorted, 0.975)];
}

/** With the divisor n − 1. */
export function standardDeviation(sample: readonly number[]): number {
  const mean = sum(sample) / sample.length;
  return Math.sqrt(sum(sample.map((value) => (value - mean) ** 2)) / (sample.length - 1));
}

/** Pearson's. NaN if either sample is constant. */
export function correlation(a: readonly number[], b: readonly number[]): number {
  const [x, y] = [a, b].map((sample) => {
    const mean = sum(sample) / sample.length;
    return Float64Array.from(sample, (value) => value - mean);
  });
  return dot(x, y) / Math.sqrt(dot(x, x) * dot(y, y));
}

export const logistic = (x: number) => 1 / (1 + Math.exp(-x));
export const logit = (share: number) => Math.log(share / (1 - share));

/** The dot product of `count` entries from a place in each vector. Four sums in flight hide each addition's latency. */
export function dotAt(a: Float64Array, fromA: number, b: Float64Array, fromB: number, count: number): number {
  let s0 = 0;
  let s1 = 0;
  let s2 = 0;
  let s3 = 0;
  let i = fromA | 0;
  let j = fromB | 0;
  const end = (fromA + count) | 0;
  for (; i + 3 < end; i += 4, j += 4) {
    s0 += a[i] * b[j];
    s1 += a[i + 1] * b[j + 1];
    s2 += a[i + 2] * b[j + 2];
    s3 += a[i + 3] * b[j + 3];
  }
  for (; i < end; i++, j++) s0 += a[i] * b[j];
  return s0 + s1 + s2 + s3;
}

/** out ← a · b, entry by entry */
export function timesEach(a: Float64Array, b: Float64Array, out: Float64Array): Float64Array {
  for (let i = 0; i < out.length; i++) out[i] = a[i] * b[i];
  return out;
}
