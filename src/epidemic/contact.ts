import { dot, sum } from "../numerics/vectors.js";

/** c_j ∝ density^θ / P_j, scaled so that Σ P² c is the population, and the derivative of its log by θ. */
export function contactRates(
  { present, logDensity }: { present: Float64Array; logDensity: Float64Array },
  exponent: number,
) {
  const weights = present.map((people, j) => people * Math.exp(exponent * logDensity[j]));
  const total = sum(weights);
  const [meanLog, factor] = [dot(weights, logDensity) / total, sum(present) / total];
  const contact = weights.map((weight, j) => (weight > 0 ? (factor * weight) / present[j] ** 2 : 0));
  return { contact, logSlopes: logDensity.map((log) => log - meanLog) };
}

/** 1 / (area^θ · P^(1−θ)), so that β_j is β times this; 0 where nobody is present. Fajgelbaum and others' equation 17 is θ = 1. */
export function crowding(present: Float64Array, areas: Float64Array, exponent: number): Float64Array {
  return present.map((people, j) => (people > 0 ? 1 / (areas[j] ** exponent * people ** (1 - exponent)) : 0));
}
