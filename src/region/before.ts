import type { DailySeries, Region } from "./region.js";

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
