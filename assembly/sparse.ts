// Products with a matrix in compressed rows. They add in the same order as the JavaScript ones, so the results are equal.
// The gain is from skipping bounds checks.

function entryOf(x: usize, columns: usize, k: usize): usize {
  return x + ((<usize>load<i32>(columns + (k << 2))) << 3);
}

function term(values: usize, columns: usize, x: usize, k: usize): f64 {
  return load<f64>(values + (k << 3)) * load<f64>(entryOf(x, columns, k));
}

/** out ← A x */
export function sparseProduct(
  size: i32,
  rowStart: usize,
  columns: usize,
  values: usize,
  x: usize,
  out: usize,
): void {
  let k: usize = 0;
  for (let row = 0; row < size; row++, rowStart += 4, out += 8) {
    const end = <usize>load<i32>(rowStart, 4);
    let even = 0.0;
    let odd = 0.0;
    for (; k + 3 < end; k += 4) {
      even += term(values, columns, x, k) + term(values, columns, x, k + 2);
      odd += term(values, columns, x, k + 1) + term(values, columns, x, k + 3);
    }
    for (; k < end; k++) even += term(values, columns, x, k);
    store<f64>(out, even + odd);
  }
}

function addTerm(values: usize, columns: usize, factor: f64, out: usize, k: usize): void {
  const at = entryOf(out, columns, k);
  store<f64>(at, load<f64>(at) + load<f64>(values + (k << 3)) * factor);
}

/** out ← out + A' x */
export function addSparseTransposedProduct(
  size: i32,
  rowStart: usize,
  columns: usize,
  values: usize,
  x: usize,
  out: usize,
): void {
  let k: usize = 0;
  for (let row = 0; row < size; row++, rowStart += 4, x += 8) {
    const end = <usize>load<i32>(rowStart, 4);
    const factor = load<f64>(x);
    for (; k + 3 < end; k += 4) {
      addTerm(values, columns, factor, out, k);
      addTerm(values, columns, factor, out, k + 1);
      addTerm(values, columns, factor, out, k + 2);
      addTerm(values, columns, factor, out, k + 3);
    }
    for (; k < end; k++) addTerm(values, columns, factor, out, k);
  }
}
