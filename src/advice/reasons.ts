import { outputAt } from "../economy/measured-cost.js";
import { everyInfection } from "../epidemic/tally.js";
import { multiply, multiplyTransposed } from "../numerics/sparse.js";
import { descendingOrder, sum } from "../numerics/vectors.js";
import { Objective } from "../planner/objective.js";
import type { Problem } from "../planner/problem.js";
import type { Announcement } from "./types.js";

/** Prevented infections are counted until this long after the review, at the same levels. */
export const FURTHER_DAYS = 14;

/** For each workplace: the infections that a slightly lower level prevents, over the mean annual wages that it costs. */
export function infectionsPrevented(problem: Problem, levels: Float64Array, days: number): (number | null)[] {
  const horizon = days + FURTHER_DAYS;
  const tallies = { ...problem.tallies, deaths: everyInfection(levels.length) };
  // With each infection priced as a death, the loss is the income lost plus that price times the infections.
  const [income, both] = [0, 1].map((deathPrice) => {
    const gradient = new Float64Array(2 * levels.length);
    const priced = { ...problem, horizon, tallies, deathPrice, limits: [] };
    new Objective(priced, "destination", [0, days, horizon]).evaluate(
      Float64Array.of(...levels, ...levels),
      gradient,
    );
    return gradient;
  });
  const wagesADay = sum(problem.population) / 365;
  return Array.from(levels, (_, j) =>
    income[j] < 0 ? (both[j] - income[j]) / (-income[j] * wagesADay) : null,
  );
}

/** The share of each place's residents' earnings that these levels stop, at fixed wages. */
export function residentsLosses(
  { pairs, wages, telework, measuredCost }: Problem,
  levels: Float64Array,
): Float64Array {
  const earnings = multiply(pairs, wages);
  const lost = multiply(
    pairs,
    wages.map((wage, j) => (1 - outputAt(levels[j], telework[j], measuredCost)) * wage),
  );
  return lost.map((amount, i) => (earnings[i] > 0 ? amount / earnings[i] : 0));
}

/** A place that straddles the edge of a third counts in part. */
export function burdenByEarnings(
  { pairs, wages, population }: Problem,
  losses: Float64Array,
): Announcement["burden"] {
  const present = multiplyTransposed(pairs, population);
  if (new Set(wages.filter((_, j) => present[j] > 0)).size < 2) return null;
  const order = descendingOrder(multiply(pairs, wages));
  const third = sum(population) / 3;
  const meanOverThird = (places: number[]) => {
    let [left, total] = [third, 0];
    for (const i of places) {
      total += Math.min(population[i], left) * losses[i];
      left = Math.max(left - population[i], 0);
    }
    return total / third;
  };
  return { poorest: meanOverThird(order.toReversed()), richest: meanOverThird(order) };
}
