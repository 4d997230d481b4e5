import { SUSCEPTIBLE } from "../../../epidemic/compartments.js";
import { contactRates } from "../../../epidemic/contact.js";
import { delayOf, delayShares, OUTCOMES } from "../../../epidemic/delays.js";
import type { Draw } from "../../../epidemic/parameters.js";
import { susceptibleIn } from "../../../epidemic/state.js";
import { clamp, dot, logistic, sum } from "../../../numerics/vectors.js";
import { drivenAt } from "../drivers/drivers.js";
import type { Departure } from "./approximation.js";
import { outcomeRates, rateAt } from "./outcome-rates.js";
import type { Posterior } from "./posterior.js";
import { SCALES } from "./prior.js";

/** No draw moves a place's infections further than this, in logs. The normal approximation says nothing so far out. */
const MOST_DEPARTURE = 4;

export interface Perturbation {
  departure: Departure;
  /** A factor on all infections, for the part of their level that the counts cannot tell. */
  level: number;
}

/** Gives the epidemic after the last fitted day: at the mode, or in one draw. */
export function drawsOf({
  data,
  parameters,
  trajectory,
  effects,
  x: mode,
}: Posterior): (perturbation?: Perturbation) => Draw {
  const { population, days, disease, compartments } = data;
  const n = population.length;
  const rateOf = outcomeRates(data, parameters);
  const rates = OUTCOMES.map((outcome) =>
    Array.from(population, (_, place) => rateOf(outcome, place, days - 1)),
  );
  // Caution looks at a week that ends some days ago, so a fortnight more than the longest delay is kept.
  const recentDays = Math.min(
    days,
    14 + Math.max(...OUTCOMES.map((outcome) => delayOf(outcome, disease).length)),
  );
  const lastEffects = effects.logEffects.subarray(-n);
  const replay = trajectory.replayer();
  return (perturbation) => {
    const { departure, level = 1 } = perturbation ?? {};
    const x = departure ? mode.map((value, k) => value + departure.parameters[k]) : mode;
    const infections = departure
      ? shifted(trajectory.infections, departure.infections, days)
      : trajectory.infections;
    const state = replay(infections);
    const [susceptibleShare, neverInfected] = [
      susceptibleIn(state).map((count, i) => count / population[i]),
      state.infections.map((count, i) => 1 - count / population[i]),
    ].map((shares) => shares.map((share, i) => (population[i] > 0 ? Math.max(share, 0.01) : 1)));
    const recent = new Float64Array(n * recentDays);
    for (let i = 0; i < n; i++)
      recent.set(infections.subarray((i + 1) * days - recentDays, (i + 1) * days), i * recentDays);
    const lasting = population.map((_, i) => x[parameters.blockOf(i) + parameters.lastingEffect]);
    const densityExponent = data.heldDensityExponent ?? logistic(x[parameters.densityExponent]);
    const outcomes = OUTCOMES.map((outcome, k) => {
      const delay = parameters.delays[outcome];
      // The counts fix infections times their rate, so a higher level means a lower rate of whatever was counted.
      const factor = outcome === "cases" || parameters.anchor ? 1 / level : 1;
      return [
        outcome,
        {
          rates: Float64Array.from(rates[k], (rate) => factor * rateAt(rate, x)),
          byLag: delayShares(delayOf(outcome, disease), delay === undefined ? 1 : Math.exp(x[delay])).shares,
        },
      ];
    });
    // Today's drivers are held in the draw: their mean in b, and the rest in each place's lasting effect.
    const driven = drivenAt(parameters.drivers, parameters.effectsIn(x), days / 7, n);
    const meanDriven = dot(driven, population) / sum(population);
    const scaled = (counts: Float64Array) => counts.map((count) => level * count);
    const left = (shares: Float64Array) => shares.map((share, i) => population[i] * share ** level);
    return {
      state: {
        people: state.people.map((counts, k) =>
          k === SUSCEPTIBLE ? left(susceptibleShare) : scaled(counts),
        ),
        infections: left(neverInfected).map((count, i) => population[i] - count),
        recent: scaled(recent),
        recentDays,
      },
      parameters: {
        population,
        compartments,
        transmission: Math.exp(x[parameters.transmission.last] + meanDriven),
        // The counts also fix R, so more immunity means more transmission.
        lastingEffects: lasting.map(
          (effect, i) => effect + driven[i] - meanDriven + (1 - level) * Math.log(susceptibleShare[i]),
        ),
        passingEffects: lasting.map(
          (effect, i) => lastEffects[i] + (departure?.lastEffects[i] ?? 0) - effect,
        ),
        effectMemory: SCALES.placeEffect.memory,
        homeShare: logistic(x[parameters.homeShare]),
        densityExponent,
        contact: contactRates(data, densityExponent).contact,
        imports: Math.exp(x[parameters.imports]),
        outcomes: Object.fromEntries(outcomes),
      },
    };
  };
}

/**
 * Applies a first-order change in logs, so that nothing turns negative. Each day's total is then set to its own
 * change in logs, since a sum of many uncertain places would otherwise always come out high.
 */
function shifted(infections: Float64Array, change: Float64Array, days: number): Float64Array {
  const moved = new Float64Array(infections.length);
  const [before, linear, after] = [new Float64Array(days), new Float64Array(days), new Float64Array(days)];
  for (let first = 0; first < moved.length; first += days) {
    for (let day = 0, at = first; day < days; day++, at++) {
      if (infections[at] > 0)
        moved[at] =
          infections[at] * Math.exp(clamp(change[at] / infections[at], -MOST_DEPARTURE, MOST_DEPARTURE));
      before[day] += infections[at];
      linear[day] += change[at];
      after[day] += moved[at];
    }
  }
  const factors = before.map((total, day) =>
    total > 0
      ? (total * Math.exp(clamp(linear[day] / total, -MOST_DEPARTURE, MOST_DEPARTURE))) / after[day]
      : 1,
  );
  for (let first = 0; first < moved.length; first += days)
    for (let day = 0; day < days; day++) moved[first + day] *= factors[day];
  return moved;
}
