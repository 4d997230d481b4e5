import { type Context, runTask } from "../core/context.js";
import { dateOf, dayOf } from "../core/days.js";
import type { Epidemic } from "../epidemic/epidemic.js";
import { LEAST_LEVEL, NOTICEABLE_CUT, type Policy, widen } from "../epidemic/policy.js";
import { steadyLevel } from "../epidemic/response.js";
import { addWeighted } from "../epidemic/state.js";
import type { Fit, FitResult } from "../models/fitted-epidemic.js";
import { multiplyTransposed } from "../numerics/sparse.js";
import { clamp, dot, quantile, roundTo, sum } from "../numerics/vectors.js";
import type { Problem } from "../planner/problem.js";
import type { Region } from "../region/region.js";
import { burdenByEarnings, infectionsPrevented, residentsLosses } from "./reasons.js";
import { SAFE_SHARE, type SafeLevels, safeLevelsTask } from "./safe-levels.js";
import { type Announcement, type ExpectedCount, type Triggers, WATCHED } from "./types.js";

/** The normal quantile of `SAFE_SHARE`. */
const SAFE_DEVIATIONS = 1.2816;
const EFFORT = { least: 0.05, most: 2 };
const NEARLY_ALL = 0.98;
/** A trigger needs a count of at least this many a week. Failing that, the largest count serves. */
const TELLING_COUNT = 30;

export interface AnnouncementRequest {
  problem: Problem;
  draws: Epidemic[];
  fitted: Fit;
  policy: Policy;
  reviewDays: number;
  tiers: readonly number[] | null;
}

/** A plan's first weeks as something to announce: one round level a place, safe over the fit's draws, with its reasons. */
export async function announce(
  { places }: Region,
  { problem, draws, fitted, policy, reviewDays: days, tiers: given }: AnnouncementRequest,
  context: Context,
): Promise<Announcement> {
  const { start, relativeTo, travel, travelToday } = fitted.epidemic;
  const { population, initial } = problem;
  const tiers = given?.map((tier) => Math.max(tier, LEAST_LEVEL)).sort((a, b) => a - b) ?? null;
  const planned = widen(policy, "destination", problem.pairs);
  const wanted = population.map((_, j) =>
    steadyLevel(planned.breaks, (p) => planned.levels[p * places.length + j], 0, days),
  );
  const infected = addWeighted(initial.people, problem.compartments.infected);
  const [full, today] = [travel, travelToday].map((shares) => multiplyTransposed(shares, population));
  const levelsToday = full.map((people, j) => (people > 0 ? roundTo(today[j] / people, 3) : 1));
  const overallOf = (levels: Float64Array) => dot(levels, full) / sum(full);
  // At their own levels the optimum makes places alike, so they are compared at one level.
  const preventedAt = (level: number) =>
    infectionsPrevented(
      problem,
      // A measured cost has no slope at normal commuting, so there it is taken at the first cut that counts.
      wanted.map(() => (problem.measuredCost ? Math.min(level, 1 - NOTICEABLE_CUT) : level)),
      days,
    );
  const efforts =
    policy.family === "uniform" ? wanted.map(() => 1) : effortsFrom(preventedAt(overallOf(wanted)), full);
  const { levels, weekly, ...safety } = await runTask(
    safeLevelsTask,
    { problem, draws, wanted, today: levelsToday, efforts, days, tiers },
    context,
  );
  const overall = overallOf(levels);
  const prevented = preventedAt(overall);
  const fatality = problem.tallies.deaths.rates;
  const [meanWage, meanFatality] = [problem.normalIncome, dot(fatality, population)].map(
    (total) => total / sum(population),
  );
  const losses = residentsLosses(problem, levels);
  const expected = expectedCounts(fitted, weekly, places.length);
  return {
    from: start,
    reviewDate: dateOf(dayOf(start) + days),
    relativeTo,
    overall: { level: overall, today: sum(today) / sum(full) },
    levels: places.map(({ id, name }, i) => ({
      id,
      name,
      level: levels[i],
      today: levelsToday[i],
      commuters: full[i],
      infectionsPrevented: prevented[i],
      relativeWage: problem.wages[i] / meanWage,
      relativeFatality: fatality[i] / meanFatality,
      infectedNow: infected[i] / (population[i] || 1),
      residentsLoss: losses[i],
    })),
    ...safety,
    expected,
    triggers: triggersFrom(
      expected,
      fitted.fit,
      levels.some((level) => level < 1),
    ),
    burden: burdenByEarnings(problem, losses),
  };
}

/** A targeted plan is tightened most where that prevents most, and hardly at all where there is little infection. */
function effortsFrom(prevented: (number | null)[], commuters: Float64Array): Float64Array {
  const own = Float64Array.from(prevented, (count) => Math.max(count ?? 0, 0));
  const usual = dot(own, commuters) / sum(commuters);
  return own.map((count) => (usual > 0 ? clamp(count / usual, EFFORT.least, EFFORT.most) : 1));
}

/** For the outcomes that are counted in nearly every place. The draws' range is widened by the scatter of a count round its mean. */
function expectedCounts(
  { fit, epidemic }: Fit,
  [best, ...draws]: SafeLevels["weekly"],
  places: number,
): ExpectedCount[] {
  return WATCHED.flatMap((outcome) => {
    const series = fit.series.find(
      (one) => one.outcome === outcome && one.placesCovered >= NEARLY_ALL * places,
    );
    if (!series || dayOf(series.weeks[series.weeks.length - 1].date) < dayOf(fit.options.to) - 7) return [];
    return best[outcome].map((estimate, week) => {
      const sorted = Float64Array.from(draws, (draw) => draw[outcome][week]).sort();
      const scatter =
        SAFE_DEVIATIONS *
        Math.sqrt((1 + series.clumping) / (estimate + 1) + 1 / (series.size * series.areas));
      const [below, above] = [1 - SAFE_SHARE, SAFE_SHARE].map((share) =>
        Math.hypot(Math.log((quantile(sorted, share) + 1) / (estimate + 1)), scatter),
      );
      const [low, high] = [-below, above].map((shift) => Math.max((estimate + 1) * Math.exp(shift) - 1, 0));
      return { outcome, date: dateOf(dayOf(epidemic.start) + 7 * week + 6), estimate, low, high };
    });
  });
}

/** The first week's count of the first outcome that is large enough to tell. */
function triggersFrom(
  expected: ExpectedCount[],
  { incomplete = [] }: FitResult,
  isRestricted: boolean,
): Triggers | null {
  const firstWeek = expected.filter(({ date }) => date === expected[0].date);
  const watched =
    firstWeek.find(({ estimate }) => estimate >= TELLING_COUNT) ??
    firstWeek.toSorted((a, b) => b.estimate - a.estimate)[0];
  if (!watched) return null;
  const { outcome, date, estimate, low, high } = watched;
  const round = (count: number) => Math.round(Number(count.toPrecision(2)));
  const thresholds = (least: number, most: number) => ({
    tightenAbove: round(most),
    easeBelow: isRestricted && least >= 1 ? round(least) : null,
  });
  const triggers = { outcome, date, ...thresholds(low, high) };
  const late = incomplete.find((one) => one.outcome === outcome)?.firstReport;
  if (!late) return triggers;
  // The doubt about how much is in widens the range on both sides.
  const [least, most] = [low, high].map((bound, side) => {
    const distance = Math.hypot(Math.log((bound + 1) / (estimate + 1)), SAFE_DEVIATIONS * late.error);
    return late.share * Math.max((estimate + 1) * Math.exp(side ? distance : -distance) - 1, 0);
  });
  return { ...triggers, firstReport: { share: late.share, ...thresholds(least, most) } };
}
