import { delayOf } from "../../../epidemic/delays.js";
import { dot, logit, sum } from "../../../numerics/vectors.js";
import { isStock } from "../../../region/counts/tables.js";
import { fillGaps } from "../../../region/panel.js";
import { type FitData, USUAL_HOME_SHARE } from "../data/fit-data.js";
import { outcomeRates, rateAt } from "./outcome-rates.js";
import type { Parameters } from "./parameters.js";
import type { Posterior } from "./posterior.js";
import { USUAL_DENSITY_EXPONENT, usualReported } from "./prior.js";

/** The guess never infects more than this share, so that the search does not begin at herd immunity. */
const MOST_INFECTED = 0.3;

/** A start at which every place follows the region's counts, and b is what that takes on average. */
export function firstGuess(posterior: Posterior): Float64Array {
  const { data, parameters, effects } = posterior;
  const { population } = data;
  const x = new Float64Array(parameters.length);
  x[parameters.homeShare] = logit(data.heldHomeShare ?? USUAL_HOME_SHARE);
  x[parameters.densityExponent] = logit(USUAL_DENSITY_EXPONENT);
  x[parameters.imports] = Math.log(1e-8);
  if (parameters.reported)
    x.fill(usualReported(data), parameters.reported.first, parameters.reported.last + 1);
  const shares = impliedShares(data, parameters, x);
  const logForce = Array.from({ length: parameters.force.count }, (_, knot) =>
    Math.log(shares[Math.max(7 * knot - 1, 0)]),
  );
  for (let i = 0; i < population.length; i++) x.set(logForce, parameters.blockOf(i));
  x[parameters.seed] = logForce[0];
  posterior.moveTo(x);
  const expectEffects = () => parameters.effectsIn(x).set(parameters.drivers.map(({ expected }) => expected));
  // Habits need the measures' effects, and the expected effects then change.
  expectEffects();
  posterior.renewDrivers();
  expectEffects();
  posterior.moveTo(x);
  for (let knot = 0; knot < logForce.length; knot++) {
    const at = Math.max(knot, 1) * population.length;
    x[parameters.transmission.first + knot] =
      dot(effects.logEffects.subarray(at, at + population.length), population) / sum(population);
  }
  return x;
}

/** The share of people infected on each day, as the counts imply at the usual rates and delays. */
function impliedShares(data: FitData, parameters: Parameters, x: Float64Array): Float64Array {
  const { observations, days, firstDay, population, disease } = data;
  const rateOf = outcomeRates(data, parameters);
  const weeks = days / 7;
  const [events, exposure] = [new Float64Array(weeks), new Float64Array(weeks)];
  for (const { outcome, area, end, days: length, value, completeness } of observations) {
    const week = Math.floor((end - firstDay - length / 2 - delayOf(outcome, disease).mean) / 7);
    if (week < 0) continue;
    // Cases are many, but say least about the level, so they decide only where nothing else does.
    const weight = outcome === "cases" ? 0.01 : isStock(outcome) ? 0.1 : 1;
    events[week] += weight * value;
    exposure[week] +=
      weight *
      (completeness?.share ?? 1) *
      (isStock(outcome) ? 1 : length) *
      sum(area.places.map((place) => population[place] * rateAt(rateOf(outcome, place, 0), x)));
  }
  const least = 0.1 / sum(population);
  const logs = new Float64Array(days).fill(Number.NaN);
  for (let week = 0; week < weeks; week++)
    if (exposure[week] > 0) logs[7 * week + 3] = Math.log(events[week] / exposure[week] + least);
  fillGaps(logs, logs.find((value) => !Number.isNaN(value)) ?? Math.log(least));
  const shares = logs.map(Math.exp);
  const factor = Math.min(1, MOST_INFECTED / sum(shares));
  return shares.map((share) => factor * share);
}
