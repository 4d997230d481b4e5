import { abortCheckpoint, type Task } from "../../../core/context.js";
import { dot } from "../../../numerics/vectors.js";
import { isProved } from "./goal.js";
import { FEWEST_INFECTIOUS, type Problem } from "./problem.js";
import { ClosuresSimulation, type DailyTotals } from "./simulate.js";
import { goalOf, meets, solve } from "./solve.js";
import { roundToTiers } from "./tiers.js";

export interface Schedule {
  periods: {
    fromDay: number;
    /** Excluded. */
    toDay: number;
    efficiency: number;
    /** False where no plan could, so that the lowest levels were used. */
    meetsGoal: boolean;
    /** In the order of the result's places. */
    levels: number[];
  }[];
  course: DailyTotals;
  /** False if the solver could not prove some period's answer. */
  converged: boolean;
}

export interface ScheduleInput {
  problem: Problem;
  /** The plan for day 0. */
  levels: Float64Array;
  ladders: number[][] | null;
  days: number;
  every: number;
}

/** Follows a plan for some days, solves again from the simulated state, and so on. */
export const scheduleTask: Task<ScheduleInput, Schedule> = {
  name: "closures.schedule",
  async run({ problem, levels: first, ladders, days, every }, context) {
    const checkpoint = abortCheckpoint(context);
    const epidemic = new ClosuresSimulation(problem);
    const lowest = ladders ? Float64Array.from(ladders, ([tier]) => tier) : problem.lower;
    let converged = true;
    const planNow = async (): Promise<Float64Array | null> => {
      const state = epidemic.compartments();
      const atRisk = state.susceptible.map((people, i) => people * problem.susceptibility[i]);
      const now = { ...problem, state, atRisk, fewestInfectious: FEWEST_INFECTIOUS };
      const continuous = meets(goalOf(now), lowest) ? await solve(now, checkpoint) : null;
      if (!continuous) return null;
      converged &&= isProved(continuous.best);
      return (
        ladders
          ? await roundToTiers({ problem: now, ladders, continuous, refine: false }, checkpoint)
          : continuous.best
      ).levels;
    };
    const periods: Schedule["periods"] = [];
    for (let fromDay = 0; fromDay < days; fromDay += every) {
      const toDay = Math.min(fromDay + every, days);
      const found = fromDay === 0 ? first : await planNow();
      const levels = found ?? lowest;
      periods.push({
        fromDay,
        toDay,
        efficiency: dot(problem.value, levels),
        meetsGoal: found !== null,
        levels: [...levels],
      });
      epidemic.run(levels, toDay - fromDay);
      await checkpoint();
    }
    return { periods, course: epidemic.course, converged };
  },
};
