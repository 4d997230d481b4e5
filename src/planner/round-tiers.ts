import { clamp, roundTo, sum } from "../numerics/vectors.js";

/** Unless tiers are given, they are multiples of this step, from the strictest up, and this many at most. */
export const TIER_STEP = 0.05;
export const STRICTEST_TIER = 0.1;
const MOST_TIERS = 4;

export function nearestTier(tiers: readonly number[], level: number): number {
  return tiers.reduce((a, b) => (Math.abs(b - level) < Math.abs(a - level) ? b : a));
}

/** The few round tiers that stand best for these levels. Those that are missed least are dropped, one by one. */
export function tiersFor(levels: Float64Array, weights: Float64Array): number[] {
  const people = new Map<number, number>();
  for (const [i, level] of levels.entries()) {
    const round = roundTo(clamp(TIER_STEP * Math.round(level / TIER_STEP), STRICTEST_TIER, 1), 2);
    people.set(round, (people.get(round) ?? 0) + weights[i]);
  }
  const error = (tiers: number[]) =>
    sum([...people].map(([level, weight]) => weight * Math.log(nearestTier(tiers, level) / level) ** 2));
  let tiers = [...people.keys()].sort((a, b) => a - b);
  while (tiers.length > MOST_TIERS) {
    const all = tiers;
    // A place that needs no restriction is never given one for the sake of a shorter list.
    const shorter = all.filter((tier) => tier < 1).map((dropped) => all.filter((tier) => tier !== dropped));
    tiers = shorter.reduce((best, next) => (error(next) < error(best) ? next : best));
  }
  return tiers;
}
