import type { Family } from "../epidemic/policy.js";
import { Anderson, type Correction } from "../numerics/anderson.js";
import { addScaled, dot, maxAbs, scale, sum, vectors } from "../numerics/vectors.js";
import { type Economy, FixedWageEconomy } from "./economy.js";
import { Markets } from "./markets.js";
import { isLargeTrade, type Production, type Trade } from "./production.js";
import { diagonalSteps, inverseSteps, invertJacobian, type WageSteps } from "./wage-steps.js";

const ANDERSON_MEMORY = 15;
const MOST_NEWTON_STEPS = 100;
/** By the number of earlier days: their weights in the polynomial through them, a day on. */
const EXTRAPOLATION: Record<number, number[]> = { 2: [2, -1], 3: [3, -3, 1] };

export function createEconomy(production: Production, tolerance: number): Economy {
  return production.trade
    ? new TradeEconomy(production, production.trade, tolerance)
    : new FixedWageEconomy(production);
}

/**
 * Clears the markets. One approximate inverse Jacobian, reused under Anderson acceleration, makes a step cost
 * places² instead of places³. Where that stalls, damped Newton steps take over and renew it.
 */
export class TradeEconomy implements Economy {
  residual = 0;
  private readonly markets: Markets;
  private readonly anderson: Anderson;
  private readonly steps: WageSteps;
  private readonly gap: Float64Array;
  private readonly slope: Float64Array;
  private readonly starts: { logWages: Float64Array; multipliers: Float64Array }[] = [];
  private slot = 0;
  /** The log wages of the last days under these levels, the latest first. */
  private trail: Float64Array[] = [];
  /** The size of what is being differentiated, against which the multipliers' error is judged. */
  private aimSize = 1;
  private purchaseUnit?: number;

  constructor(
    private readonly production: Production,
    private readonly trade: Trade,
    private readonly tolerance: number,
  ) {
    const { size } = production.pairs;
    this.markets = new Markets(production, trade);
    this.anderson = new Anderson(size, ANDERSON_MEMORY);
    this.steps = trade.normalInverse
      ? inverseSteps(this.markets, size, trade.normalInverse)
      : diagonalSteps(this.markets, size);
    [this.gap, this.slope] = vectors(2, size);
    this.restrict(Float64Array.of(1), "uniform");
  }

  restrict(levels: Float64Array, family: Family = "bilateral"): void {
    this.markets.restrict(levels, family);
    this.trail = [];
  }

  income(workers: Float64Array, slot: number): number {
    this.slot = slot;
    this.starts[slot] ??= {
      logWages: new Float64Array(workers.length),
      multipliers: new Float64Array(workers.length),
    };
    const { logWages } = this.starts[slot];
    this.markets.employ(workers);
    let error = this.anderson.solve(logWages, this.correctWages, this.tolerance, this.steps.patience);
    if (!(error <= this.tolerance)) error = this.solveByNewton(logWages.fill(0));
    this.residual = Math.max(this.residual, error);
    return this.markets.realIncome();
  }

  /** As `income`, for days in a row. Wages move smoothly between changes of level, so a solve starts where the last three point. */
  incomeNextDay(workers: Float64Array): number {
    const { trail } = this;
    const weights = EXTRAPOLATION[trail.length];
    if (weights) {
      const { logWages } = this.starts[0];
      logWages.fill(0);
      for (const [k, weight] of weights.entries()) addScaled(logWages, weight, trail[k]);
    }
    const income = this.income(workers, 0);
    this.trail = [this.starts[0].logWages.slice(), ...trail.slice(0, 2)];
    return income;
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
  purchases(out: Float64Array = new Float64Array(this.trade.access.length)): Float64Array {
    this.markets.purchases(out);
    this.purchaseUnit ??= purchaseUnit(this.production, this.trade);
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
      this.anderson.solve(multipliers, this.correctMultipliers, this.tolerance, this.steps.patience);
    if (!(solve() <= this.tolerance)) {
      this.steps.renew();
      multipliers.fill(0);
      solve();
    }
    this.markets.lagrangianByInputs(workersAdjoint, pairAdjoint);
    return dot(multipliers, this.gap);
  }

  private readonly correctWages: Correction = (logWages, out) => {
    const error = this.markets.gaps(logWages, this.gap);
    if (error > this.tolerance) this.steps.apply(this.gap, out);
    return error;
  };

  private readonly correctMultipliers: Correction = (multipliers, out) => {
    this.markets.lagrangianByWages(multipliers, this.slope);
    const error = (maxAbs(this.slope) * out.length) / this.aimSize;
    if (error > this.tolerance) this.steps.applyTransposed(this.slope, out);
    return error;
  };

  private solveByNewton(logWages: Float64Array): number {
    const { markets, gap, slope: step } = this;
    let error = markets.gaps(logWages, gap);
    for (let k = 0; k < MOST_NEWTON_STEPS && error > this.tolerance; k++) {
      const before = dot(gap, gap);
      this.steps.renew();
      this.steps.apply(gap, step);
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
}

export function withNormalInverse(production: Production): Production {
  const { trade, pairs } = production;
  if (!trade || isLargeTrade(production)) return production;
  const normalInverse = new Float64Array(trade.access.length);
  invertJacobian(atNormalTimes(new Markets(production, trade), production), pairs.size, normalInverse);
  return { ...production, trade: { ...trade, normalInverse } };
}

function atNormalTimes(markets: Markets, { population }: Production): Markets {
  const [logWages, gap] = vectors(2, population.length);
  markets.restrict(Float64Array.of(1), "uniform");
  markets.employ(population);
  markets.gaps(logWages, gap);
  return markets;
}

/** Scales purchases so that a resident's sum to 1 on average in normal times. */
function purchaseUnit(production: Production, trade: Trade): number {
  const { population } = production;
  const normal = new Float64Array(trade.access.length);
  atNormalTimes(new Markets(production, trade), production).purchases(normal);
  return (
    sum(population) /
    normal.reduce(
      (total, bought, pair) => total + bought * population[Math.floor(pair / population.length)],
      0,
    )
  );
}
