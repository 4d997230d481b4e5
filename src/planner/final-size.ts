import { chanceOfInfection, forceAtWork, transmissionOn } from "../epidemic/force.js";
import type { State } from "../epidemic/state.js";
import { addWeighted, susceptibleIn } from "../epidemic/state.js";
import { sum, vectors } from "../numerics/vectors.js";
import { openMixing, type Problem } from "./problem.js";

const TOLERANCE = 1e-6;
const MOST_ROUNDS = 300;

/**
 * The infections still to come from a state, with no restriction and no imports. Each of the z people yet to be
 * infected spreads for some days, so z = S (1 − exp(−the force of all days of spreading to come)). From above, that settles on the wave.
 */
export function finalSize(problem: Problem, state: State): number {
  const { pairs, contact, compartments, horizon } = problem;
  const [mixing, susceptible] = [openMixing(problem), susceptibleIn(state)];
  const due = addWeighted(state.people, compartments.spreadingLeft);
  const { work, home } = transmissionOn(problem, horizon);
  const [days, hazard, force] = vectors(3, pairs.size);
  const infected = susceptible.map((people, i) => (due[i] > 0 ? people : 0));
  const slack = TOLERANCE * sum(susceptible);
  for (let round = 0, moved = Infinity; round < MOST_ROUNDS && moved > slack; round++) {
    for (let i = 0; i < days.length; i++) days[i] = due[i] + infected[i] * compartments.infectiousDays;
    forceAtWork(mixing, contact, days, hazard, force);
    moved = 0;
    for (let i = 0; i < days.length; i++) {
      const next = susceptible[i] * chanceOfInfection(work[i] * force[i] + home[i] * days[i]);
      moved += Math.abs(next - infected[i]);
      infected[i] = next;
    }
  }
  return sum(infected);
}
