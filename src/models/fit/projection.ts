import { overWindow, weighUpTo } from "../../epidemic/delays.js";
import { exposure, type PresentEpidemic } from "../../epidemic/present.js";
import { chanceOfInfection } from "../../epidemic/step.js";
import type { SparseMatrix } from "../../numerics/sparse.js";
import { vectors } from "../../numerics/vectors.js";
import { SCALES } from "./solver/prior.js";

export const FORECAST_OUTCOMES = ["cases", "deaths", "admissions"] as const;
export type ForecastOutcome = (typeof FORECAST_OUTCOMES)[number];

/** Weekly counts by place. Week 0 is the last fitted week. */
export type Projected = Record<ForecastOutcome | "infections", Float64Array[]>;

/**
 * Runs the daily model on, with b as it is today and one matrix of commuting for each week.
 * The passing place effects fade; with `normal`, they and b go on wandering as the prior says, and each rate errs a little.
 */
export function project(present: PresentEpidemic, travels: SparseMatrix[], normal?: () => number): Projected {
  const { recent, recentDays, lastingEffects, imports, transmission } = present;
  const n = lastingEffects.length;
  const days = recentDays + 7 * travels.length;
  const infections = new Float64Array(n * days);
  for (let i = 0; i < n; i++) infections.set(recent.subarray(i * recentDays, (i + 1) * recentDays), i * days);
  const [susceptible, exposed, infectious, passing] = [
    present.susceptible,
    present.exposed,
    present.infectious,
    present.passingEffects,
  ].map((values) => values.slice());
  const [hazard, met, rates] = vectors(3, n);
  const [onset, removal] = [1 / present.latentDays, 1 / present.infectiousDays];
  const [memory, spread] = [present.effectMemory, SCALES.placeEffect.passing];
  let drift = 0;
  travels.forEach((travel, week) => {
    const step = normal ? SCALES.transmissionStep * normal() : 0;
    const weekRate = removal * transmission * Math.exp(drift + step / 2);
    drift += step;
    for (let i = 0; i < n; i++) {
      const next = memory * passing[i] + (normal ? spread * Math.sqrt(1 - memory ** 2) * normal() : 0);
      rates[i] = weekRate * Math.exp(lastingEffects[i] + (passing[i] + next) / 2);
      passing[i] = next;
    }
    for (let day = recentDays + 7 * week; day < recentDays + 7 * week + 7; day++) {
      exposure(present, travel, infectious, hazard, met);
      for (let i = 0; i < n; i++) {
        const infected = susceptible[i] * chanceOfInfection(rates[i] * met[i] + imports);
        infections[i * days + day] = infected;
        susceptible[i] -= infected;
        infectious[i] += onset * exposed[i] - removal * infectious[i];
        exposed[i] += infected - onset * exposed[i];
      }
    }
  });
  const weekly = (byLag: Float64Array, perInfection?: Float64Array) => {
    const factor = normal && perInfection ? Math.exp(SCALES.futureRate * normal()) : 1;
    const weights = overWindow(byLag, 7).map((weight) => factor * weight);
    return vectors(travels.length + 1, n).map((counts, week) => {
      for (let i = 0; i < n; i++)
        counts[i] =
          (perInfection?.[i] ?? 1) * weighUpTo(weights, infections, i * days, recentDays - 1 + 7 * week);
      return counts;
    });
  };
  const [cases, deaths, admissions] = FORECAST_OUTCOMES.map((name) =>
    weekly(present.outcomes[name].byLag, present.outcomes[name].rates),
  );
  return { infections: weekly(Float64Array.of(1)), cases, deaths, admissions };
}
