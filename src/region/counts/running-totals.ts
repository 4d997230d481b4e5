// Whether figures that their header does not call running totals are such all the same.
import { countingOrder } from "../../numerics/counting-sort.js";
import type { CountRows } from "./published.js";

export interface Rising {
  /** They rise, with no more falls than revisions would explain. */
  looksCumulative: boolean;
  /** So they do over enough dates for that to be odd in new counts, even while an epidemic grows. */
  isSuspect: boolean;
  /** New counts would have fallen many times by chance, and the rises scatter as counts do. */
  isCertain: boolean;
  /** They fall far more often than revisions would make a running total. */
  oftenFalls: boolean;
}

const FEWEST_SUSPECT_DATES = 8;
/** If new counts would have had this many falls, having none has a chance of under 1 in 100,000. */
const TELLING_FALLS = 12;
/** A smaller rise scatters as much through rounding as through chance. */
const TELLING_RISE = 4;

/** With releases, it judges the first figure for each day. */
export function risingOf({ areas, days, values }: CountRows): Rising {
  const firstDay = days.reduce((a, b) => Math.min(a, b), Infinity);
  const offsets = days.map((day) => day - firstDay);
  const order = countingOrder(offsets, offsets.reduce((a, b) => Math.max(a, b), 0) + 1);
  const latest = new Map<number, { day: number; value: number; rise: number; dates: number }>();
  let [rises, falls, dueFalls, scatter, dueScatter, dates] = [0, 0, 0, 0, 0, 0];
  // Once a tenth of the rows fall, no number of rises can outweigh them.
  for (let k = 0; k < order.length && falls <= order.length / 10; k++) {
    const [area, day, value] = [areas[order[k]], days[order[k]], values[order[k]]];
    const before = latest.get(area);
    if (area < 0 || Number.isNaN(value) || before?.day === day) continue;
    const rise = value - (before?.value ?? Number.NaN);
    latest.set(area, { day, value, rise, dates: (before?.dates ?? 0) + 1 });
    if (!before) continue;
    dates = Math.max(dates, before.dates + 1);
    if (rise < 0) falls++;
    if (rise > 0) rises++;
    // Two Poisson counts differ by √(their sum), and a rise that small is a fall at least one time in six.
    if (rise > 0 && rise ** 2 < value + before.value) dueFalls += 1 / 6;
    if (rise + before.rise >= 2 * TELLING_RISE) {
      scatter += Math.min((rise - before.rise) ** 2 / (rise + before.rise), 4);
      dueScatter++;
    }
  }
  const looksCumulative = dates >= 3 && rises >= 3 && falls <= rises / 10;
  const isSuspect = looksCumulative && dates >= FEWEST_SUSPECT_DATES && falls <= rises / 50;
  const isCertain = isSuspect && dueFalls >= TELLING_FALLS + 10 * falls && scatter > dueScatter / 2;
  return {
    looksCumulative,
    isSuspect,
    isCertain,
    oftenFalls: falls >= FEWEST_SUSPECT_DATES && falls > rises / 3,
  };
}

/** Marks as missing each 0 that follows a positive total. True if there was one. */
export function blankLapses(totals: Float64Array): boolean {
  const firstCase = totals.findIndex((total) => total > 0);
  if (firstCase < 0 || !totals.includes(0, firstCase)) return false;
  for (let day = firstCase; day < totals.length; day++) if (totals[day] === 0) totals[day] = Number.NaN;
  return true;
}

export const endsEarly = (totals: Float64Array) =>
  Number.isNaN(totals.at(-1)) && totals.some((total) => total > 0);
