// With one file: an end that falls away in most places at once, faster than an epidemic can, is incomplete.
import { sum } from "../../numerics/vectors.js";
import type { Counts } from "../counts/counts.js";
import { isKnown } from "../counts/published.js";
import type { Completeness } from "./incomplete-end.js";
import { type PooledSpan, separateSeries, tellingDays } from "./pooled.js";
import { type Curve, curveLikelihood, logMeanExp } from "./smooth-course.js";

/** The log of the odds at which the counts decide for a curve, or against one: about 400 to 1. */
const DECISIVE = 6;
/** A weekly pattern cannot be told from a falling end in fewer days. */
const FEWEST = { days: 15, spans: 5 };
const AGES = 28;
/** What is lacking may be off by this share of itself, beyond what the curves differ by. */
const LEAST_ERROR = 0.2;

/** Weibull curves, by the share that is in on the last day, the days that the rest takes, and how long its tail is. */
const LATE: Curve[] = [0.003, 0.01, 0.03, 0.07, 0.15, 0.3, 0.5].flatMap((first) =>
  [0.5, 1, 1.5, 2.2, 3.3, 5, 7.5].flatMap((days) =>
    [0.7, 1.2, 2].map((shape) => (age: number) => 1 - (1 - first) * Math.exp(-((age / days) ** shape))),
  ),
);

/** A holiday, a change in testing or a sudden lockdown lowers the last days alike. One complete series in ten is taken to end so. */
const DIPS: Curve[] = [0.35, 0.5, 0.7].flatMap((share) =>
  [1, 2, 3, 4, 6].map((days) => (age: number) => (age < days ? share : 1)),
);
const CHANCE_OF_DIP = 0.1;

function logIfComplete(likelihood: (curve: Curve) => number): number {
  const plain = likelihood(() => 1) + Math.log(1 - CHANCE_OF_DIP);
  return Math.log(2) + logMeanExp([plain, logMeanExp(DIPS.map(likelihood)) + Math.log(CHANCE_OF_DIP)]);
}

const isLongEnough = (spans: PooledSpan[]) =>
  spans.length >= FEWEST.spans && spans[spans.length - 1].to + 1 - spans[0].from >= FEWEST.days;

/** By days before the last of the spans. Empty unless the counts leave little doubt that they are incomplete. */
export function completenessFromCounts(counts: Counts, spans: PooledSpan[]): Completeness[] {
  if (!isLongEnough(spans) || !endsLower(spans)) return [];
  const likelihood = curveLikelihood(spans);
  const logs = LATE.map(likelihood);
  const logIfLate = logMeanExp(logs);
  if (!(logIfLate - logIfComplete(likelihood) > DECISIVE)) return [];
  const weights = logs.map((log) => Math.exp(log - logIfLate) / logs.length);
  const byAge = Array.from({ length: AGES }, (_, age) => {
    const shares = LATE.map((curve) => Math.log(curve(age)));
    const mean = sum(shares.map((log, k) => weights[k] * log));
    const variance = sum(shares.map((log, k) => weights[k] * (log - mean) ** 2));
    return { share: Math.exp(mean), error: Math.min(Math.sqrt(variance + (LEAST_ERROR * mean) ** 2), 1) };
  });
  return fallsInMostPlaces(counts, spans[spans.length - 1].to, byAge) ? byAge : [];
}

/** Whether the counts are far more like complete ones than like those that these shares would leave. */
export function contradicts(spans: PooledSpan[], byAge: Completeness[]): boolean {
  if (!isLongEnough(spans)) return false;
  const likelihood = curveLikelihood(spans);
  return likelihood(() => 1) - likelihood((age) => byAge[age]?.share ?? 1) > DECISIVE;
}

/** A quick test that spares most series the rest: the last span has grown less in a week than the one a week before it had. */
function endsLower(spans: PooledSpan[]): boolean {
  const lastDay = spans[spans.length - 1].to;
  const [last, before, earlier] = [0, 7, 14].map((back) => {
    const span = spans.find(({ from, to }) => from <= lastDay - back && lastDay - back <= to);
    return span ? (span.events + 0.5) / (span.to + 1 - span.from) : Number.NaN;
  });
  return !(last / before > 0.8 * Math.max(before / earlier, 1));
}

/** One large place that stops reporting lowers the total, but says nothing about the others. */
function fallsInMostPlaces(counts: Counts, lastDay: number, byAge: Completeness[]): boolean {
  const ages = [...byAge.slice(0, 7).keys()].filter((age) => age === 0 || byAge[age].share < 0.7);
  const share = sum(ages.map((age) => byAge[age].share)) / ages.length;
  const areas = separateSeries(counts)
    .map(tellingDays)
    .map((daily) =>
      [0, 7].map((back) => sum(ages.map((age) => daily[lastDay - counts.firstDay - age - back]))),
    )
    .filter(([now, before]) => isKnown(now) && before > 0);
  const fall = sum(areas.map(([now]) => now)) / sum(areas.map(([, before]) => before));
  // Halfway, in logs, between the region's fall and no fall at all.
  const fallen = areas.filter(([now, before]) => now <= (before * fall) / Math.sqrt(share));
  return 2 * fallen.length > areas.length || areas.length === 0;
}
