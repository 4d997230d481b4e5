import { abortCheckpoint, type Task } from "../core/context.js";
import {
  type Family,
  LEAST_LEVEL,
  LEVEL_DECIMALS,
  levelsInPeriod,
  type Policy,
  widen,
} from "../epidemic/policy.js";
import { type BoxMinimum, minimiseInBox } from "../numerics/box-minimise.js";
import { roundTo } from "../numerics/vectors.js";
import { Feedback } from "./feedback.js";
import { keptWithinLimits } from "./limits.js";
import { Objective } from "./objective.js";
import type { Problem } from "./problem.js";
import { incomeAtStake, type LocalOptimum } from "./search.js";
import { continued, searchedPart } from "./searched-part.js";

/** Each round of the augmented Lagrangian is a short descent. */
const ROUND = { tolerance: 1e-4, window: 5, mostIterations: 20 };
const MOST_ROUNDS = 40;
/** The search ends when a round changes the loss by less than this share, and every count is this far under its ceiling, in logs. */
const SETTLED = { change: 5e-4, room: 0.001 };
/** After a round that ends over a ceiling, ρ grows: a little if the excess fell to this share of the last, and else a lot. */
const STIFFENING = { progress: 0.3, moving: 1.3, stuck: 4 };
const FIRST_MOVES = { first: 0.03, later: 0.003 };

export interface LimitedSearchInput {
  problem: Problem;
  family: Family;
  start: Policy;
  /** The last period is left unrestricted, unless the limits need otherwise. */
  endsOpen?: boolean;
  /** Those that a search of a like problem ended with. */
  multipliers?: Float64Array[];
}

export interface LimitedOptimum extends LocalOptimum {
  multipliers: Float64Array[];
}

/** Descends to the nearest local optimum that keeps the problem's limits. Any excess that is left is trimmed away. */
export const limitedSearchTask: Task<LimitedSearchInput, LimitedOptimum> = {
  name: "planner.limited-search",
  async run({ problem: whole, family, start, endsOpen, multipliers = [] }, context) {
    const widened = widen(start, family, whole.pairs);
    const { problem, breaks, levels: first } = searchedPart(whole, widened, !!endsOpen);
    const stakes = incomeAtStake(problem, family, breaks);
    // One level for all moves the epidemic in proportion to its period, and the loss with the square of that.
    const generations = (p: number) => (breaks[p + 1] - breaks[p]) / problem.compartments.generationDays;
    const curvature =
      family === "uniform" ? stakes.map((stake, p) => stake * (1 + generations(p) ** 2)) : stakes;
    const objective = new Objective(problem, family, breaks);
    const feedback = new Feedback(breaks, stakes, problem.compartments.generationDays);
    objective.feedback = feedback;
    const { penalty } = objective;
    for (const [k, known] of multipliers.entries())
      penalty.multipliers[k].set(known.subarray(0, penalty.multipliers[k].length));
    const free = first.length - (endsOpen ? levelsInPeriod(family, problem.pairs) : 0);
    const evaluate = (point: Float64Array, gradient: Float64Array) => {
      const loss = objective.evaluate(point, gradient);
      gradient.fill(0, free);
      return loss;
    };
    const unused = new Float64Array(first.length);
    const lossAt = (point: Float64Array) => evaluate(point, unused) - penalty.value;
    const checkpoint = abortCheckpoint(context);

    const ending: Omit<BoxMinimum, "x" | "value"> = {
      status: "iteration-limit",
      iterations: 0,
      evaluations: 0,
      residual: 0,
    };
    let [levels, loss, excess] = [first, lossAt(first), Infinity];
    for (let round = 0; round < MOST_ROUNDS && ending.status !== "converged"; round++) {
      feedback.anchor();
      const reached = await minimiseInBox({ evaluate, lower: LEAST_LEVEL, upper: 1, curvature }, levels, {
        ...ROUND,
        firstMove: round === 0 ? FIRST_MOVES.first : FIRST_MOVES.later,
        onStep(steps) {
          context.onProgress?.({
            stage: family,
            done: ending.iterations + steps,
            total: MOST_ROUNDS * ROUND.mostIterations,
          });
          return checkpoint();
        },
      });
      ending.iterations += reached.iterations;
      ending.evaluations += reached.evaluations;
      ending.residual = reached.residual;
      const before = loss;
      loss = lossAt(reached.x);
      levels = feedback.applied.slice();
      const isSettled = Math.abs(loss - before) <= SETTLED.change * Math.abs(loss);
      const isUnder = penalty.excess <= -SETTLED.room;
      if (isSettled && isUnder) ending.status = "converged";
      const isStuck = isSettled || penalty.excess > STIFFENING.progress * excess;
      penalty.tighten(isUnder ? 1 : isStuck ? STIFFENING.stuck : STIFFENING.moving);
      excess = penalty.excess;
    }

    const found = levels.map((level) => roundTo(level, LEVEL_DECIMALS));
    const policy = keptWithinLimits(whole, continued(whole, widened, found));
    const exact = new Objective(whole, family, policy.breaks);
    const value = exact.evaluate(policy.levels, policy.levels.slice()) - exact.penalty.value;
    return { ...ending, value, policy, deaths: exact.deaths, multipliers: penalty.multipliers };
  },
};
