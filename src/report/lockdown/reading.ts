import type { LockdownResult, PolicyName, PolicyResult } from "../../lockdown/result.js";
import type { Outcome } from "../../lockdown/simulate.js";
import { descendingOrder, sum } from "../../numerics/vectors.js";

/** The policy relaxes near the horizon only because the horizon ends, so figures stop here. */
const DAYS_SHOWN = 730;
/** A smaller cut in commuting does not count as a restriction in words. */
export const NOTICEABLE_CUT = 0.05;

export const POLICY_NAMES: Record<PolicyName, string> = {
  none: "No restriction",
  uniform: "Uniform",
  origin: "Targeted by home",
  destination: "Targeted by workplace",
  bilateral: "Targeted by route",
  evaluated: "Your plan",
};

export function policiesOf<Result>(policies: Partial<Record<PolicyName, Result>>): [PolicyName, Result][] {
  return Object.entries(policies) as [PolicyName, Result][];
}

/** The plan that the report is about: the user's own, else the best that can be announced place by place. */
export function featuredPolicy({ policies }: LockdownResult): [PolicyName, PolicyResult] {
  const [best] = policiesOf(policies)
    .filter(([name]) => name === "destination" || name === "origin")
    .reverse()
    .sort(([, a], [, b]) => a.welfareLoss - b.welfareLoss);
  if (policies.evaluated) return ["evaluated", policies.evaluated];
  return best ?? (policies.uniform ? ["uniform", policies.uniform] : ["none", policies.none]);
}

export function daysShown({ options }: LockdownResult): number {
  return Math.min(options.horizon, DAYS_SHOWN);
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
  byBurden: number[];
  /** The period in which most commuting is stopped. */
  hardest: number;
}

export function cutsOf(result: LockdownResult, { byPlace }: Outcome): Cuts {
  const days = daysShown(result);
  const breaks = [...byPlace.breaks.filter((day) => day < days), days];
  const shares = byPlace.levels.slice(0, breaks.length - 1).map((levels) => levels.map((level) => 1 - level));
  const weights = result.places.map((place) =>
    byPlace.direction === "in" ? place.present : place.population,
  );
  const means = weights.map(
    (_, i) => sum(shares.map((cuts, p) => cuts[i] * (breaks[p + 1] - breaks[p]))) / days,
  );
  const [hardest] = descendingOrder(shares.map((cuts) => sum(cuts.map((cut, i) => cut * weights[i]))));
  return {
    breaks,
    shares,
    weights,
    means,
    hardest,
    byBurden: descendingOrder(means.map((mean, i) => mean * weights[i])),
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
export function spellOf(cuts: number[], breaks: number[]): Spell | undefined {
  const periods = cuts.flatMap((cut, p) => (cut >= NOTICEABLE_CUT ? [p] : []));
  if (periods.length === 0) return undefined;
  return {
    deepest: Math.max(...cuts),
    from: breaks[periods[0]],
    to: breaks[periods[periods.length - 1] + 1],
    days: sum(periods.map((p) => breaks[p + 1] - breaks[p])),
  };
}

export function placeSpell({ shares, breaks }: Cuts, place: number): Spell | undefined {
  return spellOf(
    shares.map((cuts) => cuts[place]),
    breaks,
  );
}

/** Whether a plan stops the epidemic short of herd immunity or only slows it. */
export function strategyOf(
  outcome: Outcome,
  { none }: LockdownResult["policies"],
): "holds the epidemic down" | "slows the epidemic" {
  return outcome.infections < 0.4 * none.infections ? "holds the epidemic down" : "slows the epidemic";
}
