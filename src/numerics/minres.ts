import { vectors } from "./vectors.js";

export interface Operator {
  /** out ← A x, for a symmetric A that need not be definite. */
  apply(x: Float64Array, out: Float64Array): void;
  /** Positive, and near |A|'s diagonal. */
  preconditioner: Float64Array;
}

/** Solves A x = b by Paige and Saunders' MINRES, until the preconditioned residual has fallen by `tolerance`. */
export function minres(
  { apply, preconditioner }: Operator,
  b: Float64Array,
  tolerance: number,
  mostIterations: number,
) {
  const n = b.length;
  const root = preconditioner.map((value) => 1 / Math.sqrt(value));
  const [x, scaled] = vectors(2, n);
  // The last two Lanczos vectors and the next, and the last two search directions.
  let [older, latest, next, olderStep, latestStep] = vectors(5, n);
  let length = 0;
  for (let i = 0; i < n; i++) {
    latest[i] = b[i] * root[i];
    length += latest[i] ** 2;
  }
  length = Math.sqrt(length);
  const enough = tolerance * length;
  let residual = length;
  let [olderCos, olderSin, cos, sin] = [1, 0, 1, 0];
  let iterations = 0;
  while (Math.abs(residual) > enough && iterations < mostIterations) {
    for (let i = 0; i < n; i++) {
      latest[i] /= length;
      scaled[i] = latest[i] * root[i];
    }
    apply(scaled, next);
    let diagonal = 0;
    for (let i = 0; i < n; i++) {
      next[i] = next[i] * root[i] - length * older[i];
      diagonal += next[i] * latest[i];
    }
    let nextLength = 0;
    for (let i = 0; i < n; i++) {
      next[i] -= diagonal * latest[i];
      nextLength += next[i] ** 2;
    }
    nextLength = Math.sqrt(nextLength);

    // Two old Givens rotations and a new one keep the tridiagonal matrix triangular.
    const twoAbove = olderSin * length;
    const above = sin * diagonal + olderCos * cos * length;
    const unrotated = cos * diagonal - olderCos * sin * length;
    const pivot = Math.hypot(unrotated, nextLength);
    if (pivot === 0) break;
    [olderCos, olderSin, cos, sin] = [cos, sin, unrotated / pivot, nextLength / pivot];
    for (let i = 0; i < n; i++) {
      olderStep[i] = (scaled[i] - twoAbove * olderStep[i] - above * latestStep[i]) / pivot;
      x[i] += cos * residual * olderStep[i];
    }
    residual *= -sin;
    [older, latest, next, olderStep, latestStep] = [latest, next, older, latestStep, olderStep];
    length = nextLength;
    iterations++;
  }
  return { x, iterations };
}
