import { existsSync, readdirSync, readFileSync, statSync } from "node:fs";
import { basename, isAbsolute, join, posix, resolve } from "node:path";
import { InputError } from "../core/errors.js";
import { type RegionFiles, regionFileOf } from "../region/files.js";
import type { ReadingOptions } from "../region/options.js";
import { readRegion } from "../region/read-region.js";
import type { Region } from "../region/region.js";
import { unzipRegion } from "../region/zipped-region.js";
import { bytesOf } from "../tables/bytes.js";
import { checkBytes } from "../tables/limits.js";
import { isZip } from "../tables/zip.js";
import { folderTitle } from "./folder-title.js";
import { describeFailure } from "./system-errors.js";

/** Reads the region in a folder, or in a zip of one. File names may be in any case. */
export async function loadRegion(folder: string, options: ReadingOptions = {}): Promise<Region> {
  const region = await readRegion(readFolder(folder), options);
  return options.name || region.settings.region?.name
    ? region
    : {
        ...region,
        name: basename(resolve(folder)).replace(/\.zip$/i, ""),
        title: folderTitle(folder, (name) => readBeside(folder, name)),
      };
}

/** The files in a folder that could be a region's. */
export function readFolder(folder: string): RegionFiles {
  if (isFile(folder)) {
    const bytes = readInput(folder);
    const files = isZip(bytes) ? unzipRegion(folder, bytes) : undefined;
    if (files) return files;
    throw new InputError(
      `Cannot open the region ${folder}: it is ${isZip(bytes) ? "a zip with no places.csv" : "a file, and not a directory"}. Name the folder that holds places.csv, or a zip of it.`,
    );
  }
  let names: string[];
  try {
    names = readdirSync(folder).sort();
  } catch (error) {
    throw new InputError(
      `Cannot open the region ${folder}: ${describeFailure(error)}. Name the folder that holds places.csv, or a zip of it.`,
    );
  }
  return Object.fromEntries(names.filter(regionFileOf).map((name) => [name, readInput(join(folder, name))]));
}

export const isFile = (path: string) => existsSync(path) && statSync(path).isFile();

/** A file that a region names by its path from the region's folder, which may be a zip. */
export function readBeside(folder: string, path: string): Uint8Array {
  if (!isFile(folder) || isAbsolute(path)) return readInput(resolve(folder, path));
  const inside = posix.normalize(path);
  const bytes = unzipRegion(folder, readInput(folder), (other) => other === inside)?.[inside];
  return bytes ? bytesOf(bytes) : readInput(resolve(folder, path));
}

export function readInput(path: string): Uint8Array {
  try {
    checkBytes(path, statSync(path).size);
    return readFileSync(path);
  } catch (error) {
    if (error instanceof InputError) throw error;
    throw cannotRead(path, error);
  }
}

export function cannotRead(path: string, error: unknown): InputError {
  return new InputError(
    `Cannot read ${path}: ${describeFailure(error)}. Check the path and its permissions.`,
  );
}
