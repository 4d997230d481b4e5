import { InputError } from "../core/errors.js";
import type { Content } from "../tables/unpack.js";
import { unpack } from "../tables/unpack.js";
import { openBoundaries } from "./boundaries/open-boundaries.js";
import { BOUNDARIES_FILE, quickFingerprint, type RegionFiles, regionFileNames } from "./files.js";
import type { ReadingOptions } from "./options.js";
import { parseRegion } from "./parse-region.js";
import type { Region } from "./region.js";
import { withZippedRegion } from "./zipped-region.js";
/**
 * Builds and checks a region, from its files or from one zip of them.
 * Rejects with InputError for a fault it cannot repair; repairs go to `warnings`.
 */
export async function readRegion(given: RegionFiles, options: ReadingOptions = {}): Promise<Region> {
  const files = withZippedRegion(given);
  const unpacked: Record<string, Content | InputError> = {};
  const names = regionFileNames(Object.keys(files), () => {});
  const hashing = Array.from(names.values(), async (name) => [name, await quickFingerprint(files[name])]);
  for (const [file, name] of names)
    unpacked[name] = await (file === BOUNDARIES_FILE
      ? openBoundaries(name, files)
      : unpack(name, files[name])
    ).catch((error) => (error instanceof InputError ? error : Promise.reject(error)));
  return parseRegion(files, options, unpacked, Object.fromEntries(await Promise.all(hashing)));
}
