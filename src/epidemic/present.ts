import { multiply, multiplyTransposed, type SparseMatrix } from "../numerics/sparse.js";
import type { OutcomeName } from "./delays.js";

/** An epidemic on a given morning, with all that decides its future. A fit gives one, and further draws of it. */
export interface PresentEpidemic {
  population: Float64Array;
  susceptible: Float64Array;
  exposed: Float64Array;
  infectious: Float64Array;
  /** Infections on each of the last `recentDays` days, at place · recentDays + day. Some are yet to be counted. */
  recent: Float64Array;
  recentDays: number;
  /** b: R with normal commuting and nobody immune. */
  transmission: number;
  /** ln u: each place's lasting difference, and its further difference today. */
  lastingEffects: Float64Array;
  passingEffects: Float64Array;
  /** The share of a passing effect that is left after a week. */
  effectMemory: number;
  /** h, and c_j at the density exponent θ. */
  homeShare: number;
  densityExponent: number;
  contact: Float64Array;
  /** A person's daily risk of infection from outside the region. */
  imports: number;
  latentDays: number;
  infectiousDays: number;
  /** For each outcome: how many follow from an infection in each place, and their shares by days after it. */
  outcomes: Record<OutcomeName, { rates: Float64Array; byLag: Float64Array }>;
}

/** out ← (1 − h) Σ_j H(i,j) c_j Σ_k H(k,j) I(k) + h I(i)/N(i): the share of a resident's contacts who are infectious. */
export function exposure(
  { contact, homeShare, population }: Pick<PresentEpidemic, "contact" | "homeShare" | "population">,
  travel: SparseMatrix,
  infectious: Float64Array,
  hazard: Float64Array,
  out: Float64Array,
): void {
  multiplyTransposed(travel, infectious, hazard);
  for (let j = 0; j < hazard.length; j++) hazard[j] *= contact[j];
  multiply(travel, hazard, out);
  for (let i = 0; i < out.length; i++)
    out[i] = (1 - homeShare) * out[i] + (population[i] > 0 ? (homeShare * infectious[i]) / population[i] : 0);
}

/** γ b u_i in a week ahead, as the passing effects fade: a resident's daily risk, over their `exposure`. */
export function infectionRates(present: PresentEpidemic, week: number): Float64Array {
  const { transmission, infectiousDays, lastingEffects, passingEffects, effectMemory } = present;
  const left = (effectMemory ** week * (1 + effectMemory)) / 2;
  return lastingEffects.map(
    (lasting, i) => (transmission / infectiousDays) * Math.exp(lasting + left * passingEffects[i]),
  );
}
