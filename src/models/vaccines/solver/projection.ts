import { clamp, maxAbs, sum } from "../../../numerics/vectors.js";
import type { Limits } from "./problem.js";

const MOST_SWEEPS = 200;
const MOST_STEPS = 60;
const TOLERANCE = 1e-10;

/**
 * The allocation within the limits that is nearest to a point, in doses a head:
 *
 *     x(w,i) = clamp(point(w,i) − N_i (price_w + price_i), least, pace)
 *
 * A week's price and a place's price are 0 unless its supply, or its willing people, run out. Each is solved for in turn.
 */
export class Projection {
  private readonly weekPrices: Float64Array;
  private readonly placePrices: Float64Array;

  constructor(
    private readonly limits: Limits,
    private readonly population: Float64Array,
  ) {
    this.weekPrices = new Float64Array(limits.supply.length);
    this.placePrices = new Float64Array(population.length);
  }

  of(point: Float64Array): Float64Array {
    const { limits, weekPrices, placePrices, population } = this;
    const { supply, willing, pace, least } = limits;
    const [n, weeks] = [willing.length, supply.length];
    const doses = new Float64Array(point.length);
    /** Sets the doses of one week or one place. Returns their sum, and how fast a price lowers it. */
    const fill = (first: number, stride: number, count: number): [number, number] => {
      let [total, slope] = [0, 0];
      for (let k = 0, at = first; k < count; k++, at += stride) {
        const i = at % n;
        const wanted = point[at] - population[i] * (weekPrices[(at - i) / n] + placePrices[i]);
        doses[at] = clamp(wanted, least[at], pace[i]);
        total += doses[at];
        if (doses[at] === wanted) slope += population[i];
      }
      return [total, slope];
    };
    const highest = maxAbs(point.map((value, at) => value / (population[at % n] || Infinity)));
    for (let sweep = 0, moved = Infinity; sweep < MOST_SWEEPS && moved > TOLERANCE * sum(supply); sweep++) {
      for (let week = 0; week < weeks; week++)
        settle(weekPrices, week, supply[week], highest, () => fill(week * n, 1, n));
      const before = doses.slice();
      for (let i = 0; i < n; i++) settle(placePrices, i, willing[i], highest, () => fill(i, n, weeks));
      moved = sum(doses.map((count, at) => Math.abs(count - before[at])));
    }
    // What the last sweep leaves over a limit is taken from the doses above the least.
    const trim = (first: number, stride: number, count: number, most: number) => {
      const cells = Array.from({ length: count }, (_, k) => first + k * stride);
      const [total, sure] = [doses, least].map((values) => sum(cells.map((at) => values[at])));
      for (const at of total > most && total > sure ? cells : [])
        doses[at] = least[at] + ((doses[at] - least[at]) * Math.max(most - sure, 0)) / (total - sure);
    };
    for (let i = 0; i < n; i++) trim(i, n, weeks, willing[i]);
    for (let week = 0; week < weeks; week++) trim(week * n, 1, n, supply[week]);
    return doses;
  }
}

/** Moves one price to where its total just meets its limit, or to 0, by Newton steps kept within a bracket. */
function settle(
  prices: Float64Array,
  k: number,
  most: number,
  highest: number,
  fill: () => [total: number, slope: number],
): void {
  let [low, high] = [-1, highest];
  prices[k] = Math.min(prices[k], highest);
  for (let step = 0; step < MOST_STEPS; step++) {
    const [total, slope] = fill();
    if (Math.abs(total - most) <= TOLERANCE * most || (prices[k] === 0 && total <= most)) return;
    if (total > most) low = prices[k];
    else high = prices[k];
    const newton = Math.max(prices[k] + (total - most) / slope, 0);
    prices[k] = newton > low && newton < high ? newton : (Math.max(low, 0) + high) / 2;
  }
}
