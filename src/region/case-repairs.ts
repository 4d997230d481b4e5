import { dateOf } from "../core/days.js";
import type { Warn } from "../core/errors.js";
import { counted, listed, whole } from "../core/words.js";
import { fillGaps, type Panel } from "./panel.js";
import { spreadWeeklyReports } from "./weekly-reports.js";

/** New cases by day, none negative, from daily counts as published. */
export function repairDaily(panel: Panel, labels: string[], warn: Warn): Panel {
  const reported = reportedDays(panel);
  const step = typicalStep(reported);
  // The first count of a weekly series covers the six days before it too.
  const lead = step - 1;
  const byPlace = panel.byPlace.map((counts) => {
    const totals = new Float64Array(lead + counts.length + 1).fill(Number.NaN);
    let total = 0;
    totals[0] = 0;
    for (let day = 0; day < counts.length; day++) {
      total += counts[day] || 0;
      if (step === 1 || reported.has(day)) totals[lead + day + 1] = total;
    }
    fillGaps(totals, 0);
    return totals.subarray(1);
  });
  if (step > 1)
    warn(`the dates are ${step} days apart, so each count was spread evenly over the days up to its date.`);
  else warnOfAbsentDates(panel, reported, "taken to have no cases", warn);
  return toNewCases({ firstDay: panel.firstDay - lead, byPlace }, labels, warn);
}

/** New cases by day, none negative, from running totals as published. */
export function repairCumulative(panel: Panel, labels: string[], warn: Warn): Panel {
  const reported = reportedDays(panel);
  warnOfAbsentDates(panel, reported, "interpolated", warn);
  const blanked = labels.filter((_, place) => blankLapses(panel.byPlace[place]));
  if (blanked.length > 0) {
    warn(`the running total drops to 0 in ${listed(blanked)}. Those days were treated as missing.`);
  }
  const cutShort = labels.filter((_, place) => endsEarly(panel.byPlace[place]));
  if (cutShort.length > 0)
    warn(`the totals end early in ${listed(cutShort)}. No later cases are assumed there.`);
  for (const totals of panel.byPlace) fillGaps(totals, 0);
  return toNewCases(panel, labels, warn);
}

export const endsEarly = (totals: Float64Array) =>
  Number.isNaN(totals.at(-1)) && totals.some((total) => total > 0);

/** Marks as missing each 0 that follows a positive total. True if there was one. */
export function blankLapses(totals: Float64Array): boolean {
  const firstCase = totals.findIndex((total) => total > 0);
  if (firstCase < 0 || !totals.includes(0, firstCase)) return false;
  for (let day = firstCase; day < totals.length; day++) if (totals[day] === 0) totals[day] = Number.NaN;
  return true;
}

/** Lowers each running total to the least that follows it, so the final total holds, and takes differences. */
function toNewCases({ firstDay, byPlace }: Panel, labels: string[], warn: Warn): Panel {
  const falls = { count: 0, cases: 0, places: new Set<string>() };
  const newCases = byPlace.map((totals, place) => {
    for (let day = 0; day < totals.length; day++) {
      const fall = (day > 0 ? totals[day - 1] : 0) - totals[day];
      if (fall <= 0) continue;
      falls.count++;
      falls.cases += fall;
      falls.places.add(labels[place]);
    }
    const cases = new Float64Array(totals.length);
    for (let day = totals.length - 1, lowered = Math.max(totals[day], 0); day >= 0; day--) {
      const before = day > 0 ? Math.min(Math.max(totals[day - 1], 0), lowered) : 0;
      cases[day] = lowered - before;
      lowered = before;
    }
    return cases;
  });
  if (falls.count > 0) {
    const extent = `${counted(falls.count, "time")}, by ${counted(falls.cases, "case")} in all`;
    warn(
      `negative counts or falling totals revise the series ${extent}, in ${listed([...falls.places])}. ` +
        "Earlier days were lowered so that each final total holds.",
    );
  }
  const weekly = labels.filter((_, place) => spreadWeeklyReports(newCases[place]));
  if (weekly.length > 0)
    warn(
      `cases come only once a week in ${listed(weekly)}, with none on the days between. Each report was spread evenly over its week. Days after the last report have none yet.`,
    );
  return { firstDay, byPlace: newCases };
}

/** Days, counted from the first, on which any place has a value. */
function reportedDays({ byPlace }: Panel): Set<number> {
  const days = Array.from(byPlace[0].keys());
  return new Set(days.filter((day) => byPlace.some((series) => !Number.isNaN(series[day]))));
}

/** Days between reports, if the series is plainly not daily; else 1. */
function typicalStep(reported: Set<number>): number {
  const days = [...reported];
  const gaps = days
    .slice(1)
    .map((day, k) => day - days[k])
    .sort((a, b) => a - b);
  if (gaps.length === 0) return 1;
  if (gaps[0] === 7) return 7;
  const median = gaps[gaps.length >> 1];
  return gaps.length >= 2 && gaps[0] >= 5 && median <= 31 ? median : 1;
}

function warnOfAbsentDates(
  { firstDay, byPlace }: Panel,
  reported: Set<number>,
  outcome: string,
  warn: Warn,
): void {
  const absent = Array.from(byPlace[0].keys()).filter((day) => !reported.has(day));
  if (absent.length === 0) return;
  const dates = listed(absent.map((day) => dateOf(firstDay + day)));
  warn(`no place has a row on ${whole(absent.length)} of the dates (${dates}). They were ${outcome}.`);
}
