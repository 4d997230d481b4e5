import { InputError } from "../core/errors.js";
import { listed } from "../core/words.js";
import { baseName, isZip, unzip } from "../tables/zip.js";
import { type RegionFiles, regionFileOf } from "./files.js";
/** Everything in the folder of an archive that holds places.csv, by its path from there. Undefined if there is no such folder. */
export function unzipRegion(
  file: string,
  archive: Uint8Array,
  wanted: (path: string) => unknown = regionFileOf,
): RegionFiles | undefined {
  let folder: string | undefined;
  const files = unzip(file, archive, (paths) => {
    const folders = paths
      .filter((path) => regionFileOf(baseName(path)) === "places.csv")
      .map((path) => path.slice(0, -baseName(path).length));
    const depth = (path: string) => path.split("/").length;
    const nearest = [...new Set(folders)].filter((path) =>
      folders.every((other) => depth(other) >= depth(path)),
    );
    if (nearest.length > 1)
      throw new InputError(`${file} holds several regions (${listed(nearest)}). Zip one of them alone.`);
    const [found] = nearest;
    folder = found;
    return found === undefined
      ? []
      : paths.filter((path) => path.startsWith(found) && wanted(path.slice(found.length)));
  });
  return folder === undefined
    ? undefined
    : Object.fromEntries(Object.entries(files).map(([path, bytes]) => [path.slice(folder?.length), bytes]));
}

/** Where some files have no places.csv, a zipped region among them stands under them. */
export function withZippedRegion(files: RegionFiles): RegionFiles {
  if (Object.keys(files).some((name) => regionFileOf(name) === "places.csv")) return files;
  for (const [name, content] of Object.entries(files)) {
    const inside =
      typeof content !== "string" && isZip(content) && !regionFileOf(name) && unzipRegion(name, content);
    if (inside) return { ...inside, ...files };
  }
  return files;
}
