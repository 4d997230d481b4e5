// The drivers that are known without the epidemic: the measures in force and the season.
import { dayOf } from "../../../core/days.js";
import { Cholesky } from "../../../numerics/cholesky.js";
import { addScaled, clamp, sum, vectors } from "../../../numerics/vectors.js";
import { measureLevels } from "../../../region/health/read-measures.js";
import type { Region } from "../../../region/region.js";

/** Values by place: round each knot, and then in each week ahead. */
export interface DriverCalendar {
  measures: { name: string; levels: Float64Array[]; atKnots: Float64Array[] }[];
  /** 1 in midwinter and −1 in midsummer, and less toward the tropics. Null without positions, or within them. */
  season: Float64Array[] | null;
}

const MIDWINTER = dayOf("2020-01-15");
/** The season grows from nothing to its whole between these latitudes. */
const LATITUDES = { tropic: 23.5, temperate: 35 };

/** After `lastKnown`, the measures of that day are held. */
export function driverCalendar(
  region: Region,
  firstDay: number,
  days: number,
  weeks: number,
  lastKnown: number,
): DriverCalendar {
  const { places, health } = region;
  const [knots, to] = [days / 7 + 1, firstDay + days - 1];
  const spans = Array.from({ length: knots + weeks }, (_, k) => {
    // The last knot has no later day, so that no later measure changes the fit.
    const [first, length] =
      k < knots ? [firstDay + 7 * k - 4, k === knots - 1 ? 4 : 7] : [to + 7 * (k - knots) + 1, 7];
    return Array.from({ length }, (_, day) => first + day);
  });
  const all = health?.measures ?? [];
  const measures = [...new Set(all.map(({ measure }) => measure))].sort().map((name) => {
    const rows = all.filter(({ measure }) => measure === name);
    const daily = new Map<number, Float64Array>();
    for (const day of spans.flat())
      daily.set(day, measureLevels(rows, places.length, Math.min(day, lastKnown)));
    const on = (day: number) => daily.get(day) as Float64Array;
    const levels = spans.map((span) => {
      const mean = new Float64Array(places.length);
      for (const day of span) addScaled(mean, 1 / span.length, on(day));
      return mean;
    });
    return { name, levels, atKnots: nearestLine((day) => on(firstDay + day), days, places.length) };
  });
  const strengths = Float64Array.from(places, ({ lat = 0 }) => {
    const { tropic, temperate } = LATITUDES;
    return Math.sign(lat) * clamp((Math.abs(lat) - tropic) / (temperate - tropic), 0, 1);
  });
  const winterOn = (span: number[]) =>
    Math.cos((2 * Math.PI * (sum(span) / span.length - MIDWINTER)) / 365.25);
  return {
    measures: measures.filter(({ levels }) => levels.some((row) => row.some(Boolean))),
    season: strengths.some(Boolean)
      ? spans.map((span) => strengths.map((strength) => strength * winterOn(span)))
      : null,
  };
}

/**
 * The weekly knots of the broken line that is nearest to some daily values, in least squares. The force of infection is such
 * a line, so it overshoots beside a step. Set against plain weekly means, that overshoot would pass for a larger effect.
 */
function nearestLine(valuesOn: (day: number) => Float64Array, days: number, places: number): Float64Array[] {
  const knots = days / 7 + 1;
  const [gram, sides] = [new Float64Array(knots * knots), vectors(knots, places)];
  for (let day = 0; day < days; day++) {
    const [k, later] = [Math.floor(day / 7), ((day % 7) + 1) / 7];
    addScaled(sides[k], 1 - later, valuesOn(day));
    addScaled(sides[k + 1], later, valuesOn(day));
    gram[k * knots + k] += (1 - later) ** 2;
    gram[(k + 1) * knots + k] += later * (1 - later);
    gram[(k + 1) * knots + k + 1] += later ** 2;
  }
  const factor = Cholesky.of(gram, knots) as Cholesky;
  for (let i = 0; i < places; i++)
    for (const [k, value] of factor.solve(Float64Array.from(sides, (side) => side[i])).entries())
      sides[k][i] = value;
  return sides;
}
