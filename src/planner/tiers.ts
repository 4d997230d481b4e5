import { abortCheckpoint, type Task } from "../core/context.js";
import { averagedOver, LEAST_LEVEL, levelsIn, type Policy } from "../epidemic/policy.js";
import { Simulation } from "../epidemic/simulation.js";
import { descendingOrder, sum } from "../numerics/vectors.js";
import { LimitKeeper } from "./limits.js";
import { Objective } from "./objective.js";
import type { Problem } from "./problem.js";
import { nearestTier } from "./round-tiers.js";
import { incomeAtStake, searchTask } from "./search.js";

/** Pair-days that the exchanges may simulate: some seconds, or at least FEWEST_TRIALS evaluations. */
const BUDGET = 1e9;
const FEWEST_TRIALS = 20;
const MOST_TRIALS = 1000;
/** With limits, a period's levels are scaled by each of these before they are rounded. */
const SCALES = [1.5, 1.3, 1.2, 1.1, 1.05, 1, 0.95, 0.9, 0.8, 0.7, 0.5, 0];

export interface TiersInput {
  problem: Problem;
  /** The best destination policy. */
  best: Policy;
  tiers: readonly number[];
  /** The fewest days between changes. */
  every: number;
}

/**
 * A destination plan on a few tiers that change seldom. The best plan on the longer periods is rounded in two
 * ways, and the better is improved by moving the places that the gradient favours a tier at a time.
 */
export const tiersTask: Task<TiersInput, Policy> = {
  name: "planner.tiers",
  async run({ problem, best, tiers: given, every }, context) {
    const tiers = [...new Set(given.map((tier) => Math.max(tier, LEAST_LEVEL)))].sort((a, b) => a - b);
    const { size } = problem.pairs;
    const breaks: number[] = [];
    for (let day = 0; day < problem.horizon; day += day < 365 ? every : every * Math.ceil(56 / every))
      breaks.push(day);
    breaks.push(problem.horizon);
    if (problem.limits.length > 0)
      return tieredWithinLimits(problem, best, averagedOver(breaks, best), tiers);
    const { policy } = await searchTask.run(
      { problem, family: "destination", start: averagedOver(breaks, best) },
      context,
    );

    const objective = new Objective(problem, "destination", breaks);
    const score = (levels: Float64Array) => {
      const gradient = new Float64Array(levels.length);
      return { levels, gradient, loss: objective.evaluate(levels, gradient) };
    };
    let [current] = [0, 1]
      .map((carry) => score(roundedTo(tiers, policy.levels, size, carry)))
      .sort((a, b) => a.loss - b.loss);

    const checkpoint = abortCheckpoint(context);
    const stakes = incomeAtStake(problem, "destination", breaks);
    const trials = Math.min(
      Math.max(BUDGET / (problem.horizon * problem.pairs.values.length), FEWEST_TRIALS),
      MOST_TRIALS,
    );
    const refused = new Set<number>();
    for (let trial = 0, batch = 4; trial < trials; trial++) {
      const { levels, gradient } = current;
      const targets = levels.map((level, k) => tiers[tiers.indexOf(level) - Math.sign(gradient[k])] ?? level);
      // The gain to first order, less a guess at the second, which keeps large moves from always leading.
      const gains = targets.map((target, k) =>
        refused.has(k) ? 0 : (levels[k] - target) * gradient[k] - (stakes[k] * (levels[k] - target) ** 2) / 2,
      );
      const moves = descendingOrder(gains)
        .slice(0, batch)
        .filter((k) => gains[k] > 1e-6 * Math.abs(current.loss));
      if (moves.length === 0) break;
      const moved = levels.slice();
      for (const k of moves) moved[k] = targets[k];
      const reached = score(moved);
      if (reached.loss < current.loss) [current, batch] = [reached, 2 * moves.length];
      else if (moves.length === 1) refused.add(moves[0]);
      else batch = moves.length >> 1;
      await checkpoint();
    }
    return { family: "destination", breaks, levels: current.levels };
  },
};

/**
 * Rounding every period at once would let the errors compound past a ceiling. So each period in turn takes the
 * rounding that keeps the limits, and ends with the number infected nearest to the best plan's.
 */
function tieredWithinLimits(
  problem: Problem,
  best: Policy,
  { breaks, levels }: Policy,
  tiers: number[],
): Policy {
  const { size } = problem.pairs;
  const [keeper, model] = [new LimitKeeper(problem, tiers[0]), new Simulation(problem, [], 0)];
  const tiered = levels.slice();
  for (const [p, end] of breaks.slice(1).entries()) {
    model.follow(best, end);
    const wanted = levelsIn({ breaks, levels }, p);
    const isOpen = wanted.every((level) => level > 1 - 1e-9);
    const roundings = SCALES.map((scale) =>
      roundedTo(
        tiers,
        wanted.map((level) => scale * level),
        size,
        0,
      ),
    );
    const distinct = roundings.filter((one, k) => k === 0 || sum(one) < sum(roundings[k - 1]));
    const allowed = distinct.filter((one) => keeper.allows("destination", one, end));
    const misses = allowed.map((one) => {
      const rewind = keeper.run.bookmark();
      keeper.run.hold("destination", one, end);
      const miss = Math.abs(Math.log(keeper.run.infected() / model.infected()));
      rewind();
      return miss;
    });
    const chosen = allowed[isOpen ? 0 : misses.indexOf(Math.min(...misses))] ?? wanted.map(() => tiers[0]);
    keeper.run.hold("destination", chosen, end);
    tiered.set(chosen, p * size);
  }
  return { family: "destination", breaks, levels: tiered };
}

/** Each level at its nearest tier. With `carry` 1, what rounding takes from one period is added to the next. */
function roundedTo(tiers: number[], levels: Float64Array, size: number, carry: number): Float64Array {
  const owed = new Float64Array(size);
  return levels.map((level, k) => {
    const wanted = level + owed[k % size];
    const tier = nearestTier(tiers, wanted);
    owed[k % size] = carry * (wanted - tier);
    return tier;
  });
}
