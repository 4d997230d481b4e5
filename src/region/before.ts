import { regionAsOf } from "./counts/of-region.js";
import { type DailySeries, lastDayOf, type Region } from "./region.js";

/** The region without its cases and their visits from a day on. */
export function casesBefore(region: Region, day: number): Region {
  const cut = <Series extends DailySeries>(series?: Series) => {
    const length = series ? day - series.firstDay : 0;
    return series && length > 0
      ? {
          ...series,
          rows: series.rows.slice(0, length),
          reported: series.reported?.slice(0, length),
          published: undefined,
        }
      : undefined;
  };
  return { ...region, cases: cut(region.cases), visits: cut(region.visits) };
}

/** The region with its cases as they stood on a day, and none of a later date. */
export function casesPublishedBy(region: Region, day: number): Region {
  const stood = regionAsOf(region, day);
  return stood.cases && lastDayOf(stood.cases) > day ? casesBefore(stood, day + 1) : stood;
}
