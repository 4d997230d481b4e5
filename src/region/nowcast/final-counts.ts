// The incomplete days of a series as they stand, beside the counts that they are expected to reach.
import { dateOf } from "../../core/days.js";
import { roughly, whole } from "../../core/words.js";
import { type Interval, roundTo, sum } from "../../numerics/vectors.js";
import { type Counts, dailyTotals } from "../counts/counts.js";
import { isStock, SERIES_WORDS, type SeriesName } from "../counts/tables.js";
import {
  type Completeness,
  completenessOver,
  firstIncompleteDay,
  type IncompleteEnd,
  usualSizeOn,
} from "./incomplete-end.js";

export interface IncompleteCounts {
  outcome: SeriesName;
  /** How that is known: from earlier releases, from the counts themselves, or from `reportingDelay`. */
  source: IncompleteEnd["source"];
  from: string;
  to: string;
  /** The region's count over those days so far, and when all reports are in, with its 95% interval. Beds in use are those of the last day. */
  counted: number;
  expected: { estimate: number; interval: Interval };
  /** `share` is the part of a final count that is usually in at that day's age. */
  days: { date: string; share: number; counted: number; expected: number }[];
  /** The share of a week's final count that is in when its last day is first reported, and the standard deviation of its log. */
  firstReport: Completeness;
}

/** Undefined if the counts end before the first incomplete day. */
export function incompleteCounts(
  outcome: SeriesName,
  counts: Counts,
  end: IncompleteEnd,
): IncompleteCounts | undefined {
  const totals = dailyTotals(counts);
  const countOn = (day: number) => totals[day - counts.firstDay] ?? 0;
  const from = Math.max(firstIncompleteDay(end), counts.firstDay);
  const to = Math.min(end.lastDay, counts.firstDay + totals.length - 1);
  if (to < from) return undefined;
  const daysIn = (first: number, last: number) =>
    Array.from({ length: last + 1 - first }, (_, k) => first + k);
  /** With every share moved by this many standard deviations. */
  const finalsAt = (deviations: number) => {
    const shareOn = (day: number) => {
      const { share, error } = completenessOver(end, day, day);
      return Math.min(share * Math.exp(deviations * error), Math.max(share * (1 + 2 * error), 1));
    };
    return daysIn(from, to).map((day) => {
      if (counts.isLevel || shareOn(day) > 1) return countOn(day) / shareOn(day);
      // A day with little in says little about its rest, so that follows the week up to it.
      const week = daysIn(Math.max(day - 6, counts.firstDay), day);
      const level = sum(week.map(countOn)) / sum(week.map((one) => usualSizeOn(end, one) * shareOn(one)));
      const rest = (1 - shareOn(day)) * level * usualSizeOn(end, day);
      return countOn(day) + Math.max(rest, 0);
    });
  };
  const inAll = (values: number[]) => Math.round(counts.isLevel ? values[values.length - 1] : sum(values));
  const [high, finals, low] = [-1.96, 0, 1.96].map(finalsAt);
  const [counted, estimate] = [inAll(daysIn(from, to).map(countOn)), inAll(finals)];
  // The reports that are still to come are a count too, and scatter as one.
  const [below, above] = [low, high].map((side) =>
    Math.round(Math.hypot(inAll(side) - estimate, 1.96 * Math.sqrt(Math.abs(estimate - counted)))),
  );
  return {
    outcome,
    source: end.source,
    from: dateOf(from),
    to: dateOf(to),
    counted,
    expected: {
      estimate,
      interval: [Math.max(estimate - below, Math.min(counted, inAll(low))), estimate + above],
    },
    days: daysIn(from, to).map((day, k) => ({
      date: dateOf(day),
      share: roundTo(completenessOver(end, day, day).share, 3),
      counted: roundTo(countOn(day), 1),
      expected: roundTo(finals[k], 1),
    })),
    firstReport: completenessOver(end, end.lastDay - 6, end.lastDay),
  };
}

const EVIDENCE: Record<IncompleteEnd["source"], string> = {
  releases: "as earlier releases show",
  counts: "as they fall away faster than an epidemic can",
  stated: "by the reporting delay that was given",
};

/** Two sentences. `named` writes a date. */
export function incompleteInWords(
  { outcome, source, from, to, counted, expected }: IncompleteCounts,
  named = (date: string) => date,
): string {
  const days = from === to ? `of ${named(to)}` : `from ${named(from)} to ${named(to)}`;
  const state = expected.estimate < counted ? "are likely to be revised down" : "are incomplete";
  const [low, high] = expected.interval.map(roughly);
  return `The ${SERIES_WORDS[outcome]} ${days} ${state}, ${EVIDENCE[source]}. ${isStock(outcome) ? "The last day has" : "The count is"} ${whole(counted)} so far, and should reach about ${roughly(expected.estimate)} (${low} to ${high}).`;
}
