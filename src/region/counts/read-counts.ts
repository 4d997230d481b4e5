// A region's own tables of counts.
import { InputError, type Warn } from "../../core/errors.js";
import { counted, quoted, whole } from "../../core/words.js";
import { sum } from "../../numerics/vectors.js";
import { isMissing } from "../../tables/numbers.js";
import type { Table } from "../../tables/table.js";
import type { AreaFinder } from "../health/areas.js";
import { locate } from "../one-row-each.js";
import type { Reading } from "../options.js";
import { dateRange, leaveOutsiders } from "../panel.js";
import { byAreaAndDay, isKnown, lastDayIn, type PublishedCounts } from "./published.js";
import { readCountRows, type SeriesRows } from "./read-rows.js";
import { lastReleaseOf } from "./releases.js";
import { COUNT_TABLES, type CountTable, columnsOf, SERIES_WORDS, type SeriesName } from "./tables.js";

export type PublishedTable = Partial<Record<SeriesName, PublishedCounts>>;

/** The series of a table, for the areas that the finder knows. */
export function readCounts(
  table: Table,
  kind: CountTable,
  finder: AreaFinder,
  { caseCounts }: Pick<Reading, "caseCounts">,
  warn: Warn,
): PublishedTable {
  const reading = {
    caseCounts,
    locate: (rows: Table) => locate(rows, finder),
    sizeOf: (area: number) => finder.places[area].places.length,
  };
  const all = readCountRows(table, kind, reading, warn);
  if (kind === "cases") warnOfEmptyCells(table, warn);
  return Object.fromEntries(
    all.map((series, k) => [series.name, publishedOf(series, finder, warn, k === 0)]),
  );
}

function publishedOf(
  { name, rows, outside, unplaced, isFormInDoubt }: SeriesRows,
  finder: AreaFinder,
  warn: Warn,
  /** The same rows are outside for each series of a table, so only the first names them. */
  isFirst: boolean,
): PublishedCounts {
  const { table } = outside;
  if (outside.rows.length === table.length) {
    const example = `${quoted(table.text("place")[0])} is not an id such as ${quoted(finder.places[0].id)}`;
    throw table.error(0, `no row names a place in places.csv: ${example}. Use the same ids in both files.`);
  }
  const isLevel = rows.form === "level";
  if (outside.rows.length > 0 && isFirst)
    leaveOutsiders(table, outside.rows, isLevel ? null : sum([...outside.totals.values()]), warn);
  if (unplaced) {
    table.format.ledger?.leaveOut("having no place", unplaced.rows, isLevel ? null : unplaced.total);
    warn(
      `${table.file}: the place is empty in ${counted(unplaced.rows, "row")}${isLevel ? ` of ${SERIES_WORDS[name]}` : `, with ${whole(unplaced.total)} ${name}`}. That is too few for the whole region, so they were taken as having no known place, and are not fitted. For the region's total, write Total as the place.`,
    );
  }
  dateRange(table, finder.places.length);
  const latest = byAreaAndDay(rows, finder.places);
  const { released } = rows;
  return {
    ...latest,
    ...(unplaced && !isLevel && { unplaced: unplaced.total }),
    ...(isFormInDoubt && { isFormInDoubt }),
    ...(released && { releases: { rows: { ...rows, released }, areas: finder.places } }),
  };
}

/** A hidden count has had its own warning. */
function warnOfEmptyCells(table: Table, warn: Warn): void {
  const column = columnsOf("cases").find((one) => table.has(one)) ?? "";
  const { distinct, codes } = table.cells(column);
  const isEmpty = distinct.map(isMissing);
  const count = isEmpty.includes(true) ? codes.filter((code) => isEmpty[code]).length : 0;
  if (count > 0)
    warn(
      `${table.file}: ${column} has no value in ${whole(count)} of the rows. ${column === "cases" ? "The fit takes them as unknown, and the other models as zero" : "These were read as missing days"}.`,
    );
}

/** A table's series, with the releases that another file keeps for it. With no table, the last release stands for it. */
export function withArchive(
  latest: PublishedTable | undefined,
  archive: PublishedTable,
  kind: CountTable,
): PublishedTable {
  const all = COUNT_TABLES[kind].flatMap((name) => {
    const [own, kept] = [latest?.[name], archive[name]];
    if (!kept) return own ? [[name, own]] : [];
    const { file, releases, form } = kept;
    if (!releases)
      throw new InputError(`${file} has no column as_of. Add one, with the day of each row's release.`);
    if (own?.releases) throw new InputError(`${own.file} has releases of its own. Keep them in one file.`);
    if (own && own.form !== form)
      throw new InputError(`${file} and ${own.file} must both have new counts, or both running totals.`);
    if (!own) return [[name, kept]];
    return [[name, { ...own, releases, ...(isSame(own, kept) && { releasedOn: lastReleaseOf(releases) }) }]];
  });
  return Object.fromEntries(all);
}

/** Any release holds at least these. */
const DAYS_COMPARED = 7;

/** Whether a table ends as the last of its releases does. */
function isSame(own: PublishedCounts, kept: PublishedCounts): boolean {
  const lastTotal = ({ series }: PublishedCounts) =>
    sum(series.map(({ values }) => sum(values.subarray(-DAYS_COMPARED).filter(isKnown))));
  return lastDayIn(own) === lastDayIn(kept) && lastTotal(own) === lastTotal(kept);
}
