import { forEachEntry, type SparseMatrix } from "../numerics/sparse.js";
import { addScaled, clamp } from "../numerics/vectors.js";

/** From the narrowest to the widest: χ(t), χ(i,t), χ(j,t) and χ(i,j,t). */
export const FAMILIES = ["uniform", "origin", "destination", "bilateral"] as const;
export type Family = (typeof FAMILIES)[number];

/** The families that each one contains. */
export const NARROWER: Record<Family, readonly Family[]> = {
  uniform: [],
  origin: ["uniform"],
  destination: ["uniform"],
  bilateral: ["uniform", "origin", "destination"],
};

export const LEAST_LEVEL = 0.01;
/** A smaller cut in activity does not count as a restriction, in words or in a sweep. */
export const NOTICEABLE_CUT = 0.05;
/** Levels are rounded before they are scored, so that a policy file scores the same as its plan. */
export const LEVEL_DECIMALS = 5;

/** χ, the share of each flow that may run, constant within periods. */
export interface Policy {
  family: Family;
  /** Period p is days breaks[p] to breaks[p + 1], the last excluded. */
  breaks: number[];
  /** Period by period, the family's levels: one, one a place, or one a pair. */
  levels: Float64Array;
}

/** Periods that lengthen: 4 days for a month, 14 to half a year, then 56. */
export function searchBreaks(horizon: number): number[] {
  const breaks: number[] = [];
  for (let day = 0; day < horizon; day += day < 30 ? 4 : day < 182 ? 14 : 56) breaks.push(day);
  return [...breaks, horizon];
}

/**
 * Periods for an epidemic that must stay under a ceiling. They last half a generation at first, then one generation
 * until `busyDays`, and then two, four and eight, each until the days elapsed have doubled. None is over 56 days.
 */
export function shortBreaks(horizon: number, generationDays: number, busyDays: number): number[] {
  const half = clamp(Math.round(generationDays / 2), 2, 7);
  const lengthOn = (day: number) => {
    if (day < 8 * half) return half;
    return Math.min(2 * half * 2 ** Math.max(Math.ceil(Math.log2((day + 1) / busyDays)), 0), 56);
  };
  const breaks: number[] = [];
  for (let day = 0; day < horizon; day += lengthOn(day)) breaks.push(day);
  return [...breaks, horizon];
}

export function levelsInPeriod(family: Family, pairs: SparseMatrix): number {
  return family === "uniform" ? 1 : family === "bilateral" ? pairs.values.length : pairs.size;
}

/** One period's levels. */
export function levelsIn(
  { breaks, levels }: Pick<Policy, "breaks" | "levels">,
  period: number,
): Float64Array {
  const width = levels.length / (breaks.length - 1);
  return levels.subarray(period * width, (period + 1) * width);
}

export const periodOn = (breaks: readonly number[], day: number) =>
  breaks.findLastIndex((first) => first <= day);

/** How many days of each period lie from one day up to another. */
export const daysWithin = (breaks: readonly number[], from: number, to: number) =>
  breaks.slice(1).map((end, p) => Math.max(Math.min(end, to) - Math.max(breaks[p], from), 0));

/** For each pair, which of a period's levels governs it. */
export function governingLevel(family: Family, pairs: SparseMatrix): Int32Array {
  const slots = new Int32Array(pairs.values.length);
  forEachEntry(pairs, (origin, destination, _, pair) => {
    slots[pair] =
      family === "uniform" ? 0 : family === "origin" ? origin : family === "destination" ? destination : pair;
  });
  return slots;
}

/** out ← χ of each pair, from one period's levels. `slots` is from `governingLevel`. */
export function spreadOverPairs(levels: Float64Array, slots: Int32Array, out: Float64Array): Float64Array {
  for (let pair = 0; pair < slots.length; pair++) out[pair] = levels[slots[pair]];
  return out;
}

export function uniformPolicy(breaks: number[], levelFrom: (day: number) => number): Policy {
  return { family: "uniform", breaks, levels: Float64Array.from(breaks.slice(0, -1), levelFrom) };
}

/** The same policy, as a member of a family that contains its own. */
export function widen(policy: Policy, family: Family, pairs: SparseMatrix): Policy {
  if (policy.family === family) return policy;
  const width = levelsInPeriod(family, pairs);
  const periods = policy.breaks.length - 1;
  const slots = family === "bilateral" ? governingLevel(policy.family, pairs) : new Int32Array(width);
  const levels = new Float64Array(periods * width);
  for (let p = 0; p < periods; p++) spreadOverPairs(levelsIn(policy, p), slots, levels.subarray(p * width));
  return { family, breaks: policy.breaks, levels };
}

/** The policy on other periods, each with the mean of its days' levels. */
export function averagedOver(breaks: number[], policy: Policy): Policy {
  const size = policy.levels.length / (policy.breaks.length - 1);
  const levels = new Float64Array((breaks.length - 1) * size);
  for (let p = 0; p < breaks.length - 1; p++)
    for (const [source, days] of daysWithin(policy.breaks, breaks[p], breaks[p + 1]).entries())
      if (days > 0)
        addScaled(
          levelsIn({ breaks, levels }, p),
          days / (breaks[p + 1] - breaks[p]),
          levelsIn(policy, source),
        );
  return { family: policy.family, breaks, levels };
}
