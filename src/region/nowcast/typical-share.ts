// What several releases say about the share that is in at one age, on today's weekday.
import { clamp, quantile, sum } from "../../numerics/vectors.js";
import type { Completeness } from "./incomplete-end.js";

/** One earlier release: the share that it had of a final count, and the days from it to today. */
export interface Sample {
  share: number;
  final: number;
  since: number;
  weight: number;
}

/** Reports slow down as an epidemic grows. So however alike the releases were, what is lacking may be off by this share of itself. */
const LEAST_ERROR = 0.35;
const LEAST_SHARE = 1e-3;

const meanOf = (samples: Sample[], value: (sample: Sample) => number) =>
  sum(samples.map((one) => one.weight * value(one))) / sum(samples.map(({ weight }) => weight));
const meanShare = (samples: Sample[]) => meanOf(samples, ({ share }) => share);
/** How many samples of equal weight would say as much. */
const effectiveCount = (samples: Sample[]) =>
  sum(samples.map(({ weight }) => weight)) / meanOf(samples, ({ weight }) => weight);
const onWeekdayOf = (samples: Sample[], since: number) =>
  samples.filter((one) => (one.since - since) % 7 === 0);

/**
 * Laboratories and offices keep a weekly rhythm. The mean moves toward that of today's weekday as far as weekdays
 * differ by more than releases on one weekday do: it is a random effect.
 */
export function typicalShare(all: Sample[]): Completeness {
  const samples = withBacklogsHeld(all);
  const overall = meanShare(samples);
  const byWeekday = Array.from({ length: 7 }, (_, since) => onWeekdayOf(samples, since));
  const means = byWeekday.map(meanShare);
  const total = meanOf(samples, ({ share }) => (share - overall) ** 2);
  const freedom = 1 - byWeekday.filter(({ length }) => length > 0).length / effectiveCount(samples);
  const within =
    freedom > 0.25 ? meanOf(samples, ({ share, since }) => (share - means[since % 7]) ** 2) / freedom : total;
  const between = Math.max(total - within, 0);
  const [today] = byWeekday;
  const pull = today.length > 0 && between > 0 ? between / (between + within / effectiveCount(today)) : 0;
  const share = Math.max(pull > 0 ? overall + pull * (means[0] - overall) : overall, LEAST_SHARE);
  const chance = meanOf(samples, ({ final }) => Math.abs(share * (1 - share)) / final);
  const variance =
    Math.max(within - chance, 0) +
    (1 - pull) * between +
    within / effectiveCount(samples) +
    (LEAST_ERROR * (1 - share)) ** 2;
  return { share, error: Math.min(Math.sqrt(variance) / share, 1) };
}

/** Holds each share within three interquartile ranges of what is usual, so that one backlog does not set the curve. */
function withBacklogsHeld(samples: Sample[]): Sample[] {
  const quantileOf = (values: number[], level: number) => quantile(Float64Array.from(values).sort(), level);
  const usual = Array.from({ length: 7 }, (_, since) => {
    const own = onWeekdayOf(samples, since);
    return quantileOf(
      (own.length >= 3 ? own : samples).map(({ share }) => share),
      0.5,
    );
  });
  const misses = samples.map(({ share, since }) => share - usual[since % 7]);
  const [low, high] = [0.25, 0.75].map((level) => quantileOf(misses, level));
  return samples.map((one, k) => ({
    ...one,
    share: usual[one.since % 7] + clamp(misses[k], 4 * low - 3 * high, 4 * high - 3 * low),
  }));
}
