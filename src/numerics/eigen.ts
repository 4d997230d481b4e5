import { addScaled, dot, maxAbs, scale, sum } from "./vectors.js";

export interface Eigenpair {
  value: number;
  /** Of unit length, with a non-negative sum. */
  vector: Float64Array;
  /** |A v − value · v| / value */
  residual: number;
}

const BASIS_SIZE = 60;
const MOST_RESTARTS = 200;

/**
 * The largest eigenvalue of a symmetric, positive semidefinite matrix with no negative entry, by
 * restarted Lanczos with full reorthogonalisation. `apply` writes A x to its second argument.
 */
export function largestEigenpair(
  size: number,
  apply: (x: Float64Array, out: Float64Array) => void,
  { guess, tolerance = 1e-11 }: { guess?: Float64Array; tolerance?: number } = {},
): Eigenpair {
  // A positive start has a part in every disconnected block, whichever holds the answer.
  let vector: Float64Array = Float64Array.from({ length: size }, (_, i) => Math.abs(guess?.[i] ?? 1) + 1e-3);
  for (let restart = 0; ; restart++) {
    scale(vector, 1 / Math.sqrt(dot(vector, vector)));
    const pair = lanczos(vector, apply, tolerance);
    if (pair.residual <= tolerance || restart === MOST_RESTARTS) return pair;
    vector = pair.vector;
  }
}

function lanczos(
  start: Float64Array,
  apply: (x: Float64Array, out: Float64Array) => void,
  tolerance: number,
): Eigenpair {
  const basis = [start];
  const diagonal: number[] = [];
  const offDiagonal: number[] = [];
  for (;;) {
    const latest = basis[basis.length - 1];
    const next = new Float64Array(start.length);
    apply(latest, next);
    diagonal.push(dot(next, latest));
    for (let pass = 0; pass < 2; pass++) for (const q of basis) addScaled(next, -dot(next, q), q);
    const length = Math.sqrt(dot(next, next));
    const { value, weights } = topOfTridiagonal(diagonal, offDiagonal);
    const residual = length === 0 ? 0 : (length * Math.abs(weights[weights.length - 1])) / value;
    if (!(residual > tolerance) || basis.length === Math.min(BASIS_SIZE, start.length)) {
      const vector = new Float64Array(start.length);
      for (let k = 0; k < basis.length; k++) addScaled(vector, weights[k], basis[k]);
      if (sum(vector) < 0) scale(vector, -1);
      return { value, vector, residual };
    }
    scale(next, 1 / length);
    basis.push(next);
    offDiagonal.push(length);
  }
}

/** The top eigenpair of a symmetric tridiagonal T: bisection on whether sI − T is definite, then inverse iteration. */
function topOfTridiagonal(diagonal: number[], offDiagonal: number[]) {
  const size = diagonal.length;
  const weights = new Float64Array(size).fill(1);
  if (size === 1) return { value: diagonal[0], weights };
  const pivots = new Float64Array(size);
  const factorise = (shift: number): boolean => {
    for (let k = 0; k < size; k++) {
      pivots[k] = shift - diagonal[k] - (k > 0 ? offDiagonal[k - 1] ** 2 / pivots[k - 1] : 0);
      if (!(pivots[k] > 0)) return false;
    }
    return true;
  };
  let low = 0;
  let high = 2 * (maxAbs(diagonal) + 2 * maxAbs(offDiagonal));
  for (let halving = 0; halving < 56; halving++) {
    const middle = (low + high) / 2;
    if (factorise(middle)) high = middle;
    else low = middle;
  }
  factorise(high);
  for (let pass = 0; pass < 2; pass++) {
    for (let k = 1; k < size; k++) weights[k] += (offDiagonal[k - 1] / pivots[k - 1]) * weights[k - 1];
    weights[size - 1] /= pivots[size - 1];
    for (let k = size - 2; k >= 0; k--)
      weights[k] = (weights[k] + offDiagonal[k] * weights[k + 1]) / pivots[k];
    scale(weights, 1 / Math.sqrt(dot(weights, weights)));
  }
  return { value: high, weights };
}

const MOST_POWER_STEPS = 3000;

/**
 * The spectral radius of a matrix with no negative entry, by power iteration. Each step is averaged with
 * the last, so that a periodic matrix settles too. `guess` is overwritten with the eigenvector.
 */
export function spectralRadius(
  apply: (x: Float64Array, out: Float64Array) => void,
  guess: Float64Array,
): number {
  const image = new Float64Array(guess.length);
  let radius = 0;
  for (let step = 0; step < MOST_POWER_STEPS; step++) {
    scale(guess, 1 / sum(guess));
    apply(guess, image);
    radius = sum(image);
    let residual = 0;
    for (let i = 0; i < guess.length; i++) residual += Math.abs(image[i] - radius * guess[i]);
    if (residual <= 1e-9 * radius) break;
    addScaled(guess, 4 / radius, image);
  }
  return radius;
}
