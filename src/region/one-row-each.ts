import type { Warn } from "../core/errors.js";
import { maxAbs } from "../numerics/vectors.js";
import { combineRepeats } from "../tables/repeats/combine.js";
import type { Combined, Form, Repeats } from "../tables/repeats/repeats.js";
import type { Table } from "../tables/table.js";
import { dateRange, type Panel, readPanel } from "./panel.js";
import type { Named, PlaceFinder } from "./place-finder.js";
export interface Located extends Pick<Repeats, "isStrict" | "refusesUnexplained"> {
  /** Each row's place, or UNKNOWN_PLACE. */
  places: Int32Array;
  named: readonly Named[];
  /** The column with each row's day of release. Rows of different releases are then no repeats. */
  release?: string;
}

export function locate(table: Table, finder: PlaceFinder<Named>): Located {
  return { places: finder.column(table, "place"), named: finder.places };
}

/** Columns that name the place or hold a figure, and so tell no rows apart. */
const KNOWN = [
  "date",
  "place",
  "label",
  "cases",
  "cumulative_cases",
  "deaths",
  "cumulative_deaths",
  "admissions",
  "cumulative_admissions",
  "occupied",
  "icu",
];

/** One row for each place and date, or for each place in a table with no dates. */
export function oneRowADay(
  table: Table,
  { places, named, release, ...strictness }: Located,
  columns: Record<string, Float64Array>,
  form: Form,
  warn: Warn,
  isDated = true,
): Combined {
  const days = isDated ? table.days("date") : new Int32Array(table.length);
  const { firstDay, length } = isDated ? dateRange(table, 1) : { firstDay: 0, length: 1 };
  const cells = table.cells("place");
  const byName = (row: number) => {
    const { id, name } = named[places[row]];
    const cell = cells.distinct[cells.codes[row]];
    return (
      /\p{L}/u.test(cell) && (cell.toLowerCase() !== id.toLowerCase() || (name === id && /^\D{3,}$/.test(id)))
    );
  };
  const releases = release === undefined ? undefined : table.cells(release);
  const series = releases
    ? Float64Array.from(places, (place, row) => place * releases.distinct.length + releases.codes[row])
    : places;
  const keys = new Float64Array(places.length);
  for (let row = 0; row < keys.length; row++)
    keys[row] = places[row] < 0 ? -1 : series[row] * length + days[row] - firstDay;
  const known = [...KNOWN.filter((name) => isDated || name !== "date"), ...Object.keys(columns)];
  const values = Object.values(columns);
  return combineRepeats(
    table,
    {
      keys,
      about: isDated ? "place and date" : "place",
      columns: known,
      values,
      form,
      places: { of: places, byName },
      series,
      ...strictness,
      overDates: isDated ? undefined : "latest",
    },
    warn,
  );
}

/** One row for each pair of places, and each date if `days` are given. `ends` are each row's origin and destination. */
export function oneRowAPair(
  table: Table,
  {
    ends: [origins, destinations],
    days,
    isStrict,
  }: { ends: Int32Array[]; days?: Int32Array; isStrict?: boolean },
  column: string,
  values: Float64Array,
  warn: Warn,
): Combined {
  const size = 1 + [origins, destinations].reduce((most, places) => Math.max(most, maxAbs(places)), 0);
  const firstDay = days?.reduce((a, b) => Math.min(a, b), Infinity) ?? 0;
  const keys = new Float64Array(values.length);
  for (let row = 0; row < keys.length; row++)
    keys[row] =
      origins[row] < 0 || destinations[row] < 0
        ? -1
        : (((days?.[row] ?? 0) - firstDay) * size + origins[row]) * size + destinations[row];
  const columns = ["origin", "destination", column, ...(days ? ["date"] : [])];
  return combineRepeats(
    table,
    {
      keys,
      about: days ? "pair of places and date" : "pair of places",
      columns,
      values: [values],
      form: "counts",
      overDates: days ? undefined : "mean",
      isStrict,
    },
    warn,
  );
}

/** A column of a table of dates and places, as each place's run of days. */
export function panelOf(
  rows: Table,
  finder: PlaceFinder<Named>,
  [column, read]: [string, Float64Array],
  form: Form,
  warn: Warn,
): Panel {
  const { table, values } = oneRowADay(rows, locate(rows, finder), { [column]: read }, form, warn);
  return readPanel(table, values[0], finder, form === "counts", warn);
}
