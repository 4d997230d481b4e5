import type { SparseMatrix } from "../../../numerics/sparse.js";
import { dot } from "../../../numerics/vectors.js";
import { CentralPath } from "./central-path.js";
import {
  bestSurplus,
  type Certified,
  GAP_TOLERANCE,
  gapOf,
  LOAD_TOLERANCE,
  shrinkToFit,
  snapToBounds,
} from "./goal.js";
import type { Choice } from "./problem.js";

const TARGET_GAP = GAP_TOLERANCE / 100;
const MOST_STEPS = 400;

/**
 * Maximises c·x subject to λmax(B diag(x) B') ≤ 1, through the dual's rank-one optimum v v':
 *
 *     upper bound, for any v:      |v|² + Σ_k max over x_k of (c_k − (b_k·v)²) x_k
 *     feasible, for any v > 0:     x with  (B diag(x) B' v)_i ≤ v_i  for all i
 *
 * Each step yields both, and the best of each is kept, so the proof never rests on the method.
 */
export async function solveRankOneDual(
  factor: SparseMatrix,
  choice: Choice,
  checkpoint: () => Promise<void>,
): Promise<Certified> {
  const { value, lower } = choice;
  const zeros = new Float64Array(value.length);
  const best: Certified = {
    levels: lower,
    efficiency: dot(value, lower),
    upperBound: bestSurplus(choice, zeros),
    iterations: 0,
    cost: zeros,
    multipliers: zeros,
  };
  // The bold schedule for μ nearly always works. The cautious one is for floors that barely allow a plan.
  for (const cautious of [false, true]) {
    const path = new CentralPath(factor, choice, cautious);
    const ratios = (x: Float64Array) => path.ratios(x);
    for (let step = 0; step < MOST_STEPS && gapOf(best) > TARGET_GAP && path.step(); step++) {
      best.iterations++;
      const cost = path.s.map((s) => s * s);
      const upperBound = (1 + LOAD_TOLERANCE) * dot(path.v, path.v) + bestSurplus(choice, cost);
      if (upperBound < best.upperBound)
        Object.assign(best, { upperBound, cost, multipliers: path.v.slice() });
      const levels = shrinkToFit(path.x, lower, ratios);
      if (levels && dot(value, levels) > best.efficiency)
        Object.assign(best, { levels, efficiency: dot(value, levels) });
      await checkpoint();
    }
    // An interior method never quite reaches a bound, and a level of 0.9999999 would only puzzle.
    for (const tolerance of [1e-4, 1e-6]) {
      const levels = snapToBounds(best.levels, choice, tolerance, ratios);
      const snapped = levels && { ...best, levels, efficiency: dot(value, levels) };
      if (snapped && gapOf(snapped) < GAP_TOLERANCE / 10) return snapped;
    }
    if (gapOf(best) <= GAP_TOLERANCE) break;
  }
  return best;
}
