// The one type of a counted series: counts over spans of days, for areas.
import { sum } from "../../numerics/vectors.js";
import type { Area } from "../area.js";
import { isKnown } from "./published.js";

/** On the last day of a span. One that is set aside is part of the total, but says nothing about its own days. */
export const [ENDS, ENDS_SET_ASIDE] = [1, 2];

export interface CountedSeries {
  area: Area;
  /** By day, and NaN where nothing is known. Only the sum over a whole span was counted. */
  daily: Float64Array;
  /** By day: 0, or the mark of a span's end. */
  ends: Uint8Array;
}

/** Something that was found in the counts, and dealt with. It has no area if it concerns the whole file. */
export interface Finding {
  kind:
    | "absent zero"
    | "absent held"
    | "absent unknown"
    | "lapse"
    | "weekly among zeros"
    | "frozen"
    | "opening"
    | "backlog"
    | "revision";
  area?: Area;
  /** Days since 1970-01-01, both included. */
  from: number;
  to: number;
  value: number;
}

export interface Counts {
  file: string;
  /** Each value is a number on its day, such as beds in use. */
  isLevel: boolean;
  firstDay: number;
  series: CountedSeries[];
  findings: Finding[];
}

export interface Span {
  /** Days from the series' first, both included. */
  from: number;
  to: number;
  value: number;
  isSetAside: boolean;
}

export function emptySeries(area: Area, length: number): CountedSeries {
  return { area, daily: new Float64Array(length).fill(Number.NaN), ends: new Uint8Array(length) };
}

export function forEachSpan({ daily, ends }: CountedSeries, visit: (span: Span) => void): void {
  for (let day = 0, from = 0, value = 0; day < daily.length; day++) {
    value += daily[day];
    if (ends[day] === 0 && isKnown(value)) continue;
    if (isKnown(value)) visit({ from, to: day, value, isSetAside: ends[day] === ENDS_SET_ASIDE });
    from = day + 1;
    value = 0;
  }
}

/** Makes one span of some days, and shares its count evenly among them. */
export function spreadOver({ daily, ends }: CountedSeries, from: number, to: number, value: number): void {
  daily.fill(value / (to + 1 - from), from, to + 1);
  ends.fill(0, from, to);
  ends[to] ||= ENDS;
}

export function forget({ daily, ends }: CountedSeries, from: number, to: number): void {
  daily.fill(Number.NaN, from, to + 1);
  ends.fill(0, from, to + 1);
}

/** The largest areas that share no place. */
export function withoutOverlap<Row extends { area: Area }>(rows: readonly Row[]): Row[] {
  const covered = new Set<number>();
  return rows
    .toSorted((a, b) => b.area.places.length - a.area.places.length)
    .filter(
      ({ area }) =>
        !area.places.some((place) => covered.has(place)) && area.places.every((place) => covered.add(place)),
    );
}

/** The sum over areas on each day, with no place counted twice. */
export function dailyTotals({ series, findings, firstDay }: Counts): Float64Array {
  const totals = new Float64Array(series[0]?.daily.length ?? 0);
  if (withoutOverlap(series).length === series.length) {
    for (const { daily } of series)
      for (let day = 0; day < totals.length; day++) totals[day] += daily[day] || 0;
    return totals;
  }
  // A first running total holds all the days before it.
  const openings = new Map(
    findings.flatMap(({ kind, area, to }) => (kind === "opening" ? [[area, to - firstDay]] : [])),
  );
  return totals.map((_, day) => {
    const known = series.filter(({ area, daily }) => isKnown(daily[day]) || day < (openings.get(area) ?? 0));
    return sum(withoutOverlap(known).map(({ daily }) => daily[day] || 0));
  });
}

/** The events in all, or for beds in use the most on one day. Whatever quotes a total quotes this. */
export function totalOf(counts: Counts): number {
  const totals = dailyTotals(counts);
  // Counts that were shared among days add up with a little rounding.
  return Number((counts.isLevel ? totals.reduce((a, b) => Math.max(a, b), 0) : sum(totals)).toPrecision(12));
}
