import type { Context } from "../../core/context.js";
import { runTask } from "../../core/context.js";
import {
  averagedOver,
  type Family,
  levelsInPeriod,
  NARROWER,
  uniformPolicy,
  widen,
} from "../../epidemic/policy.js";
import {
  better,
  descentOf,
  type FamilyBest,
  isRival,
  type Scored,
  type Search,
} from "../../planner/best-policies.js";
import { type LimitedOptimum, limitedSearchTask } from "../../planner/limited-search.js";
import type { Problem } from "../../planner/problem.js";
import { simulateTask, statusAfterSimulation } from "../../planner/simulate.js";
import { AIMS, type Aim, type AimName, aimTask } from "./aims.js";

/** Both strategies are searched in these families. The others are searched for the cheaper strategy alone. */
const ANNOUNCEABLE: Family[] = ["uniform", "destination"];

export interface Found extends Scored {
  optimum: LimitedOptimum & { start: AimName };
}

interface Strategy {
  aim: Aim;
  found: Map<Family, Found>;
}

/** The plan that is taken for each strategy. */
export type Solutions = Record<AimName, Found>;

export type Strategies = Record<AimName, Strategy>;

const announceable = (families: readonly Family[]) =>
  families.filter((family) => ANNOUNCEABLE.includes(family));

/** For one strategy in the families that can be announced. */
export const countStrategyDescents = (families: readonly Family[]) => announceable(families).length;

export const hasConverged = ({ outcome, optimum }: Found) =>
  statusAfterSimulation(outcome, optimum.status) === "converged";

/** The one rule, for the command and the workbench alike: the cheaper strategy, unless only the other keeps the limits. */
export const recommend = ({ suppress, capacity }: Solutions): AimName =>
  better(suppress, capacity).optimum.start;

/** The best plan of one strategy in one family, from the aim's first guess or from an earlier plan. */
export async function searchFrom(
  name: AimName,
  aim: Aim,
  family: Family,
  earlier: Found | undefined,
  { context, onDescent }: Search,
): Promise<Found> {
  const from = earlier && { start: earlier.policy, multipliers: earlier.optimum.multipliers };
  const optimum = await runTask(limitedSearchTask, { ...aim, family, ...from }, context);
  const { policy } = optimum;
  const outcome = await runTask(simulateTask, { problem: aim.problem, policy }, context);
  onDescent();
  return { policy, outcome, optimum: { ...optimum, start: name } };
}

/** Each of these families in turn, starting from the best of the narrower ones. */
async function widenSearch(
  name: AimName,
  { aim, found }: Strategy,
  families: readonly Family[],
  search: Search,
) {
  for (const family of families) {
    const narrower = NARROWER[family].flatMap((other) => found.get(other) ?? []);
    const earlier = narrower.length > 0 ? narrower.reduce(better) : undefined;
    const own = await searchFrom(name, aim, family, earlier, search);
    const winner = earlier ? better(own, earlier) : own;
    found.set(family, {
      ...winner,
      policy: widen(winner.policy, family, aim.problem.pairs),
      optimum: own.optimum,
    });
  }
}

/** Both strategies, in the families that can be announced. */
export async function findStrategies(
  problem: Problem,
  families: readonly Family[],
  search: Search,
): Promise<Strategies> {
  const [capacity, suppress] = await Promise.all(
    AIMS.map((name) => searchStrategy(name, problem, families, search)),
  );
  return { capacity, suppress };
}

/** Both for a problem that has changed a little, each searched from its plan for the old one. Undefined unless both converge. */
export async function replan(
  problem: Problem,
  earlier: Solutions,
  context: Context,
): Promise<Solutions | undefined> {
  const [capacity, suppress] = await Promise.all(
    AIMS.map(async (name) => {
      const aim = await runTask(aimTask, { problem, name }, context);
      const policy = averagedOver(aim.start.breaks, earlier[name].policy);
      if (aim.endsOpen) policy.levels.fill(1, -levelsInPeriod(policy.family, problem.pairs));
      return searchFrom(name, aim, policy.family, { ...earlier[name], policy }, { context, onDescent() {} });
    }),
  );
  return [capacity, suppress].every(hasConverged) ? { capacity, suppress } : undefined;
}

/** As `findBestPolicies`, for a fitted epidemic: each family's best is the cheaper of its two strategies. */
export function bestOfStrategies(
  problem: Problem,
  families: readonly Family[],
  strategies: Promise<Strategies>,
  search: Search,
) {
  const widened = strategies.then(async (all) => {
    const further = families.filter((family) => !ANNOUNCEABLE.includes(family));
    const cheaper = cheaperOf(all);
    await widenSearch(cheaper, all[cheaper], further, search);
    return Object.values(all);
  });
  return policiesFrom(problem, families, widened, search);
}

/** For a comparison: the strategy that was the cheaper elsewhere, in the families that can be announced. */
export function followCheaper(
  problem: Problem,
  families: readonly Family[],
  elsewhere: Strategies,
  search: Search,
) {
  const strategy = searchStrategy(cheaperOf(elsewhere), problem, families, search);
  return policiesFrom(problem, families, Promise.all([strategy]), search);
}

async function searchStrategy(
  name: AimName,
  problem: Problem,
  families: readonly Family[],
  search: Search,
): Promise<Strategy> {
  const strategy = { aim: await runTask(aimTask, { problem, name }, search.context), found: new Map() };
  await widenSearch(name, strategy, announceable(families), search);
  return strategy;
}

function cheaperOf(strategies: Strategies): AimName {
  const plans = AIMS.flatMap((name) =>
    ANNOUNCEABLE.flatMap((family) => strategies[name].found.get(family) ?? []),
  );
  return plans.length > 0 ? plans.reduce(better).optimum.start : AIMS[0];
}

async function policiesFrom(
  problem: Problem,
  families: readonly Family[],
  searched: Promise<Strategy[]>,
  { context }: Search,
): Promise<{ none: Scored; best: Map<Family, FamilyBest> }> {
  const policy = uniformPolicy([0, problem.horizon], () => 1);
  const [outcome, strategies] = await Promise.all([
    runTask(simulateTask, { problem, policy }, context),
    searched,
  ]);
  const best = families.flatMap((family): [Family, FamilyBest][] => {
    const plans = strategies.flatMap(({ found }) => found.get(family) ?? []);
    return plans.length > 0 ? [[family, bestOf(plans)]] : [];
  });
  return { none: { policy, outcome }, best: new Map(best) };
}

function bestOf(plans: Found[]): FamilyBest {
  const winner = plans.reduce(better);
  const others = plans.filter((plan) => plan !== winner);
  const figures = ({ outcome }: Found) => ({ value: outcome.welfareLoss, deaths: outcome.expectedDeaths });
  return {
    policy: winner.policy,
    outcome: winner.outcome,
    descents: [winner, ...others].map(({ optimum: { multipliers: _, ...optimum } }) => descentOf(optimum)),
    rival: others.find(
      (other) =>
        other.optimum.status === "converged" &&
        other.outcome.keepsLimits &&
        isRival(figures(other), figures(winner)),
    ),
  };
}
