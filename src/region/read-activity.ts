import type { Warn } from "../core/errors.js";
import { listed } from "../core/words.js";
import type { Layout } from "../tables/header.js";
import type { Table } from "../tables/table.js";
import { DATE_AND_PLACE } from "./date-and-place.js";
import { placeAreas } from "./health/areas.js";
import { panelOf } from "./one-row-each.js";
import { fillGaps, publishedCounts, refuseEmpty, toDailySeries } from "./panel.js";
import type { PlaceFinder } from "./place-finder.js";
import { type DailySeries, placeLabels } from "./region.js";

export const ACTIVITY_LAYOUT: Layout = {
  columns: { ...DATE_AND_PLACE, level: ["activity"] },
  required: ["date", "place", "level"],
};

export function readActivity(table: Table, finder: PlaceFinder, warn: Warn): DailySeries {
  // The upper limit catches percentages given in place of levels.
  const levels = table.numbers("level", { least: 0, most: 10, optional: true });
  refuseEmpty(table, "level", levels);
  const panel = panelOf(table, finder, ["level", levels], "levels", warn);
  const gappy = placeLabels(finder).filter((_, place) => panel.byPlace[place].some(Number.isNaN));
  if (gappy.length > 0) {
    warn(
      `${table.file}: days are missing in ${listed(gappy)}. They were interpolated, or 1 before the first row.`,
    );
  }
  const published = publishedCounts(table.file, panel, "level", placeAreas(finder.places));
  for (const series of panel.byPlace) fillGaps(series, 1);
  return { ...toDailySeries(panel), published };
}
