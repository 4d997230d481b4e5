// The last days of a series, whose reports are still arriving.
import { sum } from "../../numerics/vectors.js";

/** The share of a final count that is in. It is above 1 where counts are later revised down. */
export interface Completeness {
  share: number;
  /** The standard deviation of its log. */
  error: number;
}

export interface IncompleteEnd {
  /** Learnt from earlier releases, found in the counts themselves, or stated by the user. */
  source: "releases" | "counts" | "stated";
  /** The last day that has a count. */
  lastDay: number;
  /** By days before it. Earlier days are complete. The errors are taken to move together. */
  byAge: Completeness[];
  /** The usual size of a day's count against the others', by days before the last, for one week. */
  weekdays: number[];
}

/** No count is taken to change after this many days. */
export const OLDEST_AGE = 56;
/** A model that takes counts as final may read those that are this complete. */
export const NEARLY_FINAL = 0.9;
/** A share this close to 1 is complete. */
const NEARLY_COMPLETE = 0.02;
const COMPLETE: Completeness = { share: 1, error: 0 };

const isComplete = ({ share }: Completeness) => Math.abs(share - 1) < NEARLY_COMPLETE;

/** Without the old ages that are complete. A whole week of them ends it, as later differences are chance. */
export function incompleteAges(byAge: Completeness[]): Completeness[] {
  const settled = byAge.findIndex((_, age) => byAge.slice(age, age + 7).every(isComplete));
  return settled < 0 ? byAge : byAge.slice(0, settled);
}

export const firstIncompleteDay = ({ lastDay, byAge }: IncompleteEnd) => lastDay + 1 - byAge.length;

export function usualSizeOn({ lastDay, weekdays }: IncompleteEnd, day: number): number {
  return weekdays[(((lastDay - day) % 7) + 7) % 7];
}

/** Of the sum over some days, both ends included. A few places may run on after the last day, and count as on it. */
export function completenessOver(end: IncompleteEnd, from: number, to: number): Completeness {
  if (to < firstIncompleteDay(end)) return COMPLETE;
  const days = Array.from({ length: to + 1 - from }, (_, k) => ({
    size: usualSizeOn(end, from + k),
    ...(end.byAge[Math.max(end.lastDay - from - k, 0)] ?? COMPLETE),
  }));
  const counted = sum(days.map(({ size, share }) => size * share));
  return {
    share: counted / sum(days.map(({ size }) => size)),
    error: counted > 0 ? sum(days.map(({ size, share, error }) => size * share * error)) / counted : 0,
  };
}
