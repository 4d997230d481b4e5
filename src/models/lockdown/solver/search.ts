import { abortCheckpoint, type Task } from "../../../core/context.js";
import {
  type Family,
  LEAST_LEVEL,
  LEVEL_DECIMALS,
  levelsInPeriod,
  type Policy,
  widen,
} from "../../../epidemic/policy.js";
import { type BoxMinimum, minimiseInBox } from "../../../numerics/box-minimise.js";
import { addScaled, clamp, maxAbs, roundTo, sum } from "../../../numerics/vectors.js";
import { Objective } from "./objective.js";
import { generationDays, type Problem, welfareWeights } from "./problem.js";
import { createEconomy } from "./trade-economy.js";

const STOPPING = { tolerance: 1e-4, window: 10, mostIterations: 600 };

/** With this many pairs, mixing is most of the work. A search then holds the force for half a generation, and a week at most. */
const HOLDING = { fewestPairs: 20_000, mostDays: 7 };

function holdDaysFor(problem: Problem): number {
  if (problem.pairs.values.length < HOLDING.fewestPairs) return 1;
  const longest = Math.min(generationDays(problem) / 2, 1 + 1 / problem.disease.removal);
  return clamp(Math.floor(longest), 1, HOLDING.mostDays);
}

export interface SearchInput {
  problem: Problem;
  family: Family;
  start: Policy;
  /** Further problems on the same places and days. The search then minimises the mean loss over all. */
  others?: Problem[];
}

export interface LocalOptimum extends Omit<BoxMinimum, "x"> {
  policy: Policy;
  deaths: number;
}

/** Descends from one start to the nearest local optimum of a family. */
export const searchTask: Task<SearchInput, LocalOptimum> = {
  name: "lockdown.search",
  async run({ problem, family, start, others = [] }, context) {
    const { breaks, levels } = widen(start, family, problem.pairs);
    const objectiveOf = (one: Problem) => new Objective(one, family, breaks, undefined, holdDaysFor(one));
    const objective = objectiveOf(problem);
    const checkpoint = abortCheckpoint(context);
    let deaths = Number.NaN;
    const { x, ...ending } = await minimiseInBox(
      {
        evaluate: meanOf([objective, ...others.map(objectiveOf)], levels.length),
        lower: LEAST_LEVEL,
        upper: 1,
        curvature: incomeAtStake(problem, family, breaks),
      },
      levels,
      {
        ...STOPPING,
        onStep(iterations) {
          deaths = objective.deaths;
          context.onProgress?.({ stage: family, done: iterations, total: STOPPING.mostIterations });
          return checkpoint();
        },
      },
    );
    const policy = { family, breaks, levels: x.map((level) => roundTo(level, LEVEL_DECIMALS)) };
    return { ...ending, policy, deaths: Number.isNaN(deaths) ? objective.deaths : deaths };
  },
};

export function meanOf(objectives: Objective[], size: number): Objective["evaluate"] {
  if (objectives.length === 1) return (point, gradient) => objectives[0].evaluate(point, gradient);
  const own = new Float64Array(size);
  return (point, gradient) => {
    let total = 0;
    gradient.fill(0);
    for (const objective of objectives) {
      total += objective.evaluate(point, own);
      addScaled(gradient, 1 / objectives.length, own);
    }
    return total / objectives.length;
  };
}

/** The discounted income, in wages and shopping, that each level of a policy governs, in days of normal income. */
export function incomeAtStake(problem: Problem, family: Family, breaks: number[]): Float64Array {
  const { pairs, population, normalIncome } = problem;
  // Telework is capped so that wages still give a scale where staying home loses none of them.
  const economy = createEconomy(
    { ...problem, telework: problem.telework.map((share) => Math.min(share, 0.9)) },
    1e-8,
  );
  const stakes = new Float64Array(levelsInPeriod(family, pairs));
  economy.restrict(
    stakes.map(() => 1),
    family,
  );
  economy.income(population, 0);
  economy.differentiate(new Float64Array(pairs.size), stakes);
  stakes.set(stakes.map((stake) => Math.abs(stake) / normalIncome));
  const floor = 1e-9 * maxAbs(stakes);
  const { day } = welfareWeights(problem);
  const curvature = new Float64Array(stakes.length * (breaks.length - 1));
  breaks.slice(1).forEach((end, p) => {
    const weight = Math.max(sum(day.subarray(breaks[p], end)), 1e-12);
    curvature.set(
      stakes.map((stake) => weight * (stake + floor)),
      p * stakes.length,
    );
  });
  return curvature;
}
