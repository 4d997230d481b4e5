// What each counted series came to, once it was read and repaired.
import { dateOf } from "../core/days.js";
import { sum } from "../numerics/vectors.js";
import { type Counts, forEachSpan, totalOf } from "../region/counts/counts.js";
import { publishedOf } from "../region/counts/of-region.js";
import { type CountForm, isKnown } from "../region/counts/published.js";
import { releaseDays } from "../region/counts/releases.js";
import { repairCounts } from "../region/counts/repair.js";
import { SERIES, type SeriesName } from "../region/counts/tables.js";
import { type IncompleteCounts, incompleteCounts } from "../region/nowcast/final-counts.js";
import { nowcast } from "../region/nowcast/nowcast.js";
import type { Region } from "../region/region.js";

export interface SeriesAccount {
  name: SeriesName;
  file: string;
  form: CountForm;
  /** The first and last dates that have a row. */
  from: string;
  to: string;
  /** How many places, groups or whole regions have a count, and how many places they cover between them. */
  areas: number;
  places: number;
  /** With no place counted twice. For beds in use, the most on one day. */
  total: number;
  /** The parts of it that are not fitted: with no place, and in a first running total, a backlog or a revision. */
  unplaced: number;
  setAside: number;
  /** How many counts cover each number of days. */
  spans: { days: number; counts: number }[];
  /** Summed over areas: the days with no known count, from an area's first to the last of the series. */
  unknownDays: number;
  releases: { count: number; from: string; to: string } | null;
  /** Null if its last days seem complete. */
  incomplete: IncompleteCounts | null;
}

export function accountForSeries(region: Region): SeriesAccount[] {
  return SERIES.flatMap((name) => {
    const published = publishedOf(region, name);
    const reporting = published?.series.filter(({ values }) => values.some(isKnown)) ?? [];
    if (!published || reporting.length === 0) return [];
    const { file, form, firstDay, unplaced = 0, releases } = published;
    const counts = repairCounts(published);
    const released = releases ? releaseDays(releases).map(dateOf) : [];
    const { end } = nowcast(published);
    const known = (find: (values: Float64Array) => number, pick: (a: number, b: number) => number) =>
      dateOf(firstDay + reporting.map(({ values }) => find(values)).reduce((a, b) => pick(a, b)));
    return {
      name,
      file,
      form,
      from: known((values) => values.findIndex(isKnown), Math.min),
      to: known((values) => values.findLastIndex(isKnown), Math.max),
      areas: reporting.length,
      places: new Set(reporting.flatMap(({ area }) => area.places)).size,
      total: totalOf(counts) + unplaced,
      unplaced,
      ...describeSpans(counts),
      releases: releases
        ? { count: released.length, from: released[0], to: released[released.length - 1] }
        : null,
      incomplete: (end && incompleteCounts(name, counts, end)) ?? null,
    };
  });
}

function describeSpans({ series }: Counts): Pick<SeriesAccount, "setAside" | "spans" | "unknownDays"> {
  const byLength: number[] = [];
  let setAside = 0;
  for (const own of series)
    forEachSpan(own, ({ from, to, value, isSetAside }) => {
      byLength[to + 1 - from] = (byLength[to + 1 - from] ?? 0) + 1;
      if (isSetAside) setAside += value;
    });
  const unknownDays = series.map(({ daily }) =>
    daily
      .subarray(Math.max(daily.findIndex(isKnown), 0))
      .reduce((days, count) => days + Number(!isKnown(count)), 0),
  );
  return {
    setAside: Math.round(setAside),
    spans: byLength.flatMap((counts, days) => ({ days, counts })),
    unknownDays: sum(unknownDays),
  };
}
