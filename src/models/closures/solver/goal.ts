import type { Choice } from "./problem.js";

/** An answer counts as optimal once its efficiency is this close to its upper bound. */
export const GAP_TOLERANCE = 1e-6;
/** A load this far above 1 is rounding. */
export const LOAD_TOLERANCE = 1e-12;
/** Plans keep their load this far below 1, so that no one else's rounding puts it above. */
export const SAFETY = 1e-13;

/** Levels that meet a goal, with a bound that no levels can beat. */
export interface Certified {
  levels: Float64Array;
  efficiency: number;
  upperBound: number;
  iterations: number;
  /** The value given up elsewhere for each unit of a place's activity. It is closed where this exceeds its own value. */
  cost: Float64Array;
  /** The multipliers behind the bound: v for `contain`, and each row's price for the others. */
  multipliers: Float64Array;
}

export function gapOf({ upperBound, efficiency }: Certified): number {
  return upperBound - efficiency;
}

/** A bound below the efficiency, beyond rounding, is a wrong proof. */
export function isProved(best: Certified): boolean {
  return gapOf(best) <= GAP_TOLERANCE && gapOf(best) >= -LOAD_TOLERANCE;
}

/** Raises and lowers single places while keeping track of how near the goal is to being broken. */
export interface Headroom {
  readonly levels: Float64Array;
  /** How much of the remaining slack, in logs, a rise would use. Infinite if it would break the goal. */
  strain(place: number, rise: number): number;
  move(place: number, level: number): void;
  copy(): Headroom;
}

/** A condition on the levels that only gets harder to meet as any of them rises. */
export interface Goal {
  /** At most 1 where the goal is met: R, or the worst ratio of new infections to recoveries. */
  load(levels: Float64Array): number;
  /** The places whose activity breaks the goal at these levels, worst first. */
  culprits(levels: Float64Array): number[];
  /** Needs the goal to be met at `choice.lower`. */
  solve(choice: Choice, checkpoint: () => Promise<void>): Promise<Certified>;
  /** With everything closed. */
  headroom(): Headroom;
}

/** Σ_k max over lower ≤ x ≤ upper of (value_k − cost_k) x: the part of a dual bound that the levels make. */
export function bestSurplus({ value, lower, upper }: Choice, cost: Float64Array): number {
  let total = 0;
  for (let k = 0; k < value.length; k++)
    total += (value[k] - cost[k]) * (value[k] > cost[k] ? upper[k] : lower[k]);
  return total;
}

/**
 * The levels, moved toward `safe` just far enough that every load is at most 1. `loads` must be linear in
 * the levels. Undefined if `safe` itself is not safe where it has to be.
 */
export function shrinkToFit(
  levels: Float64Array,
  safe: Float64Array,
  loads: (levels: Float64Array) => Float64Array,
): Float64Array | undefined {
  const [atLevels, atSafe] = [loads(levels), loads(safe)];
  const limit = 1 - SAFETY;
  let kept = 1;
  for (let i = 0; i < atLevels.length; i++) {
    if (atLevels[i] <= limit) continue;
    if (!(atSafe[i] <= 1 + LOAD_TOLERANCE)) return undefined;
    if (atLevels[i] > atSafe[i])
      kept = Math.min(kept, Math.max(limit - atSafe[i], 0) / (atLevels[i] - atSafe[i]));
  }
  return levels.map((level, k) => (kept === 1 ? level : safe[k] + kept * (level - safe[k])));
}

/** As `shrinkToFit`, but levels within `tolerance` of a bound are put on it and stay there. */
export function snapToBounds(
  levels: Float64Array,
  { lower, upper }: Choice,
  tolerance: number,
  loads: (levels: Float64Array) => Float64Array,
): Float64Array | undefined {
  const snapped = levels.map((level, k) =>
    level > upper[k] - tolerance ? upper[k] : level < lower[k] + tolerance ? lower[k] : level,
  );
  return shrinkToFit(
    snapped,
    snapped.map((level, k) => (level === upper[k] ? level : lower[k])),
    loads,
  );
}
