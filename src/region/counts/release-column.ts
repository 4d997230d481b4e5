// Which column of a table of counts, if any, gives the day on which each row was published.
import type { Warn } from "../../core/errors.js";
import { quoted } from "../../core/words.js";
import { sum } from "../../numerics/vectors.js";
import { isMissing } from "../../tables/numbers.js";
import { LEAST_AFTER_REVISION } from "../../tables/repeats/combiner.js";
import { contentsOf, isSummedOver } from "../../tables/repeats/other-columns.js";
import { RELEASE } from "../../tables/repeats/words.js";
import type { Table } from "../../tables/table.js";
import type { CountForm } from "./published.js";

/** `as_of`, or else a column of dates under a like header in which some figure comes again. */
export function releaseColumnOf(
  table: Table,
  areas: Int32Array,
  values: Float64Array,
  form: CountForm,
  warn: Warn,
): string | undefined {
  const column = table.columns.find((name) => {
    const dates =
      name !== "date" && RELEASE.test(name)
        ? table.cells(name).distinct.filter((cell) => !isMissing(cell))
        : [];
    return (
      dates.length > 0 &&
      (name === "as_of" || contentsOf(dates) === "dates") &&
      !isSummedOver(table, table.headingOf(name))
    );
  });
  if (column === undefined) return undefined;
  const { isRepeated, latest, largest } = revisionsOf(
    areas,
    table.days("date"),
    releasedOn(table, column),
    values,
  );
  // Much smaller rows are late additions and no revisions. The reader of repeated rows says what to do with those.
  if (form === "daily" && latest < LEAST_AFTER_REVISION * largest) return undefined;
  if (column === "as_of") return column;
  if (!isRepeated) return undefined;
  table.use(column, "as_of");
  warn(
    `${table.file}: ${quoted(table.headingOf(column))} gives several figures for one place and date, and was read as the day of their release. The latest was kept, and the fit learns from the others how late reports come.`,
  );
  return column;
}

/** The day of each row's release. A row with none is of the last. */
export function releasedOn(table: Table, column: string): Int32Array {
  const { distinct, codes } = table.cells(column);
  const dated = distinct.filter((cell) => !isMissing(cell));
  if (dated.length === distinct.length) return table.days(column);
  const filled = table.withColumn(column, {
    distinct: distinct.map((cell) => (isMissing(cell) ? dated[0] : cell)),
    codes,
  });
  const last = Math.max(...filled.distinctDays(column));
  return filled.days(column).map((day, row) => (isMissing(distinct[codes[row]]) ? last : day));
}

/** Over the places and dates that come in several releases: the sum of their latest figures, and of their largest. */
function revisionsOf(areas: Int32Array, days: Int32Array, released: Int32Array, values: Float64Array) {
  const cells = new Map<number, { release: number; latest: number; largest: number; isRepeated: boolean }>();
  const width = areas.reduce((a, b) => Math.max(a, b), 0) + 1;
  for (let row = 0; row < areas.length; row++) {
    if (areas[row] < 0 || Number.isNaN(values[row])) continue;
    const [key, release, value] = [days[row] * width + areas[row], released[row], values[row]];
    const cell = cells.get(key);
    if (!cell) {
      cells.set(key, { release, latest: value, largest: value, isRepeated: false });
      continue;
    }
    cell.isRepeated ||= release !== cell.release;
    cell.largest = Math.max(cell.largest, value);
    if (release >= cell.release) cell.latest = release > cell.release ? value : Math.max(cell.latest, value);
    cell.release = Math.max(cell.release, release);
  }
  const repeated = [...cells.values()].filter((cell) => cell.isRepeated);
  return {
    isRepeated: repeated.length > 0,
    latest: sum(repeated.map((cell) => cell.latest)),
    largest: sum(repeated.map((cell) => cell.largest)),
  };
}
