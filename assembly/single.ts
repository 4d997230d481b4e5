// Products with a square matrix in single precision, stored by rows. Its size is a multiple of four.

/** out ← A x */
export function singleProduct(size: i32, matrix: usize, x: usize, out: usize): void {
  const stride = (<usize>size) << 2;
  for (let i = 0; i < size; i += 4, out += 16) {
    const a = matrix + <usize>i * stride;
    const b = a + stride;
    const c = b + stride;
    const d = c + stride;
    let sumA = f32x4.splat(0);
    let sumB = sumA;
    let sumC = sumA;
    let sumD = sumA;
    for (let at: usize = 0; at < stride; at += 16) {
      const four = v128.load(x + at);
      sumA = f32x4.add(sumA, f32x4.mul(v128.load(a + at), four));
      sumB = f32x4.add(sumB, f32x4.mul(v128.load(b + at), four));
      sumC = f32x4.add(sumC, f32x4.mul(v128.load(c + at), four));
      sumD = f32x4.add(sumD, f32x4.mul(v128.load(d + at), four));
    }
    v128.store(out, pairSums(pairSums(sumA, sumB), pairSums(sumC, sumD)));
  }
}

/** out ← out + A' x */
export function addSingleTransposedProduct(size: i32, matrix: usize, x: usize, out: usize): void {
  const stride = (<usize>size) << 2;
  for (let i = 0; i < size; i += 4, x += 16) {
    const a = matrix + <usize>i * stride;
    const b = a + stride;
    const c = b + stride;
    const d = c + stride;
    const xA = v128.load32_splat(x);
    const xB = v128.load32_splat(x, 4);
    const xC = v128.load32_splat(x, 8);
    const xD = v128.load32_splat(x, 12);
    for (let at: usize = 0; at < stride; at += 16) {
      const first = f32x4.add(f32x4.mul(v128.load(a + at), xA), f32x4.mul(v128.load(b + at), xB));
      const second = f32x4.add(f32x4.mul(v128.load(c + at), xC), f32x4.mul(v128.load(d + at), xD));
      v128.store(out + at, f32x4.add(v128.load(out + at), f32x4.add(first, second)));
    }
  }
}

/** The sums of neighbouring lanes: two from each. */
function pairSums(a: v128, b: v128): v128 {
  return f32x4.add(v128.shuffle<f32>(a, b, 0, 2, 4, 6), v128.shuffle<f32>(a, b, 1, 3, 5, 7));
}
