// Counts as their file gives them, before any repair, so that an earlier day can be read without what came later.
import type { Area } from "../area.js";

/** New since the last row, running totals, or a number on the day such as beds in use. */
export type CountForm = "daily" | "cumulative" | "level";

export interface PublishedSeries {
  area: Area;
  /** By day. NaN where there is no value. */
  values: Float64Array;
  /** The days, counted from the first, that have a row with an empty cell. */
  blanks: number[];
}

export interface PublishedCounts {
  file: string;
  firstDay: number;
  form: CountForm;
  series: PublishedSeries[];
  /** The total of the rows that have no place, and are too small to be the whole region's. */
  unplaced?: number;
  /** They were read as their header says, though new counts rise as running totals do, or running totals keep falling. */
  isFormInDoubt?: boolean;
  /** The day on which they were published, if that is known. */
  releasedOn?: number;
  releases?: Releases;
}

/** A figure for each row. `areas` index a list of them, or are negative for a row that is for none. */
export interface CountRows {
  file: string;
  form: CountForm;
  areas: Int32Array;
  days: Int32Array;
  values: Float64Array;
  /** The day on which each row was published, where the table says. The rows are then in that order. */
  released?: Int32Array;
}

/** Every figure that was published for a series. A release need only hold those that are new or changed. */
export interface Releases {
  rows: Required<CountRows>;
  areas: readonly Area[];
}

export const isKnown = (value: number) => !Number.isNaN(value);

export const lastDayIn = ({ firstDay, series }: PublishedCounts) =>
  firstDay + (series[0]?.values.length ?? 0) - 1;

/** The rows by area and day. A later row replaces an earlier one. Rows dated before `from` are passed over. */
export function byAreaAndDay(
  { file, form, areas, days, values, released }: CountRows,
  named: readonly Area[],
  from = -Infinity,
): PublishedCounts {
  let [firstDay, lastDay] = [Infinity, -Infinity];
  for (let row = 0; row < days.length; row++) {
    if (areas[row] < 0 || days[row] < from) continue;
    firstDay = Math.min(firstDay, days[row]);
    lastDay = Math.max(lastDay, days[row]);
  }
  const byArea = new Array<{ values: Float64Array; blanks: Set<number> } | undefined>(named.length);
  for (let row = 0; row < days.length; row++) {
    if (areas[row] < 0 || days[row] < from) continue;
    const own = byArea[areas[row]] ?? {
      values: new Float64Array(lastDay - firstDay + 1).fill(Number.NaN),
      blanks: new Set(),
    };
    byArea[areas[row]] = own;
    own.values[days[row] - firstDay] = values[row];
    if (Number.isNaN(values[row])) own.blanks.add(days[row] - firstDay);
  }
  const series = named.flatMap(({ id, name, places }, k) => {
    const own = byArea[k];
    if (!own) return [];
    const blanks = [...own.blanks].filter((day) => !isKnown(own.values[day])).sort((a, b) => a - b);
    return { area: { id, name, places }, values: own.values, blanks };
  });
  const counts = { file, firstDay: series.length > 0 ? firstDay : 0, form, series };
  return released?.length ? { ...counts, releasedOn: released[released.length - 1] } : counts;
}

/** The series that have a row in a span of days, cut at its start and at the last value within it. */
export function withinDays(published: PublishedCounts, from: number, to: number): PublishedCounts {
  const skipped = Math.max(from - published.firstDay, 0);
  const length = published.series.reduce(
    (most, { values }) =>
      Math.max(
        most,
        values.subarray(skipped, Math.max(to - published.firstDay + 1, 0)).findLastIndex(isKnown) + 1,
      ),
    0,
  );
  const series = published.series
    .map(({ area, values, blanks }) => ({
      area,
      values: values.subarray(skipped, skipped + length),
      blanks: blanks.map((day) => day - skipped).filter((day) => day >= 0 && day < length),
    }))
    .filter(({ values, blanks }) => blanks.length > 0 || values.some(isKnown));
  return { ...published, firstDay: published.firstDay + skipped, series };
}
