// Counts over spans, gathered into weeks. A longer span stays as it is.
import type { Area } from "../../../region/area.js";
import { type CountedSeries, type Counts, forEachSpan } from "../../../region/counts/counts.js";

/** A count over the `days` up to and including `end`. For beds in use, their mean over those days. */
export interface Count {
  area: Area;
  /** Days since 1970-01-01. */
  end: number;
  days: number;
  /** The share of those days that the count covers. */
  exposure: number;
  value: number;
}

export const FEWEST_DAYS_A_WEEK = 4;

/** Weeks end on `to`. Each takes the spans that end within it, so a series that is published by the week keeps its own. */
export function weeklyCounts(counts: Counts, to: number): Count[] {
  return withoutDoubleCounting(
    counts.series.flatMap((series) => byWeek(series, counts, to)),
    to,
  );
}

function byWeek(series: CountedSeries, { firstDay, isLevel }: Counts, last: number): Count[] {
  const weeks = new Map<number, { from: number; to: number; known: number; total: number }>();
  forEachSpan(series, ({ from, to, value, isSetAside }) => {
    if (isSetAside) return;
    const number = Math.floor((last - firstDay - to) / 7);
    const week = weeks.get(number) ?? { from, to, known: 0, total: 0 };
    weeks.set(number, week);
    week.to = to;
    week.known += to + 1 - from;
    week.total += value;
  });
  return [...weeks.values()]
    .filter(({ known }) => isLevel || known >= FEWEST_DAYS_A_WEEK)
    .map(({ from, to, known, total }) => ({
      area: series.area,
      end: firstDay + to,
      days: to + 1 - from,
      exposure: isLevel ? 1 : known / (to + 1 - from),
      value: Math.max(total, 0) / (isLevel ? known : 1),
    }));
}

/** Leaves out a group's count in a week when smaller areas already give all of its places. */
function withoutDoubleCounting(counts: Count[], to: number): Count[] {
  if (counts.every(({ area }) => area.places.length === 1)) return counts;
  const coveredInWeek = new Map<number, Map<number, Area>>();
  return counts
    .toSorted((a, b) => a.area.places.length - b.area.places.length)
    .filter(({ area, end }) => {
      const week = Math.floor((to - end) / 7);
      const covered = coveredInWeek.get(week) ?? new Map<number, Area>();
      coveredInWeek.set(week, covered);
      if (area.places.every((place) => (covered.get(place) ?? area) !== area)) return false;
      for (const place of area.places) covered.set(place, area);
      return true;
    });
}
