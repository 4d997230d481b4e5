// A fitted epidemic on one morning: its state, and the parameters that decide its future.

import type { Compartments } from "./compartments.js";
import type { Outcomes } from "./outcomes.js";
import type { Dynamics } from "./simulator.js";
import type { State } from "./state.js";
import type { RecentInfections } from "./tally.js";

export interface EpidemicParameters {
  population: Float64Array;
  compartments: Compartments;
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
  imports: number;
  outcomes: Outcomes;
}

/** The best fit, or one draw round it. */
export interface Draw {
  state: State & RecentInfections;
  parameters: EpidemicParameters;
}

/** γ b u_i in a week ahead, as the passing effects fade. */
export function infectionRates(parameters: EpidemicParameters, week: number): Float64Array {
  const { transmission, compartments, lastingEffects, passingEffects, effectMemory } = parameters;
  const left = (effectMemory ** week * (1 + effectMemory)) / 2;
  return lastingEffects.map(
    (lasting, i) =>
      (transmission / compartments.infectiousDays) * Math.exp(lasting + left * passingEffects[i]),
  );
}

/** A draw under these `infectionRates` for each week, of which the home share is spread at home. */
export function dynamicsOf({ state, parameters }: Draw, weeklyRates: Float64Array[]): Dynamics {
  const { compartments, imports, homeShare, population } = parameters;
  const transmission = weeklyRates.map((rates) => ({
    work: rates.map((rate) => (1 - homeShare) * rate),
    home: rates.map((rate, i) => (population[i] > 0 ? (homeShare * rate) / population[i] : 0)),
  }));
  return {
    compartments,
    imports,
    transmission,
    initial: { people: state.people, infections: state.infections },
  };
}
