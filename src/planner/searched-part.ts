// A search within limits spends its time on the days that carry weight, and the plan is then carried on to the horizon.

import { levelsIn, levelsInPeriod, type Policy } from "../epidemic/policy.js";
import { LimitKeeper } from "./limits.js";
import type { Problem } from "./problem.js";
import { steer } from "./steering.js";

/** The search ends after this many expected waits for a vaccine, when a seventh of the weight is left, but no sooner than these days. */
const SEARCHED = { waits: 2, leastDays: 730 };
/** Once restrictions have ended for good, the search follows the epidemic for this long. */
const AFTERMATH_DAYS = 240;
/** The last periods that were searched relax only because the search ends. */
const SPOILT_PERIODS = 2;

export function searchedPart(whole: Problem, { breaks, levels }: Policy, endsOpen: boolean) {
  const enough = Math.max(SEARCHED.waits / whole.vaccineRate, SEARCHED.leastDays);
  const kept = endsOpen
    ? breaks.with(-1, Math.min(breaks[breaks.length - 2] + AFTERMATH_DAYS, whole.horizon))
    : breaks.filter((_, p) => p === 0 || breaks[p - 1] < enough);
  const horizon = kept[kept.length - 1];
  const limits = whole.limits.map((limit) => ({
    ...limit,
    ceiling: limit.ceiling.subarray(0, horizon + limit.weights.length - 1),
  }));
  const floor = whole.floor && { ...whole.floor, least: whole.floor.least.subarray(0, horizon) };
  return {
    problem: { ...whole, horizon, limits, floor },
    breaks: kept,
    levels: levels.slice(0, (levels.length / (breaks.length - 1)) * (kept.length - 1)),
  };
}

/** The levels that were found, and then their last pattern, scaled so that as many people stay infected. */
export function continued(
  problem: Problem,
  { family, breaks, levels: all }: Policy,
  found: Float64Array,
): Policy {
  if (found.length === all.length) return { family, breaks, levels: found };
  const width = levelsInPeriod(family, problem.pairs);
  const sound = found.length / width - SPOILT_PERIODS;
  const levels = all.slice();
  levels.set(found);
  const keeper = new LimitKeeper(problem);
  const { run } = keeper;
  run.follow({ family, breaks, levels }, breaks[sound]);
  const [pattern, held] = [levelsIn({ breaks, levels }, sound - 1), run.infected()];
  const isOpen = pattern.every((level) => level === 1);
  for (let p = sound; p < breaks.length - 1; p++) {
    const target = {
      family,
      levels: pattern,
      reproduction: 1,
      gap: held / run.infected(),
      days: breaks[p + 1] - breaks[p],
    };
    levels.set(
      keeper.followWithin(family, isOpen ? pattern : steer(run, problem, target), breaks[p + 1]),
      p * width,
    );
  }
  return { family, breaks, levels };
}
