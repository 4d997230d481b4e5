import { InputError } from "../../core/errors.js";
import { describeImport } from "../../import/describe.js";
import { OWN } from "../../import/formats.js";
import { importFiles } from "../../import/import-files.js";
import { type ImportOptions, TABLES, type TableName } from "../../import/options.js";
import type { RegionFiles } from "../../region/files.js";
import { readRegion } from "../../region/read-region.js";
import { bestHeader } from "../../tables/header.js";
import { rowSources } from "../../tables/rows.js";
import { unpack } from "../../tables/unpack.js";
import { asImportFile, withFiles } from "./receive.js";

const ROWS_SHOWN = 5;
/** Enough of a text file for its first rows. */
const HEAD_BYTES = 2 ** 16;

export interface Sample {
  headers: string[];
  rows: string[][];
  /** For each of a region's tables, its columns, and the header that each is likely under. */
  tables: Record<string, [column: string, header: string][]>;
}

export async function sampleOf(file: File): Promise<Sample> {
  const isText = /\.(csv|tsv|txt)$/i.test(file.name);
  const bytes = new Uint8Array(await (isText ? file.slice(0, HEAD_BYTES) : file).arrayBuffer());
  const whole = isText && file.size > HEAD_BYTES ? bytes.subarray(0, bytes.lastIndexOf(10) + 1) : bytes;
  const sources = rowSources(file.name, await unpack(file.name, whole), {}, () => {});
  const header = bestHeader(sources, { columns: {}, required: [] });
  if (!header) throw new InputError(`${file.name} is empty.`);
  const [headers, ...rows] = header.source.top.slice(header.index, header.index + 1 + ROWS_SHOWN);
  const columnsOf = (table: TableName): Sample["tables"][string] => {
    const { layout } = OWN[table];
    const names = bestHeader([{ ...header.source, top: [headers] }], layout)?.names ?? [];
    return Object.keys(layout.columns)
      .filter((column) => column !== "tier")
      .map((column) => [column, headers[names.indexOf(column)] ?? ""]);
  };
  return { headers, rows, tables: Object.fromEntries(TABLES.map((table) => [table, columnsOf(table)])) };
}

export interface Trial {
  /** The region with the file imported, and its totals in words. */
  files: RegionFiles;
  notes: string[];
  /** The first lines of the table that it becomes. */
  lines: string[];
}

/** Imports a file under the columns that were chosen. Nothing is kept until the user accepts it. */
export async function tryImport(file: File, region: RegionFiles, options: ImportOptions): Promise<Trial> {
  const { files, reports, warnings } = await importFiles({ files: [asImportFile(file)], region }, options);
  const all = withFiles(region, files);
  await readRegion(all);
  const into = reports.find((report) => report.file === file.name)?.into ?? "";
  return {
    files: all,
    notes: [...reports.map(describeImport), ...warnings],
    lines: (files[into] ?? "").split("\n", 1 + ROWS_SHOWN).filter(Boolean),
  };
}
