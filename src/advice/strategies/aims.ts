import type { Task } from "../../core/context.js";
import { type Policy, shortBreaks } from "../../epidemic/policy.js";
import { Simulation } from "../../epidemic/simulation.js";
import { dailyCounts, everyInfection } from "../../epidemic/tally.js";
import { descendingOrder, sum } from "../../numerics/vectors.js";
import { attainableLimits, LimitKeeper } from "../../planner/limits.js";
import type { Problem } from "../../planner/problem.js";
import { pressureOnBeds, steer } from "../../planner/steering.js";

export const AIMS = ["capacity", "suppress"] as const;
export type AimName = (typeof AIMS)[number];

/** `suppress` halves infections at least this often, until they are this low, a day and person. */
export const HALVING_GENERATIONS = 3;
export const LOW_INFECTIONS = 1e-4;
/** `capacity` has at least this share of the patients that the beds allow, and ends within this multiple of the least time, and some days. */
const LEEWAY = { patients: 0.5, factor: 1.5, days: 56 };
/** Periods are shortest while the epidemic changes fast: through a whole wave, or until it is brought down. */
const BUSY_DAYS = { capacity: 280, suppress: 84 };
/** The first guesses aim at these shares of their ceilings. */
const FIRST_SHARE = { capacity: 0.9, suppress: 0.3 };

/** A strategy as a problem of its own, with a first guess that keeps its limits. */
export interface Aim {
  problem: Problem;
  start: Policy;
  /** The last period is left unrestricted. */
  endsOpen?: boolean;
}

export const aimTask: Task<{ problem: Problem; name: AimName }, Aim> = {
  name: "advice.aim",
  run: async ({ problem, name }) => (name === "capacity" ? runningItsCourse(problem) : suppressing(problem)),
};

/**
 * Left free, this plan would turn into `suppress` wherever that is cheaper, and hide the choice. So it is tied to the
 * plan that restricts only as the beds require: it has at least half of that plan's patients for most of the way, and ends not much later.
 */
function runningItsCourse(hospitalsOnly: Problem): Aim {
  const pressures: number[] = [];
  const start = steered(hospitalsOnly, BUSY_DAYS.capacity, ({ state }) => {
    pressures.push(pressureOnBeds(hospitalsOnly, state));
    return FIRST_SHARE.capacity / pressures[pressures.length - 1];
  });
  const lastBusy = Math.max(
    start.levels.findLastIndex((level) => level < 1),
    descendingOrder(pressures)[0],
  );
  const busyDays = start.breaks[lastBusy + 1];
  const { occupied } = hospitalsOnly.tallies;
  const run = new Simulation(hospitalsOnly, [occupied], busyDays);
  run.follow(start, busyDays);
  const least = dailyCounts(occupied, run.caused[0], Math.floor(busyDays / LEEWAY.factor)).map(
    (beds) => LEEWAY.patients * beds,
  );
  const problem = { ...hospitalsOnly, floor: { ...occupied, least } };
  const periods = start.breaks.findIndex((day) => day >= LEEWAY.factor * busyDays + LEEWAY.days);
  if (periods < 0 || periods === start.levels.length) return { problem, start };
  const breaks = [...start.breaks.slice(0, periods + 1), problem.horizon];
  return { problem, start: { ...start, breaks, levels: start.levels.slice(0, periods + 1) }, endsOpen: true };
}

function suppressing(hospitalsOnly: Problem): Aim {
  const { population, initial, compartments } = hospitalsOnly;
  const generation = hospitalsOnly.compartments.generationDays;
  const today = Math.max(
    ...initial.people.map((people, k) => compartments.infected[k] * compartments.outflow[k] * sum(people)),
  );
  const ceiling = (day: number) =>
    Math.max(today * 0.5 ** (day / (HALVING_GENERATIONS * generation)), LOW_INFECTIONS * sum(population));
  const problem = {
    ...hospitalsOnly,
    limits: [
      ...hospitalsOnly.limits,
      ...attainableLimits(hospitalsOnly, [[everyInfection(population.length), ceiling]]),
    ],
  };
  const start = steered(problem, BUSY_DAYS.suppress, (run) => {
    const [{ state, day }, infections] = [run, run.infected() / generation];
    const room = FIRST_SHARE.capacity / pressureOnBeds(problem, state);
    return Math.min((FIRST_SHARE.suppress * ceiling(day)) / infections, room);
  });
  return { problem, start };
}

/** The uniform policy that keeps closing a gap. */
function steered(problem: Problem, busyDays: number, gapOf: (run: Simulation) => number): Policy {
  const breaks = shortBreaks(problem.horizon, problem.compartments.generationDays, busyDays);
  const keeper = new LimitKeeper(problem);
  const { run } = keeper;
  const open = { family: "uniform" as const, levels: Float64Array.of(1), reproduction: 1 };
  const levels = Float64Array.from(breaks.slice(1), (end) => {
    const wanted = steer(run, problem, { ...open, gap: gapOf(run), days: end - run.day });
    return keeper.followWithin("uniform", wanted, end)[0];
  });
  return { family: "uniform", breaks, levels };
}
