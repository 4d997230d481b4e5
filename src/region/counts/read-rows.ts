// The one reader of a counted series. A region's own files and those that `import` is given both come through here.
import { InputError, type Warn } from "../../core/errors.js";
import { counted, listed } from "../../core/words.js";
import { countingOrder } from "../../numerics/counting-sort.js";
import { sum } from "../../numerics/vectors.js";
import { rowIndices } from "../../tables/column.js";
import type { Table } from "../../tables/table.js";
import { type Located, oneRowADay } from "../one-row-each.js";
import type { Reading } from "../options.js";
import { dateRange } from "../panel.js";
import { UNKNOWN_PLACE } from "../place-finder.js";
import { oneTierEach } from "../totals.js";
import { warnOfUnreadColumns } from "../unread-columns.js";
import { settleForm } from "./form.js";
import type { CountForm, CountRows } from "./published.js";
import { releaseColumnOf, releasedOn } from "./release-column.js";
import { pickCounts } from "./releases.js";
import { areRemainder, totalsOfRows } from "./remainder.js";
import { COUNT_TABLES, type CountTable, columnsOf, isStock, type SeriesName } from "./tables.js";

/** A row's area, where it counts people whom its publisher could not place. */
const UNPLACED = -2;

export interface CountsReading extends Pick<Reading, "caseCounts"> {
  locate(table: Table): Located;
  /** The places in each of the areas that `locate` finds. */
  sizeOf(area: number): number;
  /** Its rows repeat by nature, and each counts one. */
  isLineList?: boolean;
}

export interface SeriesRows {
  name: SeriesName;
  /** One row for each area, date and release. */
  rows: CountRows;
  /** The rows that are for no area, with the total under each of their labels. */
  outside: { table: Table; rows: Int32Array; totals: Map<string, number> };
  /** Those of them that have no place at all, beside larger counts that do. */
  unplaced?: { rows: number; total: number };
  isFormInDoubt: boolean;
}

/** Each series that a table holds. */
export function readCountRows(
  whole: Table,
  kind: CountTable,
  reading: CountsReading,
  warn: Warn,
): SeriesRows[] {
  const table = whole.has("tier") ? oneTierEach(whole, reading.locate(whole).places, warn) : whole;
  const all = COUNT_TABLES[kind].flatMap((name) => readSeries(table, name, reading, warn) ?? []);
  const columns = COUNT_TABLES[kind].flatMap(columnsOf);
  if (all.length === 0) {
    const present = columns.filter((column) => table.has(column));
    throw new InputError(
      present.length === 1
        ? `${table.file}: the column ${present[0]} is empty. Fill it, or remove the file.`
        : `${table.file} has no value under ${listed(present, 4, "or")}. Fill one, or remove the file.`,
    );
  }
  warnOfUnreadColumns(table, columns, warn);
  return all;
}

const REPEATS = { daily: "counts", cumulative: "running", level: "stocks" } as const;

function readSeries(
  given: Table,
  name: SeriesName,
  reading: CountsReading,
  warn: Warn,
): SeriesRows | undefined {
  const [column, ...others] = columnsOf(name).filter((one) => given.has(one));
  if (!column) return undefined;
  for (const other of others) given.use(other, null);
  const stated = name === "cases" ? reading.caseCounts : null;
  const named: CountForm = isStock(name) ? "level" : (stated ?? (column === name ? "daily" : "cumulative"));
  const read = valuesIn(given, column, named, warn);
  if (read.every(Number.isNaN)) return undefined;

  const located = reading.locate(given);
  const areas = withRemainder(given, located.places, { values: read, form: named }, reading);
  const release = releaseColumnOf(given, areas, read, named, warn);
  const combined = oneRowADay(
    given,
    { ...located, places: areas, release },
    { [column]: read },
    REPEATS[named],
    reading.isLineList ? () => {} : warn,
  );
  const { table, kept } = combined;
  dateRange(table, 1);
  const rows: CountRows = {
    file: table.file,
    form: named,
    areas: kept ? kept.map((row) => areas[row]) : areas,
    days: table.days("date"),
    values: combined.values[0],
    released: release === undefined ? undefined : releasedOn(table, release),
  };
  const sorted = inOrderOfRelease(rows);
  const { form, isFormInDoubt } =
    stated || reading.isLineList
      ? { form: named, isFormInDoubt: false }
      : settleForm(table, name, sorted, warn);
  if (!form) {
    table.use(column, null);
    return undefined;
  }
  return { name, rows: { ...sorted, form }, ...outsiders(table, { ...rows, form }), isFormInDoubt };
}

function valuesIn(table: Table, column: string, form: CountForm, warn: Warn): Float64Array {
  const values = table.numbers(column, {
    least: -1e10,
    most: 1e10,
    counts: true,
    optional: true,
    hideable: true,
  });
  const impossible = form === "daily" ? [] : rowIndices(table.length).filter((row) => values[row] < 0);
  if (impossible.length === 0) return values;
  if (!values.some((value) => value >= 0))
    throw table.error(impossible[0], `${column} is negative on every row. Correct it: it must be 0 or more.`);
  warn(
    `${table.file}, row ${listed(Array.from(impossible, (row) => String(table.rowNumber(row))))}: ${column} is negative in ${counted(impossible.length, "row")}, which it cannot be. That was read as unknown.`,
  );
  return values.map((value) => (value < 0 ? Number.NaN : value));
}

function withRemainder(
  table: Table,
  areas: Int32Array,
  { values, form }: Pick<CountRows, "values" | "form">,
  { sizeOf }: CountsReading,
): Int32Array {
  const { distinct, codes } = table.cells("place");
  if (!distinct.includes("")) return areas;
  const hasNoPlace = (row: number) => distinct[codes[row]] === "" && areas[row] >= 0;
  const others = areas.map((area, row) => (distinct[codes[row]] === "" || area < 0 ? 0 : sizeOf(area)));
  // Places and the groups that hold them would count the same people twice.
  const hasPlaces = others.includes(1);
  const isPart = (row: number) => (hasPlaces ? others[row] === 1 : others[row] > 0);
  return areRemainder({ days: table.days("date"), values, form }, hasNoPlace, isPart)
    ? areas.map((area, row) => (hasNoPlace(row) ? UNPLACED : area))
    : areas;
}

function inOrderOfRelease(rows: CountRows): CountRows {
  if (!rows.released) return rows;
  const first = rows.released.reduce((a, b) => Math.min(a, b));
  const offsets = rows.released.map((day) => day - first);
  return pickCounts(rows, countingOrder(offsets, offsets.reduce((a, b) => Math.max(a, b)) + 1));
}

function outsiders(table: Table, counts: CountRows): Pick<SeriesRows, "outside" | "unplaced"> {
  const { areas, form } = counts;
  const rowsFor = (area: number) =>
    areas.includes(area) ? rowIndices(areas.length).filter((row) => areas[row] === area) : new Int32Array();
  const [rows, unplaced] = [UNKNOWN_PLACE, UNPLACED].map(rowsFor);
  const [cells, labels] = [table.cells("place"), table.cells("label")];
  const keyOf = (row: number) => {
    const cell = cells.distinct[cells.codes[row]];
    return `${labels.distinct[labels.codes[row]] || cell}\n${cell}`;
  };
  const totalsOf = (some: Int32Array) => totalsOfRows(counts, some, keyOf);
  const total = form === "level" ? 0 : sum([...totalsOf(unplaced).values()]);
  return {
    outside: { table, rows, totals: totalsOf(rows) },
    ...(unplaced.length > 0 && { unplaced: { rows: unplaced.length, total } }),
  };
}
