import { dayOf } from "../../core/days.js";
import { percent, rounded, whole } from "../../core/words.js";
import { NOTICEABLE_CUT } from "../../epidemic/policy.js";
import { calendarFrom } from "../../render/figures/calendar.js";
import type { AimName } from "../strategies/aims.js";
import type { Advice, Strategy, StrategyName } from "../types.js";

export const STRATEGY_NAMES: Record<StrategyName, string> = {
  today: "Carry on as today",
  none: "No restriction",
  capacity: "Slow the epidemic",
  suppress: "Keep it low",
};

/** Completes "The cheaper strategy is to …", by what the plan does within the days that are shown. */
export function aimInWords(
  aim: AimName,
  { restrictedDays, daily, withinCapacity }: Strategy,
  { relativeTo }: Advice["announcement"],
): string {
  if (restrictedDays < 1)
    return `restrict nothing${relativeTo === "today" ? " more" : ""}${withinCapacity ? ", as hospitals can cope" : ""}`;
  if (aim === "suppress") return "keep infections low while waiting for a vaccine";
  return 1 - daily.commuting[daily.commuting.length - 1] < NOTICEABLE_CUT
    ? "slow the epidemic to protect the hospitals, and let it run its course"
    : "slow the epidemic to protect the hospitals, for as long as that takes";
}

export const otherAim = (aim: AimName): AimName => (aim === "capacity" ? "suppress" : "capacity");

/** Where levels are shares of today's commuting, no restriction and today's are one strategy. */
export function strategiesShown({ announcement }: Advice): StrategyName[] {
  return announcement.relativeTo === "today"
    ? ["today", "capacity", "suppress"]
    : ["today", "none", "capacity", "suppress"];
}

/** A share, with a decimal only where it is small. */
export const roughPercent = (share: number) => percent(share, Math.abs(share) < 0.0995 ? 1 : 0);

export function money(exact: number): string {
  // Rounded before the unit is chosen, so that 998 million is 1 billion.
  const amount = Number(Math.round(exact).toPrecision(2));
  const [size, word] = (
    [
      [1e12, " trillion"],
      [1e9, " billion"],
      [1e6, " million"],
    ] as const
  ).find(([least]) => amount >= least) ?? [1, ""];
  return rounded(amount / size, 2) + word;
}

export const baselineOf = ({ relativeTo }: Pick<Advice["announcement"], "relativeTo">) =>
  relativeTo === "normal" ? "normal" : "today's";

export function periodOf({ from, reviewDate }: Advice["announcement"]): string {
  return calendarFrom(from).span(0, dayOf(reviewDate) - dayOf(from));
}

export const loadInWords = (load: number) => `${whole(100 * load)}%`;
