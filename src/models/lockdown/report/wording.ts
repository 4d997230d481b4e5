import { descendingOrder } from "../../../numerics/vectors.js";
import { type WaveAfter, waveAfter } from "../../../planner/horizon.js";
import type { Outcome } from "../../../planner/simulate.js";
import { calendarFrom } from "../../../render/figures/calendar.js";
import { people } from "../../../render/units.js";
import { type PolicyName, suppresses } from "../policy-result.js";
import type { LockdownResult } from "../result.js";

export const POLICY_NAMES: Record<PolicyName, string> = {
  none: "No restriction",
  uniform: "Uniform",
  origin: "Targeted by home",
  destination: "Targeted by workplace",
  bilateral: "Targeted by route",
  tiered: "By workplace, on tiers",
  evaluated: "Your plan",
};

export function waveAfterPlan({ region, options }: LockdownResult, outcome: Outcome): WaveAfter | undefined {
  return waveAfter(outcome, region.population, options);
}

/** Whether a plan stops the epidemic short of herd immunity, only slows it, or leaves it for after the horizon. */
export function strategyOf(result: LockdownResult, outcome: Outcome): string {
  if (waveAfterPlan(result, outcome)?.putOff) return "only puts the wave off, past the horizon";
  return suppresses(outcome, result.policies.none)
    ? "holds the epidemic down"
    : "slows the epidemic without stopping it";
}

/** A caution, if observed mobility run through the model misses the reported epidemic by over a factor of two. */
export function missesReported(modelled: number, reported: number | null): string {
  if (reported === null || (modelled < 2 * reported && reported < 2 * modelled)) return "";
  return ` The reported cases imply ${people(reported)} infections, so this R0 and this measure of mobility do not reproduce what happened; cordon estimate transmission fits R0 to them.`;
}

/** On a fitted epidemic, the deaths that are expected from the start on. The paper counts all, as if no vaccine came. */
export function deathsShown({ fitted }: Pick<LockdownResult, "fitted">, outcome: Outcome): number {
  return fitted ? outcome.expectedDeaths : outcome.deaths;
}

export function bedsInWords({ peakBeds, withinCapacity }: Outcome): string {
  return `${people(peakBeds)}${withinCapacity ? "" : " (over capacity)"}`;
}

export function peakDate({ options }: LockdownResult, { daily }: Outcome): string {
  return calendarFrom(options.start).name(descendingOrder(daily.newInfections)[0]);
}
