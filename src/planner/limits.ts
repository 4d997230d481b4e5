import type { Epidemic } from "../epidemic/epidemic.js";
import { LEAST_LEVEL, LEVEL_DECIMALS, levelsIn, type Policy } from "../epidemic/policy.js";
import { Simulation } from "../epidemic/simulation.js";
import { dailyCounts, type Tally } from "../epidemic/tally.js";
import { clamp, roundTo } from "../numerics/vectors.js";
import { countedDays, type Limit, type Problem } from "./problem.js";

/** Where even a full closure passes a limit, a plan may pass that closure's count by this factor. */
export const UNAVOIDABLE_SLACK = 1.05;
const BISECTIONS = 9;

/** Limits that can be met: each ceiling is as wanted, or a little above what a full closure would give. */
export function attainableLimits(
  problem: Problem,
  wanted: [tally: Tally, ceiling: (day: number) => number][],
): Limit[] {
  const tallies = wanted.map(([tally]) => tally);
  // Counting on past the horizon stops a plan from leaving its patients to the days after it.
  const lengths = tallies.map(({ weights }) => problem.horizon + weights.length - 1);
  const run = new Simulation(problem, tallies, Math.max(...lengths));
  run.hold("uniform", Float64Array.of(LEAST_LEVEL), problem.horizon);
  return wanted.map(([tally, ceiling], k) => ({
    ...tally,
    ceiling: dailyCounts(tally, run.caused[k], lengths[k]).map((least, day) =>
      Math.max(ceiling(day), UNAVOIDABLE_SLACK * least),
    ),
  }));
}

export function withinCapacity(problem: Problem): Problem {
  return {
    ...problem,
    limits: attainableLimits(
      problem,
      problem.wards.map((ward) => [ward, () => ward.available]),
    ),
  };
}

/** After this long under a full closure, beds in use have passed their peak. */
export function daysToPeak(epidemic: Epidemic): number {
  return Math.ceil(2 * epidemic.compartments.generationDays + epidemic.tallies.occupied.weights.length / 2);
}

/** The largest scale up to 1 that passes a test, to within a small step; 0 if none does. */
export function largestScale(passes: (scale: number) => boolean): number {
  if (passes(1)) return 1;
  let [low, high] = [0, 1];
  for (let step = 0; step < BISECTIONS; step++) {
    const middle = (low + high) / 2;
    if (passes(middle)) low = middle;
    else high = middle;
  }
  return low;
}

/** Steps through a plan, and tells whether a period's levels still leave a way to keep every limit. */
export class LimitKeeper {
  readonly run: Simulation;

  constructor(
    private readonly problem: Problem,
    /** The strictest level that could follow. */
    private readonly lowest = LEAST_LEVEL,
  ) {
    this.run = new Simulation(problem, problem.limits, countedDays(problem));
  }

  /** Follows these levels until a day, tightened just as far as the limits need. Returns the levels that it took. */
  followWithin(family: Policy["family"], levels: Float64Array, end: number): Float64Array {
    const scaled = (scale: number) =>
      levels.map((level) => roundTo(clamp(scale * level, LEAST_LEVEL, 1), LEVEL_DECIMALS));
    const chosen = scaled(largestScale((scale) => this.allows(family, scaled(scale), end)));
    this.run.hold(family, chosen, end);
    return chosen;
  }

  /** Whether the limits hold under these levels until a day, and the lowest level from then on. */
  allows(family: Policy["family"], levels: Float64Array, end: number): boolean {
    const { run, problem } = this;
    const [from, rewind] = [run.day, run.bookmark()];
    const ahead = end + daysToPeak(problem);
    this.run.hold(family, levels, end);
    this.run.hold("uniform", Float64Array.of(this.lowest), Math.min(ahead, problem.horizon));
    const holds = this.held(from, ahead);
    rewind();
    return holds;
  }

  /** Whether the infections so far keep every limit on these days. */
  held(from: number, to: number): boolean {
    return this.problem.limits.every(({ ceiling }, k) => {
      for (let day = from; day < Math.min(to, ceiling.length); day++)
        if (this.run.count(k, day) > ceiling[day]) return false;
      return true;
    });
  }
}

/** The policy, with each period tightened as far as the limits need. */
export function keptWithinLimits(problem: Problem, policy: Policy): Policy {
  const { family, breaks, levels } = policy;
  const asItIs = new LimitKeeper(problem);
  asItIs.run.follow(policy, breaks[breaks.length - 1]);
  if (asItIs.held(0, Infinity)) return policy;
  const [keeper, kept] = [new LimitKeeper(problem), { family, breaks, levels: levels.slice() }];
  for (const [p, end] of breaks.slice(1).entries())
    levelsIn(kept, p).set(keeper.followWithin(family, levelsIn(policy, p), end));
  return kept;
}
