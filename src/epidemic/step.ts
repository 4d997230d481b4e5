import { type Eigenpair, largestEigenpair } from "../numerics/eigen.js";
import { multiply, multiplyTransposed, type SparseMatrix } from "../numerics/sparse.js";
import { vectors } from "../numerics/vectors.js";
import type { Disease } from "./disease.js";
import type { State } from "./state.js";

/** The disease as the daily step needs it. */
export interface DailyRates {
  /** γI: the share of the exposed who become infectious. */
  onset: number;
  /** γR + γD: the share of the infectious who recover or die. */
  removal: number;
  /** γD: the share of the infectious who die. */
  death: number;
  /** ζ: the share of the infectious who go on working and spreading. */
  asymptomatic: number;
}

export function dailyRates({
  latentDays,
  infectiousDays,
  fatality,
  asymptomaticShare,
}: Pick<Disease, "latentDays" | "infectiousDays" | "fatality" | "asymptomaticShare">): DailyRates {
  const removal = 1 / infectiousDays / (1 - fatality);
  return { onset: 1 / latentDays, removal, death: fatality * removal, asymptomatic: asymptomaticShare };
}

/** Fajgelbaum and others, equations 13 to 15, a day at a time: S' = S − new, E' = E + new − γI E, I' = I + γI E − (γR + γD) I */
export function advance(
  state: State,
  newlyExposed: Float64Array,
  { onset, removal, death }: DailyRates,
): void {
  const { susceptible, exposed, infectious, living } = state;
  for (let i = 0; i < susceptible.length; i++) {
    const falling = onset * exposed[i];
    living[i] -= death * infectious[i];
    susceptible[i] -= newlyExposed[i];
    exposed[i] += newlyExposed[i] - falling;
    infectious[i] += falling - removal * infectious[i];
  }
}

/** out ← S + E + R + ζ I */
export function countWorkers(
  { living, infectious }: State,
  { asymptomatic }: DailyRates,
  out: Float64Array,
): void {
  for (let i = 0; i < out.length; i++) out[i] = living[i] - (1 - asymptomatic) * infectious[i];
}

/**
 * Fajgelbaum and others, equations 3 and 16:
 *
 *     hazard_j ← ζ β_j Σ_k H(k,j) I(k), the risk in workplace j        force_i ← Σ_j H(i,j) hazard_j
 */
export function forceOfInfection(
  travel: SparseMatrix,
  contact: Float64Array,
  infectious: Float64Array,
  hazard: Float64Array,
  force: Float64Array,
): void {
  multiplyTransposed(travel, infectious, hazard);
  for (let j = 0; j < hazard.length; j++) hazard[j] *= contact[j];
  multiply(travel, hazard, force);
}

/** 1 − exp(−f). Below 0.02 the series is exact to rounding, and several times faster. */
export function chanceOfInfection(f: number): number {
  if (f > 0.02) return -Math.expm1(-f);
  return f * (1 - f * (1 / 2 - f * (1 / 6 - f * (1 / 24 - f * (1 / 120 - f * (1 / 720 - f * (1 / 5040)))))));
}

/**
 * The largest eigenvalue of the next-generation matrix diag(S) H diag(ζβ) H' / (γR + γD), found on its
 * symmetric twin. The matrix's own eigenvector is √S times `vector`. `atHome` adds each case's daily infections in
 * their own place to the diagonal.
 */
export function reproductionNumber(
  travel: SparseMatrix,
  contact: Float64Array,
  susceptible: Float64Array,
  { removal }: Pick<DailyRates, "removal">,
  { atHome, ...search }: { guess?: Float64Array; tolerance?: number; atHome?: Float64Array } = {},
): Eigenpair {
  const root = susceptible.map((count) => Math.sqrt(Math.max(count, 0) / removal));
  const [scaled, hazard] = vectors(2, root.length);
  const apply = (x: Float64Array, out: Float64Array) => {
    for (let i = 0; i < root.length; i++) scaled[i] = root[i] * x[i];
    forceOfInfection(travel, contact, scaled, hazard, out);
    for (let i = 0; i < root.length; i++) out[i] *= root[i];
    for (let i = 0; atHome && i < root.length; i++) out[i] += (atHome[i] / removal) * x[i];
  };
  return largestEigenpair(root.length, apply, search);
}

/** 1 / (area^θ · P^(1−θ)), so that β_j is β times this; 0 where nobody is present. Fajgelbaum and others' equation 17 is θ = 1. */
export function crowding(present: Float64Array, areas: Float64Array, exponent: number): Float64Array {
  return present.map((people, j) => (people > 0 ? 1 / (areas[j] ** exponent * people ** (1 - exponent)) : 0));
}
