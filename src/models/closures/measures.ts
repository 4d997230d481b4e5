import type { ConstantRates } from "../../epidemic/constant-rates.js";
import { contactAt } from "../../epidemic/response.js";
import { dot } from "../../numerics/vectors.js";
import type { Region } from "../../region/region.js";
import type { ClosuresResult } from "./result.js";
import { buildProblem } from "./solver/build-problem.js";
import { ContainGoal, containFactor } from "./solver/contain.js";
import type { Problem } from "./solver/problem.js";
import { goalOf, meets } from "./solver/solve.js";

export interface Measures {
  efficiency: number;
  reproductionNumber: number;
  load: number;
  meetsGoal: boolean;
}

/** A function that scores any plan against the problem's goal. */
export function measuring(problem: Problem): (levels: Float64Array) => Measures {
  const goal = goalOf(problem);
  const containment = new ContainGoal(containFactor(problem));
  return (levels) => {
    const load = goal.load(levels);
    return {
      efficiency: dot(problem.value, levels),
      reproductionNumber: problem.goal === "contain" ? load : containment.load(levels),
      load,
      meetsGoal: meets(goal, levels),
    };
  };
}

/** Scores any shares of commuting under a result's assumptions. The model's own levels are shares of contact. */
export function closuresJudge(
  region: Region,
  result: ClosuresResult,
  shared?: ConstantRates,
): (commuting: number[]) => Measures {
  const { problem } = buildProblem(region, result.options, () => {}, result.shared ? shared : undefined);
  const [measure, homeShare] = [measuring(problem), shared?.homeShare ?? 0];
  return (commuting) =>
    measure(
      Float64Array.from(commuting, (level, k) =>
        problem.outside[k] ? problem.upper[k] : contactAt(level, homeShare),
      ),
    );
}
