import { Arena } from "./arena.js";
import type { SparseMatrix } from "./sparse-matrix.js";
import { maxAbs } from "./vectors.js";

/** Below this, calling the kernel and copying the vectors cost as much as SIMD saves. */
const FEWEST_ROWS = 16;
const FEWEST_ENTRIES = 2000;
/** The kernels work in blocks of four rows, and read zeros past the end. */
const PADDING = 4;

type Product = (x: Float64Array, out: Float64Array, transposed: boolean) => void;

const products = new WeakMap<Float64Array, Product>();

/** A zero square matrix, kept where `denseMultiply` can use SIMD on it if it is large enough to gain. */
export function squareMatrix(size: number): Float64Array {
  if (size < FEWEST_ROWS) return new Float64Array(size * size);
  const padded = size + PADDING;
  const arena = Arena.withRoom((size + 3) * padded);
  const matrix = arena.vector(size * padded).subarray(0, size * size);
  const [source, target] = [arena.vector(padded), arena.vector(padded)];
  const answer = target.subarray(0, size);
  const { denseProduct, addDenseTransposedProduct } = arena.kernels;
  products.set(matrix, (x, out, transposed) => {
    source.set(x);
    if (transposed) target.fill(0);
    (transposed ? addDenseTransposedProduct : denseProduct)(
      size,
      matrix.byteOffset,
      source.byteOffset,
      target.byteOffset,
    );
    out.set(answer);
  });
  return matrix;
}

/** Numbers below this share of the largest are dropped. Their products could be subnormal, and those are very slow. */
const LEAST_SINGLE = 1e-15;

/** A copy of a square matrix, for products alone. They take half the time, and are right to about seven digits of their largest entry. */
export function singlePrecision(size: number, values: Float64Array): Float64Array {
  const padded = PADDING * Math.ceil(size / PADDING);
  const arena = Arena.withRoom((padded * (padded + 2)) / 2);
  const [matrix, source, target] = [padded, 1, 1].map((rows) => arena.singles(rows * padded));
  const round = (from: Float64Array, unit: number, to: Float32Array, at = 0) => {
    for (let k = 0; k < size; k++) to[at + k] = Math.abs(from[k]) > LEAST_SINGLE * unit ? from[k] / unit : 0;
  };
  const largest = maxAbs(values);
  for (let i = 0; i < size; i++) round(values.subarray(i * size), largest, matrix, i * padded);
  const { singleProduct, addSingleTransposedProduct } = arena.kernels;
  const copy = values.slice();
  products.set(copy, (x, out, transposed) => {
    const unit = maxAbs(x);
    round(x, unit, source);
    if (transposed) target.fill(0);
    (transposed ? addSingleTransposedProduct : singleProduct)(
      padded,
      matrix.byteOffset,
      source.byteOffset,
      target.byteOffset,
    );
    for (let k = 0; k < size; k++) out[k] = target[k] * unit * largest;
  });
  return copy;
}

/** Zero values for a sparse matrix's stored entries, kept where a kernel can multiply by them if there are enough to gain. */
export function sparseValues(pattern: SparseMatrix): Float64Array {
  const { size } = pattern;
  if (size < FEWEST_ROWS || pattern.values.length < FEWEST_ENTRIES)
    return new Float64Array(pattern.values.length);
  const arena = Arena.withRoom(Arena.sizeOf(pattern) + 2 * size);
  const { rowStart, columns, values } = arena.matrix(pattern);
  const [source, target] = [arena.vector(size), arena.vector(size)];
  const { sparseProduct, addSparseTransposedProduct } = arena.kernels;
  products.set(values.fill(0), (x, out, transposed) => {
    source.set(x);
    if (transposed) target.fill(0);
    const kernel = transposed ? addSparseTransposedProduct : sparseProduct;
    kernel(
      size,
      rowStart.byteOffset,
      columns.byteOffset,
      values.byteOffset,
      source.byteOffset,
      target.byteOffset,
    );
    out.set(target);
  });
  return values;
}

/** Does the product by a kernel if the values are from one of these functions, and says whether it did. */
export function multiplyBySimd(
  matrix: Float64Array,
  x: Float64Array,
  out: Float64Array,
  transposed: boolean,
): boolean {
  const product = out.length < FEWEST_ROWS ? undefined : products.get(matrix);
  product?.(x, out, transposed);
  return product !== undefined;
}
