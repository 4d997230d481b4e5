import type { SparseMatrix } from "../numerics/sparse.js";
import { addScaled } from "../numerics/vectors.js";
import type { FittedEpidemic } from "./fitted.js";
import { infectionRates } from "./present.js";
import type { State } from "./state.js";
import { reproductionNumber } from "./step.js";

/**
 * One epidemic, assumed or fitted, for a model that holds it constant and has no spread at home. With nothing closed,
 * a resident's daily risk is susceptibility_i Σ_j travel(i,j) contact_j Σ_k travel(k,j) I(k) + imports.
 */
export interface SharedEpidemic extends Omit<State, "living"> {
  start: string | null;
  /** The state is an assumed share of every place. */
  seeded: boolean;
  travel: SparseMatrix;
  contact: Float64Array;
  susceptibility: Float64Array;
  /** The share of spread that no limit on commuting reaches. */
  homeShare: number;
  imports: number;
  latentDays: number;
  infectiousDays: number;
  /** R with nothing closed and nobody immune. */
  r0: number;
}

/** A fit's rates change as its places' passing differences fade, so their mean over these weeks is held. */
const WEEKS_HELD = 4;

export function sharedFrom({ start, present, travel }: FittedEpidemic): SharedEpidemic {
  const { susceptible, exposed, infectious, homeShare, imports, latentDays, infectiousDays, population } =
    present;
  const susceptibility = new Float64Array(population.length);
  for (let week = 0; week < WEEKS_HELD; week++)
    addScaled(susceptibility, 1 / WEEKS_HELD, infectionRates(present, week));
  const atRisk = population.map((people, i) => people * susceptibility[i]);
  const rates = { removal: 1 / infectiousDays };
  const atWork = reproductionNumber(travel, present.contact, atRisk, rates).value;
  const atHome = susceptibility.map((rate, i) => (population[i] > 0 ? homeShare * rate : 0));
  const r0 = reproductionNumber(
    travel,
    present.contact,
    atRisk.map((count) => (1 - homeShare) * count),
    rates,
    { atHome },
  ).value;
  // Spread at home is moved to workplaces, at the rate that keeps R0.
  const contact = present.contact.map((rate) => (rate * r0) / atWork);
  const state = { susceptible, exposed, infectious };
  return {
    ...state,
    start,
    seeded: false,
    travel,
    contact,
    susceptibility,
    homeShare,
    imports,
    latentDays,
    infectiousDays,
    r0,
  };
}

/** A level of commuting enters contact squared, and leaves the home share untouched. */
export function contactAt(commuting: number, homeShare: number): number {
  return homeShare + (1 - homeShare) * commuting ** 2;
}

export function commutingAt(contact: number, homeShare: number): number {
  return Math.sqrt(Math.max(contact - homeShare, 0) / (1 - homeShare));
}
