import { dateOf } from "../core/days.js";
import { isKnown, type PublishedCounts } from "../region/counts/published.js";
import type { SeriesName } from "../region/counts/tables.js";
import { toCsv } from "../tables/write-csv.js";
import { entryOf, sorted } from "./maps.js";
import { written } from "./place-records.js";

type Cells = Map<number, Map<string, (number | string | null)[]>>;

/** A table with a column for each series. With releases, each has the rows that are new or changed in it. */
export function countsCsv(
  names: SeriesName[],
  latest: PublishedCounts[],
  releases?: { days: number[]; stoodOn(day: number): PublishedCounts[] },
): string {
  const header = [
    "date",
    "place",
    ...names.map((name, k) => (latest[k]?.form === "cumulative" ? `cumulative_${name}` : name)),
  ];
  const rowsOf = (cells: Cells, isWritten = (_day: number, _id: string, _values: unknown[]) => true) =>
    sorted(cells).flatMap(([day, byId]) => {
      const date = dateOf(day);
      return sorted(byId).flatMap(([id, values]) =>
        isWritten(day, id, values) ? [[date, id, ...values]] : [],
      );
    });
  if (!releases) return toCsv(header, rowsOf(cellsOf(latest)));
  let before: Cells = new Map();
  const rows = releases.days.flatMap((release) => {
    const cells = cellsOf(releases.stoodOn(release));
    const changed = rowsOf(cells, (day, id, values) =>
      values.some((value, k) => value !== before.get(day)?.get(id)?.[k]),
    );
    before = cells;
    const asOf = dateOf(release);
    return changed.map((row) => [...row, asOf]);
  });
  return toCsv([...header, "as_of"], rows);
}

function cellsOf(all: PublishedCounts[]): Cells {
  const cells: Cells = new Map();
  all.forEach(({ firstDay, series }, column) => {
    for (const { area, values, blanks } of series) {
      const rowOn = (day: number) => {
        const byId = entryOf(cells, firstDay + day);
        const row = byId.get(area.id) ?? all.map(() => null);
        byId.set(area.id, row);
        return row;
      };
      for (let day = 0; day < values.length; day++)
        if (isKnown(values[day])) rowOn(day)[column] = written(values[day]);
      for (const day of blanks) rowOn(day);
    }
  });
  return cells;
}
