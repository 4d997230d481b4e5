// Reports that belong to earlier days than their own.
import { LONGEST_PAUSE } from "./calendar.js";
import { type CountedSeries, ENDS_SET_ASIDE, type Finding, forEachSpan } from "./counts.js";
import { isKnown } from "./published.js";

/** A backlog is at least this many, and this many times the largest count within this many days. */
const BACKLOG = { least: 25, ratio: 4, days: 10 };

/** Sets aside each backlog, and each negative count large enough to be a revision of earlier weeks. */
export function setOutliersAside(series: CountedSeries, firstDay: number, findings: Finding[]): void {
  const { area, ends } = series;
  const daily = series.daily.slice();
  forEachSpan(series, ({ from, to, value, isSetAside }) => {
    const isShort = to - from <= LONGEST_PAUSE;
    const kind = isSetAside ? undefined : isShort ? oddness(daily, to) : value < 0 && "revision";
    if (isSetAside || kind) daily.fill(Number.NaN, from, to + 1);
    if (!kind) return;
    ends[to] = ENDS_SET_ASIDE;
    findings.push({ kind, area, from: firstDay + from, to: firstDay + to, value });
  });
}

function oddness(daily: Float64Array, day: number): "backlog" | "revision" | undefined {
  const value = daily[day];
  if (value >= 0 && (value < BACKLOG.least || value <= BACKLOG.ratio * daily[day - 1])) return undefined;
  const first = Math.max(day - BACKLOG.days, 0);
  const others = daily
    .subarray(first, day + BACKLOG.days + 1)
    .filter((count, k) => first + k !== day && isKnown(count));
  const largest = Math.max(0, ...others);
  if (value < 0) return -value > largest ? "revision" : undefined;
  // A series may open with a burst, but not return to one after events of its own.
  const isSettled = day + 7 < daily.length || daily.subarray(0, first).some((earlier) => earlier > 0);
  return value > BACKLOG.ratio * largest && others.length >= 7 && isSettled ? "backlog" : undefined;
}
