import { abortCheckpoint, type Task } from "../../../core/context.js";
import type { SearchStatus } from "../../../core/status.js";
import type { Draw } from "../../../epidemic/parameters.js";
import { tallyOf } from "../../../epidemic/tally.js";
import { dot, maxAbs, sum } from "../../../numerics/vectors.js";
import { Campaign } from "./campaign.js";
import type { Problem } from "./problem.js";
import { Projection } from "./projection.js";

/** The search has converged once this many steps together save less than this share of the deaths. */
const STOPPING = { window: 10, tolerance: 1e-6, mostSteps: 2000 };
const SUFFICIENT_DECREASE = 1e-4;
/** No step asks for more than this many times a place's pace, which keeps the projection quick. */
const LONGEST_STEP = 30;

export interface Searched {
  status: SearchStatus;
  iterations: number;
  doses: Float64Array;
  /** Those that the infections of these weeks will cause. */
  deaths: number;
}

/** Descends from one allocation to the nearest local optimum, by projected gradients with Barzilai and Borwein's step. */
export const searchTask: Task<{ problem: Problem; start: Float64Array }, Searched> = {
  name: "vaccines.search",
  async run({ problem, start }, context) {
    const { population } = problem.best.parameters;
    const people = start.map((_, at) => population[at % population.length]);
    const [campaign, projection] = [new Campaign(problem), new Projection(problem.limits, population)];
    const checkpoint = abortCheckpoint(context);
    const paceAHead = sum(problem.limits.pace) / sum(population);
    let doses = projection.of(start);
    const values = [campaign.run(doses)];
    let gradient = new Float64Array(start.length);
    campaign.differentiate(gradient);
    const ending = (status: SearchStatus) => ({
      status,
      iterations: values.length - 1,
      doses,
      deaths: values[values.length - 1],
    });
    for (let length = paceAHead / maxAbs(gradient); values.length <= STOPPING.mostSteps; ) {
      const value = values[values.length - 1];
      if (!Number.isFinite(value)) return ending("failed");
      const earlier = values.at(-1 - STOPPING.window) ?? Infinity;
      if (maxAbs(gradient) === 0 || earlier - value <= STOPPING.tolerance * value) return ending("converged");
      const target = projection.of(doses.map((count, at) => count - length * people[at] * gradient[at]));
      const direction = target.map((count, at) => count - doses[at]);
      const slope = dot(gradient, direction);
      let [next, reached] = [target, campaign.run(target)];
      for (let share = 1; reached > value + SUFFICIENT_DECREASE * share * slope && share > 1e-8; ) {
        share /= 3;
        next = doses.map((count, at) => count + share * direction[at]);
        reached = campaign.run(next);
      }
      // No direction within the limits leads down.
      if (!(reached < value)) return ending("converged");
      const nextGradient = new Float64Array(start.length);
      campaign.differentiate(nextGradient);
      const step = next.map((count, at) => count - doses[at]);
      const curvature = dot(step, nextGradient) - dot(step, gradient);
      const size = sum(step.map((change, at) => change ** 2 / (people[at] || Infinity)));
      length = Math.min(
        curvature > 0 ? size / curvature : Infinity,
        (LONGEST_STEP * paceAHead) / maxAbs(nextGradient),
      );
      [doses, gradient] = [next, nextGradient];
      values.push(reached);
      await checkpoint();
    }
    return ending("iteration-limit");
  },
};

/** For each draw of the epidemic, the deaths from the start on under each allocation. */
export const drawsTask: Task<{ problem: Problem; draws: Draw[]; allocations: Float64Array[] }, number[][]> = {
  name: "vaccines.draws",
  async run({ problem, draws, allocations }, context) {
    const [campaign, checkpoint] = [new Campaign(problem), abortCheckpoint(context)];
    const deaths = [];
    for (const draw of draws) {
      campaign.follow(draw);
      const due = sum(deathsTally(draw).due);
      deaths.push(allocations.map((doses) => due + campaign.run(doses)));
      await checkpoint();
    }
    return deaths;
  },
};

export const deathsTally = ({ state, parameters }: Draw) => tallyOf(parameters.outcomes.deaths, state);
