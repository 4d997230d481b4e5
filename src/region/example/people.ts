import { randomNormal } from "d3-random";
import { type Entry, fromEntries, type SparseMatrix } from "../../numerics/sparse.js";
import { descendingOrder, sum } from "../../numerics/vectors.js";
import type { District } from "./geography.js";

/** Commuting falls by this much, in logs, with each kilometre. */
export const DISTANCE_DECAY = 0.2;
const EMPLOYMENT_RATE = 0.48;
const MOST_DESTINATIONS = 60;

export interface Residents {
  population: number;
  population20To59: number;
  population60Plus: number;
  wage: number;
  /** How strongly the place's jobs draw commuters. */
  pull: number;
}

/** Jobs and pay peak in the centre; the suburbs are older. */
export function settle(districts: District[], random: () => number): Residents[] {
  const normal = randomNormal.source(random)();
  return districts.map(({ remoteness }) => {
    const centrality = Math.exp(-((remoteness / 0.26) ** 2));
    const population = Math.round(95_000 * (1 - 0.35 * centrality) * Math.exp(0.22 * normal()));
    return {
      population,
      population20To59: Math.round(population * (0.62 - 0.14 * remoteness)),
      population60Plus: Math.round(population * (0.14 + 0.13 * remoteness)),
      wage: 100 * Math.round(410 * (1 + 0.35 * centrality - 0.1 * remoteness) * Math.exp(0.05 * normal())),
      pull: population * (1 + 3 * centrality) * Math.exp(0.2 * normal()),
    };
  });
}

/** A gravity model, kept to each home's likeliest workplaces so that a large city stays sparse. */
export function commute(districts: District[], residents: Residents[]): SparseMatrix {
  const entries = districts.flatMap(({ centre: [x, y] }, home): Entry[] => {
    const weights = districts.map(({ centre }, work) => {
      const km = Math.hypot(centre[0] - x, centre[1] - y);
      return residents[work].pull * Math.exp(-DISTANCE_DECAY * km);
    });
    const chosen = descendingOrder(weights).slice(0, MOST_DESTINATIONS);
    const perWeight =
      (EMPLOYMENT_RATE * residents[home].population) / sum(chosen.map((work) => weights[work]));
    return chosen.map((work) => ({ row: home, column: work, value: Math.round(perWeight * weights[work]) }));
  });
  return fromEntries(districts.length, entries);
}
