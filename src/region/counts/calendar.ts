// How many days each row of new counts covers, as its date and its size show.
import { midnightOf } from "../../core/days.js";
import { quantile } from "../../numerics/vectors.js";

/** A gap of up to this many days with no row is a weekend or a holiday. */
export const LONGEST_PAUSE = 3;
/** With fewer events a day than this, a day with none is no surprise. */
export const QUIET_RATE = 5;
const LONGEST_PERIOD = 31;
/** A row is compared with this many on each side. */
const NEIGHBOURS = 3;
/** After a pause, a count this many times the usual one shows that reports are catching up. */
const CATCHING_UP = 1.25;

export interface Reports {
  /** Rising days since 1970-01-01, and the count on each. */
  days: number[];
  counts: number[];
  /** The file has no zero anywhere, so it may leave out the rows that would hold one. */
  omitsZeros: boolean;
  /** Whether a day has a row with an empty cell. */
  isBlank(day: number): boolean;
}

/** `days` up to and including the row's own. Any others since the row before had no event, or else are unknown. */
export interface Cover {
  days: number;
  restIsZero: boolean;
}

const ONE_DAY: Cover = { days: 1, restIsZero: false };
const AFTER_ZEROS: Cover = { days: 1, restIsZero: true };
const median = (values: number[]) =>
  quantile(
    values.toSorted((a, b) => a - b),
    0.5,
  );
const isMonthEnd = (day: number) => midnightOf(day + 1).getUTCDate() === 1;

/** `isOwn` marks one area's reports among others, whose absent rows are more often zeros than the whole file's are. */
export function coversOf({ days, counts, omitsZeros, isBlank }: Reports, isOwn = false): Cover[] {
  const gaps = days.map((day, k) => day - days[k - 1]);
  const gapOn = gaps.some((gap) => gap > 1) ? new Map(days.map((day, k) => [day, gaps[k]])) : undefined;
  const around = (k: number, reach = NEIGHBOURS) =>
    Array.from({ length: 2 * reach + 1 }, (_, j) => k - reach + j).filter(
      (j) => j !== k && j >= 0 && j < days.length,
    );
  // Among other areas' rows, a few small counts may lie a week apart by chance.
  const isSparse = isOwn && omitsZeros;
  const isPeriodic =
    isPeriodicSeries(days, gaps.slice(1), isOwn) &&
    !(isSparse && counts.every((count) => count < 7 * QUIET_RATE));

  const coverOf = (k: number): Cover => {
    const gap = gaps[k];
    const isPause = gap <= LONGEST_PAUSE + 1;
    if (isSparse && isPause) return AFTER_ZEROS;
    const whole = { days: gap, restIsZero: false };
    const others = around(k).filter((j) => j > 0);
    const usual = others.length > 0 ? Math.round(median(others.map((j) => gaps[j]))) : isPeriodic ? gap : 1;
    const rate = median(around(k).map((j) => counts[j] / (gaps[j] || usual)));
    const repeats = [-21, -14, -7, 7, 14, 21].filter((shift) => gapOn?.get(days[k] + shift) === gap).length;
    const isQuiet = rate < QUIET_RATE;
    const hasBlank = isBlank(days[k] - 1);
    if (isPeriodic && gap < 1.5 * usual) return whole;
    if (isPeriodic && omitsZeros && usual * rate < QUIET_RATE) return { days: usual, restIsZero: true };
    if (!isPeriodic && omitsZeros && isQuiet && (isOwn || gap !== 7 || repeats < 3)) return AFTER_ZEROS;
    if (!isPeriodic && isSparse && gap !== 7) return ONE_DAY;
    if (hasBlank && isPause) return !isQuiet && counts[k] > rate * Math.sqrt(gap) ? whole : ONE_DAY;
    if (repeats >= 2 && (gap <= 7 || !hasBlank)) return whole;
    if (hasBlank) return { days: Math.min(usual, gap), restIsZero: false };
    if (gap < 1.5 * usual) return whole;
    if (isPause) {
      if (isQuiet) return AFTER_ZEROS;
      const pausesOften = around(k, 7).some((j) => gaps[j] > 1);
      return pausesOften || counts[k] > CATCHING_UP * rate ? whole : ONE_DAY;
    }
    // Is the count nearer, in logs, to that of the whole gap or to that of a usual row?
    const holdsGap =
      counts[k] >= QUIET_RATE && counts[k] > rate * Math.sqrt(usual * gap) && gap <= 2 * LONGEST_PERIOD;
    return holdsGap ? whole : { days: usual, restIsZero: false };
  };

  const covers = gaps.map((gap, k) => (gap > 1 ? coverOf(k) : ONE_DAY));
  // The first row has no gap before it, so it is taken to be like the next.
  const period = covers[1]?.days ?? 1;
  if (period > LONGEST_PAUSE + 1 && (isPeriodic || covers[2]?.days === period))
    covers[0] = {
      days: period >= 28 && isMonthEnd(days[0]) ? midnightOf(days[0]).getUTCDate() : period,
      restIsZero: false,
    };
  return covers;
}

/** Whether every row is a week, a month or some such period after the last. */
function isPeriodicSeries(days: number[], gaps: number[], mustBeRegular: boolean): boolean {
  if (gaps.length === 0 || gaps.some((gap) => gap <= LONGEST_PAUSE + 1)) return false;
  if (days.every(isMonthEnd)) return true;
  const usual = gaps.toSorted((a, b) => a - b)[gaps.length >> 1];
  const regular = gaps.filter((gap) => Math.abs(gap - usual) <= Math.max(1, usual / 10));
  if (mustBeRegular) return gaps.length >= 3 && usual <= LONGEST_PERIOD && regular.length > gaps.length / 2;
  return Math.min(...gaps) === 7 || (gaps.length >= 2 && usual <= LONGEST_PERIOD);
}
