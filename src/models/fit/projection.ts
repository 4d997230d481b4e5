import { overWindow, weighUpTo } from "../../epidemic/delays.js";
import { forceAtWork } from "../../epidemic/force.js";
import type { EpidemicParameters } from "../../epidemic/parameters.js";
import { type Draw, dynamicsOf } from "../../epidemic/parameters.js";
import { Simulator } from "../../epidemic/simulator.js";
import type { SparseMatrix } from "../../numerics/sparse.js";
import { timesEach, vectors } from "../../numerics/vectors.js";
import type { Outlook } from "./drivers/outlook.js";
import { SCALES } from "./solver/prior.js";

export const FORECAST_OUTCOMES = ["cases", "deaths", "admissions"] as const;
export type ForecastOutcome = (typeof FORECAST_OUTCOMES)[number];

/** Weekly counts by place. Week 0 is the last fitted week. */
export type Projected = Record<ForecastOutcome | "infections", Float64Array[]>;

/** Standard normals, and the weekly step of ln b. */
interface Wandering {
  normal: () => number;
  step: number;
}

/**
 * Runs the daily model on, with b as the drivers move it and one matrix of commuting for each week.
 * The passing place effects fade; with `wandering`, they and b go on wandering as the prior says, and each rate errs a little.
 */
export function project(
  draw: Draw,
  travels: SparseMatrix[],
  outlook: Outlook,
  wandering?: Wandering,
): Projected {
  const [{ recent, recentDays }, { contact, outcomes }] = [draw.state, draw.parameters];
  const n = contact.length;
  const days = recentDays + 7 * travels.length;
  const infections = new Float64Array(n * days);
  for (let i = 0; i < n; i++) infections.set(recent.subarray(i * recentDays, (i + 1) * recentDays), i * days);
  const dynamics = dynamicsOf(draw, wanderingRates(draw.parameters, travels.length, wandering));
  const [simulator, normal] = [new Simulator(dynamics), wandering?.normal];
  const [{ infectious, atWork, newInfections }, hazard] = [simulator.state, new Float64Array(n)];
  for (let day = 0; day < 7 * travels.length; day++) {
    if (day % 7 === 0) {
      const factors = outlook(day / 7, infections, recentDays + day - 1).map(Math.exp);
      for (const rates of Object.values(dynamics.transmission[day / 7])) timesEach(rates, factors, rates);
    }
    forceAtWork(travels[Math.floor(day / 7)], contact, infectious, hazard, atWork);
    simulator.step(day);
    for (let i = 0; i < n; i++) infections[i * days + recentDays + day] = newInfections[i];
  }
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
    weekly(outcomes[name].byLag, outcomes[name].rates),
  );
  return { infections: weekly(Float64Array.of(1)), cases, deaths, admissions };
}

function wanderingRates(
  parameters: EpidemicParameters,
  weeks: number,
  { normal, step: scale }: Wandering = { normal: () => 0, step: 0 },
): Float64Array[] {
  const { transmission, compartments, lastingEffects, effectMemory: memory } = parameters;
  const [passing, shock] = [
    parameters.passingEffects.slice(),
    SCALES.placeEffect.passing * Math.sqrt(1 - memory ** 2),
  ];
  let drift = 0;
  return Array.from({ length: weeks }, () => {
    const step = scale * normal();
    const rate = (transmission / compartments.infectiousDays) * Math.exp(drift + step / 2);
    drift += step;
    return lastingEffects.map((lasting, i) => {
      const before = passing[i];
      passing[i] = memory * before + shock * normal();
      return rate * Math.exp(lasting + (before + passing[i]) / 2);
    });
  });
}
