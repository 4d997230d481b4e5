import type { SparseMatrix } from "../numerics/sparse.js";
import { addScaled } from "../numerics/vectors.js";
import type { Compartments } from "./compartments.js";
import { reproductionOn } from "./epidemic.js";
import type { FittedEpidemic } from "./fitted.js";
import { dynamicsOf, infectionRates } from "./parameters.js";
import type { State } from "./state.js";
import { addWeighted, susceptibleIn } from "./state.js";

/**
 * One epidemic, assumed or fitted, for a model that holds it constant and has no spread at home. With nothing closed,
 * a resident's daily risk is susceptibility_i Σ_j travel(i,j) contact_j Σ_k travel(k,j) I(k) + imports.
 */
export interface ConstantRates extends Record<"susceptible" | "exposed" | "infectious", Float64Array> {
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

export function constantRatesOf({ start, best, travel }: FittedEpidemic): ConstantRates {
  const { population, contact, homeShare, imports, compartments } = best.parameters;
  const susceptibility = new Float64Array(population.length);
  for (let week = 0; week < WEEKS_HELD; week++)
    addScaled(susceptibility, 1 / WEEKS_HELD, infectionRates(best.parameters, week));
  const [r0, atWork] = [homeShare, 0].map((share) => {
    const parameters = { ...best.parameters, homeShare: share };
    return reproductionOn(
      { ...dynamicsOf({ ...best, parameters }, [susceptibility]), contact },
      0,
      travel,
      population,
    ).value;
  });
  return {
    ...inThreeStages(compartments, best.state),
    ...{ start, seeded: false, travel, susceptibility, homeShare, imports, r0 },
    // Spread at home is moved to workplaces, at the rate that keeps R0.
    contact: contact.map((rate) => (rate * r0) / atWork),
  };
}

/** The infected, as those who do not yet spread and those who do. */
export function inThreeStages(
  { infected, infectiousness, infectiousDays, generationDays }: Compartments,
  state: State,
) {
  return {
    susceptible: susceptibleIn(state),
    exposed: addWeighted(
      state.people,
      infected.map((share, k) => (infectiousness[k] ? 0 : share)),
    ),
    infectious: addWeighted(state.people, infectiousness),
    latentDays: generationDays - infectiousDays,
    infectiousDays,
  };
}
