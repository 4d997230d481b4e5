import { InputError } from "../core/errors.js";
import { anyText, isoDate, listOf, numberAbove, oneOf, onOrOff } from "../core/option-kinds.js";
import { type Given, option, optional, type Resolved } from "../core/options.js";
import { quoted } from "../core/words.js";
import { readingOptions } from "../region/options.js";
import { formatOptions, type TableFormat } from "../tables/format.js";

/** The tables whose rows may also be for a group or the whole region. Groups come first, as the others refer to them. */
export const HEALTH_TABLES = ["groups", "deaths", "hospital", "surveys", "beds", "ages", "measures"] as const;
export type HealthTableName = (typeof HEALTH_TABLES)[number];

export const TABLES = [
  "places",
  "mobility",
  "flows",
  "flows-weekend",
  "spending",
  "cases",
  "activity",
  "visits",
  ...HEALTH_TABLES,
] as const;
export type TableName = (typeof TABLES)[number];

export const isHealthTable = (table: TableName): table is HealthTableName =>
  HEALTH_TABLES.some((name) => name === table);

/** How many leading digits of a US census code name each level. */
export const LEVEL_DIGITS = { state: 2, county: 5, tract: 11, "block-group": 12 };

export const importOptions = {
  as: optional(oneOf(TABLES), "recognised", "Which of the region's tables the files hold"),
  columns: optional(
    listOf(anyText("COLUMN=HEADER")),
    "recognised",
    "The header that holds each of Cordon's columns, as in place=MODZCTA",
  ),
  lineList: option(
    onOrOff,
    false,
    "Each row is one case, or one death with --as deaths, whatever other columns it has",
  ),
  level: optional(
    oneOf(["state", "county", "tract", "block-group"]),
    "as in the file",
    "Sum LODES or GeoDS flows to this level",
  ),
  keep: optional(
    listOf(anyText("PLACE")),
    "all",
    "Keep only these places, by id or name; 36* means every id that begins so",
  ),
  merge: optional(listOf(anyText("FROM=INTO")), "none", "Merge one place into another"),
  crosswalkColumns: optional(
    listOf(anyText("HEADER")),
    "the first two",
    "The crosswalk's columns: the place, what it merges into, and optionally the new name",
  ),
  from: optional(isoDate, "the first", "First date to keep"),
  to: optional(isoDate, "the last", "Last date to keep"),
  scale: option(numberAbove(0, 1e12), 1, "Multiply the files' flows, trips or spending by this"),
  ...formatOptions,
  caseCounts: readingOptions.caseCounts,
};

export type ImportOptions = Given<typeof importOptions>;
export type ImportSettings = Resolved<typeof importOptions> & Pick<TableFormat, "onUse" | "otherFiles">;

export function splitPair(pair: string, flag: string, example: string): [string, string] {
  const [, left, right] = /^([^=]+)=(.+)$/.exec(pair) ?? [];
  if (!right) throw new InputError(`${flag} takes pairs such as ${example}, not ${quoted(pair)}.`);
  return [left.trim(), right.trim()];
}
