import { kindOfDay } from "../../../core/days.js";
import { addScaled, sum } from "../../../numerics/vectors.js";
import { normalTrips } from "../../../region/observed.js";
import type { DailySeries, PairSeries, Region } from "../../../region/region.js";
import type { DisclosureSettings } from "../options.js";
import { DAYS_PUBLISHED } from "../solver/epidemic.js";
export interface Day {
  day: number;
  isWeekend: boolean;
  trips: Float64Array;
  normal: Float64Array;
  /** −ε ln(1 + C_j) and −ε ln(1 + V_j), whose coefficients are δ and ξ. */
  signals: Float64Array[];
  /** −ε ln(1 + Σ C) */
  general: number;
  /** h, over both age groups. */
  home: number;
}

function published(series: DailySeries, day: number): Float64Array {
  const totals = new Float64Array(series.rows[0].length);
  for (let lag = 1; lag <= DAYS_PUBLISHED; lag++)
    if (series.rows[day - lag - series.firstDay])
      addScaled(totals, 1, series.rows[day - lag - series.firstDay]);
  return totals;
}

export function daysOf(
  region: Region,
  model: DisclosureSettings,
  mobility: PairSeries,
  cases: DailySeries,
  from: number,
  to: number,
): Day[] {
  const [youngShare, oldShare = youngShare] = model.ageShares;
  const young = sum(region.places.map((place) => place.population20To59 ?? youngShare * place.population));
  const old = sum(region.places.map((place) => place.population60Plus ?? oldShare * place.population));
  const normalOn = normalTrips(region, mobility);
  return mobility.days.flatMap((day, k) => {
    if (day < from || day > to) return [];
    const [elasticity, [youngHome, oldHome = youngHome]] = kindOfDay(day)
      ? [model.weekendElasticity, model.weekendHome]
      : [model.weekdayElasticity, model.weekdayHome];
    const counts = [cases, region.visits ?? []].flat().map((series) => published(series, day));
    const signals = counts.map((row) => row.map((count) => -elasticity * Math.log1p(count)));
    return {
      day,
      isWeekend: !!kindOfDay(day),
      trips: mobility.rows[k],
      normal: normalOn(day),
      signals,
      general: -elasticity * Math.log1p(sum(counts[0])),
      home: (young * youngHome + old * oldHome) / (young + old),
    };
  });
}
