import { InputError, type Warn } from "../core/errors.js";
import { quoted } from "../core/words.js";
import { MERGED_FILE } from "../region/files.js";
import { looseName } from "../region/place-finder.js";
import { gather } from "../tables/bytes.js";
import { readTable } from "../tables/read-table.js";
import { unpack } from "../tables/unpack.js";
import { toCsv } from "../tables/write-csv.js";
import { chunksOf, type ImportFile } from "./blocks.js";
import { needing } from "./formats.js";
import type { ImportSettings } from "./options.js";
import { splitPair } from "./options.js";

/** One place going into another. */
export interface Merge {
  from: string;
  into: string;
  /** The merged place's name. */
  name?: string;
  /** Typed by the user, so `from` must exist. A crosswalk may cover far more than the region. */
  typed?: boolean;
}

/** A place as publishers know it, which may now be part of another. */
export interface Part {
  id: string;
  name: string;
  otherNames?: string[];
  population: number;
  into: string;
}

export async function readMerges(
  crosswalk: ImportFile | undefined,
  settings: ImportSettings,
  warn: Warn,
): Promise<Merge[]> {
  const typed = (settings.merge ?? []).map((pair): Merge => {
    const [from, into] = splitPair(pair, "--merge", "E09000001=E09000033");
    return { from, into, typed: true };
  });
  if (!crosswalk) return typed;
  const file = crosswalk.name;
  const named = settings.crosswalkColumns ?? [];
  if (named.length === 1 || named.length > 3)
    throw new InputError("--crosswalk-columns takes two headers, or three with the new name.");
  const chosen = Object.fromEntries(named.map((header, k) => [["from", "into", "new name"][k], header]));
  const content = await unpack(file, await gather(file, chunksOf(crosswalk)));
  const table = readTable(file, content, { columns: {}, required: [], chosen }, settings, warn);
  const [from, into] = named.length > 0 ? ["from", "into"] : table.columns.filter(Boolean);
  if (!into)
    throw new InputError(`${file} needs two columns: each place, and the place that it merges into.`);
  const [targets, names] = [table.text(into), table.text("new name")];
  const rowOf = new Map<string, number>();
  const merges = table.text(from).flatMap((id, i): Merge[] => {
    const earlier = rowOf.get(id) ?? i;
    rowOf.set(id, earlier);
    if (targets[earlier] !== targets[i]) {
      throw table.error(
        i,
        `${quoted(id)} goes into another place on row ${table.rowNumber(earlier)}. A place cannot be split: keep one row, or name other columns with --crosswalk-columns.`,
      );
    }
    return earlier === i && id && targets[i]
      ? [{ from: id, into: targets[i], name: names[i] || undefined }]
      : [];
  });
  if (merges.length === 0)
    throw new InputError(
      `${file} has no row with both a place and the place that it merges into. Fill both columns.`,
    );
  warnOfNearSpellings(file, targets, warn);
  return [...merges, ...typed];
}

/** A target is a new id, so a slip in its spelling would quietly split a merged place in two. */
function warnOfNearSpellings(file: string, targets: readonly string[], warn: Warn): void {
  const spellings = new Map<string, string>();
  for (const target of new Set(targets)) {
    const key = looseName(target).replace(/\.$/, "");
    const earlier = spellings.get(key);
    if (earlier === undefined) spellings.set(key, target);
    else
      warn(
        `${file}: ${quoted(earlier)} and ${quoted(target)} are spelled apart. If they are one place, spell them alike.`,
      );
  }
}

const PART_COLUMNS = ["id", "name", "population", "into"] as const;

export function readParts(content: Uint8Array | string | undefined, warn: Warn): Part[] {
  if (content === undefined) return [];
  const layout = needing(Object.fromEntries(PART_COLUMNS.map((column) => [column, []])));
  const table = readTable(MERGED_FILE, content, layout, { decimal: "point" }, warn);
  const [names, targets, populations] = [table.text("name"), table.text("into"), table.numbers("population")];
  return table
    .text("id")
    .map((id, i) => ({ id, name: names[i], population: populations[i], into: targets[i] }));
}

export function partsCsv(parts: readonly Part[]): string {
  return toCsv(
    PART_COLUMNS,
    parts.map((part) => PART_COLUMNS.map((column) => part[column])),
  );
}
