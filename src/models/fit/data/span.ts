// Which release of the counts a fit reads, and up to which day.
import { dateOf, dayOf } from "../../../core/days.js";
import { InputError, MissingDataError, type Warn } from "../../../core/errors.js";
import { counted, listed } from "../../../core/words.js";
import { regionAsOf } from "../../../region/counts/of-region.js";
import { lastDayIn, withinDays } from "../../../region/counts/published.js";
import { releaseDays } from "../../../region/counts/releases.js";
import { releasesFileOf, SERIES_WORDS, tableOf } from "../../../region/counts/tables.js";
import type { Region } from "../../../region/region.js";
import type { FitSettings } from "../options.js";
import { chosenSeries } from "./observations.js";

const MOST_DAYS_UNSEEN = 28;

/** The region with only what had been published by a day. It warns of each table for which that cannot be told. */
export function asPublishedBy(region: Region, asOf: string, use: FitSettings["use"], warn: Warn): Region {
  const day = dayOf(asOf);
  const stood = regionAsOf(region, day);
  const kept = new Map(chosenSeries(stood, use).map(({ outcome, published }) => [outcome, published]));
  const messages = chosenSeries(region, use).flatMap(({ outcome, published }) => {
    const { file, releases } = published;
    if (!releases)
      return lastDayIn(published) > day
        ? `${file} has no releases, so --as-of only left out its rows after ${asOf}. The earlier ones are as they stand today. Add a column as_of, or ${releasesFileOf(tableOf(outcome))}.`
        : [];
    return kept.has(outcome)
      ? []
      : `${releases.rows.file}: the first release of ${SERIES_WORDS[outcome]} is of ${dateOf(releaseDays(releases)[0])}, after --as-of ${asOf}, so none were read.`;
  });
  if (kept.size === 0 && messages.length > 0)
    throw new MissingDataError(`${messages[0]} Choose a later --as-of.`);
  new Set(messages).forEach(warn);
  return stood;
}

/** As asked. Otherwise the last day of the cases, unless another series runs on for a week or more. */
export function lastFittedDay(region: Region, { to, use, asOf }: FitSettings, warn: Warn): number {
  const all = chosenSeries(region, use);
  const ends = all
    .map(({ outcome, published }) => ({
      outcome,
      published: asOf ? withinDays(published, -Infinity, dayOf(asOf)) : published,
    }))
    .filter(({ published }) => published.series.length > 0)
    .map(({ outcome, published }) => ({ outcome, day: lastDayIn(published) }));
  if (ends.length === 0)
    throw new MissingDataError(
      all.length > 0
        ? `No count is dated ${asOf} or earlier. Choose a later --as-of.`
        : `The fit needs cases.csv, deaths.csv or hospital.csv. Add one${use ? ", and name it in --use" : ""}.`,
    );
  const latest = Math.max(...ends.map(({ day }) => day));
  if (to && dayOf(to) > latest + MOST_DAYS_UNSEEN)
    throw new InputError(
      `--to ${to} is over ${MOST_DAYS_UNSEEN} days after the last count${asOf ? ` that was out by ${asOf}` : ""}. Choose ${dateOf(latest)} or earlier.`,
    );
  if (to) return dayOf(to);
  const [first] = ends;
  if (first.outcome !== "cases" || latest >= first.day + 7) return latest;
  const later = ends.filter(({ day }) => day > first.day).map(({ outcome }) => SERIES_WORDS[outcome]);
  if (later.length > 0)
    warn(
      `The fit ends with the cases, on ${dateOf(first.day)}. The ${listed(later, 4)} run up to ${counted(latest - first.day, "day")} further, and those days were not read. To read them, set --to ${dateOf(latest)}.`,
    );
  return first.day;
}
