// A region's counted series, today or as they stood.
import { placeAreas } from "../health/areas.js";
import type { Region } from "../region.js";
import { repairedCases } from "./daily-cases.js";
import { lastDayIn, type PublishedCounts } from "./published.js";
import { asItStood } from "./releases.js";
import { SERIES, type SeriesName } from "./tables.js";

export function publishedOf(
  { cases, health, places }: Region,
  name: SeriesName,
): PublishedCounts | undefined {
  if (name !== "cases") return health?.[name];
  if (!cases || cases.published) return cases?.published;
  // A region that was not read from files has only its repaired cases.
  const series = placeAreas(places).map((area, i) => ({
    area,
    values: Float64Array.from(cases.rows, (row) => row[i]),
    blanks: [],
  }));
  return { file: "cases.csv", firstDay: cases.firstDay, form: "daily", series };
}

/** The region with each series that has releases as it stood on a day. One that was not yet published is gone. */
export function regionAsOf(region: Region, day: number): Region {
  return withEach(region, (latest) => asItStood(latest, day));
}

/** A release that ends this long before a day does not show what was known then: the next one was not kept. */
const STALEST_RELEASE = 14;

/** The same wherever a release shows what was known on that day. Any other series stays as it is today. */
export function regionAsKnownOn(region: Region, day: number): Region {
  return withEach(region, (latest) => {
    const stood = asItStood(latest, day);
    return stood && lastDayIn(stood) >= Math.min(day - STALEST_RELEASE, lastDayIn(latest)) ? stood : latest;
  });
}

function withEach(region: Region, change: (latest: PublishedCounts) => PublishedCounts | undefined): Region {
  if (!SERIES.some((name) => (name === "cases" ? region.cases?.published : region.health?.[name])?.releases))
    return region;
  const changed = { ...region, health: region.health && { ...region.health } };
  for (const name of SERIES) {
    const latest = name === "cases" ? region.cases?.published : region.health?.[name];
    const stood = latest?.releases ? change(latest) : latest;
    if (stood === latest) continue;
    if (name === "cases") changed.cases = stood && repairedCases(stood, region.places, () => {});
    else if (changed.health) changed.health[name] = stood;
  }
  return changed;
}
