import { daysToLatePeak, todaysPolicy } from "../../advice/advise.js";
import { STRATEGY_NAMES } from "../../advice/brief/wording.js";
import { AIMS } from "../../advice/strategies/aims.js";
import type { Solutions } from "../../advice/strategies/search.js";
import type { Advice, StrategyName } from "../../advice/types.js";
import { dayOf } from "../../core/days.js";
import type { FittedEpidemic } from "../../epidemic/fitted.js";
import { uniformPolicy } from "../../epidemic/policy.js";
import type { LockdownResult } from "../../models/papers-in-plan.js";
import { daysShown, POLICY_NAMES, policiesOf } from "../../models/papers-in-plan.js";
import type { Problem } from "../../planner/problem.js";
import type { Outcome } from "../../planner/simulate.js";
import { simulateTask } from "../../planner/simulate.js";
import type { ShownPlan } from "./answer.js";
import { CURVES, FIGURES } from "./answer.js";

/** An outcome as a course, over its first days. On an assumed epidemic, deaths are counted as the lockdown's report counts them. */
export function shownPlanOf(
  name: string,
  title: string,
  outcome: Outcome,
  days: number,
  isFitted: boolean,
): ShownPlan {
  const { peakLoad, incomeLoss, welfareLoss, daily, byPlace } = outcome;
  const breaks = [...byPlace.breaks.filter((day) => day < days), days];
  return {
    name,
    title,
    deaths: isFitted ? outcome.expectedDeaths : outcome.deaths,
    peakLoad,
    incomeLoss,
    welfareLoss,
    daily: Object.fromEntries(
      CURVES.map((curve) => [curve, daily[curve].slice(0, days)]),
    ) as ShownPlan["daily"],
    breaks,
    levels: byPlace.levels.slice(0, breaks.length - 1),
  };
}

/** The strategies that need no search. Where levels are shares of today's commuting, they are one. */
export async function heldOutcomes(
  problem: Problem,
  epidemic: FittedEpidemic,
): Promise<[StrategyName, Outcome][]> {
  const open = await simulateTask.run({ problem, policy: uniformPolicy([0, problem.horizon], () => 1) }, {});
  if (epidemic.relativeTo === "today") return [["today", open]];
  return [
    ["today", await simulateTask.run({ problem, policy: todaysPolicy(problem, epidemic) }, {})],
    ["none", open],
  ];
}

export function shownStrategies(held: [StrategyName, Outcome][], solutions: Solutions): ShownPlan[] {
  const searched = AIMS.map((name): [StrategyName, Outcome] => [name, solutions[name].outcome]);
  const days = Math.min(
    daysToLatePeak(searched.map(([, outcome]) => outcome)),
    held[0][1].daily.income.length,
  );
  return [...held, ...searched].map(([name, outcome]) =>
    shownPlanOf(name, STRATEGY_NAMES[name], outcome, days, true),
  );
}

/** The course with its ranges and, if it is the recommended one, with the announcement as its first period. */
export function asAdvised(course: ShownPlan, { strategies, recommended, announcement }: Advice): ShownPlan {
  const { intervals } = strategies[course.name as StrategyName];
  const ranged = {
    ...course,
    ranges: Object.fromEntries(FIGURES.map((figure) => [figure, intervals[figure]])) as ShownPlan["ranges"],
  };
  if (course.name !== recommended) return ranged;
  const review = dayOf(announcement.reviewDate) - dayOf(announcement.from);
  const later = course.breaks.slice(1).flatMap((end, p) => (end > review ? p : []));
  return {
    ...ranged,
    isAnnounced: true,
    breaks: [0, review, ...later.map((p) => course.breaks[p + 1])],
    levels: [announcement.levels.map(({ level }) => level), ...later.map((p) => course.levels[p])],
  };
}

/** Without advice: each plan whose search converged. */
export function shownPolicies(result: LockdownResult): ShownPlan[] {
  const days = daysShown(result);
  return policiesOf(result.policies).map(([name, outcome]) =>
    shownPlanOf(name, POLICY_NAMES[name], outcome, days, !!result.fitted),
  );
}
