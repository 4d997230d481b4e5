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
  /** What each place's workers earn now, and the part of normal earnings that needs a commute: by home, and for each workplace's worker. */
  private readonly earnings: Float64Array;
  private readonly atStakeByHome: Float64Array;
  private readonly atStake: Float64Array;
  private family: Family = "bilateral";
  private levels: Float64Array = new Float64Array();
  private workers: Float64Array = new Float64Array();

  constructor(private readonly production: Production) {
    this.effort = effortMatrix(production);
    this.atStake = production.wages.map((wage, j) => (1 - production.telework[j]) * wage);
    this.atStakeByHome = multiply(production.pairs, this.atStake);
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
    const { pairs } = this.production;
    const { workers, family, levels, atStakeByHome, atStake } = this;
    workersAdjoint.set(this.earnings);
    // First the wages that each level governs.
    if (family === "uniform") levelAdjoint[0] = dot(workers, atStakeByHome);
    else if (family === "origin")
      for (let i = 0; i < pairs.size; i++) levelAdjoint[i] = workers[i] * atStakeByHome[i];
    else if (family === "destination")
      timesEach(atStake, multiplyTransposed(pairs, workers, levelAdjoint), levelAdjoint);
    else
      forEachEntry(pairs, (i, j, share, pair) => {
        levelAdjoint[pair] = workers[i] * share * atStake[j];
      });
    timesEach(levels, levelAdjoint, levelAdjoint);
    return 0;
  }
}

/** h = λ (δ + (1 − δ) χ) */
export const effortMatrix = ({ pairs, telework }: Production) =>
  new RestrictedMatrix(
    pairs,
    (level, j) => telework[j] + (1 - telework[j]) * level,
    telework.some((share) => share !== telework[0]),
  );
