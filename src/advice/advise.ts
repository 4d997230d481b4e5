import { type Context, runTask } from "../core/context.js";
import type { Capacity } from "../epidemic/capacity.js";
import { epidemicOf } from "../epidemic/epidemic.js";
import type { FittedEpidemic } from "../epidemic/fitted.js";
import { LEAST_LEVEL, type Policy, uniformPolicy } from "../epidemic/policy.js";
import type { Fit } from "../models/fitted-epidemic.js";
import { multiplyTransposed, valuesOn } from "../numerics/sparse.js";
import { clamp, maxAbs, sum } from "../numerics/vectors.js";
import { DAYS_SHOWN, daysToCover } from "../planner/horizon.js";
import { daysToPeak } from "../planner/limits.js";
import type { Problem } from "../planner/problem.js";
import { type Outcome, simulateTask, statusAfterSimulation } from "../planner/simulate.js";
import type { Region } from "../region/region.js";
import { announce } from "./announce.js";
import { type DrawsInput, drawsTask } from "./draws.js";
import { flipVaccineDays, flipValueOfLife } from "./flip.js";
import { SAFE_SHARE } from "./safe-levels.js";
import { AIMS, type AimName } from "./strategies/aims.js";
import type { Found, Solutions, Strategies } from "./strategies/search.js";
import { hasConverged, recommend } from "./strategies/search.js";
import { strategyOf } from "./strategy-figures.js";
import type { Advice } from "./types.js";

/** Targeting that saves less than this share of the cost is not worth its complexity. */
export const WORTH_TARGETING = 0.01;
/** With more pairs of places than this, the plans are not searched again to refine the flip. */
const MOST_PAIRS_REFINED = 5000;
/** A peak after the days usually shown counts if it is this many times any within them. */
const LATE_PEAK = 1.1;

export interface AdviceRequest {
  problem: Problem;
  settings: { valueOfLife: number; tiers: readonly number[] | null };
  capacity: Capacity;
  fitted: Fit;
  strategies: Strategies;
  reviewDays: number;
  /** The strategy that the last plan recommended. */
  earlier?: string;
}

/** The four strategies side by side, the one to take, and what to announce. Undefined if either search gave no answer. */
export async function advise(
  region: Region,
  request: AdviceRequest,
  context: Context,
): Promise<{ advice: Advice; solutions: Solutions } | undefined> {
  const { problem, settings, capacity, fitted, strategies, reviewDays } = request;
  const draws = fitted.epidemic.draws.map((draw) => epidemicOf(draw, problem.travel, capacity));
  const [letRun, holdDown] = AIMS.map((name) => planToTake(strategies[name].found));
  if (!letRun || !holdDown) return undefined;
  const chosen = { capacity: letRun.plan, suppress: holdDown.plan };
  const simulate = (policy: Policy, horizon = problem.horizon) =>
    runTask(simulateTask, { problem: { ...problem, horizon }, policy }, context);
  const days = daysToLatePeak([letRun.plan.outcome, holdDown.plan.outcome]);
  const describe = async (policy: Policy, outcome: Outcome, correction: DrawsInput["correction"]) => {
    const figures = await runTask(drawsTask, { problem, draws, policy, correction }, context);
    return strategyOf(region, problem, policy, outcome, figures, days);
  };
  const cheaper = recommend(chosen);
  const recommended = await steadyChoice(cheaper, request.earlier, chosen, async (aim) => {
    const { policy, outcome } = chosen[aim];
    return (await describe(policy, outcome, { aim, from: reviewDays })).costs;
  });
  const announcing = announce(
    region,
    { ...request, draws, policy: chosen[recommended].policy, tiers: settings.tiers },
    context,
  );
  const held = async (policy: Policy) => describe(policy, await simulate(policy), null);
  const searched = async ({ plan: { policy, outcome, optimum }, targetingSaving }: Taken) => {
    const announced =
      optimum.start === recommended ? (await announcing).levels.map(({ level }) => level) : undefined;
    const { strategy, costs } = await describe(policy, outcome, {
      aim: optimum.start,
      from: reviewDays,
      announced,
    });
    const status = statusAfterSimulation(outcome, optimum.status);
    return {
      strategy: { ...strategy, status, targeted: policy.family !== "uniform", targetingSaving },
      costs,
    };
  };
  const open = held(uniformPolicy([0, problem.horizon], () => 1));
  const closedDays = Math.min(daysToPeak(problem), problem.horizon);
  const canRefine = problem.pairs.values.length <= MOST_PAIRS_REFINED;
  const [valueOfLife, announcement, running, suppressing, none, today, closed] = await Promise.all([
    flipValueOfLife(strategies, chosen, settings.valueOfLife, canRefine ? { context, onDescent() {} } : null),
    announcing,
    searched(letRun),
    searched(holdDown),
    open,
    fitted.epidemic.relativeTo === "today" ? open : held(todaysPolicy(problem, fitted.epidemic)),
    simulate(
      uniformPolicy([0, closedDays], () => LEAST_LEVEL),
      closedDays,
    ),
  ]);
  const [own, other] = recommended === "capacity" ? [running, suppressing] : [suppressing, running];
  const advice: Advice = {
    strategies: {
      today: today.strategy,
      none: none.strategy,
      capacity: running.strategy,
      suppress: suppressing.strategy,
    },
    recommended,
    ...(recommended !== cheaper && { isKeptFromPrevious: true }),
    capacity: {
      ...capacity,
      loadAlreadyDue: maxAbs(problem.wards.map(({ due, available }) => maxAbs(due) / available)),
      leastLoad: closed.peakLoad,
    },
    flip: {
      valueOfLife,
      vaccineDays: flipVaccineDays(problem, chosen),
      shareOfDraws: shareCheaper(other.costs, own.costs),
    },
    announcement,
  };
  return { advice, solutions: chosen };
}

/** The last plan's strategy stays while it keeps the limits, unless the other is the cheaper beyond doubt. `costsOf` gives one for each draw. */
async function steadyChoice(
  cheaper: AimName,
  earlier: string | undefined,
  chosen: Solutions,
  costsOf: (aim: AimName) => Promise<number[]>,
): Promise<AimName> {
  const last = AIMS.find((aim) => aim === earlier);
  if (!last || last === cheaper || !chosen[last].outcome.keepsLimits) return cheaper;
  const [changing, staying] = await Promise.all([cheaper, last].map(costsOf));
  return shareCheaper(changing, staying) >= SAFE_SHARE ? cheaper : last;
}

const shareCheaper = (costs: number[], others: number[]) =>
  costs.filter((cost, draw) => cost < others[draw]).length / costs.length;

/** A plan that keeps infections low has a trickle throughout, so only a late wave adds days. */
export function daysToLatePeak(outcomes: Outcome[]): number {
  const late = outcomes.filter(
    ({ daily: { newInfections } }) =>
      maxAbs(newInfections) > LATE_PEAK * maxAbs(newInfections.slice(0, DAYS_SHOWN)),
  );
  return late.length > 0 ? daysToCover(late) : DAYS_SHOWN;
}

interface Taken {
  plan: Found;
  targetingSaving: number | null;
}

function planToTake(found: Map<string, Found>): Taken | undefined {
  const [uniform, targeted] = ["uniform", "destination"].map((family) => {
    const plan = found.get(family);
    return plan && hasConverged(plan) ? plan : undefined;
  });
  const only = uniform ?? targeted;
  if (!uniform || !targeted) return only && { plan: only, targetingSaving: null };
  const { welfareLoss, keepsLimits } = uniform.outcome;
  const targetingSaving = welfareLoss > 0 ? 1 - targeted.outcome.welfareLoss / welfareLoss : 0;
  const isWorthIt = targetingSaving >= WORTH_TARGETING || (targeted.outcome.keepsLimits && !keepsLimits);
  return { plan: isWorthIt ? targeted : uniform, targetingSaving };
}

/** The last week's commuting, route by route. A route that nobody takes has the region's level. */
export function todaysPolicy(
  { pairs, population, travel, horizon }: Problem,
  { travelToday }: FittedEpidemic,
): Policy {
  const overall = sum(multiplyTransposed(travelToday, population)) / sum(population);
  const levels = valuesOn(pairs, travelToday).map((share, pair) =>
    clamp(travel.values[pair] > 0 ? share / travel.values[pair] : overall, LEAST_LEVEL, 1),
  );
  return { family: "bilateral", breaks: [0, horizon], levels };
}
