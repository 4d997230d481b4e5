import { dateOf } from "../core/days.js";
import { InputError, type Warn } from "../core/errors.js";
import { counted, listed, quoted, whole } from "../core/words.js";
import type { Table } from "../tables/table.js";
import { type PlaceFinder, UNKNOWN_PLACE } from "./place-finder.js";
import type { DailySeries } from "./region.js";

export const DATE_AND_PLACE = {
  date: ["day", "time"],
  place: ["id", "place_id", "subpop", "geoid", "fips", "code", "location", "area", "name"],
};

const MOST_DAYS = 7305;
const MOST_CELLS = 50_000_000;

/** A table of date, place and value, as each place's run of days. NaN marks a day with no value. */
export interface Panel {
  firstDay: number;
  byPlace: Float64Array[];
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
  finder: PlaceFinder,
  rule: PanelRule,
  warn: Warn,
): Panel {
  const places = finder.column(table, "place");
  const days = table.days("date");
  const kept = Array.from(places.keys()).filter((i) => places[i] !== UNKNOWN_PLACE);
  if (kept.length === 0) {
    const example = `${quoted(table.text("place")[0])} is not an id such as ${quoted(finder.places[0].id)}`;
    throw table.error(0, `no row names a place in places.csv: ${example}. Use the same ids in both files.`);
  }
  if (kept.length < table.length) warn(describeOutsiders(table, places, rule.counts ? values : undefined));

  const { firstDay, length } = dateRange(table, days, kept, finder.places.length);
  const byPlace = finder.places.map(() => new Float64Array(length).fill(Number.NaN));
  let repeats = 0;
  for (const i of kept) {
    if (Number.isNaN(values[i])) continue;
    const series = byPlace[places[i]];
    const day = days[i] - firstDay;
    const isRepeat = !Number.isNaN(series[day]);
    if (isRepeat && !rule.additive && series[day] !== values[i]) {
      const earlier = kept.find((k) => places[k] === places[i] && days[k] === days[i]) ?? i;
      throw table.error(
        i,
        `row ${table.rowNumber(earlier)} gives this place and date another value. Keep one.`,
      );
    }
    series[day] = isRepeat && rule.additive ? series[day] + values[i] : values[i];
    if (isRepeat) repeats++;
  }
  if (repeats > 0) {
    const outcome = rule.additive ? "they were summed" : "each was counted once";
    warn(`${table.file}: a place and date came again in ${counted(repeats, "row")}; ${outcome}.`);
  }
  return { firstDay, byPlace };
}

/** The run of days that some rows span. Refuses one too long to hold, which is usually a mistyped year. */
export function dateRange(table: Table, days: Int32Array, rows: number[], series: number) {
  const first = rows.reduce((a, b) => (days[b] < days[a] ? b : a));
  const last = rows.reduce((a, b) => (days[b] > days[a] ? b : a));
  const length = days[last] - days[first] + 1;
  const mostDays = Math.min(MOST_DAYS, Math.floor(MOST_CELLS / series));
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

export function toDailySeries({ firstDay, byPlace }: Panel): DailySeries {
  const rows = Array.from(byPlace[0], () => new Float64Array(byPlace.length));
  byPlace.forEach((series, place) => {
    for (let day = 0; day < series.length; day++) rows[day][place] = series[day];
  });
  return { firstDay, rows };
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
