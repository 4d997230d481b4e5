import { type Context, runTask } from "../../core/context.js";
import { centralInterval, type Interval } from "../../numerics/vectors.js";
import { isProved } from "./solver/goal.js";
import { type Problem, type Rates, strengthOf } from "./solver/problem.js";
import { simulationTask } from "./solver/simulate.js";
import { goalOf, highestLevel, solveTask } from "./solver/solve.js";

/** Efficiencies of the best plans; null where there is no plan. */
export interface Efficiencies {
  efficiency: number | null;
  uniformEfficiency: number | null;
  /** False if the solver could not prove its answer. */
  converged: boolean;
}

/** At the harsh end and the mild end of the middle 95% of draws. */
export type EfficiencyBand = [low: Efficiencies, high: Efficiencies];

export interface Uncertainty {
  draws: number;
  band: EfficiencyBand;
  /** Share of draws in which the plan, unchanged, meets its goal. */
  chanceOfMeetingGoal: number;
  /** The middle 95% of the infected under the plan, by day. */
  infected: Interval[];
}

export interface OutsideCurve {
  /** The highest level of the places outside the plan that allows a plan. */
  highestLevel: number;
  points: ({ level: number; band: EfficiencyBand | null } & Efficiencies)[];
}

const DRAWS_A_JOB = 50;

async function efficiencies(problem: Problem, context: Context): Promise<Efficiencies> {
  const solved = await runTask(solveTask, problem, context);
  return {
    efficiency: solved?.best.efficiency ?? null,
    uniformEfficiency: solved?.uniform.efficiency ?? null,
    converged: !solved || isProved(solved.best),
  };
}

/** Efficiency falls as βm/γ rises and depends on nothing else that is drawn, so two solves give its exact quantiles. */
function efficiencyBand(problem: Problem, diseases: Rates[], context: Context): Promise<EfficiencyBand> {
  const { disease } = problem;
  const at = (strength: number) =>
    efficiencies(
      {
        ...problem,
        disease: { ...disease, contactRate: (disease.contactRate * strength) / strengthOf(disease) },
      },
      context,
    );
  const [mild, harsh] = centralInterval(diseases.map(strengthOf));
  return Promise.all([at(harsh), at(mild)]);
}

export async function uncertaintyOf(
  problem: Problem,
  levels: Float64Array,
  diseases: Rates[],
  days: number,
  context: Context,
): Promise<Uncertainty> {
  const batches = Array.from({ length: Math.ceil(diseases.length / DRAWS_A_JOB) }, (_, k) => {
    const runs = diseases
      .slice(k * DRAWS_A_JOB, (k + 1) * DRAWS_A_JOB)
      .map((disease) => ({ levels, disease }));
    return runTask(simulationTask, { problem, days, runs }, context);
  });
  const [band, ...batched] = await Promise.all([efficiencyBand(problem, diseases, context), ...batches]);
  const courses = batched.flat();
  const loadByStrength = goalOf(problem).load(levels) / strengthOf(problem.disease);
  return {
    draws: diseases.length,
    band,
    chanceOfMeetingGoal:
      diseases.filter((disease) => loadByStrength * strengthOf(disease) <= 1).length / diseases.length,
    infected: courses[0].infected.map((_, day) =>
      centralInterval(courses.map(({ infected }) => infected[day])),
    ),
  };
}

/** Efficiency against the level of the places outside the plan. Null if there are none, or if no level allows a plan. */
export async function outsideCurve(
  problem: Problem,
  diseases: Rates[],
  context: Context,
): Promise<OutsideCurve | null> {
  const { outside, lower, upper } = problem;
  if (!outside.includes(1)) return null;
  const at = (level: number, bounds: Float64Array) => bounds.map((bound, k) => (outside[k] ? level : bound));
  const highest = highestLevel(goalOf(problem), (level) => at(level, lower));
  if (highest === null) return null;
  // The curve is steepest just before plans cease to exist, so it ends on a point there.
  const edge = Math.floor(1000 * highest * (highest < 1 ? 0.999 : 1)) / 1000;
  const steps = outside.length > 1000 ? 2 : 10;
  const levels = [
    ...Array.from({ length: steps }, (_, k) => k / steps).filter((level) => level < edge),
    edge,
  ];
  const points = levels.map(async (level) => {
    const fixed = { ...problem, lower: at(level, lower), upper: at(level, upper) };
    const [central, band] = await Promise.all([
      efficiencies(fixed, context),
      diseases.length > 0 ? efficiencyBand(fixed, diseases, context) : null,
    ]);
    return { level, ...central, band };
  });
  return { highestLevel: highest, points: await Promise.all(points) };
}
