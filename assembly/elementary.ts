// Two logarithms or exponentials at once, to about 1e-14.

/** Adding this leaves a small whole number in the low bits of a double. */
const ROUNDER: f64 = 6755399441055744.0;

function multiplyAdd(a: v128, b: v128, c: f64): v128 {
  return f64x2.add(f64x2.mul(a, b), f64x2.splat(c));
}

/** For positive x: with x = 2^e · m and m near 1, ln m = 2 atanh((m − 1)/(m + 1)). */
export function logPair(x: v128): v128 {
  const exponent = i64x2.shr_s(i64x2.sub(x, f64x2.splat(Math.SQRT1_2)), 52);
  const m = i64x2.sub(x, i64x2.shl(exponent, 52));
  const e = f64x2.sub(i64x2.add(exponent, f64x2.splat(ROUNDER)), f64x2.splat(ROUNDER));
  const t = f64x2.div(f64x2.sub(m, f64x2.splat(1)), f64x2.add(m, f64x2.splat(1)));
  const u = f64x2.mul(t, t);
  const uu = f64x2.mul(u, u);
  const even = multiplyAdd(multiplyAdd(multiplyAdd(f64x2.splat(2.0 / 13), uu, 2.0 / 9), uu, 2.0 / 5), uu, 2);
  const odd = multiplyAdd(
    multiplyAdd(multiplyAdd(f64x2.splat(2.0 / 15), uu, 2.0 / 11), uu, 2.0 / 7),
    uu,
    2.0 / 3,
  );
  return f64x2.add(f64x2.mul(e, f64x2.splat(Math.LN2)), f64x2.mul(t, f64x2.add(even, f64x2.mul(u, odd))));
}

/** For x from −700 to 700: with x = k ln 2 + r, the series for exp r, scaled by 2^k. */
export function expPair(x: v128): v128 {
  const k = multiplyAdd(x, f64x2.splat(Math.LOG2E), ROUNDER);
  const r = f64x2.sub(x, f64x2.mul(f64x2.sub(k, f64x2.splat(ROUNDER)), f64x2.splat(Math.LN2)));
  const rr = f64x2.mul(r, r);
  const evenTail = multiplyAdd(multiplyAdd(f64x2.splat(1.0 / 3628800), rr, 1.0 / 40320), rr, 1.0 / 720);
  const oddTail = multiplyAdd(multiplyAdd(f64x2.splat(1.0 / 39916800), rr, 1.0 / 362880), rr, 1.0 / 5040);
  const even = multiplyAdd(multiplyAdd(multiplyAdd(evenTail, rr, 1.0 / 24), rr, 0.5), rr, 1);
  const odd = multiplyAdd(multiplyAdd(multiplyAdd(oddTail, rr, 1.0 / 120), rr, 1.0 / 6), rr, 1);
  return i64x2.add(f64x2.add(even, f64x2.mul(r, odd)), i64x2.shl(k, 52));
}
