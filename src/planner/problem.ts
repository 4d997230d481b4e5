import type { Shoppers } from "../economy/shopping.js";
import type { OutcomeName } from "../epidemic/delays.js";
import type { State } from "../epidemic/state.js";
import { type DailyRates, reproductionNumber } from "../epidemic/step.js";
import { causedBy, type Tally } from "../epidemic/tally.js";
import type { Eigenpair } from "../numerics/eigen.js";
import type { SparseMatrix } from "../numerics/sparse.js";
import { sum } from "../numerics/vectors.js";

/** A resident's force of infection is work_i Σ_j H(i,j) hazard_j + home_i I_i + imports. */
export interface Transmission {
  work: Float64Array;
  home: Float64Array;
}

/** One kind of bed in one pool. */
export interface Ward extends Tally {
  kind: "beds" | "icu";
  available: number;
}

/** The epidemic and what follows from it: all that differs between two draws of a fit. */
export interface Outbreak {
  disease: DailyRates;
  /** ζ β_j, or the fit's c_j */
  contact: Float64Array;
  /** For each week, with the last standing for all later ones. The paper's model has work = 1 and home = 0. */
  transmission: Transmission[];
  imports: number;
  initial: State;
  tallies: Record<OutcomeName, Tally>;
  wards: Ward[];
}

/** A count that a plan must keep under a ceiling on each day. */
export interface Limit extends Tally {
  ceiling: Float64Array;
}

/** The planning problem as plain data, so that it can be sent to another thread. */
export interface Problem extends Shoppers, Outbreak {
  /** For each pair, the commuting that a level of 1 lets into the epidemic: λ, or else today's. */
  travelShares: Float64Array;
  limits: Limit[];
  /** A count that the search holds above a floor on its first days. Unlike a limit, it may be missed by a little. */
  floor?: Tally & { least: Float64Array };
  /** T */
  horizon: number;
  /** r, a day */
  interest: number;
  /** ν, a day */
  vaccineRate: number;
  /**
   * `by-wage` is the paper's: the dead leave the workforce, and each costs ω more. `equal` leaves the workforce
   * whole, and charges the whole value of life for each death that an infection will cause.
   */
  deathPricing: "by-wage" | "equal";
  deathCost: number;
}

export function transmissionOn({ transmission }: Outbreak, day: number): Transmission {
  return transmission[Math.min(Math.floor(day / 7), transmission.length - 1)];
}

/** The usual time from one infection to the next. */
export function generationDays({ disease }: Outbreak): number {
  return 1 / disease.onset + 1 / disease.removal;
}

/** The weights in W = Σ_t day_t [U_t − U0 + cure (Ū_t − U0) − ω γD I_t] + end (Ū_T − U0). */
export function welfareWeights({ horizon, interest, vaccineRate }: Problem) {
  const discount = interest + vaccineRate;
  const withinDay = -Math.expm1(-discount) / discount;
  return {
    day: Float64Array.from({ length: horizon }, (_, t) => Math.exp(-discount * t) * withinDay),
    cure: vaccineRate / interest,
    end: Math.exp(-discount * horizon) / interest,
  };
}

/** Deaths since the epidemic began, if no vaccine comes. At an equal price, they include those that are still to follow. */
export function deathsBy(
  { deathPricing, population, tallies }: Problem,
  { living, susceptible }: State,
): number {
  if (deathPricing === "by-wage") return sum(population) - sum(living);
  return causedBy(tallies.deaths, population) - causedBy(tallies.deaths, susceptible);
}

/** R on a day, where the epidemic grows fastest. */
export function reproductionOn(
  outbreak: Outbreak,
  day: number,
  travel: SparseMatrix,
  susceptible: Float64Array,
  search?: { guess?: Float64Array; tolerance?: number },
): Eigenpair {
  const { work, home } = transmissionOn(outbreak, day);
  const [atWork, atHome] = [work, home].map((rates) => rates.map((rate, i) => rate * susceptible[i]));
  return reproductionNumber(travel, outbreak.contact, atWork, outbreak.disease, { ...search, atHome });
}

/** The horizon, and the days after it on which a limit still holds. */
export function countedDays({ horizon, limits }: Problem): number {
  return Math.max(horizon, ...limits.map(({ ceiling }) => ceiling.length));
}
