// An epidemic as a plan meets it: its dynamics, the commuting that carries it, and what its infections lead to.

import type { Eigenpair } from "../numerics/eigen.js";
import type { SparseMatrix } from "../numerics/sparse-matrix.js";
import type { Capacity } from "./capacity.js";
import type { OutcomeName } from "./delays.js";
import { reproductionNumber, transmissionOn } from "./force.js";
import type { Outcomes } from "./outcomes.js";
import { byOutcome } from "./outcomes.js";
import type { Draw } from "./parameters.js";
import { dynamicsOf, infectionRates } from "./parameters.js";
import type { Dynamics } from "./simulator.js";
import type { RecentInfections, Tally } from "./tally.js";
import { tallyOf } from "./tally.js";

/** One kind of bed in one pool. */
export interface Ward extends Tally {
  kind: "beds" | "icu";
  available: number;
}

/** All that may differ between two draws of a fit. */
export interface Epidemic extends Dynamics {
  /** The commuting that a level of 1 lets into the epidemic: λ, or else today's. */
  travel: SparseMatrix;
  /** ζ β_j, or the fit's c_j */
  contact: Float64Array;
  tallies: Record<OutcomeName, Tally>;
  wards: Ward[];
}

/** The places' passing differences have faded by then. */
const FADING_WEEKS = 16;

export function epidemicOf(draw: Draw, travel: SparseMatrix, capacity: Capacity): Epidemic {
  const { state, parameters } = draw;
  const rates = [...Array(FADING_WEEKS).keys(), Infinity].map((week) => infectionRates(parameters, week));
  return {
    ...dynamicsOf(draw, rates),
    travel,
    contact: parameters.contact,
    ...talliesOf(parameters.outcomes, state, capacity),
  };
}

export function talliesOf(
  outcomes: Outcomes,
  recent: RecentInfections,
  { pools }: Capacity,
): Pick<Epidemic, "tallies" | "wards"> {
  return {
    tallies: byOutcome((outcome) => tallyOf(outcomes[outcome], recent)),
    wards: pools.flatMap(({ places, beds, icuBeds }): Ward[] => [
      { ...tallyOf(outcomes.occupied, recent, places), kind: "beds", available: beds },
      ...(icuBeds
        ? [{ ...tallyOf(outcomes.icu, recent, places), kind: "icu" as const, available: icuBeds }]
        : []),
    ]),
  };
}

/** R on a day, where the epidemic grows fastest. */
export function reproductionOn(
  epidemic: Dynamics & Pick<Epidemic, "contact">,
  day: number,
  travel: SparseMatrix,
  susceptible: Float64Array,
  search?: { guess?: Float64Array; tolerance?: number },
): Eigenpair {
  const { work, home } = transmissionOn(epidemic, day);
  const [atWork, atHome] = [work, home].map((rates) => rates.map((rate, i) => rate * susceptible[i]));
  return reproductionNumber(travel, epidemic.contact, atWork, epidemic.compartments.infectiousDays, {
    ...search,
    atHome,
  });
}
