import type { Family } from "../../../epidemic/policy.js";
import { forEachEntry, multiply, multiplyTransposed } from "../../../numerics/sparse.js";
import { dot, timesEach } from "../../../numerics/vectors.js";
import type { Production } from "./problem.js";
import { RestrictedMatrix } from "./restricted-matrix.js";

/** Real income as a function of who works and what may run. */
export interface Economy {
  /** Sets one period's χ, by pair unless a family is given. The array is read again by `differentiate`. */
  restrict(levels: Float64Array, family?: Family): void;
  /** U, summed over places. A solve starts from the last one made with the same `slot`. */
  income(workers: Float64Array, slot: number): number;
  /**
   * At the last `income`: workersAdjoint ← ∂U/∂workers and levelAdjoint ← ∂U/∂ln χ. Returns a correction
   * that removes from U the first-order error of an inexact equilibrium.
   */
  differentiate(workersAdjoint: Float64Array, levelAdjoint: Float64Array): number;
  /** The largest relative gap in any market, over all solves so far. */
  readonly residual: number;
}

/** Wages as observed and all prices 1, so U = Σ workers_i λ(i,j) (δ + (1 − δ) χ) w_j. */
export class FixedWageEconomy implements Economy {
  readonly residual = 0;
  private readonly effort: RestrictedMatrix;
  /** What each place's workers earn: now, and in normal times. */
  private readonly earnings: Float64Array;
  private readonly normalEarnings: Float64Array;
  private family: Family = "bilateral";
  private levels: Float64Array = new Float64Array();
  private workers: Float64Array = new Float64Array();

  constructor(private readonly production: Production) {
    this.effort = effortMatrix(production);
    this.normalEarnings = multiply(production.pairs, production.wages);
    this.earnings = new Float64Array(production.pairs.size);
  }

  restrict(levels: Float64Array, family: Family = "bilateral"): void {
    [this.levels, this.family] = [levels, family];
    this.effort.restrict(levels, family);
    this.effort.multiply(this.production.wages, this.earnings);
  }

  income(workers: Float64Array): number {
    this.workers = workers;
    return dot(workers, this.earnings);
  }

  differentiate(workersAdjoint: Float64Array, levelAdjoint: Float64Array): number {
    const { pairs, wages, telework } = this.production;
    const { workers, family, levels, normalEarnings } = this;
    workersAdjoint.set(this.earnings);
    // First the wages that each level governs.
    if (family === "uniform") levelAdjoint[0] = dot(workers, normalEarnings);
    else if (family === "origin")
      for (let i = 0; i < pairs.size; i++) levelAdjoint[i] = workers[i] * normalEarnings[i];
    else if (family === "destination")
      timesEach(wages, multiplyTransposed(pairs, workers, levelAdjoint), levelAdjoint);
    else
      forEachEntry(pairs, (i, j, share, pair) => {
        levelAdjoint[pair] = workers[i] * share * wages[j];
      });
    for (let k = 0; k < levels.length; k++) levelAdjoint[k] *= (1 - telework) * levels[k];
    return 0;
  }
}

/** h = λ (δ + (1 − δ) χ) */
export const effortMatrix = ({ pairs, telework }: Production) =>
  new RestrictedMatrix(pairs, (level) => telework + (1 - telework) * level);
