import { type Context, runTask } from "../../core/context.js";
import { dayOf } from "../../core/days.js";
import { isLargeTrade } from "../../economy/production.js";
import { LEAST_LEVEL, periodOn } from "../../epidemic/policy.js";
import { clamp, descendingOrder, roundTo, sum } from "../../numerics/vectors.js";
import type { Problem } from "../../planner/problem.js";
import { type Outcome, simulateTask } from "../../planner/simulate.js";
import { ascertainments, casesThrough } from "../../region/infections.js";
import { observedLevels } from "../../region/observed.js";
import { lastDayOf, type Region } from "../../region/region.js";
import type { LockdownSettings } from "./options.js";
import type { LockdownPlace, Policies, PolicyName, PolicyResult } from "./policy-result.js";

const FEWEST_DAYS = 7;
const MOST_LEVELS = 30_000_000;
const CENTRAL_PLACES = 3;

export interface ObservedRun {
  source: string;
  /** Cases over ascertainment on the same days, to judge the model by. Null if the cases end sooner, or the epidemic is fitted. */
  reportedInfections: number | null;
  outcome: Outcome;
}

/** Runs observed mobility as a policy, for as many days from the start as there are data. Null if that is under a week. */
export async function runObserved(
  region: Region,
  problem: Problem,
  { start, ascertainment, epidemic }: LockdownSettings,
  mostDays: number,
  context: Context,
): Promise<ObservedRun | null> {
  const { pairs } = problem;
  // Observed levels differ pair by pair.
  const observed = start && !isLargeTrade(problem) ? observedLevels(region, pairs) : undefined;
  if (!start || !observed || observed.firstDay > dayOf(start)) return null;
  const width = pairs.values.length;
  const days = Math.min(observed.lastDay - dayOf(start) + 1, mostDays, Math.floor(MOST_LEVELS / width));
  if (days < Math.min(FEWEST_DAYS, mostDays)) return null;
  const levels = new Float64Array(days * width);
  for (let day = 0; day < days; day++)
    levels.set(
      observed.on(dayOf(start) + day).map((level) => clamp(level, LEAST_LEVEL, 1)),
      day * width,
    );
  const policy = {
    family: "bilateral" as const,
    breaks: Array.from({ length: days + 1 }, (_, day) => day),
    levels,
  };
  return {
    source: observed.source,
    reportedInfections:
      epidemic === "fitted" ? null : reportedBetween(region, ascertainment, dayOf(start), days),
    outcome: await runTask(simulateTask, { problem: { ...problem, horizon: days }, policy }, context),
  };
}

/** Over a plan's first days: new infections, and the mean share of normal income lost. */
export function firstDaysOf({ daily }: Outcome, days: number) {
  return {
    infections: sum(daily.newInfections.slice(0, days)),
    incomeLoss: 1 - sum(daily.income.slice(0, days)) / days,
  };
}

interface FirstDays extends ReturnType<typeof firstDaysOf> {
  /** The share of normal inflow on each day, to the central places and to the others. */
  central: number[];
  others: number[];
}

export interface ObservedComparison extends Omit<ObservedRun, "outcome"> {
  days: number;
  /** Ids of the most central places. */
  central: string[];
  observed: FirstDays;
  /** The best plan found that restricts by workplace or by route, over the same days. */
  optimal: FirstDays & { policy: PolicyName };
}

export function compareObserved(
  { outcome, ...run }: ObservedRun,
  policies: Policies<PolicyResult>,
  places: LockdownPlace[],
): ObservedComparison | null {
  const policy = (["bilateral", "destination", "uniform", "evaluated"] as const).find(
    (name) => policies[name],
  );
  const optimal = policy && policies[policy];
  if (!optimal || places.length < 2) return null;
  const days = outcome.daily.income.length;
  const order = descendingOrder(places.map((place) => place.centrality));
  const count = Math.min(CENTRAL_PLACES, places.length >> 1);
  const firstDays = (of: Outcome): FirstDays => {
    const { breaks, levels } = of.byPlace;
    const inflow = (group: number[]) =>
      Array.from({ length: days }, (_, day) => {
        const running = levels[periodOn(breaks, day)];
        return roundTo(
          sum(group.map((j) => running[j] * places[j].present)) /
            (sum(group.map((j) => places[j].present)) || 1),
          4,
        );
      });
    return {
      ...firstDaysOf(of, days),
      central: inflow(order.slice(0, count)),
      others: inflow(order.slice(count)),
    };
  };
  return {
    ...run,
    days,
    central: order.slice(0, count).map((j) => places[j].id),
    observed: firstDays(outcome),
    optimal: { ...firstDays(optimal), policy },
  };
}

function reportedBetween(region: Region, ascertainment: number, start: number, days: number): number | null {
  if (!region.cases || lastDayOf(region.cases) < start + days - 1) return null;
  const [before, after] = [start - 1, start + days - 1].map((day) => casesThrough(region, day));
  return ascertainments(region, ascertainment, start - 1).reduce(
    (total, share, i) => total + (after[i] - before[i]) / share,
    0,
  );
}
