import { abortCheckpoint, type Task } from "../core/context.js";
import { welfareWeights } from "../economy/cost.js";
import { createEconomy } from "../economy/trade-economy.js";
import {
  type Family,
  LEAST_LEVEL,
  LEVEL_DECIMALS,
  levelsInPeriod,
  type Policy,
  widen,
} from "../epidemic/policy.js";
import { type BoxMinimum, minimiseInBox } from "../numerics/box-minimise.js";
import { addScaled, maxAbs, roundTo, sum } from "../numerics/vectors.js";
import type { Objective } from "./objective.js";
import type { Problem } from "./problem.js";
import { gainsFromRoughStart, searchObjective, withoutMarkets } from "./shortcuts.js";

const STOPPING = { tolerance: 1e-4, window: 10, mostIterations: 600 };

/** The first step after a rough start, as a share of the range of levels. */
const POLISHING_MOVE = 0.01;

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
  name: "planner.search",
  async run({ problem, family, start, others = [] }, context) {
    const { breaks, levels } = widen(start, family, problem.pairs);
    const checkpoint = abortCheckpoint(context);
    const curvature = incomeAtStake(problem, family, breaks);
    const descend = async (problems: Problem[], from: Float64Array, firstMove?: number) => {
      const objectives = problems.map((one) => searchObjective(one, family, breaks));
      let deaths: number | undefined;
      const minimum = await minimiseInBox(
        { evaluate: meanOf(objectives, levels.length), lower: LEAST_LEVEL, upper: 1, curvature },
        from,
        {
          ...STOPPING,
          firstMove,
          onStep(iterations) {
            deaths = objectives[0].deaths;
            context.onProgress?.({ stage: family, done: iterations, total: STOPPING.mostIterations });
            return checkpoint();
          },
        },
      );
      return { ...minimum, deaths: deaths ?? objectives[0].deaths };
    };
    const all = [problem, ...others];
    const rough = gainsFromRoughStart(problem, family)
      ? await descend(all.map(withoutMarkets), levels)
      : undefined;
    const { x, ...ending } = await descend(all, rough?.x ?? levels, rough && POLISHING_MOVE);
    return {
      ...ending,
      policy: { family, breaks, levels: x.map((level) => roundTo(level, LEVEL_DECIMALS)) },
    };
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
  // Telework is capped so that wages still give a scale where staying home loses none of them. A measured cost has no slope here.
  const economy = createEconomy(
    { ...problem, measuredCost: undefined, telework: problem.telework.map((share) => Math.min(share, 0.9)) },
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
