import { dateOf } from "../core/days.js";
import { InputError, type Warn } from "../core/errors.js";
import { counted, listed, quoted, whole } from "../core/words.js";
import { sum } from "../numerics/vectors.js";
import { rowIndices } from "../tables/column.js";
import { LIMITS } from "../tables/limits.js";
import type { Table } from "../tables/table.js";
import type { Area } from "./area.js";
import type { PublishedCounts } from "./counts/published.js";
import { type Named, OUTSIDE, type PlaceFinder, UNKNOWN_PLACE } from "./place-finder.js";
import type { DailySeries } from "./region.js";

/** A table of date, place and value, as each place's run of days. NaN marks a day with no value. */
export interface Panel {
  firstDay: number;
  byPlace: Float64Array[];
  reported?: Int32Array;
  /** For each place, the days that have a row with an empty cell. */
  blanks?: number[][];
}

/** From a table with one row for each place and date. If the values are counts, a warning about rows left out gives their total. */
export function readPanel(
  table: Table,
  values: Float64Array,
  finder: PlaceFinder<Named>,
  areCounts: boolean,
  warn: Warn,
): Panel {
  const places = finder.column(table, "place");
  const days = table.days("date");
  const everyRow = rowIndices(table.length);
  const kept = places.includes(UNKNOWN_PLACE)
    ? everyRow.filter((i) => places[i] !== UNKNOWN_PLACE)
    : everyRow;
  if (kept.length === 0) {
    const example = `${quoted(table.text("place")[0])} is not an id such as ${quoted(finder.places[0].id)}`;
    throw table.error(0, `no row names a place in places.csv: ${example}. Use the same ids in both files.`);
  }
  if (kept.length < table.length) {
    const outside = everyRow.filter((i) => places[i] === UNKNOWN_PLACE);
    leaveOutsiders(table, outside, areCounts ? sum(Array.from(outside, (i) => values[i] || 0)) : null, warn);
  }

  const { firstDay, length } = dateRange(table, finder.places.length, kept === everyRow ? undefined : kept);
  const byPlace = finder.places.map(() => new Float64Array(length).fill(Number.NaN));
  const reported = new Int32Array(length);
  const blanks = finder.places.map((): number[] => []);
  for (let k = 0; k < kept.length; k++) {
    const i = kept[k];
    const day = days[i] - firstDay;
    byPlace[places[i]][day] = values[i];
    if (Number.isNaN(values[i])) blanks[places[i]].push(day);
    else reported[day]++;
  }
  return { firstDay, byPlace, reported, blanks };
}

/** A copy of a panel as it was read, for the areas that have a row. */
export function publishedCounts(
  file: string,
  { firstDay, byPlace, blanks = [] }: Panel,
  form: PublishedCounts["form"],
  areas: readonly Area[],
): PublishedCounts {
  const series = areas.flatMap(({ id, name, places }, k) =>
    blanks[k]?.length > 0 || byPlace[k].some((value) => !Number.isNaN(value))
      ? [{ area: { id, name, places }, values: byPlace[k].slice(), blanks: blanks[k] ?? [] }]
      : [],
  );
  return { file, firstDay, form, series };
}

export function refuseEmpty(table: Table, column: string, values: Float64Array): void {
  if (values.every(Number.isNaN))
    throw new InputError(`${table.file}: the column ${column} is empty. Fill it, or remove the file.`);
}

/** The run of days that a table spans, or some of its rows. Refuses one too long to hold, which is usually a mistyped year. */
export function dateRange(table: Table, series: number, rows?: Int32Array) {
  const { codes } = table.cells("date");
  const dayOfCell = table.distinctDays("date");
  const days = rows
    ? Array.from(new Set(rows.map((row) => codes[row])), (code) => dayOfCell[code])
    : dayOfCell;
  const [firstDay, lastDay] = [Math.min, Math.max].map((pick) => days.reduce((a, b) => pick(a, b), days[0]));
  const length = lastDay - firstDay + 1;
  const mostDays = Math.min(LIMITS.days, Math.floor(LIMITS.cells / series));
  if (length <= mostDays) return { firstDay, length };
  const rowOf = (day: number) =>
    (rows ?? rowIndices(table.length)).find((row) => dayOfCell[codes[row]] === day) ?? 0;
  const [from, to] = [firstDay, lastDay].map((day) => `${dateOf(day)} (row ${table.rowNumber(rowOf(day))})`);
  throw new InputError(
    `${table.file} runs from ${from} to ${to}. Correct the dates, or keep at most ${whole(mostDays)} days.`,
  );
}

/** Says which rows are for no known place. `total` is what they count, if that adds up. */
export function leaveOutsiders(table: Table, rows: Int32Array, total: number | null, warn: Warn): void {
  const { distinct, codes } = table.cells("place");
  const ids = Array.from(new Set(rows.map((i) => codes[i])), (code) =>
    distinct[code] === "" ? "no id" : quoted(distinct[code]),
  );
  table.account(OUTSIDE, rows, total);
  warn(
    `${table.file}: left out ${counted(rows.length, "row")}${total === null ? "" : `, totalling ${whole(total)},`} for no place in places.csv (${listed([...new Set(ids)].sort())}).`,
  );
}

export function toDailySeries({ firstDay, byPlace, reported }: Panel): DailySeries {
  const rows = Array.from(byPlace[0], () => new Float64Array(byPlace.length));
  byPlace.forEach((series, place) => {
    for (let day = 0; day < series.length; day++) rows[day][place] = series[day];
  });
  const padded = new Int32Array(rows.length);
  // A weekly series has gained days before its first row.
  if (reported) padded.set(reported, rows.length - reported.length);
  return { firstDay, rows, reported: reported && padded };
}

/** Fills NaN by straight lines between known days, with `before` ahead of the first and the last value after it. */
export function fillGaps(series: Float64Array, before: number): void {
  let known = -1;
  for (let day = 0; day < series.length; day++) {
    if (Number.isNaN(series[day])) continue;
    for (let gap = known + 1; gap < day; gap++) {
      series[gap] =
        known < 0 ? before : series[known] + ((series[day] - series[known]) * (gap - known)) / (day - known);
    }
    known = day;
  }
  series.fill(known < 0 ? before : series[known], known + 1);
}
