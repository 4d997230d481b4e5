import type { Warn } from "../core/errors.js";
import type { Layout } from "../tables/header.js";
import type { Table } from "../tables/table.js";
import { DATE_AND_PLACE } from "./date-and-place.js";
import { panelOf } from "./one-row-each.js";
import { toDailySeries } from "./panel.js";
import type { PlaceFinder } from "./place-finder.js";
import type { DailySeries } from "./region.js";

export const VISITS_LAYOUT: Layout = {
  columns: { ...DATE_AND_PLACE, visits: [] },
  required: ["date", "place", "visits"],
};

/** An absent row is no visit. */
export function readVisits(table: Table, finder: PlaceFinder, warn: Warn): DailySeries {
  const visits = table.numbers("visits", { least: 0, most: 1e10, counts: true, hideable: true });
  const panel = panelOf(table, finder, ["visits", visits], "counts", warn);
  return toDailySeries({
    ...panel,
    byPlace: panel.byPlace.map((series) => series.map((count) => count || 0)),
  });
}
