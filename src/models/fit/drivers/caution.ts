// People take care as they hear of deaths: half by those in their own place, and half by the region's.
import { overWindow, weighUpTo } from "../../../epidemic/delays.js";
import type { Outcomes } from "../../../epidemic/outcomes.js";
import { sum } from "../../../numerics/vectors.js";

/** Gives each place's ln(1 + deaths in a million) in the week up to a day. Infections are at place · days + day. */
export function alarmFrom({ rates, byLag }: Outcomes["deaths"], population: Float64Array) {
  const [weights, people] = [overWindow(byLag, 7), sum(population)];
  return (infections: Float64Array, day: number): Float64Array => {
    const days = infections.length / population.length;
    const deaths = rates.map((rate, i) =>
      day < 0 ? 0 : rate * weighUpTo(weights, infections, i * days, day),
    );
    const overall = sum(deaths) / people;
    return deaths.map((own, i) =>
      Math.log1p((1e6 * (overall + (population[i] > 0 ? own / population[i] : overall))) / 2),
    );
  };
}
