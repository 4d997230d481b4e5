import { denseMultiply, denseMultiplyTransposed, invertInPlace } from "../numerics/dense.js";
import { squareMatrix } from "../numerics/simd-matrix.js";
import type { Markets } from "./markets.js";

/** An approximate inverse of −∂gap/∂u, which turns the markets' gaps into a step in wages. */
export interface WageSteps {
  /** Accelerated steps to try before the solve begins again with damped ones. */
  readonly patience: number;
  /** Makes it anew at the markets' last wages. */
  renew(): void;
  apply(gap: Float64Array, out: Float64Array): void;
  applyTransposed(slope: Float64Array, out: Float64Array): void;
}

export function invertJacobian(markets: Markets, size: number, out: Float64Array): void {
  markets.negatedJacobian(out);
  invertInPlace(out, size);
}

/** The exact inverse, which costs places³ to renew. */
export function inverseSteps(markets: Markets, size: number, start: Float64Array): WageSteps {
  const inverse = squareMatrix(size);
  inverse.set(start);
  return {
    patience: 30,
    renew: () => invertJacobian(markets, size, inverse),
    apply: (gap, out) => denseMultiply(inverse, gap, out),
    applyTransposed: (slope, out) => denseMultiplyTransposed(inverse, slope, out),
  };
}

/** A place that trades with nobody has no response, and would take an endless step. */
const LEAST_RESPONSE = 0.02;

/** Each market by its own response alone. That takes more steps, but costs nothing to renew, so it follows every change of level. */
export function diagonalSteps(markets: Markets, size: number): WageSteps {
  const responses = new Float64Array(size);
  const apply = (gap: Float64Array, out: Float64Array) => {
    markets.ownResponses(responses);
    for (let j = 0; j < size; j++) out[j] = gap[j] / Math.max(responses[j], LEAST_RESPONSE);
  };
  return { patience: 300, renew() {}, apply, applyTransposed: apply };
}
