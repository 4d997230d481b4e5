import { InputError, type Warn } from "../../core/errors.js";
import type { Layout } from "../../tables/header.js";
import type { Reshape } from "../../tables/read-table.js";
import type { Table } from "../../tables/table.js";
import { seriesAcross, widePanel } from "../../tables/wide.js";
import type { AreaFinder } from "../health/areas.js";
import type { Reading } from "../options.js";
import { type PublishedTable, readCounts, withArchive } from "./read-counts.js";
import { COUNT_LAYOUTS, type CountTable, releasesFileOf } from "./tables.js";

/** Opens one of the region's tables, if it is there and has rows. */
export type Open = (file: string, layout: Layout, warn: Warn, reshape?: Reshape) => Table | undefined;

/** Reads a table of counts with its file of releases. A fault in that file is only a warning, to `warnOfArchive`. */
export function openCounts(
  open: Open,
  kind: CountTable,
  finder: AreaFinder,
  reading: Pick<Reading, "caseCounts">,
  warn: Warn,
  warnOfArchive: Warn = warn,
): PublishedTable {
  const read = (file: string, onWarning: Warn) => {
    const reshape = wideCounts(kind, (text) => text !== "" && finder.knows(text));
    const table = open(file, COUNT_LAYOUTS[kind], onWarning, reshape);
    return table && readCounts(table, kind, finder, reading, onWarning);
  };
  const latest = read(`${kind}.csv`, warn);
  try {
    const archive = read(releasesFileOf(kind), warnOfArchive);
    return archive ? withArchive(latest, archive, kind) : (latest ?? {});
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    warnOfArchive(`${error.message} Until then, ${releasesFileOf(kind)} is not used.`);
    return latest ?? {};
  }
}

/** A table with a column for each place, or for each series and place, or with one for each date. */
export function wideCounts(kind: CountTable, isPlace: (text: string) => boolean): Reshape {
  const { columns, required } = COUNT_LAYOUTS[kind];
  const series = Object.fromEntries([required[2]].flat().map((name) => [name, columns[name]]));
  return (sources, warn) =>
    seriesAcross(isPlace, series)(sources, warn) ??
    (kind === "hospital" ? undefined : widePanel(isPlace, kind)(sources, warn));
}
