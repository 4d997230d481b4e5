// Products with a square matrix stored by rows, four rows and two columns at a time.

/** out ← A x */
export function denseProduct(size: i32, matrix: usize, x: usize, out: usize): void {
  const stride = (<usize>size) << 3;
  for (let i = 0; i < size; i += 4) {
    const a = matrix + <usize>i * stride;
    const b = a + stride;
    const c = b + stride;
    const d = c + stride;
    let sumA = f64x2.splat(0);
    let sumB = sumA;
    let sumC = sumA;
    let sumD = sumA;
    // With an odd size the last pair takes in the next row's first entry, against a zero of x.
    for (let at: usize = 0; at < stride; at += 16) {
      const pair = v128.load(x + at);
      sumA = f64x2.add(sumA, f64x2.mul(v128.load(a + at), pair));
      sumB = f64x2.add(sumB, f64x2.mul(v128.load(b + at), pair));
      sumC = f64x2.add(sumC, f64x2.mul(v128.load(c + at), pair));
      sumD = f64x2.add(sumD, f64x2.mul(v128.load(d + at), pair));
    }
    const target = out + ((<usize>i) << 3);
    store<f64>(target, total(sumA));
    store<f64>(target, total(sumB), 8);
    store<f64>(target, total(sumC), 16);
    store<f64>(target, total(sumD), 24);
  }
}

/** out ← out + A' x */
export function addDenseTransposedProduct(size: i32, matrix: usize, x: usize, out: usize): void {
  const stride = (<usize>size) << 3;
  for (let i = 0; i < size; i += 4) {
    const a = matrix + <usize>i * stride;
    const b = a + stride;
    const c = b + stride;
    const d = c + stride;
    const source = x + ((<usize>i) << 3);
    const xA = v128.load64_splat(source);
    const xB = v128.load64_splat(source, 8);
    const xC = v128.load64_splat(source, 16);
    const xD = v128.load64_splat(source, 24);
    for (let at: usize = 0; at < stride; at += 16) {
      const first = f64x2.add(f64x2.mul(v128.load(a + at), xA), f64x2.mul(v128.load(b + at), xB));
      const second = f64x2.add(f64x2.mul(v128.load(c + at), xC), f64x2.mul(v128.load(d + at), xD));
      v128.store(out + at, f64x2.add(v128.load(out + at), f64x2.add(first, second)));
    }
  }
}

function total(pair: v128): f64 {
  return f64x2.extract_lane(pair, 0) + f64x2.extract_lane(pair, 1);
}
