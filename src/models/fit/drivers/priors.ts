// What is believed of each driver of transmission before the counts are seen. docs/drivers.md gives the sources.
import { sum } from "../../../numerics/vectors.js";
import type { KnownMeasure } from "../../../region/health/measure-names.js";

export interface Normal {
  mean: number;
  scale: number;
}

/** The least and the most, in percent, by which published studies found a measure to cut transmission. Working from home's is assumed. */
const PUBLISHED: Record<KnownMeasure, [low: number, high: number]> = {
  masks: [0, 19],
  gatherings: [12, 42],
  "public-events": [3, 23],
  "work-from-home": [0, 20],
  "restaurants-closed": [8, 18],
  "retail-closed": [7, 18],
  workplaces: [12, 35],
  schools: [7, 38],
  curfew: [6, 20],
  "stay-at-home": [0, 26],
  lockdown: [35, 75],
};
const LEAST_SCALE = 0.06;
/** It allows no effect, and one as large as a lockdown's. */
const UNKNOWN: Normal = { mean: 0, scale: 0.25 };

export const isPublished = (name: string) => Object.hasOwn(PUBLISHED, name) && name !== "work-from-home";

/**
 * For the fall in ln transmission, by all routes, at a level of 1. The studies' range is one deviation on each side.
 * `beside` are the levels of the measures that came with it. A lockdown's published effect holds theirs, so they are taken out.
 */
export function priorOfMeasure(name: string, beside: [name: string, level: number][] = []): Normal {
  if (!Object.hasOwn(PUBLISHED, name)) return UNKNOWN;
  const [low, high] = PUBLISHED[name as KnownMeasure].map((percent) => -Math.log1p(-percent / 100));
  const [mean, scale] = [(low + high) / 2, Math.max((high - low) / 2, LEAST_SCALE)];
  if (name !== "lockdown") return { mean, scale };
  const least = priorOfMeasure("stay-at-home");
  const left = mean - sum(beside.map(([other, level]) => level * priorOfMeasure(other).mean));
  return { mean: Math.max(left, least.mean), scale: Math.max((scale * left) / mean, least.scale) };
}

export const PRIORS = {
  /** Half the difference in ln transmission between midwinter and midsummer. */
  season: { mean: 0.27, scale: 0.07 },
  /** The fall in ln transmission for each unit of ln(1 + weekly deaths in a million). */
  caution: { mean: 0.15, scale: 0.05 },
  /** ∂ ln transmission / ∂ ln commuting */
  elasticity: { mean: 0.6, scale: 0.2 },
  /** The same where no measure is known, so that commuting stands for those that came with it. */
  elasticityWithoutMeasures: { mean: 0.9, scale: 0.2 },
  /** The share of a measure's effect that stays after it is lifted. */
  habits: { mean: 0.5, scale: 0.2 },
  /** The fall in ln commuting under a measure, and with caution. */
  commuting: { mean: 0.03, scale: 0.1 },
} satisfies Record<string, Normal>;
