import type { Warn } from "../core/errors.js";
import { listed } from "../core/words.js";
import type { Table } from "../tables/table.js";
import type { Format } from "./formats.js";
import type { Gazetteer } from "./gazetteer.js";
import type { ImportSettings } from "./options.js";
import type { Tally } from "./tally.js";

/** Some rows of one file. */
export interface Batch {
  table: Table;
  format: Format;
  tally: Tally;
  /** The file is already the region's, and is only being cut or merged. */
  isOwnFile: boolean;
}

/** Gathers one of the region's tables from any number of files. */
export interface Collector {
  add(batch: Batch): void;
  toCsv(): string;
}

export interface Importing {
  gazetteer: Gazetteer;
  settings: ImportSettings;
  /** For a repair or a doubt that the written table no longer shows. It is kept in repairs.csv. */
  warn: Warn;
  /** For what the table's reader will find by itself. */
  remind: Warn;
  /** The ids in places.csv that stand for totals of other places. */
  totalRows: Set<string>;
}

/** Names the region's places that a table lacks, and gives the others. */
export function warnOfPlacesWithNoRow(
  table: string,
  ids: { has(id: string): boolean },
  { gazetteer, remind, totalRows }: Importing,
) {
  const places = gazetteer.places
    .filter(({ id }) => !totalRows.has(id))
    .map(({ id, name, numbers }) => ({ id, name: name || id, population: numbers.population }));
  const absent = places.filter(({ id }) => !ids.has(id)).map(({ name }) => name);
  if (absent.length > 0) remind(`The files of ${table} have no row for ${listed(absent, 5)}.`);
  return places.filter(({ id }) => ids.has(id));
}
