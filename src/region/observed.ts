import { dayOf } from "../core/days.js";
import { forEachEntry, indexOfEntry, type SparseMatrix } from "../numerics/sparse.js";
import { addScaled, sum, vectors } from "../numerics/vectors.js";
import { lastDayOf, type PairSeries, type Region } from "./region.js";

/**
 * Each pair's normal trips, by day of the week: the mean over the normal days, which run to `--normal-until`,
 * else to the first case, but are at least the first seven.
 */
export function normalTrips(
  { cases, normalUntil }: Region,
  { days, rows }: PairSeries,
): (day: number) => Float64Array {
  const firstCase = cases ? cases.firstDay + cases.rows.findIndex((row) => sum(row) > 0) : -Infinity;
  const until = Math.max(normalUntil ? dayOf(normalUntil) : Math.max(firstCase - 1, days[0] + 6), days[0]);
  const means = vectors(7, rows[0].length).map((mean, weekday) => {
    const normal = [...days.keys()].filter((k) => days[k] <= until);
    const alike = normal.filter((k) => days[k] % 7 === weekday);
    const used = alike.length > 0 ? alike : normal;
    for (const k of used) addScaled(mean, 1 / used.length, rows[k]);
    return mean;
  });
  return (day) => means[day % 7];
}

/** Observed commuting as a share of normal, χ(i,j,t). */
export interface ObservedLevels {
  source: "mobility.csv" | "activity.csv";
  firstDay: number;
  lastDay: number;
  /** χ for each stored entry of the pairs given: 1 before the first day, and the latest value on a day with none. */
  on(day: number): Float64Array;
}

/** From daily trips where the region has them; else from activity, as √(level_i level_j). */
export function observedLevels(region: Region, pairs: SparseMatrix): ObservedLevels | undefined {
  const { mobility, activity } = region;
  const levelsBy = (level: (origin: number, destination: number, pair: number) => number) => {
    const levels = new Float64Array(pairs.values.length);
    forEachEntry(pairs, (i, j, _, pair) => {
      levels[pair] = level(i, j, pair);
    });
    return levels;
  };
  if (mobility) {
    const { days, rows } = mobility;
    const normalOn = normalTrips(region, mobility);
    const sources = levelsBy((i, j) => indexOfEntry(mobility.pairs, i, j));
    const on = (day: number) => {
      const latest = days.findLastIndex((other) => other <= day);
      if (latest < 0) return levelsBy(() => 1);
      const [trips, normal] = [rows[latest], normalOn(days[latest])];
      // A pair with no normal trips moves as the region does.
      const overall = sum(trips) / (sum(normal) || Infinity);
      return sources.map((source) => (normal[source] > 0 ? trips[source] / normal[source] : overall));
    };
    return { source: "mobility.csv", firstDay: days[0], lastDay: days[days.length - 1], on };
  }
  if (!activity) return undefined;
  const on = (day: number) => {
    const row = activity.rows[Math.min(day - activity.firstDay, activity.rows.length - 1)];
    return levelsBy((i, j) => (row ? Math.sqrt(row[i] * row[j]) : 1));
  };
  return { source: "activity.csv", firstDay: activity.firstDay, lastDay: lastDayOf(activity), on };
}
