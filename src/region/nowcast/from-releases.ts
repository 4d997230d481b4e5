// How complete a count is at each age, from how earlier releases grew into today's. It is a chain ladder.

import { sum } from "../../numerics/vectors.js";
import type { Counts } from "../counts/counts.js";
import { isKnown, type PublishedCounts, type Releases, withinDays } from "../counts/published.js";
import { releaseDays } from "../counts/releases.js";
import { toSpans } from "../counts/spans.js";
import { type Completeness, OLDEST_AGE } from "./incomplete-end.js";
import { separateSeries } from "./pooled.js";
import { typicalShare } from "./typical-share.js";

const RELEASES = { fewest: 2, most: 35 };
/** A release counts half after this many days or this many later releases, whichever takes longer. */
const HALF_LIFE = { days: 14, releases: 6 };
/** A count of this size says half as much as a very large one. */
const TELLING_COUNT = 20;
/** The days beyond the oldest age that show whether a release was revised as a whole. */
const SETTLED_DAYS = 14;

/** The releases before a day that are worth learning from, or none if there are too few. */
export function earlierReleases(releases: Releases, day: number): number[] {
  const days = releaseDays(releases).filter((released) => released < day);
  return days.length >= RELEASES.fewest ? days.slice(-RELEASES.most) : [];
}

export const daysNeededBefore = (release: number) => release - OLDEST_AGE - SETTLED_DAYS;

/** By days before `lastDay`, unless the counts are too few. `today` are the counts as published on `releasedOn`, from `daysNeededBefore` the first release. */
export function completenessFromReleases(
  releases: Releases,
  today: Counts,
  releasedOn: number,
  lastDay: number,
): Completeness[] | undefined {
  const days = earlierReleases(releases, releasedOn);
  const compared = Array.from(snapshots(releases, days), (stood, k) => {
    const since = releasedOn - days[k];
    const halvings = Math.min(since / HALF_LIFE.days, (days.length - k) / HALF_LIFE.releases);
    return { since, weight: 0.5 ** halvings, ...pastAndNow(toSpans(stood), today, days[k]) };
  });
  const byAge = new Array<Completeness>(OLDEST_AGE + 1);
  const youngest = releasedOn - lastDay;
  if (sum(compared.map(({ now }) => now[youngest])) < TELLING_COUNT) return undefined;
  // From the oldest age down, as today's count for an earlier release's day is itself not yet final.
  for (let age = OLDEST_AGE; age >= youngest; age--) {
    const samples = compared.flatMap(({ since, weight, past, now }) => {
      const final = now[age] / (byAge[age + since]?.share ?? 1);
      return final > 0
        ? { share: past[age] / final, final, since, weight: (weight * final) / (final + TELLING_COUNT) }
        : [];
    });
    byAge[age] = samples.length > 0 ? typicalShare(samples) : (byAge[age + 1] ?? { share: 1, error: 0 });
  }
  return byAge.slice(youngest);
}

/** The table as each release left it, over the days that are compared. One table is brought up to date for all. */
function* snapshots({ rows, areas }: Releases, days: number[]): Generator<PublishedCounts> {
  const firstDay = daysNeededBefore(days[0]);
  const length = days[days.length - 1] + 1 - firstDay;
  const tables = new Map<number, Float64Array>();
  let row = 0;
  for (const day of days) {
    for (; rows.released[row] <= day; row++) {
      const [area, at] = [rows.areas[row], rows.days[row] - firstDay];
      if (area < 0 || at < 0 || at >= length) continue;
      const values = tables.get(area) ?? new Float64Array(length).fill(Number.NaN);
      tables.set(area, values);
      values[at] = rows.values[row];
    }
    const series = Array.from(tables, ([area, values]) => ({ area: areas[area], values, blanks: [] }));
    yield withinDays({ file: rows.file, form: rows.form, firstDay, series }, daysNeededBefore(day), day);
  }
}

/** By age at a release: the sum of its counts and of today's, over the areas that have both. */
function pastAndNow(stood: Counts, today: Counts, release: number) {
  const [past, now] = [0, 1].map(() => new Float64Array(OLDEST_AGE + SETTLED_DAYS));
  const todayById = new Map(today.series.map(({ area, daily }) => [area.id, daily]));
  for (const { area, daily } of separateSeries(stood)) {
    const later = todayById.get(area.id);
    for (let age = 0; later && age < past.length; age++) {
      const [before, after] = [daily[release - age - stood.firstDay], later[release - age - today.firstDay]];
      if (!isKnown(before + after)) continue;
      past[age] += before;
      now[age] += after;
    }
  }
  // A new definition changes old days as much as new ones, and is no delay.
  const [settledPast, settledNow] = [past, now].map(
    (counts) => Math.max(sum(counts.subarray(OLDEST_AGE)), 0) + 50 * TELLING_COUNT,
  );
  return { past: past.map((count) => (count * settledNow) / settledPast), now };
}
