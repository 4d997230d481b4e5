import { abortCheckpoint, type Task } from "../../../core/context.js";
import { findRoot } from "../../../numerics/scalar.js";
import { dot } from "../../../numerics/vectors.js";
import { ContainGoal, containFactor } from "./contain.js";
import { DeclineGoal, declineRows } from "./decline.js";
import { type Certified, type Goal, LOAD_TOLERANCE } from "./goal.js";
import type { Problem } from "./problem.js";

export function goalOf(problem: Problem): Goal {
  return problem.goal === "contain"
    ? new ContainGoal(containFactor(problem))
    : new DeclineGoal(declineRows(problem));
}

export function meets(goal: Goal, levels: Float64Array): boolean {
  return goal.load(levels) <= 1 + LOAD_TOLERANCE;
}

/** The highest y in [0, 1] at which the goal is met, where the levels rise with y. Null if there is none. */
export function highestLevel(goal: Goal, levelsAt: (y: number) => Float64Array): number | null {
  if (meets(goal, levelsAt(1))) return 1;
  if (!meets(goal, levelsAt(0))) return null;
  const excess = (y: number) => {
    const over = goal.load(levelsAt(y)) - 1;
    // Rounding aside, a load of 1 is the answer, unless it is the lowest levels' own and may stay so.
    return y === 0 ? Math.min(over, -LOAD_TOLERANCE) : Math.abs(over) < 1e-14 ? 0 : over;
  };
  return findRoot(excess, 0, 1, 1e-13);
}

/** One level for every place under the planner's control, or its floor if that is higher. */
export function uniformLevels({ lower, upper }: Problem, level: number): Float64Array {
  return lower.map((least, k) => Math.min(Math.max(level, least), upper[k]));
}

export interface Solved {
  best: Certified;
  uniform: { level: number; efficiency: number; levels: Float64Array };
}

/** The best targeted and the best uniform plan. Null if even the lowest levels break the goal. */
export async function solve(problem: Problem, checkpoint: () => Promise<void>): Promise<Solved | null> {
  const goal = goalOf(problem);
  const level = highestLevel(goal, (y) => uniformLevels(problem, y));
  if (level === null) return null;
  const levels = uniformLevels(problem, level);
  const uniform = { level, levels, efficiency: dot(problem.value, levels) };
  const best = await goal.solve(problem, checkpoint);
  // Where targeting gains nothing, the solver stops a hair short of the uniform plan.
  if (uniform.efficiency > best.efficiency) Object.assign(best, { levels, efficiency: uniform.efficiency });
  return { best, uniform };
}

export const solveTask: Task<Problem, Solved | null> = {
  name: "closures.solve",
  run: (problem, context) => solve(problem, abortCheckpoint(context)),
};
