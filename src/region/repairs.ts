import { InputError } from "../core/errors.js";
import { bytesOf } from "../tables/bytes.js";
import type { Layout } from "../tables/header.js";
import { readTable } from "../tables/read-table.js";
import type { Content } from "../tables/unpack.js";
import { toCsv } from "../tables/write-csv.js";
import { fingerprint, REPAIRS_FILE } from "./files.js";
import { HEALTH_FILES } from "./health/health-tables.js";
import type { Region } from "./region.js";
// `cordon import` writes clean tables, so their reader would find nothing to warn of. repairs.csv keeps the warnings.

export interface Repair {
  /** The region's file, and the start of its SHA-256 as it was written. A note lapses when the file changes. */
  file: string;
  sha256: string;
  warning: string;
}

const COLUMNS = ["file", "sha256", "warning"] as const;
const LAYOUT: Layout = { columns: { file: [], sha256: [], warning: [] }, required: COLUMNS };

export const shortHash = (content: Uint8Array | string) => fingerprint(content).slice(0, 16);

export function repairsCsv(repairs: readonly Repair[]): string {
  return toCsv(
    COLUMNS,
    repairs.map((repair) => COLUMNS.map((column) => repair[column])),
  );
}

/** Empty for a file of that name that is something else. */
export function readRepairs(content: Content | InputError | undefined): Repair[] {
  if (content === undefined || content instanceof InputError) return [];
  try {
    const table = readTable(REPAIRS_FILE, content, LAYOUT, {}, () => {});
    const [files, hashes, warnings] = COLUMNS.map((column) => table.text(column));
    return files.map((file, row) => ({ file, sha256: hashes[row], warning: warnings[row] }));
  } catch (error) {
    if (error instanceof InputError) return [];
    throw error;
  }
}

export function addImportRepairs(
  { warnings, health, inputs }: Region,
  content: Content | InputError | undefined,
): void {
  for (const { file, sha256, warning } of readRepairs(content)) {
    const own = health && HEALTH_FILES.includes(file) ? health : { inputs, warnings };
    if (own.inputs[file]?.startsWith(sha256)) own.warnings.push(`When ${file} was imported: ${warning}`);
  }
}

export const isRepairsFile = (content: Uint8Array | string) =>
  new TextDecoder().decode(bytesOf(content).subarray(0, 100)).startsWith(COLUMNS.join());
