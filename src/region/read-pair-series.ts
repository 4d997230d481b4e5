import { InputError, type Warn } from "../core/errors.js";
import { whole } from "../core/words.js";
import { fromTriplets, indexOfEntry } from "../numerics/sparse.js";
import type { Layout } from "../tables/header.js";
import { LIMITS } from "../tables/limits.js";
import { DATE_HEADERS } from "../tables/plain-dates.js";
import type { Table } from "../tables/table.js";
import type { Reading } from "./options.js";
import { dateRange } from "./panel.js";
import type { PlaceFinder } from "./place-finder.js";
import { entriesInRegion, ORIGIN_AND_DESTINATION } from "./read-flows.js";
import type { PairSeries } from "./region.js";

export const MOBILITY_LAYOUT: Layout = {
  columns: { date: DATE_HEADERS, ...ORIGIN_AND_DESTINATION, trips: ["count", "flow", "amount"] },
  required: ["date", "origin", "destination", "trips"],
};

export const SPENDING_LAYOUT: Layout = {
  columns: { date: ["day", "time"], ...ORIGIN_AND_DESTINATION, amount: ["spending", "value"] },
  required: ["origin", "destination", "amount"],
};

/** A value by pair of places and date. On a date that is present, an absent pair is zero. */
export function readPairSeries(
  rows: Table,
  column: string,
  finder: PlaceFinder,
  reading: Reading,
  warn: Warn,
): PairSeries {
  const { table, entries } = entriesInRegion(rows, column, finder, reading, warn, rows.has("date"));
  const pairs = fromTriplets(finder.places.length, entries);
  if (pairs.values.length === 0)
    throw new InputError(
      `${table.file} has no ${column} between places of the region. Fill it, or remove the file.`,
    );
  if (!table.has("date")) return { pairs, days: [], rows: [] };
  const dayOfRow = table.days("date");
  dateRange(table, 1);
  const days = [...new Set(table.distinctDays("date"))].sort((a, b) => a - b);
  if (days.length * pairs.values.length > LIMITS.cells) {
    throw new InputError(
      `${table.file} has ${whole(pairs.values.length)} pairs on ${whole(days.length)} dates, over the limit of ${whole(LIMITS.cells)} in all. Keep fewer dates, or merge places.`,
    );
  }
  const byDay = new Map(days.map((day) => [day, new Float64Array(pairs.values.length)]));
  entries.values.forEach((value, k) => {
    const values = byDay.get(dayOfRow[k]);
    if (values && value > 0) values[indexOfEntry(pairs, entries.rows[k], entries.columns[k])] += value;
  });
  return { pairs, days, rows: [...byDay.values()] };
}
