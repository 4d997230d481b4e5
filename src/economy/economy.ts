import type { Family } from "../epidemic/policy.js";
import { forEachEntry, multiply, multiplyTransposed } from "../numerics/sparse.js";
import { dot, timesEach } from "../numerics/vectors.js";
import { outputAt, stoppedSlopeAt } from "./measured-cost.js";
import type { Production } from "./production.js";
import { RestrictedMatrix } from "./restricted-matrix.js";

/** Real income as a function of who works and what may run. */
export interface Economy {
  /** Sets one period's χ, by pair unless a family is given. The array is read again by `differentiate`. */
  restrict(levels: Float64Array, family?: Family): void;
  /** U, summed over places. A solve starts from the last one made with the same `slot`. */
  income(workers: Float64Array, slot: number): number;
  /** The same, for the day after the last call. */
  incomeNextDay(workers: Float64Array): number;
  /**
   * At the last `income`: workersAdjoint ← ∂U/∂workers and levelAdjoint ← ∂U/∂ln χ. Returns a correction
   * that removes from U the first-order error of an inexact equilibrium.
   */
  differentiate(workersAdjoint: Float64Array, levelAdjoint: Float64Array): number;
  /** The largest relative gap in any market, over all solves so far. */
  readonly residual: number;
}

/**
 * Wages as observed and all prices 1, so U = Σ workers_i λ(i,j) (δ + (1 − δ) χ) w_j. With a `restrictionCost` ε, each term is also times χ^ε.
 * A `measuredCost` bends the line in χ.
 */
export class FixedWageEconomy implements Economy {
  readonly residual = 0;
  private readonly effort: RestrictedMatrix;
  /** What each place's workers earn now. */
  private readonly earnings: Float64Array;
  /** The parts of normal earnings that need a commute, and that do not. */
  private readonly atStake: Earnings;
  private readonly safe: Earnings;
  private family: Family = "bilateral";
  private levels: Float64Array = new Float64Array();
  private workers: Float64Array = new Float64Array();

  constructor(private readonly production: Production) {
    const { pairs, wages, telework, restrictionCost } = production;
    const earningsOf = (byWorkplace: Float64Array) => ({ byWorkplace, byHome: multiply(pairs, byWorkplace) });
    this.effort = effortMatrix(production, restrictionCost);
    this.atStake = earningsOf(wages.map((wage, j) => (1 - telework[j]) * wage));
    this.safe = earningsOf(wages.map((wage, j) => telework[j] * wage));
    this.earnings = new Float64Array(pairs.size);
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

  readonly incomeNextDay = this.income;

  differentiate(workersAdjoint: Float64Array, levelAdjoint: Float64Array): number {
    const { levels, production } = this;
    const power = production.restrictionCost;
    workersAdjoint.set(this.earnings);
    this.governed(this.atStake, levelAdjoint);
    for (let k = 0; k < levels.length; k++)
      levelAdjoint[k] *= levels[k] * stoppedSlopeAt(levels[k], production.measuredCost);
    if (!power) return 0;
    const safe = this.governed(this.safe, new Float64Array(levels.length));
    for (let k = 0; k < levels.length; k++)
      levelAdjoint[k] = levels[k] ** power * ((1 + power) * levelAdjoint[k] + power * safe[k]);
    return 0;
  }

  /** out ← the earnings that each level governs. */
  private governed({ byWorkplace, byHome }: Earnings, out: Float64Array): Float64Array {
    const { workers, family } = this;
    const { pairs } = this.production;
    if (family === "uniform") out[0] = dot(workers, byHome);
    else if (family === "origin") timesEach(workers, byHome, out);
    else if (family === "destination") timesEach(byWorkplace, multiplyTransposed(pairs, workers, out), out);
    else
      forEachEntry(pairs, (i, j, share, pair) => {
        out[pair] = workers[i] * share * byWorkplace[j];
      });
    return out;
  }
}

/** For one worker. */
type Earnings = Record<"byWorkplace" | "byHome", Float64Array>;

/** h = λ (δ + (1 − δ) χ), times χ to a power. */
export const effortMatrix = ({ pairs, telework, measuredCost }: Production, power = 0) =>
  new RestrictedMatrix(
    pairs,
    (level, j) =>
      outputAt(level, telework[j], measuredCost) *
      (power && level < 1 ? Math.exp(power * Math.log(level)) : 1),
    telework.some((share) => share !== telework[0]),
  );
