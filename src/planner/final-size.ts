import { normalContact } from "../economy/shopping.js";
import type { State } from "../epidemic/state.js";
import { chanceOfInfection, forceOfInfection } from "../epidemic/step.js";
import { sum, vectors } from "../numerics/vectors.js";
import { type Problem, transmissionOn } from "./problem.js";

const TOLERANCE = 1e-6;
const MOST_ROUNDS = 300;

/**
 * The infections still to come from a state, with no restriction and no imports. Each of the z people yet to be
 * infected is infectious for 1/γ days, so z = S (1 − exp(−force of (E + I + z)/γ)). From above, that settles on the wave.
 */
export function finalSize(problem: Problem, { susceptible, exposed, infectious }: State): number {
  const { pairs, contact, disease, shopping, travelShares, horizon } = problem;
  const mixing = shopping > 0 ? normalContact(problem, shopping) : { ...pairs, values: travelShares };
  const { work, home } = transmissionOn(problem, horizon);
  const [days, hazard, force] = vectors(3, pairs.size);
  const infected = susceptible.map((people, i) => (exposed[i] + infectious[i] > 0 ? people : 0));
  const slack = TOLERANCE * sum(susceptible);
  for (let round = 0, moved = Infinity; round < MOST_ROUNDS && moved > slack; round++) {
    for (let i = 0; i < days.length; i++)
      days[i] = (exposed[i] + infectious[i] + infected[i]) / disease.removal;
    forceOfInfection(mixing, contact, days, hazard, force);
    moved = 0;
    for (let i = 0; i < days.length; i++) {
      const next = susceptible[i] * chanceOfInfection(work[i] * force[i] + home[i] * days[i]);
      moved += Math.abs(next - infected[i]);
      infected[i] = next;
    }
  }
  return sum(infected);
}
