// Published values to counts over spans of days, in each of the three forms.
import type { Area } from "../area.js";
import { type Cover, coversOf, LONGEST_PAUSE, QUIET_RATE } from "./calendar.js";
import {
  type CountedSeries,
  type Counts,
  ENDS,
  ENDS_SET_ASIDE,
  emptySeries,
  type Finding,
  forget,
  spreadOver,
} from "./counts.js";
import { isKnown, type PublishedCounts, type PublishedSeries } from "./published.js";
import { blankLapses } from "./running-totals.js";

/** `places` are the region's. If they are given, one with no row in a file that omits its zeros has had no event. */
export function toSpans(published: PublishedCounts, places: readonly Area[] = []): Counts {
  const { file, firstDay, form } = published;
  if (form === "daily") return fromNewCounts(published, places);
  const findings: Finding[] = [];
  const series = published.series.map((one) =>
    form === "level"
      ? { area: one.area, daily: one.values, ends: new Uint8Array(one.values.length).fill(ENDS) }
      : fromRunningTotals(one, firstDay, findings),
  );
  return { file, isLevel: form === "level", firstDay, series, findings };
}

function fromRunningTotals(
  { area, values }: PublishedSeries,
  firstDay: number,
  findings: Finding[],
): CountedSeries {
  const series = emptySeries(area, values.length);
  const totals = values.slice();
  const found = (kind: Finding["kind"], day: number, value: number) =>
    findings.push({ kind, area, from: firstDay + day, to: firstDay + day, value });
  if (blankLapses(totals))
    found(
      "lapse",
      values.indexOf(
        0,
        values.findIndex((total) => total > 0),
      ),
      0,
    );
  for (let day = 0, before = -1; day < totals.length; day++) {
    if (!isKnown(totals[day])) continue;
    spreadOver(series, before < 0 ? day : before + 1, day, totals[day] - (totals[before] ?? 0));
    // The first total holds all that came before it.
    if (before < 0 && totals[day] > 0) {
      series.ends[day] = ENDS_SET_ASIDE;
      found("opening", day, totals[day]);
    }
    before = day;
  }
  return series;
}

function knownDays(values: Float64Array, firstDay: number) {
  const [days, counts]: number[][] = [[], []];
  for (let day = 0; day < values.length; day++) {
    if (!isKnown(values[day])) continue;
    days.push(firstDay + day);
    counts.push(values[day]);
  }
  return { days, counts };
}

/** The file's own dates give the spans. Where an area lacks some of those dates, its own rows say what that means. */
function fromNewCounts(
  { file, firstDay, series: published }: PublishedCounts,
  places: readonly Area[],
): Counts {
  const totals = new Float64Array(published[0]?.values.length ?? 0).fill(Number.NaN);
  for (const { values } of published)
    for (let day = 0; day < totals.length; day++)
      if (isKnown(values[day])) totals[day] = (totals[day] || 0) + values[day];
  const omitsZeros = !published.some(({ values }) => values.includes(0));
  const dates = knownDays(totals, firstDay);
  const anyBlank = new Set(published.flatMap(({ blanks }) => blanks));
  const covers = coversOf({ ...dates, omitsZeros, isBlank: (day) => anyBlank.has(day - firstDay) });
  const start = Math.min(firstDay, ...dates.days.slice(0, 1).map((day) => day - covers[0].days + 1));
  const calendar = {
    days: dates.days,
    covers,
    start,
    length: firstDay + totals.length - start,
    firstDay,
    omitsZeros,
  };
  const series = [...published, ...unlisted(published, omitsZeros ? places : [])].map((one) =>
    onCalendar(one, calendar),
  );
  const findings = dates.days
    .slice(1)
    .flatMap((day, k) =>
      absences(dates.days[k], day, covers[k + 1]).filter(({ to }) => !anyBlank.has(to - firstDay)),
    );
  return { file, isLevel: false, firstDay: start, series, findings };
}

/** What became of the dates between two that have rows. Those of a week or a month need no mention. */
function absences(before: number, day: number, { days, restIsZero }: Cover): Finding[] {
  const [from, value] = [before + 1, 0];
  if (day - days >= from)
    return [{ kind: restIsZero ? "absent zero" : "absent unknown", from, to: day - days, value }];
  return days > 1 && days <= LONGEST_PAUSE + 1 ? [{ kind: "absent held", from, to: day - 1, value }] : [];
}

/** Where some single places have small counts and zeros have no row, a place with no row at all has had no event. */
function unlisted(series: PublishedSeries[], places: readonly Area[]): PublishedSeries[] {
  if (
    !series.some(({ area, values }) => area.places.length === 1 && values.some((value) => value < QUIET_RATE))
  )
    return [];
  const covered = new Set(series.flatMap(({ area }) => area.places));
  const values = new Float64Array(series[0].values.length).fill(Number.NaN);
  return places.filter((area) => !covered.has(area.places[0])).map((area) => ({ area, values, blanks: [] }));
}

interface Calendar {
  /** The dates on which the file has a count, and what each covers. */
  days: number[];
  covers: Cover[];
  /** The first day that any covers, and the days from then to the last row. */
  start: number;
  length: number;
  /** The first date that has a row. */
  firstDay: number;
  omitsZeros: boolean;
}

function onCalendar({ area, values, blanks }: PublishedSeries, calendar: Calendar): CountedSeries {
  const { days, covers, start, firstDay, omitsZeros } = calendar;
  const series = emptySeries(area, calendar.length);
  const blank = new Set(blanks.map((day) => firstDay + day));
  const own = knownDays(values, firstDay);
  const ownCovers =
    own.days.length < days.length
      ? coversOf({ ...own, omitsZeros, isBlank: (day) => blank.has(day) }, true)
      : covers;
  const put = (day: number, length: number, value: number) => {
    const [from, to] = [Math.max(day - length + 1 - start, 0), day - start];
    // A count that holds a weekend stays on the day of its report.
    spreadOver(series, from, to, length > LONGEST_PAUSE + 1 ? value : 0);
    if (length <= LONGEST_PAUSE + 1) series.daily[to] = value;
  };
  const isZeroAtEnd = (counts: number[], first: number) =>
    omitsZeros &&
    counts.filter((_, k) => Math.abs(own.days[k] - first) < 7).reduce((a, b) => a + b, 0) <
      (7 * QUIET_RATE) / covers[0].days;
  const [isZeroBefore, isZeroAfter] = [own.days[0], own.days[own.days.length - 1]].map((day) =>
    isZeroAtEnd(own.counts, day),
  );

  for (let k = 0, next = 0; k < days.length; k++) {
    const [day, cover] = [days[k], covers[k]];
    if (cover.restIsZero)
      for (let quiet = days[k - 1] + 1; quiet <= day - cover.days; quiet++) put(quiet, 1, 0);
    if (own.days[next] === day) {
      const skipsDates = next > 0 ? own.days[next - 1] !== days[k - 1] : k > 0;
      put(day, Math.max(cover.days, skipsDates || next === 0 ? ownCovers[next].days : 1), own.counts[next]);
      next++;
      continue;
    }
    const isZero =
      next === 0 ? isZeroBefore : next === own.days.length ? isZeroAfter : ownCovers[next].restIsZero;
    if (isZero && !blank.has(day)) put(day, cover.days, 0);
  }
  for (const day of blank)
    if (series.ends[day - start] && series.daily[day - start] === 0) forget(series, day - start, day - start);
  return series;
}
