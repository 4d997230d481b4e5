import { abortCheckpoint, type Task } from "../core/context.js";
import type { Epidemic } from "../epidemic/epidemic.js";
import { Simulation } from "../epidemic/simulation.js";
import { multiplyTransposed } from "../numerics/sparse.js";
import { dot, sum } from "../numerics/vectors.js";
import { daysToPeak, largestScale, UNAVOIDABLE_SLACK } from "../planner/limits.js";
import type { Problem } from "../planner/problem.js";
import { nearestTier, STRICTEST_TIER, TIER_STEP, tiersFor } from "../planner/round-tiers.js";
import { WATCHED, type Watched } from "./types.js";

/** The share of draws in which an announcement must keep within capacity. */
export const SAFE_SHARE = 0.9;

export interface SafeLevelsInput {
  problem: Problem;
  draws: Epidemic[];
  /** By workplace, for `days` from the start. */
  wanted: Float64Array;
  /** The share of commuting to each that runs today. */
  today: Float64Array;
  days: number;
  /** How much of any tightening falls on each workplace. The usual is 1. */
  efforts: Float64Array;
  /** Rising. Null lets a few be chosen. */
  tiers: number[] | null;
}

export interface SafeLevels {
  levels: Float64Array;
  tightened: boolean;
  chanceWithinCapacity: number;
  bestChance: number;
  strictest: number;
  /** The region's count in each whole week, in the best fit and then in each draw. */
  weekly: Record<Watched, number[]>[];
}

/**
 * The wanted levels on tiers, scaled down until hospitals stay within capacity in nine draws of ten, given that the
 * strictest tier could follow at the review. If no levels can do that, a draw also passes when it overflows hardly
 * more than it would under the strictest tier from the start.
 */
export const safeLevelsTask: Task<SafeLevelsInput, SafeLevels> = {
  name: "advice.safe-levels",
  async run({ problem, draws, wanted, today, efforts, days, tiers }, context) {
    const strictest = tiers?.[0] ?? STRICTEST_TIER;
    const span = days + daysToPeak(problem);
    const run = new Simulation(problem, [], span);
    const present = multiplyTransposed(problem.pairs, problem.population);
    const onTiers = (scale: number) =>
      fairTiers(
        wanted.map((level, j) => scale ** efforts[j] * level),
        today,
        present,
        tiers,
      );
    /** For each draw: each ward's beds in use over those available, day by day. */
    const loadsUnder = (levels: Float64Array) =>
      draws.map((epidemic) => {
        run.restart(epidemic, epidemic.wards);
        run.hold("destination", levels, days);
        run.hold("uniform", Float64Array.of(strictest), span);
        return new Float64Array(epidemic.wards.length * span).map((_, k) => {
          const ward = Math.floor(k / span);
          return run.count(ward, k % span) / epidemic.wards[ward].available;
        });
      });
    const shareUnder = (loads: Float64Array[], ceiling: (draw: number, k: number) => number) =>
      loads.filter((load, draw) => load.every((value, k) => value <= ceiling(draw, k))).length / loads.length;

    const least = loadsUnder(onTiers(0));
    const bestChance = shareUnder(least, () => 1);
    const ceiling = (draw: number, k: number) =>
      bestChance >= SAFE_SHARE ? 1 : Math.max(1, UNAVOIDABLE_SLACK * least[draw][k]);
    const levels = onTiers(
      largestScale((scale) => shareUnder(loadsUnder(onTiers(scale)), ceiling) >= SAFE_SHARE),
    );
    await abortCheckpoint(context)();
    return {
      levels,
      tightened: sum(levels) < sum(onTiers(1)),
      chanceWithinCapacity: shareUnder(loadsUnder(levels), () => 1),
      bestChance,
      strictest,
      weekly: [problem, ...draws].map((epidemic) => weeklyCounts(run, epidemic, levels, days)),
    };
  },
};

/** The levels on tiers. While the region tightens, no place is eased by more than rounding, unless it is already under every tier. */
export function fairTiers(
  levels: Float64Array,
  today: Float64Array,
  commuters: Float64Array,
  tiers: number[] | null,
): Float64Array {
  const isTightening = dot(levels, commuters) < dot(today, commuters);
  const capped = levels.map((level, j) => (isTightening ? Math.min(level, today[j]) : level));
  const ladder = tiers ?? tiersFor(capped, commuters);
  const allowedIn = (j: number) => ladder.filter((tier, k) => k === 0 || tier <= today[j] + TIER_STEP / 2);
  return capped.map((level, j) => nearestTier(isTightening ? allowedIn(j) : ladder, level));
}

function weeklyCounts(
  run: Simulation,
  epidemic: Epidemic,
  levels: Float64Array,
  days: number,
): Record<Watched, number[]> {
  run.restart(
    epidemic,
    WATCHED.map((outcome) => epidemic.tallies[outcome]),
  );
  run.hold("destination", levels, days);
  const [admissions, cases, deaths] = WATCHED.map((_, k) =>
    Array.from({ length: Math.floor(days / 7) }, (_, week) =>
      sum(Array.from({ length: 7 }, (_, day) => run.count(k, 7 * week + day))),
    ),
  );
  return { admissions, cases, deaths };
}
