import { countingOrder } from "./counting-sort.js";
import { denseMultiply, denseMultiplyTransposed } from "./dense.js";
import { multiplyBySimd, sparseValues, squareMatrix } from "./simd-matrix.js";
import type { SparseMatrix } from "./sparse-matrix.js";
import { sum } from "./vectors.js";

export type { SparseMatrix };

export interface Entry {
  row: number;
  column: number;
  value: number;
}

/** The same as many entries, with no object for each. */
export interface Triplets {
  rows: Int32Array;
  columns: Int32Array;
  values: Float64Array;
}

export function fromEntries(size: number, entries: readonly Entry[]): SparseMatrix {
  return fromTriplets(size, {
    rows: new Int32Array(entries.map(({ row }) => row)),
    columns: new Int32Array(entries.map(({ column }) => column)),
    values: new Float64Array(entries.map(({ value }) => value)),
  });
}

/** Sums repeated entries and drops zeros. Their order never affects the result. */
export function fromTriplets(size: number, given: Triplets): SparseMatrix {
  return fromOrdered(size, given) ?? fromUnordered(size, given);
}

/** Most files list each pair once, in order, and need no sorting. Undefined for any other. */
function fromOrdered(size: number, { rows, columns, values }: Triplets): SparseMatrix | undefined {
  const rowStart = new Int32Array(size + 1);
  for (let k = 0, last = -1; k < rows.length; k++) {
    const position = rows[k] * size + columns[k];
    if (position <= last || values[k] === 0) return undefined;
    last = position;
    rowStart[rows[k] + 1]++;
  }
  for (let i = 0; i < size; i++) rowStart[i + 1] += rowStart[i];
  return { size, rowStart, columns: columns.slice(), values: values.slice() };
}

function fromUnordered(size: number, given: Triplets): SparseMatrix {
  const order = countingOrder(given.rows, size, countingOrder(given.columns, size));
  const [rowStart, columns, values] = [
    new Int32Array(size + 1),
    new Int32Array(order.length),
    new Float64Array(order.length),
  ];
  let count = 0;
  for (let k = 0; k < order.length; ) {
    const row = given.rows[order[k]];
    const column = given.columns[order[k]];
    let end = count;
    for (; k < order.length && given.rows[order[k]] === row && given.columns[order[k]] === column; k++)
      if (given.values[order[k]] !== 0) values[end++] = given.values[order[k]];
    if (end === count) continue;
    if (end > count + 1) values[count] = sum(values.subarray(count, end).sort());
    columns[count++] = column;
    rowStart[row + 1]++;
  }
  for (let i = 0; i < size; i++) rowStart[i + 1] += rowStart[i];
  return { size, rowStart, columns: columns.slice(0, count), values: values.slice(0, count) };
}

export function forEachEntry(
  { size, rowStart, columns, values }: SparseMatrix,
  visit: (row: number, column: number, value: number, index: number) => void,
): void {
  for (let i = 0; i < size; i++) {
    for (let k = rowStart[i]; k < rowStart[i + 1]; k++) visit(i, columns[k], values[k], k);
  }
}

export function entriesOf(matrix: SparseMatrix): Entry[] {
  const entries: Entry[] = [];
  forEachEntry(matrix, (row, column, value) => entries.push({ row, column, value }));
  return entries;
}

/** The same pattern with new values. */
export function mapEntries(
  matrix: SparseMatrix,
  transform: (row: number, column: number, value: number) => number,
): SparseMatrix {
  const values = new Float64Array(matrix.values.length);
  forEachEntry(matrix, (row, column, value, index) => {
    values[index] = transform(row, column, value);
  });
  return { ...matrix, values };
}

/** Such a matrix multiplies faster with every entry stored. */
export function isMostlyFull({ size, values }: SparseMatrix): boolean {
  return values.length > size ** 2 / 2;
}

/** The same matrix with every zero stored, so that `values` is its dense form. */
export function withEveryEntry(matrix: SparseMatrix): SparseMatrix {
  const { size } = matrix;
  const values = new Float64Array(size * size);
  forEachEntry(matrix, (row, column, value) => {
    values[row * size + column] = value;
  });
  return {
    size,
    rowStart: Int32Array.from({ length: size + 1 }, (_, i) => i * size),
    columns: Int32Array.from(values, (_, k) => k % size),
    values,
  };
}

/** Where an entry is stored, or −1. */
export function indexOfEntry({ rowStart, columns }: SparseMatrix, row: number, column: number): number {
  let low = rowStart[row];
  let high = rowStart[row + 1] - 1;
  while (low <= high) {
    const middle = (low + high) >>> 1;
    if (columns[middle] === column) return middle;
    if (columns[middle] < column) low = middle + 1;
    else high = middle - 1;
  }
  return -1;
}

/** A matrix's value at each stored entry of another. */
export function valuesOn(pattern: SparseMatrix, matrix: SparseMatrix): Float64Array {
  return mapEntries(pattern, (row, column) => matrix.values[indexOfEntry(matrix, row, column)] ?? 0).values;
}

/** out ← A x */
export function multiply(
  { size, rowStart, columns, values }: SparseMatrix,
  x: Float64Array,
  out: Float64Array = new Float64Array(size),
): Float64Array {
  if (values.length === size * size) {
    denseMultiply(values, x, out);
    return out;
  }
  if (multiplyBySimd(values, x, out, false)) return out;
  for (let i = 0, k = 0; i < size; i++) {
    const end = rowStart[i + 1];
    let even = 0;
    let odd = 0;
    for (; k + 3 < end; k += 4) {
      even += values[k] * x[columns[k]] + values[k + 2] * x[columns[k + 2]];
      odd += values[k + 1] * x[columns[k + 1]] + values[k + 3] * x[columns[k + 3]];
    }
    for (; k < end; k++) even += values[k] * x[columns[k]];
    out[i] = even + odd;
  }
  return out;
}

/** out ← A' x */
export function multiplyTransposed(
  { size, rowStart, columns, values }: SparseMatrix,
  x: Float64Array,
  out: Float64Array = new Float64Array(size),
): Float64Array {
  if (values.length === size * size) {
    denseMultiplyTransposed(values, x, out);
    return out;
  }
  if (multiplyBySimd(values, x, out, true)) return out;
  out.fill(0);
  for (let i = 0, k = 0; i < size; i++) {
    const end = rowStart[i + 1];
    const xi = x[i];
    for (; k + 3 < end; k += 4) {
      out[columns[k]] += values[k] * xi;
      out[columns[k + 1]] += values[k + 1] * xi;
      out[columns[k + 2]] += values[k + 2] * xi;
      out[columns[k + 3]] += values[k + 3] * xi;
    }
    for (; k < end; k++) out[columns[k]] += values[k] * xi;
  }
  return out;
}

/** A ← A + a b' + c d', on the stored entries only. */
export function addOuterProducts(
  { size, rowStart, columns, values }: SparseMatrix,
  a: Float64Array,
  b: Float64Array,
  c: Float64Array,
  d: Float64Array,
): void {
  let i = 0;
  for (; values.length === size * size && i + 3 < size; i += 4) {
    const [a0, a1, a2, a3] = [a[i], a[i + 1], a[i + 2], a[i + 3]];
    const [c0, c1, c2, c3] = [c[i], c[i + 1], c[i + 2], c[i + 3]];
    for (let j = 0, at = i * size; j < size; j++, at++) {
      const bj = b[j];
      const dj = d[j];
      values[at] += a0 * bj + c0 * dj;
      values[at + size] += a1 * bj + c1 * dj;
      values[at + 2 * size] += a2 * bj + c2 * dj;
      values[at + 3 * size] += a3 * bj + c3 * dj;
    }
  }
  for (; i < size; i++) {
    for (let k = rowStart[i]; k < rowStart[i + 1]; k++)
      values[k] += a[i] * b[columns[k]] + c[i] * d[columns[k]];
  }
}

export function rowSums(matrix: SparseMatrix): Float64Array {
  return multiply(matrix, new Float64Array(matrix.size).fill(1));
}

export function columnSums(matrix: SparseMatrix): Float64Array {
  return multiplyTransposed(matrix, new Float64Array(matrix.size).fill(1));
}

export function transpose(matrix: SparseMatrix): SparseMatrix {
  const { size } = matrix;
  const rowStart = new Int32Array(size + 1);
  for (const column of matrix.columns) rowStart[column + 1]++;
  for (let i = 0; i < size; i++) rowStart[i + 1] += rowStart[i];
  const next = rowStart.slice();
  const columns = new Int32Array(matrix.columns.length);
  const values = new Float64Array(columns.length);
  forEachEntry(matrix, (row, column, value) => {
    columns[next[column]] = row;
    values[next[column]++] = value;
  });
  return { size, rowStart, columns, values };
}

/** A label for each column, shared by the columns that a chain of rows with non-zero entries joins. */
export function columnComponents(matrix: SparseMatrix): Int32Array {
  const parent = Int32Array.from({ length: matrix.size }, (_, k) => k);
  const root = (column: number) => {
    let at = column;
    while (parent[at] !== at) at = parent[at] = parent[parent[at]];
    return at;
  };
  const firstInRow = new Int32Array(matrix.size).fill(-1);
  forEachEntry(matrix, (row, column, value) => {
    if (value === 0) return;
    if (firstInRow[row] < 0) firstInRow[row] = column;
    parent[root(column)] = root(firstInRow[row]);
  });
  return parent.map((_, column) => root(column));
}

/** Zeros wherever the matrix, its transpose or the identity has an entry. */
export function symmetricPattern(matrix: SparseMatrix): SparseMatrix {
  const { size } = matrix;
  const mirror = transpose(matrix);
  const rowStart = new Int32Array(size + 1);
  const columns = new Int32Array(2 * matrix.columns.length + size);
  const lastRow = new Int32Array(size).fill(-1);
  let count = 0;
  for (let i = 0; i < size; i++) {
    lastRow[i] = i;
    columns[count++] = i;
    for (const part of [matrix, mirror]) {
      for (let k = part.rowStart[i]; k < part.rowStart[i + 1]; k++) {
        if (lastRow[part.columns[k]] < i) columns[count++] = part.columns[k];
        lastRow[part.columns[k]] = i;
      }
    }
    columns.subarray(rowStart[i], count).sort();
    rowStart[i + 1] = count;
  }
  return { size, rowStart, columns: columns.slice(0, count), values: new Float64Array(count) };
}

/** A zero matrix with the same stored entries, for a loop to fill and multiply by. */
export function workspaceLike(matrix: SparseMatrix): SparseMatrix {
  const { size, values } = matrix;
  return {
    ...matrix,
    values: values.length === size * size ? squareMatrix(size) : sparseValues(matrix),
  };
}

/** A dense matrix for products alone: it does not list its columns. */
export function denseMatrix(size: number, values: Float64Array): SparseMatrix {
  return {
    size,
    rowStart: Int32Array.from({ length: size + 1 }, (_, i) => i * size),
    columns: new Int32Array(),
    values,
  };
}

/** A copy that multiplies faster, for many products. */
export function workingCopy(matrix: SparseMatrix): SparseMatrix {
  const copy = workspaceLike(matrix);
  copy.values.set(matrix.values);
  return copy;
}
