import { readdirSync, readFileSync, statSync } from "node:fs";
import { basename, join, resolve } from "node:path";
import { InputError } from "../core/errors.js";
import { whole } from "../core/words.js";
import type { ReadingOptions } from "../region/options.js";
import { REGION_FILES, readRegion } from "../region/read-region.js";
import type { Region } from "../region/region.js";
import { describeFailure } from "./system-errors.js";

const MOST_MEGABYTES = 256;

/** Reads the region in a folder. File names may be in any case. */
export function loadRegion(folder: string, options: ReadingOptions = {}): Region {
  let names: string[];
  try {
    names = readdirSync(folder).sort();
  } catch (error) {
    throw new InputError(
      `Cannot open the region ${folder}: ${describeFailure(error)}. Name the folder that holds places.csv and flows.csv.`,
    );
  }
  const files = REGION_FILES.flatMap((file) => {
    const name = names.includes(file) ? file : names.find((other) => other.toLowerCase() === file);
    return name ? [[file, readInput(join(folder, name))]] : [];
  });
  const region = readRegion(Object.fromEntries(files), options);
  return options.name || region.settings.region?.name
    ? region
    : { ...region, name: basename(resolve(folder)) };
}

export function readInput(path: string): Uint8Array {
  try {
    const megabytes = statSync(path).size / 2 ** 20;
    if (megabytes <= MOST_MEGABYTES) return readFileSync(path);
    throw new InputError(
      `${path} is ${whole(megabytes)} MB, over the limit of ${MOST_MEGABYTES} MB. Keep fewer places or dates.`,
    );
  } catch (error) {
    if (error instanceof InputError) throw error;
    throw new InputError(
      `Cannot read ${path}: ${describeFailure(error)}. Check the path and its permissions.`,
    );
  }
}
