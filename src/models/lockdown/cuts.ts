import { NOTICEABLE_CUT } from "../../epidemic/policy.js";
import { descendingOrder, maxAbs, sum } from "../../numerics/vectors.js";
import { daysToCover } from "../../planner/horizon.js";
import type { Outcome } from "../../planner/simulate.js";
import type { PolicyName, PolicyResult } from "./policy-result.js";
import type { LockdownResult } from "./result.js";

export function policiesOf<Result>(policies: Partial<Record<PolicyName, Result>>): [PolicyName, Result][] {
  return Object.entries(policies) as [PolicyName, Result][];
}

/** Workplaces are easier to close than homes, so a plan by home is featured only if it costs this much less. */
const HOME_PLAN_MARGIN = 0.02;

/** The plan that the report is about: the user's own, else one that can be announced place by place. */
export function featuredPolicy({ policies }: LockdownResult): [PolicyName, PolicyResult] {
  const { none, uniform, origin, destination, tiered, evaluated } = policies;
  if (evaluated) return ["evaluated", evaluated];
  if (tiered) return ["tiered", tiered];
  if (origin && origin.welfareLoss < (1 - HOME_PLAN_MARGIN) * (destination?.welfareLoss ?? Infinity))
    return ["origin", origin];
  if (destination) return ["destination", destination];
  return uniform ? ["uniform", uniform] : ["none", none];
}

export function daysShown(result: LockdownResult): number {
  const [, policy] = featuredPolicy(result);
  const { none, uniform } = result.policies;
  const { breaks, levels } = policy.byPlace;
  const lastCut = levels.findLastIndex((period) => period.some((level) => 1 - level >= NOTICEABLE_CUT));
  return daysToCover([none, uniform ?? [], policy, policy.rival ?? []].flat(), breaks[lastCut + 1]);
}

/** A plan's cuts in commuting over the days shown. */
export interface Cuts {
  breaks: number[];
  /** By period, then by place. */
  shares: number[][];
  /** The people behind each place's share. */
  weights: number[];
  /** Each place's cut, averaged over the days. */
  means: number[];
  /** Places from the most commuting stopped to the least. */
  byCommutersStopped: number[];
  /** The share of all commuting that stops in each period. */
  overall: number[];
  /** The period in which most commuting is stopped. */
  hardest: number;
}

export function cutsOf(result: LockdownResult, { byPlace }: Outcome, days = daysShown(result)): Cuts {
  const breaks = [...byPlace.breaks.filter((day) => day < days), days];
  const shares = byPlace.levels.slice(0, breaks.length - 1).map((levels) => levels.map((level) => 1 - level));
  const weights = result.places.map((place) =>
    byPlace.direction === "in" ? place.present : place.population,
  );
  const means = weights.map(
    (_, i) => sum(shares.map((cuts, p) => cuts[i] * (breaks[p + 1] - breaks[p]))) / days,
  );
  const overall = shares.map((cuts) => sum(cuts.map((cut, i) => cut * weights[i])) / sum(weights));
  const [hardest] = descendingOrder(overall);
  return {
    breaks,
    shares,
    weights,
    means,
    overall,
    hardest,
    byCommutersStopped: descendingOrder(means.map((mean, i) => mean * weights[i])),
  };
}

export interface Spell {
  deepest: number;
  /** First day of a noticeable cut, and the day after the last. */
  from: number;
  to: number;
  /** Days under a noticeable cut. */
  days: number;
}

/** When and how hard one series of cuts restricts; undefined if it never does noticeably. */
function spellOf(cuts: number[], breaks: number[]): Spell | undefined {
  const periods = cuts.flatMap((cut, p) => (cut >= NOTICEABLE_CUT ? [p] : []));
  if (periods.length === 0) return undefined;
  return {
    deepest: Math.max(...cuts),
    from: breaks[periods[0]],
    to: breaks[periods[periods.length - 1] + 1],
    days: sum(periods.map((p) => breaks[p + 1] - breaks[p])),
  };
}

/** While any place is restricted. `deepest` is the most of all commuting that stops. */
export function regionSpell({ shares, breaks, overall, hardest }: Cuts): Spell | undefined {
  const spell = spellOf(shares.map(maxAbs), breaks);
  return spell && { ...spell, deepest: overall[hardest] };
}

export function placeSpell({ shares, breaks }: Cuts, place: number): Spell | undefined {
  return spellOf(
    shares.map((cuts) => cuts[place]),
    breaks,
  );
}
