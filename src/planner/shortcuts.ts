// What a search may approximate in a large region. The plan that it finds is still scored in the exact daily model.

import type { Family } from "../epidemic/policy.js";
import { clamp } from "../numerics/vectors.js";
import { Objective } from "./objective.js";
import type { Problem } from "./problem.js";

/** From this many pairs, mixing and the markets are most of the work. */
const FEWEST_PAIRS = 20_000;
const MOST_DAYS_HELD = 7;
const MARKET_TOLERANCE = 3e-4;

const isLarge = ({ pairs }: Problem) => pairs.values.length >= FEWEST_PAIRS;

/** In a large region it holds the force for half a generation, and clears the markets loosely. */
export function searchObjective(problem: Problem, family: Family, breaks: number[]): Objective {
  if (!isLarge(problem)) return new Objective(problem, family, breaks);
  const longest = Math.min(problem.compartments.generationDays / 2, 1 + problem.compartments.infectiousDays);
  return new Objective(
    problem,
    family,
    breaks,
    MARKET_TOLERANCE,
    clamp(Math.floor(longest), 1, MOST_DAYS_HELD),
  );
}

/** Whether to descend `withoutMarkets` first. */
export function gainsFromRoughStart(problem: Problem, family: Family): boolean {
  return isLarge(problem) && !!problem.trade && family !== "bilateral" && problem.shopping === 0;
}

/** Fixed wages, with prices that follow the level. That equals the trade model under a uniform level, and to first order near one. */
export function withoutMarkets(problem: Problem): Problem {
  return { ...problem, trade: null, restrictionCost: problem.trade?.restrictionCost };
}
