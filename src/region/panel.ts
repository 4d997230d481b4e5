import { dateOf } from "../core/days.js";
import { InputError, type Warn } from "../core/errors.js";
import { counted, listed, quoted, whole } from "../core/words.js";
import { LIMITS } from "../tables/limits.js";
import { DATE_HEADERS } from "../tables/plain-dates.js";
import type { Table } from "../tables/table.js";
import type { Area, PublishedCounts } from "./health/health-tables.js";
import { type Named, type PlaceFinder, UNKNOWN_PLACE } from "./place-finder.js";
import type { DailySeries } from "./region.js";

export const DATE_AND_PLACE = {
  date: DATE_HEADERS,
  place: ["id", "place_id", "subpop", "geoid", "fips", "code", "location", "area", "name"],
};

/** A table of date, place and value, as each place's run of days. NaN marks a day with no value. */
export interface Panel {
  firstDay: number;
  byPlace: Float64Array[];
  reported?: Int32Array;
  /** For each place, the days that have a row with an empty cell. */
  blanks?: number[][];
}

export interface PanelRule {
  /** The values are counts, so a warning about rows left out gives their total. */
  counts: boolean;
  /** Rows for the same place and date add up. Otherwise they must agree. */
  additive: boolean;
}

export function readPanel(
  table: Table,
  values: Float64Array,
  finder: PlaceFinder<Named>,
  rule: PanelRule,
  warn: Warn,
): Panel {
  const places = finder.column(table, "place");
  const days = table.days("date");
  const kept = places.map((_, i) => i).filter((i) => places[i] !== UNKNOWN_PLACE);
  if (kept.length === 0) {
    const example = `${quoted(table.text("place")[0])} is not an id such as ${quoted(finder.places[0].id)}`;
    throw table.error(0, `no row names a place in places.csv: ${example}. Use the same ids in both files.`);
  }
  if (kept.length < table.length) warn(describeOutsiders(table, places, rule.counts ? values : undefined));

  const { firstDay, length } = dateRange(table, days, kept, finder.places.length);
  const byPlace = finder.places.map(() => new Float64Array(length).fill(Number.NaN));
  const reported = new Int32Array(length);
  const echoed = rule.additive ? listedTwice(kept, places, days, values) : new Set();
  const blanks = finder.places.map((): number[] => []);
  let repeats = 0;
  for (const i of kept) {
    const day = days[i] - firstDay;
    if (Number.isNaN(values[i])) {
      blanks[places[i]].push(day);
      continue;
    }
    const series = byPlace[places[i]];
    const isRepeat = !Number.isNaN(series[day]);
    if (isRepeat && !rule.additive && series[day] !== values[i]) {
      const earlier = kept.find((k) => places[k] === places[i] && days[k] === days[i]) ?? i;
      throw table.error(
        i,
        `row ${table.rowNumber(earlier)} gives this place and date another value. Keep one.`,
      );
    }
    series[day] = isRepeat && rule.additive && !echoed.has(places[i]) ? series[day] + values[i] : values[i];
    if (!isRepeat) reported[day]++;
    else if (!echoed.has(places[i])) repeats++;
  }
  if (echoed.size > 0) {
    const names = listed(finder.places.filter((_, i) => echoed.has(i)).map(({ name }) => name));
    warn(
      `${table.file}: every row for ${names} comes twice, as when a place is listed at two tiers. Each was counted once.`,
    );
  }
  if (repeats > 0) {
    const outcome = rule.additive ? "they were summed" : "each was counted once";
    warn(`${table.file}: a place and date came again in ${counted(repeats, "row")}; ${outcome}.`);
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

/** The places that have several dates, each with exactly two rows that agree. */
function listedTwice(
  rows: Int32Array,
  places: Int32Array,
  days: Int32Array,
  values: Float64Array,
): Set<number> {
  const echoed = new Set<number>();
  const byPlace: number[][] = [];
  for (const i of rows) {
    byPlace[places[i]] ??= [];
    byPlace[places[i]].push(i);
  }
  byPlace.forEach((own, place) => {
    if (own.length < 4 || own.length % 2 === 1) return;
    own.sort((a, b) => days[a] - days[b]);
    const paired = (i: number, k: number) =>
      k % 2 === 0
        ? days[i] !== days[own[k - 1]]
        : days[i] === days[own[k - 1]] && Object.is(values[i], values[own[k - 1]]);
    if (own.every(paired)) echoed.add(place);
  });
  return echoed;
}

/** The run of days that some rows span. Refuses one too long to hold, which is usually a mistyped year. */
export function dateRange(
  table: Table,
  days: Int32Array,
  rows: readonly number[] | Int32Array,
  series: number,
) {
  let [first] = rows;
  let last = first;
  for (const i of rows) {
    if (days[i] < days[first]) first = i;
    if (days[i] > days[last]) last = i;
  }
  const length = days[last] - days[first] + 1;
  const mostDays = Math.min(LIMITS.days, Math.floor(LIMITS.cells / series));
  if (length <= mostDays) return { firstDay: days[first], length };
  const [from, to] = [first, last].map((i) => `${dateOf(days[i])} (row ${table.rowNumber(i)})`);
  throw new InputError(
    `${table.file} runs from ${from} to ${to}. Correct the dates, or keep at most ${whole(mostDays)} days.`,
  );
}

function describeOutsiders(table: Table, places: Int32Array, values?: Float64Array): string {
  const cells = table.text("place");
  const rows = Array.from(places.keys()).filter((i) => places[i] === UNKNOWN_PLACE);
  const ids = [...new Set(rows.map((i) => (cells[i] === "" ? "no id" : quoted(cells[i]))))].sort();
  const total = values ? `, totalling ${whole(rows.reduce((all, i) => all + (values[i] || 0), 0))},` : "";
  return `${table.file}: left out ${counted(rows.length, "row")}${total} for no place in places.csv (${listed(ids)}).`;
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
