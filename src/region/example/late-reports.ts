// The example city's counts reach its health office some days after their dates.
import { randomBinomial } from "d3-random";
import { dateOf, dayOf, kindOfDay } from "../../core/days.js";
import { toCsv } from "../../tables/write-csv.js";
import { releasesFileOf } from "../counts/tables.js";
import { TRUE_OUTBREAK } from "./outbreak.js";

/** Releases hold several rows for each count, so a larger city keeps none. */
const MOST_PLACES_WITH_RELEASES = 60;
/** The share of the usual reports that come in on a Saturday or a Sunday. */
const WEEKEND_PACE = 0.8;

/**
 * A table as it stands on the day after the last, and its daily releases. `final` is by day and then place.
 * A report takes one day and a Poisson number more, or `meanDelay` in all but for weekends. With 0, none is late.
 */
export function lateTables(
  name: "cases" | "deaths",
  ids: string[],
  final: ArrayLike<number>[],
  meanDelay: number,
  random: () => number,
): Record<string, string> {
  const firstDay = dayOf(TRUE_OUTBREAK.firstDate);
  const dates = Array.from({ length: final.length + 1 }, (_, day) => dateOf(firstDay + day));
  const hazards = hazardsOf(meanDelay - 1);
  const keepsReleases = meanDelay > 0 && ids.length <= MOST_PLACES_WITH_RELEASES;
  const releases = dates.map((): (string | number)[][] => []);
  const rows = final.flatMap((counts, day) =>
    ids.map((id, place) => {
      let waiting = meanDelay > 0 ? counts[place] : 0;
      for (let age = 1; day + age < dates.length && (waiting > 0 || age === 1); age++) {
        const pace = kindOfDay(firstDay + day + age) ? WEEKEND_PACE : 1;
        const arrived = randomBinomial.source(random)(waiting, pace * (hazards[age - 1] ?? 1))();
        waiting -= arrived;
        if (keepsReleases && (arrived > 0 || age === 1))
          releases[day + age].push([dates[day + age], dates[day], id, counts[place] - waiting]);
      }
      return [dates[day], id, counts[place] - waiting];
    }),
  );
  return {
    [`${name}.csv`]: toCsv(["date", "place", name], rows),
    ...(keepsReleases && {
      [releasesFileOf(name)]: toCsv(["as_of", "date", "place", name], releases.flat()),
    }),
  };
}

/** For a Poisson number: the chance of each value, given that it is no smaller. */
function hazardsOf(mean: number): number[] {
  const hazards: number[] = [];
  for (let k = 0, chance = Math.exp(-Math.max(mean, 0)), left = 1; left > 1e-6; chance *= mean / ++k) {
    hazards.push(Math.min(chance / left, 1));
    left -= chance;
  }
  return hazards;
}
