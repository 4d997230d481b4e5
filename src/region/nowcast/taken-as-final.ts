import { dateOf } from "../../core/days.js";
import type { Warn } from "../../core/errors.js";
import { lastDayIn } from "../counts/published.js";
import type { Region } from "../region.js";
import { NEARLY_FINAL, OLDEST_AGE } from "./incomplete-end.js";
import { nowcast } from "./nowcast.js";

/** The papers' models take every count as final. This says so where one reads incomplete cases, up to `lastRead`. */
export function warnOfIncompleteCases({ cases }: Region, lastRead: number, flag: string, warn: Warn): void {
  const published = cases?.published;
  const { end } = published && lastRead > lastDayIn(published) - OLDEST_AGE ? nowcast(published) : {};
  const oldest = end?.byAge.findLastIndex(({ share }) => share < NEARLY_FINAL) ?? -1;
  if (end && oldest >= 0 && end.lastDay - oldest <= lastRead)
    warn(
      `The cases from ${dateOf(end.lastDay - oldest)} on are incomplete, but this model takes them as final, so it sees too few. Choose an earlier ${flag}. cordon fit and cordon plan allow for late reports.`,
    );
}
