import type { Family } from "../../../epidemic/policy.js";
import { Anderson, type Correction } from "../../../numerics/anderson.js";
import { denseMultiply, denseMultiplyTransposed, invertInPlace } from "../../../numerics/dense.js";
import { squareMatrix } from "../../../numerics/simd-matrix.js";
import { addScaled, dot, maxAbs, scale, sum, vectors } from "../../../numerics/vectors.js";
import { type Economy, FixedWageEconomy } from "./economy.js";
import { Markets } from "./markets.js";
import type { Production, Trade } from "./problem.js";

const ANDERSON_MEMORY = 15;
const MOST_CHEAP_STEPS = 30;
const MOST_NEWTON_STEPS = 100;

export function createEconomy(production: Production, tolerance: number): Economy {
  return production.trade
    ? new TradeEconomy(production, production.trade, tolerance)
    : new FixedWageEconomy(production);
}

/**
 * Clears the markets. One inverse Jacobian, reused under Anderson acceleration, makes a step cost
 * places² instead of places³. Where that stalls, damped Newton steps take over and renew it.
 */
export class TradeEconomy implements Economy {
  residual = 0;
  private readonly markets: Markets;
  private readonly anderson: Anderson;
  private readonly inverse: Float64Array;
  private readonly gap: Float64Array;
  private readonly slope: Float64Array;
  private readonly starts: { logWages: Float64Array; multipliers: Float64Array }[] = [];
  private slot = 0;
  /** The size of what is being differentiated, against which the multipliers' error is judged. */
  private aimSize = 1;
  /** Scales purchases so that a resident's sum to 1 on average in normal times. */
  private readonly purchaseUnit: number;

  constructor(
    private readonly production: Production,
    private readonly trade: Trade,
    private readonly tolerance: number,
  ) {
    const { size } = production.pairs;
    this.markets = new Markets(production, trade);
    this.anderson = new Anderson(size, ANDERSON_MEMORY);
    this.inverse = squareMatrix(size);
    [this.gap, this.slope] = vectors(2, size);
    this.restrict(Float64Array.of(1), "uniform");
    this.markets.employ(production.population);
    this.markets.gaps(new Float64Array(size), this.gap);
    this.renewInverse();
    const normal = new Float64Array(size * size);
    this.markets.purchases(normal);
    this.purchaseUnit =
      sum(production.population) /
      normal.reduce(
        (total, bought, pair) => total + bought * production.population[Math.floor(pair / size)],
        0,
      );
  }

  restrict(levels: Float64Array, family: Family = "bilateral"): void {
    this.markets.restrict(levels, family);
  }

  income(workers: Float64Array, slot: number): number {
    this.slot = slot;
    this.starts[slot] ??= {
      logWages: new Float64Array(workers.length),
      multipliers: new Float64Array(workers.length),
    };
    const { logWages } = this.starts[slot];
    this.markets.employ(workers);
    let error = this.anderson.solve(logWages, this.correctWages, this.tolerance, MOST_CHEAP_STEPS);
    if (!(error <= this.tolerance)) error = this.solveByNewton(logWages.fill(0));
    this.residual = Math.max(this.residual, error);
    return this.markets.realIncome();
  }

  differentiate(workersAdjoint: Float64Array, pairAdjoint: Float64Array): number {
    this.markets.aimAtIncome();
    return this.differentiateAim(this.production.normalIncome, workersAdjoint, pairAdjoint);
  }

  /** The share of spending that is local at the last `income`. */
  localSpending(): number {
    return this.markets.localSpending();
  }

  /** q at the last `income`, by pair. */
  purchases(out: Float64Array = new Float64Array(this.inverse.length)): Float64Array {
    this.markets.purchases(out);
    scale(out, this.purchaseUnit);
    return out;
  }

  /** As `differentiate`, for Σ weight · q. `weighted` holds each pair's weight · q. */
  differentiatePurchases(
    weighted: Float64Array,
    workersAdjoint: Float64Array,
    pairAdjoint: Float64Array,
  ): void {
    this.markets.aimAtPurchases(weighted);
    this.differentiateAim(maxAbs(weighted) * workersAdjoint.length || 1, workersAdjoint, pairAdjoint);
    addScaled(pairAdjoint, this.trade.substitution * this.trade.restrictionCost, weighted);
  }

  private differentiateAim(size: number, workersAdjoint: Float64Array, pairAdjoint: Float64Array): number {
    this.aimSize = size;
    const { multipliers } = this.starts[this.slot];
    const solve = () =>
      this.anderson.solve(multipliers, this.correctMultipliers, this.tolerance, MOST_CHEAP_STEPS);
    if (!(solve() <= this.tolerance)) {
      this.renewInverse();
      multipliers.fill(0);
      solve();
    }
    this.markets.lagrangianByInputs(workersAdjoint, pairAdjoint);
    return dot(multipliers, this.gap);
  }

  private readonly correctWages: Correction = (logWages, out) => {
    const error = this.markets.gaps(logWages, this.gap);
    if (error > this.tolerance) denseMultiply(this.inverse, this.gap, out);
    return error;
  };

  private readonly correctMultipliers: Correction = (multipliers, out) => {
    this.markets.lagrangianByWages(multipliers, this.slope);
    const error = (maxAbs(this.slope) * out.length) / this.aimSize;
    if (error > this.tolerance) denseMultiplyTransposed(this.inverse, this.slope, out);
    return error;
  };

  private solveByNewton(logWages: Float64Array): number {
    const { markets, gap, slope: step } = this;
    let error = markets.gaps(logWages, gap);
    for (let k = 0; k < MOST_NEWTON_STEPS && error > this.tolerance; k++) {
      const before = dot(gap, gap);
      this.renewInverse();
      denseMultiply(this.inverse, gap, step);
      let length = Math.min(1, 0.5 / maxAbs(step));
      addScaled(logWages, length, step);
      error = markets.gaps(logWages, gap);
      while (!(dot(gap, gap) < before) && length > 1e-9) {
        length /= 2;
        addScaled(logWages, -length, step);
        error = markets.gaps(logWages, gap);
      }
    }
    return error;
  }

  private renewInverse(): void {
    this.markets.negatedJacobian(this.inverse);
    invertInPlace(this.inverse, this.production.pairs.size);
  }
}
