import { readdirSync, readFileSync, statSync } from "node:fs";
import { basename, join, resolve } from "node:path";
import { InputError } from "../core/errors.js";
import { type RegionFiles, regionFileOf } from "../region/files.js";
import type { ReadingOptions } from "../region/options.js";
import { readRegion } from "../region/read-region.js";
import type { Region } from "../region/region.js";
import { checkBytes } from "../tables/limits.js";
import { folderTitle } from "./folder-title.js";
import { describeFailure } from "./system-errors.js";

/** Reads the region in a folder. File names may be in any case. */
export async function loadRegion(folder: string, options: ReadingOptions = {}): Promise<Region> {
  const region = await readRegion(readFolder(folder), options);
  return options.name || region.settings.region?.name
    ? region
    : { ...region, name: basename(resolve(folder)), title: folderTitle(folder) };
}

/** The files in a folder that could be a region's. */
export function readFolder(folder: string): RegionFiles {
  let names: string[];
  try {
    names = readdirSync(folder).sort();
  } catch (error) {
    throw new InputError(
      `Cannot open the region ${folder}: ${describeFailure(error)}. Name the folder that holds places.csv and flows.csv.`,
    );
  }
  return Object.fromEntries(names.filter(regionFileOf).map((name) => [name, readInput(join(folder, name))]));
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
