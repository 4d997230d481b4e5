// Square matrices stored by rows. The products take four rows at a time, which loads each entry of
// the vector a quarter as often and keeps four sums in flight.

import { multiplyBySimd } from "./simd-matrix.js";

/** out ← A x */
export function denseMultiply(a: Float64Array, x: Float64Array, out: Float64Array): void {
  if (multiplyBySimd(a, x, out, false)) return;
  const n = out.length;
  let i = 0;
  for (; i + 3 < n; i += 4) {
    let s0 = 0;
    let s1 = 0;
    let s2 = 0;
    let s3 = 0;
    for (let j = 0, at = i * n; j < n; j++, at++) {
      const xj = x[j];
      s0 += a[at] * xj;
      s1 += a[at + n] * xj;
      s2 += a[at + 2 * n] * xj;
      s3 += a[at + 3 * n] * xj;
    }
    out[i] = s0;
    out[i + 1] = s1;
    out[i + 2] = s2;
    out[i + 3] = s3;
  }
  for (; i < n; i++) {
    let total = 0;
    for (let j = 0; j < n; j++) total += a[i * n + j] * x[j];
    out[i] = total;
  }
}

/** out ← A' x */
export function denseMultiplyTransposed(a: Float64Array, x: Float64Array, out: Float64Array): void {
  if (multiplyBySimd(a, x, out, true)) return;
  const n = out.length;
  for (let j = 0; j < n; j++) out[j] = 0;
  let i = 0;
  for (; i + 3 < n; i += 4) {
    const x0 = x[i];
    const x1 = x[i + 1];
    const x2 = x[i + 2];
    const x3 = x[i + 3];
    for (let j = 0, at = i * n; j < n; j++, at++) {
      out[j] += a[at] * x0 + a[at + n] * x1 + (a[at + 2 * n] * x2 + a[at + 3 * n] * x3);
    }
  }
  for (; i < n; i++) {
    for (let j = 0; j < n; j++) out[j] += a[i * n + j] * x[i];
  }
}

/** Replaces A by its inverse, by Gauss–Jordan elimination with row pivoting. False if A is singular. */
export function invertInPlace(a: Float64Array, n: number): boolean {
  const pivots = new Int32Array(n);
  for (let k = 0; k < n; k++) {
    let pivot = k;
    for (let i = k + 1; i < n; i++) if (Math.abs(a[i * n + k]) > Math.abs(a[pivot * n + k])) pivot = i;
    const reciprocal = 1 / a[pivot * n + k];
    if (!Number.isFinite(reciprocal)) return false;
    pivots[k] = pivot;
    for (let j = 0; j < n; j++) swap(a, k * n + j, pivot * n + j);
    a[k * n + k] = 1;
    for (let j = 0; j < n; j++) a[k * n + j] *= reciprocal;
    for (let i = 0; i < n; i++) {
      const factor = a[i * n + k];
      if (i === k || factor === 0) continue;
      a[i * n + k] = 0;
      for (let j = 0; j < n; j++) a[i * n + j] -= factor * a[k * n + j];
    }
  }
  for (let k = n - 1; k >= 0; k--) {
    for (let i = 0; i < n; i++) swap(a, i * n + k, i * n + pivots[k]);
  }
  return true;
}

function swap(a: Float64Array, first: number, second: number): void {
  const held = a[first];
  a[first] = a[second];
  a[second] = held;
}
