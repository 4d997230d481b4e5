import { delayOf, delayShares, OUTCOMES, type OutcomeName } from "./delays.js";
import type { FullDisease } from "./given-disease.js";

/** For each outcome: how many follow from an infection in each place, and their shares by days after it. */
export type Outcomes = Record<OutcomeName, { rates: Float64Array; byLag: Float64Array }>;

export function byOutcome<Value>(make: (outcome: OutcomeName) => Value): Record<OutcomeName, Value> {
  return Object.fromEntries(OUTCOMES.map((outcome) => [outcome, make(outcome)])) as Record<
    OutcomeName,
    Value
  >;
}

/** What follows from an infection in each of some places, at the disease's usual rates and delays. */
export function usualOutcomes(disease: FullDisease, places: number): Outcomes {
  const admissions = disease.fatality * disease.admissionsPerDeath;
  const occupied = admissions * disease.hospitalDays;
  const rates = {
    cases: 1,
    deaths: disease.fatality,
    admissions,
    occupied,
    icu: occupied * disease.icuShare,
  };
  return byOutcome((outcome) => ({
    rates: new Float64Array(places).fill(rates[outcome]),
    byLag: delayShares(delayOf(outcome, disease)).shares,
  }));
}
