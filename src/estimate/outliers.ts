import { dateOf, dayOf } from "../core/days.js";
import type { Coefficient } from "../models/estimator.js";

/** A lone day is this far beyond the days beside it, and beyond the same weekday in the weeks beside it. */
const LONE_FACTOR = 1.25;

/** The dates whose estimate stands alone, as when a source misses part of a day. A weekly rhythm or a step does not count. */
export function loneOutliers(byDate: Record<string, Coefficient>): string[] {
  return Object.keys(byDate).filter((date) => {
    const own = byDate[date].estimate;
    const [days, weeks] = [1, 7].map((gap) =>
      [-gap, gap].flatMap((shift) => byDate[dateOf(dayOf(date) + shift)]?.estimate ?? []),
    );
    const others = [...days, ...weeks];
    if (days.length === 0 || weeks.length === 0 || others.length < 3) return false;
    return (
      others.every((other) => other > LONE_FACTOR * own) || others.every((other) => own > LONE_FACTOR * other)
    );
  });
}
