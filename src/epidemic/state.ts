import { addScaled, sum } from "../numerics/vectors.js";
import { type Compartments, SUSCEPTIBLE, type Weights } from "./compartments.js";

export interface State {
  /** By compartment, and then by place. */
  people: Float64Array[];
  /** By place. They are counted as they happen, so it does not matter who else leaves or rejoins the susceptible. */
  infections: Float64Array;
}

export const susceptibleIn = ({ people }: State) => people[SUSCEPTIBLE];

/** A share of each place is in the first compartment that spreads, and all others are susceptible. */
export function seededState({ infectiousness }: Compartments, population: Float64Array, share = 0): State {
  const seeded = infectiousness.findIndex(Boolean);
  const part = (own: number) => population.map((people) => own * people);
  return {
    people: infectiousness.map((_, k) => part(k === SUSCEPTIBLE ? 1 - share : k === seeded ? share : 0)),
    infections: part(share),
  };
}

export function copyState({ people, infections }: State): State {
  return { people: people.map((counts) => counts.slice()), infections: infections.slice() };
}

/** out ← out + factor · Σ weight · people, by place. */
export function addWeighted(
  people: Float64Array[],
  weights: Weights,
  factor = 1,
  out: Float64Array = new Float64Array(people[0].length),
): Float64Array {
  for (let k = 0; k < weights.length; k++) if (weights[k]) addScaled(out, factor * weights[k], people[k]);
  return out;
}

/** Σ weight · people, over the region. `count` may weigh the places too. */
export function weightedTotal(
  people: Float64Array[],
  weights: Weights,
  count: (people: Float64Array) => number = sum,
): number {
  let total = 0;
  for (let k = 0; k < weights.length; k++) if (weights[k]) total += weights[k] * count(people[k]);
  return total;
}

/** The share of each compartment that does not work, where a share of the ill have no symptoms. */
export const absenceIn = ({ ill, dead }: Compartments, asymptomatic: number): Weights =>
  ill.map((isIll, k) => isIll * (1 - asymptomatic) + dead[k]);

/** out ← the population less these shares of each compartment, such as the workers. */
export function remaining(
  population: Float64Array,
  people: Float64Array[],
  lost: Weights,
  out: Float64Array,
): Float64Array {
  out.set(population);
  return addWeighted(people, lost, -1, out);
}
