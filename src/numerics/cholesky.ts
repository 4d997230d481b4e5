import { dotAt } from "./vectors.js";

/** A symmetric positive definite matrix, factorised as L L'. */
export class Cholesky {
  private constructor(
    private readonly lower: Float64Array,
    private readonly size: number,
    /** The first column of each row that is not zero. The factor keeps those zeros, so a band costs only its width. */
    private readonly starts: Int32Array,
    /** Columns that earlier ones already span. They solve to 0. */
    readonly aliased: boolean[],
  ) {}

  /**
   * Reads the lower triangle of a matrix stored by rows. A pivot within `tolerance` of zero, relative to its
   * diagonal entry, marks an aliased column. Undefined if a pivot is more negative than that.
   */
  static of(matrix: Float64Array, size: number, tolerance = 1e-11): Cholesky | undefined {
    const lower = matrix.slice();
    const aliased: boolean[] = [];
    const starts = new Int32Array(size);
    for (let i = 0; i < size; i++) {
      while (starts[i] < i && lower[i * size + starts[i]] === 0) starts[i]++;
      for (let j = starts[i]; j <= i; j++) {
        const from = Math.max(starts[i], starts[j]);
        const rest = lower[i * size + j] - dotAt(lower, i * size + from, lower, j * size + from, j - from);
        if (j < i) {
          lower[i * size + j] = aliased[j] ? 0 : rest / lower[j * size + j];
          continue;
        }
        const margin = tolerance * Math.abs(matrix[i * size + i]);
        if (!(rest >= -margin)) return undefined;
        aliased[i] = rest <= margin;
        lower[i * size + i] = aliased[i] ? 1 : Math.sqrt(rest);
      }
    }
    return new Cholesky(lower, size, starts, aliased);
  }

  solve(b: ArrayLike<number>): Float64Array {
    const x = Float64Array.from(b);
    this.forward(x);
    this.backward(x);
    return x;
  }

  /** x ← L⁻¹ x, for the entries from `at`, of which the first `zeros` are zero. */
  forward(x: Float64Array, at = 0, zeros = 0): void {
    const { lower, size, starts, aliased } = this;
    for (let i = zeros; i < size; i++) {
      const from = Math.max(zeros, starts[i]);
      const rest = x[at + i] - dotAt(lower, i * size + from, x, at + from, i - from);
      x[at + i] = aliased[i] ? 0 : rest / lower[i * size + i];
    }
  }

  /** x ← L'⁻¹ x, for the entries from `at`. */
  backward(x: Float64Array, at = 0): void {
    const { lower, size, starts } = this;
    for (let i = size - 1; i >= 0; i--) {
      const value = x[at + i] / lower[i * size + i];
      x[at + i] = value;
      for (let k = starts[i]; k < i; k++) x[at + k] -= lower[i * size + k] * value;
    }
  }

  logDeterminant(): number {
    let total = 0;
    for (let i = 0; i < this.size; i++) total += 2 * Math.log(this.lower[i * (this.size + 1)]);
    return total;
  }

  /** By rows. */
  inverse(): Float64Array[] {
    return Array.from({ length: this.size }, (_, i) =>
      this.solve(Array.from({ length: this.size }, (_, j) => Number(i === j))),
    );
  }
}
