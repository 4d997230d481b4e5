import { addScaled, dot, scale, vectors } from "./vectors.js";

/** Writes the correction that a plain iteration would add to x, and returns the size of the error at x. */
export type Correction = (x: Float64Array, out: Float64Array) => number;

/** Anderson acceleration of x ← x + f(x), restarted when its memory is full. On a linear f it is GMRES. */
export class Anderson {
  /** Orthonormalised differences of f, and the differences of x + f under the same transformation. */
  private readonly changes: Float64Array[];
  private readonly moves: Float64Array[];
  private readonly correction: Float64Array;
  private readonly lastCorrection: Float64Array;
  private readonly lastImage: Float64Array;

  constructor(size: number, memory: number) {
    this.changes = vectors(memory, size);
    this.moves = vectors(memory, size);
    [this.correction, this.lastCorrection, this.lastImage] = vectors(3, size);
  }

  /** Moves x until the error is within tolerance, and returns the error. The last call of `correct` was at x. */
  solve(x: Float64Array, correct: Correction, tolerance: number, mostSteps: number): number {
    const { changes, moves, correction, lastCorrection, lastImage } = this;
    let kept = 0;
    for (let step = 0; ; step++) {
      const error = correct(x, correction);
      if (!(error > tolerance) || step === mostSteps) return error;
      if (kept === changes.length) kept = 0;
      const change = changes[kept];
      const move = moves[kept];
      for (let i = 0; i < x.length; i++) {
        x[i] += correction[i];
        change[i] = correction[i] - lastCorrection[i];
        move[i] = x[i] - lastImage[i];
        lastCorrection[i] = correction[i];
        lastImage[i] = x[i];
      }
      if (step > 0) kept = this.orthonormalise(kept) ? kept + 1 : 0;
      for (let k = 0; k < kept; k++) addScaled(x, -dot(changes[k], correction), moves[k]);
    }
  }

  /** False if the new difference adds no direction to the earlier ones. */
  private orthonormalise(index: number): boolean {
    const change = this.changes[index];
    const move = this.moves[index];
    const before = dot(change, change);
    for (let k = 0; k < index; k++) {
      const overlap = dot(this.changes[k], change);
      addScaled(change, -overlap, this.changes[k]);
      addScaled(move, -overlap, this.moves[k]);
    }
    const after = dot(change, change);
    if (!(after > 1e-12 * before)) return false;
    scale(change, 1 / Math.sqrt(after));
    scale(move, 1 / Math.sqrt(after));
    return true;
  }
}
