// The drivers that are known without the epidemic: the measures in force and the season.
import { dayOf } from "../../../core/days.js";
import { addScaled, clamp, scale, sum, vectors } from "../../../numerics/vectors.js";
import { measureLevels } from "../../../region/health/read-measures.js";
import type { Region } from "../../../region/region.js";

/** Something that differs by week and place. */
export interface Course {
  /** The mean round each knot, and then in each week ahead. */
  values: Float64Array[];
  /** What the fit sets against the force of infection at each knot. It differs from `values` only beside a step. */
  atKnots: Float64Array[];
}

export interface MeasureCourse {
  name: string;
  inForce: Course;
  /** How far its level is below the highest that it has had. */
  lifted: Course;
}

export interface DriverCalendar {
  /** The region has a table of measures, though none may have been in force yet. */
  knowsMeasures: boolean;
  measures: MeasureCourse[];
  /** 1 in midwinter and −1 in midsummer, and less toward the tropics. Null without positions, or within them. */
  season: Float64Array[] | null;
}

const MIDWINTER = dayOf("2020-01-15");
/** The season grows from nothing to its whole between these latitudes. */
const LATITUDES = { tropic: 23.5, temperate: 35 };
/** Knot k's week begins on day 7k − LEAD. Caution follows the deaths up to that day. */
export const LEAD = 4;

export const isEverOn = (weeks: Float64Array[]) => weeks.some((row) => row.some(Boolean));

/** After `lastKnown`, the measures of that day are held. */
export function driverCalendar(
  { places, health }: Region,
  firstDay: number,
  days: number,
  weeks: number,
  lastKnown: number,
): DriverCalendar {
  const knots = days / 7 + 1;
  const spans = Array.from({ length: knots + weeks }, (_, k) => {
    // The last knot has no later day, so that no later measure changes the fit.
    const [first, length] = k < knots ? [7 * k - LEAD, k === knots - 1 ? LEAD : 7] : [7 * (k - 1), 7];
    return Array.from({ length }, (_, day) => first + day);
  });
  const courseOf = (daily: Float64Array[]): Course => ({
    values: spans.map((span) => {
      const mean = new Float64Array(places.length);
      for (const day of span) addScaled(mean, 1 / span.length, daily[LEAD + day]);
      return mean;
    }),
    atKnots: nearestLine(daily.slice(LEAD, LEAD + days)),
  });
  const all = health?.measures ?? [];
  const measures = [...new Set(all.map(({ measure }) => measure))].sort().map((name) => {
    const rows = all.filter(({ measure }) => measure === name);
    const daily = Array.from({ length: LEAD + days + 7 * weeks }, (_, day) =>
      measureLevels(rows, places.length, Math.min(firstDay - LEAD + day, lastKnown)),
    );
    const highest = new Float64Array(places.length);
    const lifted = daily.map((levels) =>
      levels.map((level, i) => {
        highest[i] = Math.max(highest[i], level);
        return highest[i] - level;
      }),
    );
    return { name, inForce: courseOf(daily), lifted: courseOf(lifted) };
  });
  const strengths = Float64Array.from(places, ({ lat = 0 }) => {
    const { tropic, temperate } = LATITUDES;
    return Math.sign(lat) * clamp((Math.abs(lat) - tropic) / (temperate - tropic), 0, 1);
  });
  const winterOn = (span: number[]) =>
    Math.cos((2 * Math.PI * (firstDay + sum(span) / span.length - MIDWINTER)) / 365.25);
  return {
    knowsMeasures: all.length > 0,
    measures: measures.filter(({ inForce }) => isEverOn(inForce.values)),
    season: strengths.some(Boolean)
      ? spans.map((span) => strengths.map((strength) => strength * winterOn(span)))
      : null,
  };
}

/**
 * The weekly knots of the broken line that is nearest to some daily values, in least squares. The force of infection is such
 * a line, so it overshoots beside a step. Set against plain weekly means, that overshoot would pass for a larger effect.
 */
function nearestLine(daily: Float64Array[]): Float64Array[] {
  const knots = daily.length / 7 + 1;
  const line = vectors(knots, daily[0].length);
  const [diagonal, beside] = vectors(2, knots);
  for (const [day, values] of daily.entries()) {
    const [k, later] = [Math.floor(day / 7), ((day % 7) + 1) / 7];
    addScaled(line[k], 1 - later, values);
    addScaled(line[k + 1], later, values);
    diagonal[k] += (1 - later) ** 2;
    diagonal[k + 1] += later ** 2;
    beside[k] += later * (1 - later);
  }
  // The normal equations are tridiagonal, and the same for every place.
  for (let k = 1; k < knots; k++) {
    addScaled(line[k], -beside[k - 1] / diagonal[k - 1], line[k - 1]);
    diagonal[k] -= beside[k - 1] ** 2 / diagonal[k - 1];
  }
  for (let k = knots - 1; k >= 0; k--) {
    if (k + 1 < knots) addScaled(line[k], -beside[k], line[k + 1]);
    scale(line[k], 1 / diagonal[k]);
  }
  return line;
}
