// Entry by entry on vectors of any length, two at a time.

/** out ← out + factor · a · b */
export function addProducts(length: i32, out: usize, factor: f64, a: usize, b: usize): void {
  const bytes = (<usize>length) << 3;
  const factors = f64x2.splat(factor);
  let at: usize = 0;
  for (; at + 8 < bytes; at += 16) {
    const product = f64x2.mul(f64x2.mul(factors, v128.load(a + at)), v128.load(b + at));
    v128.store(out + at, f64x2.add(v128.load(out + at), product));
  }
  if (at < bytes) store<f64>(out + at, load<f64>(out + at) + factor * load<f64>(a + at) * load<f64>(b + at));
}

/** Σ a · b · c */
export function sumOfProducts(length: i32, a: usize, b: usize, c: usize): f64 {
  const bytes = (<usize>length) << 3;
  let sum = f64x2.splat(0);
  let at: usize = 0;
  for (; at + 8 < bytes; at += 16)
    sum = f64x2.add(sum, f64x2.mul(f64x2.mul(v128.load(a + at), v128.load(b + at)), v128.load(c + at)));
  const last = at < bytes ? load<f64>(a + at) * load<f64>(b + at) * load<f64>(c + at) : 0;
  return f64x2.extract_lane(sum, 0) + f64x2.extract_lane(sum, 1) + last;
}
