import type { Warn } from "../core/errors.js";
import { listed } from "../core/words.js";
import { countingOrder } from "../numerics/counting-sort.js";
import { descendingOrder, sum } from "../numerics/vectors.js";
import type { Layout } from "../tables/header.js";
import type { Table } from "../tables/table.js";
import { repairCumulative, repairDaily } from "./case-repairs.js";
import { placeAreas } from "./health/areas.js";
import { type Located, locate, oneRowADay } from "./one-row-each.js";
import type { Reading } from "./options.js";
import {
  DATE_AND_PLACE,
  dateRange,
  publishedCounts,
  readPanel,
  refuseEmpty,
  toDailySeries,
} from "./panel.js";
import type { PlaceFinder } from "./place-finder.js";
import { type Cases, type Place, placeLabels } from "./region.js";
import { oneTierEach } from "./totals.js";

export const CASES_LAYOUT: Layout = {
  columns: {
    ...DATE_AND_PLACE,
    tier: ["area_type"],
    cases: ["new_cases", "daily_cases"],
    cumulative_cases: ["total_cases", "cum_cases", "cumulative"],
  },
  required: ["date", "place", ["cases", "cumulative_cases"]],
};

/** Daily counts can rise for this many days on end, so a shorter table is never taken for running totals. */
const DAYS_TO_TELL = 21;

export function readCases(whole: Table, finder: PlaceFinder, reading: Reading, warn: Warn): Cases {
  const rows = oneTierEach(whole, finder.column(whole, "place"), warn);
  const { table, values, daily } = readCounts(rows, locate(rows, finder), reading, warn);
  const warnOfFile: Warn = (message) => warn(`${table.file}: ${message}`);
  const panel = readPanel(table, values, finder, true, warn);
  const published = publishedCounts(
    table.file,
    panel,
    daily ? "daily" : "cumulative",
    placeAreas(finder.places),
  );
  const blanks = values.filter(Number.isNaN).length;
  if (blanks > 0) {
    const outcome = daily ? "zero" : "missing days";
    warnOfFile(
      `${countsColumn(table)} has no value in ${blanks} of the rows; these were read as ${outcome}.`,
    );
  }
  const repaired = (daily ? repairDaily : repairCumulative)(panel, placeLabels(finder), warnOfFile);
  warnOfPlacesWithNoCase(finder.places, repaired.byPlace.map(sum), warnOfFile);
  return {
    ...toDailySeries({ ...repaired, reported: panel.reported }),
    startsWithBacklog: !daily,
    published,
  };
}

const countsColumn = (table: Table, noun = "cases") => (table.has(noun) ? noun : `cumulative_${noun}`);

/** One count for each place and date, and whether the counts are new each day. A wide table does not say, so its counts decide. */
export function readCounts(
  rows: Table,
  located: Located,
  { caseCounts }: Pick<Reading, "caseCounts">,
  warn: Warn,
  noun = "cases",
) {
  const column = countsColumn(rows, noun);
  const namedDaily = (caseCounts ?? (column === noun ? "daily" : "cumulative")) === "daily";
  const read = rows.numbers(column, {
    least: namedDaily ? -1e10 : 0,
    most: 1e10,
    counts: true,
    optional: true,
    hideable: true,
  });
  refuseEmpty(rows, column, read);
  const {
    table,
    values: [values],
  } = oneRowADay(rows, located, { [column]: read }, namedDaily ? "counts" : "running", warn);
  if (caseCounts || !namedDaily || !looksCumulative(table, values))
    return { table, values, daily: namedDaily };
  const isWideAndLong = table.wasWide && table.cells("date").distinct.length >= DAYS_TO_TELL;
  warn(
    isWideAndLong
      ? `${table.file}: the counts keep rising, so they were read as running totals. If they are not, ${noun === "cases" ? "set --case-counts daily" : `give them under the header date,place,${noun}`}.`
      : `${table.file}: the column ${noun} keeps rising, so it looks cumulative. If it is, name it cumulative_${noun}${noun === "cases" ? " or set --case-counts cumulative" : ""}.`,
  );
  return { table, values, daily: !isWideAndLong };
}

/** Whether each place's counts rise with the date, with no more falls than revisions would explain. */
function looksCumulative(table: Table, values: Float64Array): boolean {
  const { distinct, codes } = table.cells("place");
  const { firstDay, length } = dateRange(table, 1);
  const days = table.days("date");
  for (let row = 0; row < days.length; row++) days[row] -= firstDay;
  const order = countingOrder(days, length);
  const latest = new Float64Array(distinct.length).fill(Number.NaN);
  let rises = 0;
  let falls = 0;
  // Once a tenth of the rows fall, no number of rises can outweigh them.
  for (let k = 0; k < order.length && falls <= order.length / 10; k++) {
    const value = values[order[k]];
    const place = codes[order[k]];
    if (value < latest[place]) falls++;
    if (value > latest[place]) rises++;
    if (!Number.isNaN(value)) latest[place] = value;
  }
  return rises >= 3 && falls <= rises / 10;
}

/** A place that would have this many cases at the region's rate, and has none, is probably booked elsewhere. */
const CASES_TO_EXPECT = 500;

export function warnOfPlacesWithNoCase(
  places: readonly Pick<Place, "name" | "population">[],
  totals: ArrayLike<number>,
  warn: Warn,
): void {
  const rate = sum(totals) / sum(places.map(({ population }) => population));
  const silent = places.filter(
    ({ population }, i) => totals[i] === 0 && rate * population >= CASES_TO_EXPECT,
  );
  if (silent.length === 0) return;
  // Only a large share of the cases would stand out where it was booked.
  const isLarge = rate * sum(silent.map(({ population }) => population)) > 0.1 * sum(totals);
  const [highest] = descendingOrder(places.map(({ population }, i) => totals[i] / Math.max(population, 1)));
  warn(
    `there is not one case in ${listed(
      silent.map(({ name }) => name),
      5,
    )}. The publisher may book them on another place${isLarge ? `, such as ${places[highest].name}, which has the most a head` : ""}. If so, merge those places.`,
  );
}
