import { discountsAt } from "../economy/cost.js";
import { causedBy, countOn, priceOfCauses, type Tally } from "../epidemic/tally.js";
import { vectors } from "../numerics/vectors.js";
import { countedDays, type Problem } from "./problem.js";

/** The search aims this far under each ceiling, in logs, so that it can stop a little short and still be under. */
const MARGIN = 0.01;
/** ρ, in days of income for each day and squared log of excess. */
const FIRST_STIFFNESS = 2;
/** Keeps the logarithm finite where nobody is infected. */
const TRACE = 1e-30;

/**
 * The augmented Lagrangian of the limits, in days of income. With g = ln(count / ceiling), or ln(floor / count), each day of each adds
 *
 *     e^(−dt) [max(0, λ + ρ g)² − λ²] / 2ρ
 */
export class LimitPenalty {
  /** At the last `settle`: the largest g, and the penalty. */
  excess = -Infinity;
  value = 0;
  /** λ, for each limit and day. */
  readonly multipliers: Float64Array[];
  private readonly bounds: { tally: Tally; bound: Float64Array; side: 1 | -1 }[];
  private stiffness = FIRST_STIFFNESS;
  private readonly discounts: Float64Array;
  /** For each limit and day: what the infections cause, its price, and max(0, λ + ρ g). */
  private readonly caused: Float64Array[];
  private readonly prices: Float64Array[];
  private readonly pushes: Float64Array[];
  private readonly countPrices: Float64Array;

  constructor(problem: Problem) {
    const { limits, floor, horizon, interest, vaccineRate } = problem;
    this.bounds = limits.map((tally) => ({ tally, bound: tally.ceiling, side: 1 }));
    if (floor) this.bounds.push({ tally: floor, bound: floor.least, side: -1 });
    const days = countedDays(problem);
    this.discounts = discountsAt(interest + vaccineRate, days);
    this.countPrices = new Float64Array(days);
    this.prices = vectors(this.bounds.length, horizon);
    [this.caused, this.pushes, this.multipliers] = [0, 1, 2].map(() => vectors(this.bounds.length, days));
  }

  record(day: number, infections: Float64Array): void {
    const { bounds } = this;
    for (let k = 0; k < bounds.length; k++) this.caused[k][day] = causedBy(bounds[k].tally, infections);
  }

  /** The penalty, once every day is recorded. */
  settle(): number {
    const { stiffness, discounts, countPrices } = this;
    let [excess, penalty] = [-Infinity, 0];
    for (const [k, { tally, bound, side }] of this.bounds.entries()) {
      const [multipliers, pushes] = [this.multipliers[k], this.pushes[k]];
      countPrices.fill(0);
      for (let t = 0; t < bound.length; t++) {
        const count = countOn(tally, this.caused[k], t) + TRACE;
        const gap = side * Math.log(count / bound[t]);
        if (side > 0) excess = Math.max(excess, gap);
        pushes[t] = Math.max(multipliers[t] + stiffness * (gap + MARGIN), 0);
        penalty += (discounts[t] * (pushes[t] ** 2 - multipliers[t] ** 2)) / (2 * stiffness);
        countPrices[t] = (side * discounts[t] * pushes[t]) / count;
      }
      priceOfCauses(tally, countPrices, this.prices[k]);
    }
    [this.excess, this.value] = [excess, penalty];
    return penalty;
  }

  /** Adds the penalty's derivative by each place's infections on a day. */
  addPricesOn(day: number, out: Float64Array): void {
    for (let k = 0; k < this.bounds.length; k++) {
      const { places, rates } = this.bounds[k].tally;
      const price = this.prices[k][day];
      for (let m = 0; price !== 0 && m < places.length; m++) out[places[m]] += price * rates[m];
    }
  }

  /** λ ← max(0, λ + ρ g) at the last `settle`, and ρ grows by a factor. */
  tighten(factor: number): void {
    for (const [k, multipliers] of this.multipliers.entries()) multipliers.set(this.pushes[k]);
    this.stiffness *= factor;
  }
}
