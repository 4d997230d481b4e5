import type { Warn } from "../core/errors.js";
import { COUNT_LAYOUTS } from "../region/counts/tables.js";
import { bandOf, listsBands } from "../region/health/age-bands.js";
import { AGES_LAYOUT, BEDS_LAYOUT, SURVEYS_LAYOUT } from "../region/health/area-tables.js";
import { GROUPS_LAYOUT } from "../region/health/areas.js";
import { MEASURES_LAYOUT } from "../region/health/read-measures.js";
import { ACTIVITY_LAYOUT } from "../region/read-activity.js";
import { FLOWS_LAYOUT } from "../region/read-flows.js";
import { MOBILITY_LAYOUT, SPENDING_LAYOUT } from "../region/read-pair-series.js";
import { PLACES_LAYOUT } from "../region/read-places.js";
import { VISITS_LAYOUT } from "../region/read-visits.js";
import type { Layout } from "../tables/header.js";
import type { Table } from "../tables/table.js";
import { TABLES, type TableName } from "./options.js";

/** A kind of file, and how it becomes one of the region's tables. */
export interface Format {
  title: string;
  table: TableName;
  layout: Layout;
  /** A further test of the file's name and headers, where the layout alone does not tell. */
  applies?(file: string, headers: readonly string[]): boolean;
  /** Headers that the file must have too, whatever columns the user has named. */
  signature?: Layout;
  /** Gives the table Cordon's own columns. A column `label` then names a row in messages. */
  tidy?(table: Table, warn: Warn): Table;
  /** Converts a column's numbers to Cordon's units. */
  units?: Record<string, (value: number) => number>;
  /** Read block by block, so of any size. Its dates and numbers must have one reading. */
  streams?: boolean;
  /** Places are US census codes, which `--level` cuts short. */
  censusCodes?: boolean;
  /** Each row is one person. */
  isLineList?: boolean;
  /** It covers many countries and two tiers, so several of its areas may have a place's name or code. */
  hasGoogleAreas?: boolean;
  /** A running total has no row on a day without cases. */
  omitsQuietDays?: boolean;
  /** Oxford's tracker has steps and flags by day, in columns or in a file for each. */
  isTracker?: boolean;
  /** "A,B" stands for two places that the publisher merged. */
  joinsNames?: boolean;
}

/** Each table's layout, and the column that holds its values. */
export const OWN = {
  places: { layout: PLACES_LAYOUT, value: "population" },
  flows: { layout: FLOWS_LAYOUT, value: "commuters" },
  "flows-weekend": { layout: FLOWS_LAYOUT, value: "commuters" },
  mobility: { layout: MOBILITY_LAYOUT, value: "trips" },
  spending: { layout: SPENDING_LAYOUT, value: "amount" },
  cases: { layout: COUNT_LAYOUTS.cases, value: "cases" },
  activity: { layout: ACTIVITY_LAYOUT, value: "level" },
  visits: { layout: VISITS_LAYOUT, value: "visits" },
  groups: { layout: GROUPS_LAYOUT, value: "group" },
  deaths: { layout: COUNT_LAYOUTS.deaths, value: "deaths" },
  hospital: { layout: COUNT_LAYOUTS.hospital, value: "admissions" },
  surveys: { layout: SURVEYS_LAYOUT, value: "share" },
  beds: { layout: BEDS_LAYOUT, value: "beds" },
  ages: { layout: AGES_LAYOUT, value: "people" },
  measures: { layout: MEASURES_LAYOUT, value: "level" },
} satisfies Record<TableName, { layout: Layout; value: string }>;

const PLAIN = "a plain table";
export const WIDE = "a wide table";

export const OWN_FORMATS = TABLES.map(
  (table): Format => ({
    title: PLAIN,
    table,
    layout: OWN[table].layout,
    ...(table === "ages" && {
      applies: (_, headers) => headers.filter(bandOf).length > 1 || listsBands(headers),
    }),
  }),
);

/** A layout in which every column is needed, other than the `extras`. */
export function needing(
  columns: Layout["columns"],
  extras: Layout["columns"] = {},
  knownOnly = true,
): Layout {
  return { columns: { ...columns, ...extras }, required: Object.keys(columns), knownOnly, exact: true };
}

/** The table with one of its columns under another name. */
export function renamed(table: Table, from: string, to: string): Table {
  return table.changed((grid) => ({
    ...grid,
    header: grid.header.map((name) => (name === from ? to : name)),
  }));
}

export const isPlain = ({ title }: Format) => title === PLAIN || title === WIDE;
