import { dotAt, sum } from "../numerics/vectors.js";
import { isStock, SERIES, type SeriesName } from "../region/counts/tables.js";
import type { FullDisease } from "./given-disease.js";

/** What follows from infections, and is counted. `occupied` and `icu` are beds in use on a day. */
export const OUTCOMES = SERIES;
export type OutcomeName = SeriesName;

/** A gamma distribution of days from infection, cut off at `length`. */
export interface Delay {
  mean: number;
  shape: number;
  length: number;
}

export function delayOf(outcome: OutcomeName, disease: FullDisease): Delay {
  const { caseDelay, admissionDelay, deathDelay, delayVariation, hospitalDays } = disease;
  const toEvent = outcome === "cases" ? caseDelay : outcome === "deaths" ? deathDelay : admissionDelay;
  // If stays are exponential, a patient in a bed has been there for a time whose mean and deviation are the mean stay.
  const stay = isStock(outcome) ? hospitalDays : 0;
  const mean = toEvent + stay;
  const deviation = Math.hypot(delayVariation * toEvent, stay);
  return { mean, shape: mean > 0 ? (mean / deviation) ** 2 : 1, length: Math.ceil(mean + 4 * deviation) + 1 };
}

/**
 * The share of outcomes on each day after infection, when the mean is stretched by a factor, and each share's
 * derivative by the log of that factor. With a the shape and m the mean, share(l) ∝ l^(a−1) exp(−a l / m).
 */
export function delayShares(
  { mean, shape, length }: Delay,
  stretch = 1,
): { shares: Float64Array; slopes: Float64Array } {
  if (mean < 1)
    return {
      shares: Float64Array.from({ length }, (_, lag) => [1 - mean, mean][lag] ?? 0),
      slopes: new Float64Array(length),
    };
  const scaled = Float64Array.from({ length }, (_, lag) => lag / (mean * stretch));
  const density = scaled.map((x) => (x > 0 ? Math.exp((shape - 1) * Math.log(x) - shape * (x - 1)) : 0));
  const total = sum(density);
  const shares = density.map((value) => value / total);
  const centre = sum(shares.map((share, lag) => share * scaled[lag]));
  return { shares, slopes: shares.map((share, lag) => share * shape * (scaled[lag] - centre)) };
}

/** The weight of each day's infections in an outcome's sum over some days. The last weight is that of the last of those days. */
export function overWindow(byLag: Float64Array, days: number): Float64Array {
  const weights = new Float64Array(byLag.length + days - 1);
  for (let back = 0; back < days; back++)
    for (let lag = 0; lag < byLag.length; lag++) weights[back + lag] += byLag[lag];
  return weights.reverse();
}

/** The weighted sum of a run of daily values that begins at `first`, with the last weight on its day `end`. */
export function weighUpTo(weights: Float64Array, values: Float64Array, first: number, end: number): number {
  const count = Math.min(weights.length, end + 1);
  return dotAt(weights, weights.length - count, values, first + end + 1 - count, count);
}
