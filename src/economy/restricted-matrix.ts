import type { Family } from "../epidemic/policy.js";
import {
  forEachEntry,
  indexOfEntry,
  multiply,
  multiplyTransposed,
  workspaceLike,
} from "../numerics/sparse.js";
import type { SparseMatrix } from "../numerics/sparse-matrix.js";
import { timesEach, vectors } from "../numerics/vectors.js";
/** A matrix with a factor on each entry that follows its level. Unless levels differ pair by pair, only the vectors are scaled. */
export class RestrictedMatrix {
  private readonly matrix: SparseMatrix;
  private readonly rows: Float64Array;
  private readonly columns: Float64Array;
  private readonly scaled: Float64Array;
  /** Where each entry of the diagonal is stored, or −1. */
  private readonly diagonalAt: Int32Array;
  private isRewritten = true;

  constructor(
    private readonly normal: SparseMatrix,
    private readonly factorOf: (level: number, column: number) => number,
    /** Whether the factor depends on the column too. */
    private readonly isByColumn = false,
  ) {
    this.matrix = workspaceLike(normal);
    [this.rows, this.columns, this.scaled] = vectors(3, normal.size);
    const { size, values } = normal;
    this.diagonalAt = Int32Array.from({ length: size }, (_, i) =>
      values.length === size * size ? i * size + i : indexOfEntry(normal, i, i),
    );
  }

  restrict(levels: Float64Array, family: Family): void {
    const {
      matrix: { values },
      normal,
      factorOf,
      rows,
      columns,
    } = this;
    const isByPair = family === "bilateral" || (family === "origin" && this.isByColumn);
    if (isByPair && this.isByColumn) {
      forEachEntry(normal, (i, j, value, pair) => {
        values[pair] = value * factorOf(levels[family === "origin" ? i : pair], j);
      });
    } else if (isByPair) {
      // Most policies repeat a level along a row or a column, and powers are slow.
      for (let k = 0, n = normal.size; k < values.length; k++) {
        if (k > 0 && levels[k] === levels[k - 1]) values[k] = values[k - 1];
        else values[k] = k >= n && levels[k] === levels[k - n] ? values[k - n] : factorOf(levels[k], 0);
      }
      timesEach(values, normal.values, values);
    } else if (this.isRewritten) values.set(normal.values);
    this.isRewritten = isByPair;
    rows.fill(1);
    columns.fill(1);
    if (isByPair) return;
    if (family === "uniform" && !this.isByColumn) columns.fill(factorOf(levels[0], 0));
    else {
      const factors = family === "origin" ? rows : columns;
      for (let k = 0; k < factors.length; k++) factors[k] = factorOf(levels[family === "uniform" ? 0 : k], k);
    }
  }

  diagonal(i: number): number {
    const at = this.diagonalAt[i];
    return at < 0 ? 0 : this.rows[i] * this.matrix.values[at] * this.columns[i];
  }

  /** out ← A x */
  multiply(x: Float64Array, out: Float64Array): void {
    multiply(this.matrix, timesEach(this.columns, x, this.scaled), out);
    timesEach(this.rows, out, out);
  }

  /** out ← A' x */
  multiplyTransposed(x: Float64Array, out: Float64Array): void {
    multiplyTransposed(this.matrix, timesEach(this.rows, x, this.scaled), out);
    timesEach(this.columns, out, out);
  }

  /** The values that a policy by pair gave. */
  get pairValues(): Float64Array {
    return this.matrix.values;
  }

  /** out ← one row, with its zeros. */
  row(i: number, out: Float64Array): Float64Array {
    const { rowStart, columns, values, size } = this.matrix;
    const isDense = values.length === size * size;
    out.fill(0);
    for (let k = rowStart[i]; k < rowStart[i + 1]; k++) {
      const j = isDense ? k - i * size : columns[k];
      out[j] = this.rows[i] * values[k] * this.columns[j];
    }
    return out;
  }
}
