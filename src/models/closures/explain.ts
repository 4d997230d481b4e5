import { forEachEntry } from "../../numerics/sparse.js";
import { descendingOrder, sum } from "../../numerics/vectors.js";
import type { Region } from "../../region/region.js";
import type { PlaceLevel } from "./levels-file.js";
import type { Setting } from "./solver/build-problem.js";
import { declineRows } from "./solver/decline.js";
import type { Certified } from "./solver/goal.js";

export interface ClosurePlace extends PlaceLevel {
  name: string;
  /** Outside the planner's control. */
  outside: boolean;
  /** c: jobs, else commuters who work there. */
  jobs: number;
  /** P/c: whole days that people spend there, for each job. Null without jobs. */
  inflowPerJob: number | null;
  /** Jobs that must close elsewhere for each one kept open here: above 1 it closes, below 1 it opens. */
  costPerJob: number | null;
  /** For `decline`, the binding place that makes most of that cost. */
  limitedBy: string | null;
  /** The place's term in the proof: its entry of v for `contain`, else its row's price. */
  multiplier: number;
}

/** A place where infections only just fall. */
export interface Binding {
  id: string;
  /** Efficiency gained for each unit by which its new infections may exceed its recoveries, at the margin. */
  price: number;
  /** Its infectious people on the date. */
  infectious: number;
}

export function explainLevels(
  { places }: Region,
  { problem, jobs, visitors }: Setting,
  levels: Float64Array,
  best?: Certified,
): ClosurePlace[] {
  const limit = places.map(() => ({ by: null as string | null, cost: 0 }));
  if (best && problem.goal === "decline") {
    forEachEntry(declineRows(problem), (i, j, entry) => {
      const cost = best.multipliers[i] * entry;
      if (cost > limit[j].cost) limit[j] = { by: places[i].id, cost };
    });
  }
  return places.map(({ id, name }, k) => ({
    id,
    name,
    level: levels[k],
    outside: problem.outside[k] === 1,
    jobs: jobs[k],
    inflowPerJob: jobs[k] > 0 ? visitors[k] / jobs[k] : null,
    costPerJob: best && problem.value[k] > 0 ? best.cost[k] / problem.value[k] : null,
    limitedBy: levels[k] < problem.upper[k] ? limit[k].by : null,
    multiplier: best?.multipliers[k] ?? 0,
  }));
}

export function bindingPlaces(
  { places }: Region,
  { problem }: Setting,
  { multipliers }: Certified,
): Binding[] {
  const trace = 1e-9 * sum(multipliers);
  return descendingOrder(multipliers)
    .filter((i) => multipliers[i] > trace)
    .map((i) => ({ id: places[i].id, price: multipliers[i], infectious: problem.state.infectious[i] }));
}
