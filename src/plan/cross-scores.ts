import type { Context } from "../core/context.js";
import { LEAST_LEVEL } from "../epidemic/policy.js";
import { commutingAt } from "../epidemic/response.js";
import type { PlanBasis } from "../models/model.js";
import type { LockdownResult } from "../models/papers-in-plan.js";
import {
  closuresJudge,
  type LockdownScorer,
  lockdownScorer,
  type Measures,
} from "../models/papers-in-plan.js";
import { descendingOrder } from "../numerics/vectors.js";
import type { Outcome } from "../planner/simulate.js";
import type { Region } from "../region/region.js";
import type { ModelResults } from "./parts.js";

export type PlanName = "none" | "uniform" | "lockdown" | "closures" | "spread";

/** One model's plan, judged by the two models that can judge any plan. */
export interface CrossScore {
  plan: PlanName;
  /** `heldDays` is the best of a few lengths for a plan that has none of its own. */
  lockdown:
    | (Pick<Outcome, "welfareLoss" | "deaths" | "expectedDeaths" | "withinCapacity"> & {
        heldDays: number | null;
      })
    | null;
  /** A plan that changes over time is judged at its strictest. */
  closures: Measures | null;
}

interface Candidate {
  plan: PlanName;
  /** Shares of commuting. The closures model's levels are shares of contact, and are converted both ways. */
  levels: number[];
  outcome?: Outcome;
}

const HELD_DAYS = [30, 91, 182, 365, Infinity];

export async function crossScores(
  region: Region,
  results: ModelResults,
  { fitted, shared }: PlanBasis,
  context: Context,
): Promise<CrossScore[]> {
  const { lockdown, closures } = results;
  const homeShare = shared?.homeShare ?? 0;
  const candidates = candidatesOf(region, results, homeShare);
  if ([lockdown, closures, results.spread?.targets[0]].filter(Boolean).length < 2) return [];
  const score = lockdown && lockdownScorer(region, lockdown, fitted?.epidemic);
  const measure = closures && closuresJudge(region, closures, shared);
  const underLockdown = ({ levels, outcome }: Candidate) => {
    if (outcome) return scoreOf(outcome, null);
    return score ? bestLength(region, levels, score, lockdown.options.horizon, context) : null;
  };
  return Promise.all(
    candidates.map(async (candidate) => ({
      plan: candidate.plan,
      lockdown: await underLockdown(candidate),
      closures: measure?.(candidate.levels) ?? null,
    })),
  );
}

function scoreOf({ welfareLoss, deaths, expectedDeaths, withinCapacity }: Outcome, heldDays: number | null) {
  return { welfareLoss, deaths, expectedDeaths, withinCapacity, heldDays };
}

function candidatesOf(
  { places }: Region,
  { lockdown, closures, spread }: ModelResults,
  homeShare: number,
): Candidate[] {
  const fromLockdown = (plan: PlanName, family: "uniform" | "destination"): Candidate[] => {
    const outcome = lockdown?.policies[family];
    return outcome ? [{ plan, outcome, levels: strictest(lockdown, outcome) }] : [];
  };
  const keyPlaces = spread?.targets.at(-1)?.places;
  return [
    { plan: "none", levels: places.map(() => 1), outcome: lockdown?.policies.none },
    ...fromLockdown("uniform", "uniform"),
    ...fromLockdown("lockdown", "destination"),
    ...(closures && closures.status !== "infeasible"
      ? [
          {
            plan: "closures" as const,
            levels: closures.levels.map(({ level, outside }) =>
              outside ? 1 : commutingAt(level, homeShare),
            ),
          },
        ]
      : []),
    ...(keyPlaces
      ? [{ plan: "spread" as const, levels: places.map(({ id }) => Number(!keyPlaces.includes(id))) }]
      : []),
  ];
}

/** Each workplace's level in the period when least commuting runs. */
function strictest({ places }: LockdownResult, { byPlace: { levels } }: Outcome): number[] {
  const stopped = levels.map((period) =>
    period.reduce((all, level, i) => all + (1 - level) * places[i].present, 0),
  );
  return levels[descendingOrder(stopped)[0]];
}

async function bestLength(
  { places }: Region,
  levels: number[],
  score: LockdownScorer,
  horizon: number,
  context: Context,
) {
  const lengths = [...new Set(HELD_DAYS.map((days) => Math.min(days, horizon)))];
  const scored = await Promise.all(
    lengths.map(async (heldDays) => {
      const rules = places.map(({ id }, i) => ({
        fromDay: 0,
        toDay: heldDays,
        destination: id,
        level: Math.min(Math.max(levels[i], LEAST_LEVEL), 1),
      }));
      return scoreOf(await score(rules, context), heldDays);
    }),
  );
  return scored.reduce((best, next) => (next.welfareLoss < best.welfareLoss ? next : best));
}
