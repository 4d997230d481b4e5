import { logPair } from "./elementary";

function total(pair: v128): f64 {
  return f64x2.extract_lane(pair, 0) + f64x2.extract_lane(pair, 1);
}

/** Σ y ln(μ/(r + μ)) + r ln(r/(r + μ)), the part of a negative binomial log-likelihood that involves the means. */
export function countsLogLikelihood(pairs: i32, counts: usize, means: usize, sizes: usize): f64 {
  let sum = f64x2.splat(0);
  for (let at: usize = 0; at < usize(pairs) << 4; at += 16) {
    const mean = v128.load(means + at);
    const size = v128.load(sizes + at);
    const both = f64x2.add(mean, size);
    const ofCounts = f64x2.mul(v128.load(counts + at), logPair(f64x2.div(mean, both)));
    sum = f64x2.add(sum, f64x2.add(ofCounts, f64x2.mul(size, logPair(f64x2.div(size, both)))));
  }
  return total(sum);
}

/** Writes the first two derivatives of that sum by one size r that all counts share. */
export function sizeSlopes(pairs: i32, counts: usize, means: usize, size: f64, out: usize): void {
  const r = f64x2.splat(size);
  let first = f64x2.splat(0);
  let second = f64x2.splat(0);
  for (let at: usize = 0; at < usize(pairs) << 4; at += 16) {
    const mean = v128.load(means + at);
    const inverse = f64x2.div(f64x2.splat(1), f64x2.add(mean, r));
    const excess = f64x2.mul(f64x2.sub(mean, v128.load(counts + at)), inverse);
    first = f64x2.add(first, f64x2.add(excess, logPair(f64x2.mul(r, inverse))));
    second = f64x2.add(second, f64x2.mul(f64x2.sub(f64x2.mul(mean, f64x2.splat(1 / size)), excess), inverse));
  }
  store<f64>(out, total(first));
  store<f64>(out, total(second), 8);
}

/**
 * By each count's mean, in four vectors `bytes` apart: the score y/μ − drag, the drag (y + r)/(μ + r), the safe information
 * y/μ² − y/(μ + r)², and minus the second derivative. With an odd length, it reads and writes one entry more.
 */
export function meanSlopes(
  length: i32,
  counts: usize,
  means: usize,
  sizes: usize,
  out: usize,
  bytes: usize,
): void {
  const one = f64x2.splat(1);
  for (let at: usize = 0; at < usize(length) << 3; at += 16) {
    const count = v128.load(counts + at);
    const mean = v128.load(means + at);
    const size = v128.load(sizes + at);
    const inverseMean = f64x2.div(one, mean);
    const inverseSum = f64x2.div(one, f64x2.add(mean, size));
    const squared = f64x2.mul(inverseSum, inverseSum);
    const drag = f64x2.mul(f64x2.add(count, size), inverseSum);
    const safe = f64x2.mul(count, f64x2.sub(f64x2.mul(inverseMean, inverseMean), squared));
    v128.store(out + at, f64x2.sub(f64x2.mul(count, inverseMean), drag));
    v128.store(out + bytes + at, drag);
    v128.store(out + 2 * bytes + at, safe);
    v128.store(out + 3 * bytes + at, f64x2.sub(safe, f64x2.mul(size, squared)));
  }
}
