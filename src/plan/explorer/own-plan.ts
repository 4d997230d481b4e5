import { dateAfter, dayOf } from "../../core/days.js";
import { steadyLevel } from "../../epidemic/response.js";
import { descendingOrder } from "../../numerics/vectors.js";
import type { Answer, ShownPlan } from "./answer.js";
/** A plan set by hand: each place is in one tier in each period. */
export interface OwnPlan {
  /** For each tier, the percentage of commuting to a place that may run. */
  tiers: number[];
  /** Where two overlap, the later one holds. */
  periods: OwnPeriod[];
}

export interface OwnPeriod {
  /** Its first and last day: dates, or day numbers if the region has no dates. */
  from: string;
  to: string;
  /** Each place's id and tier. A place that is not listed is in the first. */
  places: [id: string, tier: number][];
}

const USUAL_TIERS = [100, 80, 60, 40, 20];
/** A course is copied as periods that end on these days. */
const COPIED_ENDS = [28, 84, 182, 365];

export const nameOfDay = (day: number, start: string | null) => dateAfter(start, day) ?? String(day);

/** Days from the start. NaN for a date in a region that has none, and the reverse. */
export function dayFrom(name: string, start: string | null): number {
  if (start) return /^\d{4}-\d\d-\d\d$/.test(name) ? dayOf(name) - dayOf(start) : Number.NaN;
  return /^\d+$/.test(name) ? Number(name) : Number.NaN;
}

/** Why a period does not count in full, if it does not. */
export function faultOfPeriod({ from, to }: OwnPeriod, start: string | null, horizon: number): string {
  const [first, last] = [dayFrom(from, start), dayFrom(to, start)];
  if (Number.isNaN(first + last))
    return "This period needs a first and a last day. Until then it does not count.";
  if (last < first) return "This period ends before it begins, so it does not count.";
  if (first < 0) return "The days before the plan's start do not count.";
  return last >= horizon ? "The days after the plan's horizon do not count." : "";
}

/** The rules of a policy file. A place that a later period leaves open has a rule too, so that it overrides an earlier one. */
export function rulesOfOwnPlan(
  { tiers, periods }: OwnPlan,
  ids: readonly string[],
  start: string | null,
  horizon: number,
) {
  return periods.flatMap(({ from, to, places }) => {
    const [fromDay, toDay] = [Math.max(dayFrom(from, start), 0), Math.min(dayFrom(to, start) + 1, horizon)];
    const tierOf = new Map(places);
    return toDay > fromDay
      ? ids.map((id) => ({ fromDay, toDay, destination: id, level: tiers[tierOf.get(id) ?? 0] / 100 }))
      : [];
  });
}

/** A course's first year, on a few periods and tiers. */
export function ownPlanLike(
  { breaks, levels }: ShownPlan,
  ids: readonly string[],
  { start, horizon }: Answer,
): OwnPlan {
  const edges = [
    0,
    ...COPIED_ENDS.filter((end) => end < horizon),
    ...(horizon <= Math.max(...COPIED_ENDS) ? [horizon] : []),
  ];
  const periods = edges.slice(1).map((end, k): OwnPeriod => {
    const tierOf = (place: number) => {
      const level = 100 * steadyLevel(breaks, (p) => levels[p][place], edges[k], end);
      return descendingOrder(USUAL_TIERS.map((tier) => -Math.abs(tier - level)))[0];
    };
    return {
      from: nameOfDay(edges[k], start),
      to: nameOfDay(end - 1, start),
      places: ids.map((id, place) => [id, tierOf(place)]),
    };
  });
  const last = periods.findLastIndex(({ places }) => places.some(([, tier]) => tier > 0));
  return { tiers: USUAL_TIERS, periods: periods.slice(0, Math.max(last, 0) + 1) };
}
