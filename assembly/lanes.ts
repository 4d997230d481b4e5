/** out ← out + A x for eight vectors at once. A is in compressed rows; x and out hold eight values for each row. */
export function addProductToLanes(
  size: i32,
  rowStart: usize,
  columns: usize,
  values: usize,
  x: usize,
  out: usize,
): void {
  let k = 0;
  for (let i = 0; i < size; i++) {
    const to = out + (i << 6);
    let a = v128.load(to);
    let b = v128.load(to, 16);
    let c = v128.load(to, 32);
    let d = v128.load(to, 48);
    for (const end = load<i32>(rowStart + (i << 2), 4); k < end; k++) {
      const value = v128.load64_splat(values + (k << 3));
      const from = x + (load<i32>(columns + (k << 2)) << 6);
      a = f64x2.add(a, f64x2.mul(value, v128.load(from)));
      b = f64x2.add(b, f64x2.mul(value, v128.load(from, 16)));
      c = f64x2.add(c, f64x2.mul(value, v128.load(from, 32)));
      d = f64x2.add(d, f64x2.mul(value, v128.load(from, 48)));
    }
    v128.store(to, a);
    v128.store(to, b, 16);
    v128.store(to, c, 32);
    v128.store(to, d, 48);
  }
}

/** out ← factor · x_i on all eight lanes of each row i. */
export function spreadOverLanes(size: i32, factor: f64, x: usize, out: usize): void {
  for (let i = 0; i < size; i++) {
    const value = f64x2.splat(factor * load<f64>(x + (i << 3)));
    for (let at: usize = 0; at < 64; at += 16) v128.store(out + (i << 6) + at, value);
  }
}

/** total ← min(fade · total + newest − expired · oldest, most), and floored ← max(total, floor). */
export function slideWindow(
  size: i32,
  fade: f64,
  expired: f64,
  most: f64,
  floor: f64,
  newest: usize,
  oldest: usize,
  total: usize,
  floored: usize,
): void {
  for (let at: usize = 0; at < usize(size << 6); at += 16) {
    const kept = f64x2.sub(
      f64x2.mul(f64x2.splat(fade), v128.load(total + at)),
      f64x2.mul(f64x2.splat(expired), v128.load(oldest + at)),
    );
    const next = f64x2.pmin(f64x2.add(kept, v128.load(newest + at)), f64x2.splat(most));
    v128.store(total + at, next);
    v128.store(floored + at, f64x2.pmax(next, f64x2.splat(floor)));
  }
}
