// The papers' models need a count for every place and day, and none may be negative.
import { dateOf } from "../../core/days.js";
import type { Warn } from "../../core/errors.js";
import { counted, listed, whole } from "../../core/words.js";
import { descendingOrder, sum } from "../../numerics/vectors.js";
import { toDailySeries } from "../panel.js";
import type { Cases, Place } from "../region.js";
import { LONGEST_PAUSE } from "./calendar.js";
import { type Counts, forEachSpan } from "./counts.js";
import { isKnown, type PublishedCounts } from "./published.js";
import { repairCounts, warnOfRepairs } from "./repair.js";
import { endsEarly } from "./running-totals.js";

/** The repaired counts by place and day. An unknown day has none. */
export function repairedCases(published: PublishedCounts, places: readonly Place[], warnOfFile: Warn): Cases {
  const counts = repairCounts(published);
  warnOfRepairs(counts, "cases", warnOfFile);
  const warn: Warn = (message) => warnOfFile(`${published.file}: ${message}`);
  const length = counts.series[0].daily.length;
  const byPlace: Float64Array[] = places.map(() => new Float64Array(length));
  const falls = { count: 0, cases: 0, places: new Set<string>() };
  for (const own of counts.series) {
    byPlace[own.area.places[0]] = withoutNegatives(own.daily);
    if (!own.daily.some((count) => count < 0)) continue;
    falls.places.add(own.area.name);
    forEachSpan(own, ({ value }) => {
      falls.count += Number(value < 0);
      falls.cases -= Math.min(value, 0);
    });
  }
  const reported = new Int32Array(published.series[0].values.length);
  for (const { values } of published.series)
    for (let day = 0; day < reported.length; day++) reported[day] += Number(isKnown(values[day]));
  warnOfSpreading(published, counts, reported, warn);
  if (falls.count > 0)
    warn(
      `negative counts or falling totals revise the series ${counted(falls.count, "time")}, by ${counted(falls.cases, "case")} in all, in ${listed([...falls.places])}. ` +
        "Earlier days were lowered so that each final total holds.",
    );
  warnOfPlacesWithNoCase(places, byPlace.map(sum), warn);
  return {
    ...toDailySeries({ firstDay: counts.firstDay, byPlace, reported }),
    startsWithBacklog: published.form === "cumulative",
    published,
  };
}

/** Takes each negative count off the days before it, and off later ones if those have too few. */
function withoutNegatives(daily: Float64Array): Float64Array {
  const cases = daily.map((count) => count || 0);
  let owed = 0;
  const repay = (day: number) => {
    const left = cases[day] - owed;
    cases[day] = Math.max(left, 0);
    owed = Math.max(-left, 0);
  };
  for (let day = cases.length - 1; day >= 0; day--) repay(day);
  for (let day = 0; owed > 0 && day < cases.length; day++) repay(day);
  return cases;
}

function warnOfSpreading(
  { form, firstDay, series }: PublishedCounts,
  counts: Counts,
  reported: Int32Array,
  warn: Warn,
): void {
  const absent = Array.from(reported.keys()).filter((day) => reported[day] === 0);
  if (form === "cumulative") {
    if (absent.length > 0)
      warn(
        `no place has a row on ${whole(absent.length)} of the dates (${listed(absent.map((day) => dateOf(firstDay + day)))}). They were interpolated.`,
      );
    const cutShort = series.filter(({ values }) => endsEarly(values)).map(({ area }) => area.name);
    if (cutShort.length > 0)
      warn(`the totals end early in ${listed(cutShort)}. No later cases are assumed there.`);
    return;
  }
  const joined = new Set(
    counts.findings.flatMap(({ kind, area }) => (kind === "weekly among zeros" ? area : [])),
  );
  const periods: number[] = [];
  for (const own of counts.series.filter(({ area, ends }) => !joined.has(area) && ends.includes(0)))
    forEachSpan(
      own,
      ({ from, to, value }) =>
        to - from > LONGEST_PAUSE && value > 0 && own.daily[from] > 0 && periods.push(to + 1 - from),
    );
  if (periods.length > 0)
    warn(
      `${counts.firstDay < firstDay ? "the" : "some"} dates are ${periods.sort((a, b) => a - b)[periods.length >> 1]} days apart, so each count was spread evenly over the days up to its date.`,
    );
}

/** A place that would have this many cases at the region's rate, and has none, is probably booked elsewhere. */
const CASES_TO_EXPECT = 500;

export function warnOfPlacesWithNoCase(
  places: readonly Pick<Place, "name" | "population">[],
  totals: ArrayLike<number>,
  warn: Warn,
): void {
  const rate = sum(totals) / sum(places.map(({ population }) => population));
  const silent = places.filter(
    ({ population }, i) => totals[i] === 0 && rate * population >= CASES_TO_EXPECT,
  );
  if (silent.length === 0) return;
  // Only a large share of the cases would stand out where it was booked.
  const isLarge = rate * sum(silent.map(({ population }) => population)) > 0.1 * sum(totals);
  const [highest] = descendingOrder(places.map(({ population }, i) => totals[i] / Math.max(population, 1)));
  warn(
    `there is not one case in ${listed(
      silent.map(({ name }) => name),
      5,
    )}. The publisher may book them on another place${isLarge ? `, such as ${places[highest].name}, which has the most a head` : ""}. If so, merge those places.`,
  );
}
