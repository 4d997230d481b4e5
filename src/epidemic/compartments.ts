// What follows from the declaration, as plain data.
import { findRoot } from "../numerics/scalar.js";
import { sum } from "../numerics/vectors.js";
import { declareCompartments, type Progression } from "./declaration.js";

export const SUSCEPTIBLE = 0;
export const NEWLY_INFECTED = 1;

/** One number for each compartment. */
export type Weights = number[];

export interface Compartments extends Record<"infected" | "infectiousness" | "ill" | "dead", Weights> {
  /** By index, with −1 for no compartment. */
  flows: { from: number; to: number; rate: number }[];
  /** The daily shares that leave each, and that die. */
  outflow: Weights;
  dying: Weights;
  /** The days of a usual case's spreading that are left to a person in each. */
  spreadingLeft: Weights;
  /** The same for a new infection, and the days for which it is carried: the usual time from one infection to the next. */
  infectiousDays: number;
  generationDays: number;
}

export function compartmentsOf(disease: Progression): Compartments {
  const declared = declareCompartments(disease);
  const indexOf = (name?: string) => declared.compartments.findIndex((one) => one.name === name);
  const flows = declared.flows.map(({ from, to, rate }) => ({ from: indexOf(from), to: indexOf(to), rate }));
  const [infected, infectiousness, ill, dead] = (
    ["isInfected", "infectiousness", "isIll", "isDead"] as const
  ).map((trait) => declared.compartments.map((one) => Number(one[trait] ?? 0)));
  const ratesTo = (weight: (to: number) => number) =>
    infected.map((_, k) => sum(flows.map(({ from, to, rate }) => (from === k ? rate * weight(to) : 0))));
  const outflow = ratesTo(() => 1);
  const daysLeft = (counted: Weights) => {
    const left = infected.map(() => 0);
    for (let k = left.length - 1; k >= 0; k--)
      if (infected[k]) left[k] = (counted[k] + ratesTo((to) => left[to] ?? 0)[k]) / outflow[k];
    return left;
  };
  const spreadingLeft = daysLeft(infectiousness);
  return {
    ...{ infected, infectiousness, ill, dead, flows, outflow, spreadingLeft },
    dying: ratesTo((to) => dead[to] ?? 0),
    infectiousDays: spreadingLeft[NEWLY_INFECTED],
    generationDays: daysLeft(infected)[NEWLY_INFECTED],
  };
}

/** The people in each compartment for each infection a day, in an epidemic that has long been growing at an R. */
export function steadyGrowth(model: Compartments, reproduction: number): Weights {
  const { infected, infectiousness, flows, outflow, infectiousDays } = model;
  const peopleAt = (growth: number) => {
    const people = infected.map(() => 0);
    for (const k of people.keys()) {
      const inflow = sum(flows.map(({ from, to, rate }) => (to === k ? rate * people[from] : 0)));
      if (infected[k]) people[k] = (inflow + Number(k === NEWLY_INFECTED)) / (outflow[k] + growth);
    }
    return people;
  };
  const excess = (growth: number) =>
    Math.log(
      (reproduction * sum(peopleAt(growth).map((count, k) => count * infectiousness[k]))) / infectiousDays,
    );
  const slowest = Math.min(...outflow.filter((_, k) => infected[k]));
  return peopleAt(findRoot(excess, -0.9999 * slowest, 100, 1e-13));
}

/** The weights that give the infectious some days ahead, to first order and without new infections. */
export function infectiousAhead({ infectiousness, flows }: Compartments, days: number): Weights {
  const weights = infectiousness.slice();
  for (const { from, to, rate } of flows)
    weights[from] += days * rate * ((infectiousness[to] ?? 0) - infectiousness[from]);
  return weights;
}
