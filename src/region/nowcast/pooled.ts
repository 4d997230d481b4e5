// The areas of a series taken together, as reports are late in much the same way everywhere.
import { sum } from "../../numerics/vectors.js";
import { type CountedSeries, type Counts, forEachSpan, withoutOverlap } from "../counts/counts.js";
import { isKnown } from "../counts/published.js";

/** A span of days, both included, with the events of all areas. An area with no count adds its usual part. */
export interface PooledSpan {
  from: number;
  to: number;
  events: number;
}

/** A day needs the areas that have this share of the events, and a span ends where this share of those end theirs. */
const ENOUGH = { known: 0.5, ending: 0.75 };

/** By day: each area's count, or NaN where it has none or a backlog hides it. */
export function tellingDays(series: CountedSeries): Float64Array {
  const daily = series.daily.slice();
  forEachSpan(series, ({ from, to, isSetAside }) => isSetAside && daily.fill(Number.NaN, from, to + 1));
  return daily;
}

/** The smallest areas that share no place, as they say most about what happens "in most places". */
export function separateSeries({ series }: Counts): CountedSeries[] {
  const single = series.filter(({ area }) => area.places.length === 1);
  const largest = withoutOverlap(series);
  const placesIn = (some: CountedSeries[]) => sum(some.map(({ area }) => area.places.length));
  return placesIn(single) >= placesIn(largest) / 2 ? single : largest;
}

export function pooledSpans(counts: Counts): PooledSpan[] {
  const areas = separateSeries(counts).map((series) => {
    const daily = tellingDays(series);
    const known = daily.filter(isKnown);
    return { daily, ends: series.ends, usual: Math.max(sum(known), 0) / (known.length || 1) };
  });
  const usualInAll = sum(areas.map(({ usual }) => usual));
  const spans: PooledSpan[] = [];
  for (let day = 0, from = 0, events = 0; day < (areas[0]?.daily.length ?? 0); day++) {
    let [count, known, ending] = [0, 0, 0];
    for (const { daily, ends, usual } of areas) {
      if (!isKnown(daily[day])) continue;
      count += daily[day];
      known += usual;
      if (ends[day]) ending += usual;
    }
    events += known > ENOUGH.known * usualInAll ? (count * usualInAll) / known : Number.NaN;
    if (isKnown(events) && ending < ENOUGH.ending * known) continue;
    if (isKnown(events))
      spans.push({ from: counts.firstDay + from, to: counts.firstDay + day, events: Math.max(events, 0) });
    [from, events] = [day + 1, 0];
  }
  return spans;
}

/** The size of each day of the week against the others, by days before `lastDay`, from the three weeks up to `until`. */
export function weekdaySizes(spans: PooledSpan[], lastDay: number, until: number): number[] {
  const rates = Array.from({ length: 7 }, (): number[] => []);
  for (const { from, to, events } of spans)
    for (let day = Math.max(from, until - 20); day <= Math.min(to, until); day++)
      rates[(lastDay - day) % 7].push(events / (to + 1 - from));
  if (rates.some((own) => own.length === 0)) return rates.map(() => 1);
  // A few events more on every day keep chance from making a pattern.
  const means = rates.map((own) => sum(own) / own.length + 3);
  return means.map((mean) => (7 * mean) / sum(means));
}
