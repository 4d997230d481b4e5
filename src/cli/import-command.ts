import { accessSync, constants, createReadStream, existsSync, readdirSync, statSync } from "node:fs";
import { basename, dirname, join, resolve } from "node:path";
import { InputError } from "../core/errors.js";
import type { Given } from "../core/options.js";
import { listed } from "../core/words.js";
import type { ImportFile } from "../import/blocks.js";
import { describeImport } from "../import/describe.js";
import { importFiles } from "../import/import-files.js";
import type { ImportOptions } from "../import/options.js";
import { isShapefilePart, isShp, stemOf } from "../region/boundaries/open-boundaries.js";
import { REPAIRS_FILE, type RegionFiles, regionFileOf } from "../region/files.js";
import type { importRunOptions } from "./flags.js";
import { cannotRead, isFile, readFolder } from "./load-region.js";
import { printParagraphs, printWarning } from "./terminal.js";
import { checkWritable, writeFiles } from "./write-files.js";

export async function runImport(
  folder: string,
  paths: string[],
  options: ImportOptions,
  { out, replace, crosswalk, json }: Given<typeof importRunOptions>,
): Promise<void> {
  if (isFile(folder) && !/\.zip$/i.test(folder)) {
    throw new InputError(
      `${folder} is a file. Name the region's folder first, then the files: cordon import DIR FILE…`,
    );
  }
  if (isFile(folder) && !out)
    throw new InputError(
      `${folder} is a zip, which import does not change. Name a new folder with --out DIR.`,
    );
  const target = out ?? folder;
  checkWritable(target);
  const region = existsSync(folder) ? readFolder(folder) : {};
  const { files, reports, warnings } = await importFiles(
    {
      files: withShapefileParts(paths).map(openFile),
      region,
      crosswalk: crosswalk ? openFile(crosswalk) : undefined,
    },
    options,
  );

  const untouched =
    resolve(target) === resolve(folder)
      ? []
      : Object.entries(region).filter(([name]) => !Object.hasOwn(files, regionFileOf(name) ?? ""));
  const written: RegionFiles = { ...Object.fromEntries(untouched), ...files };
  const present = existsSync(target) ? readFolder(target) : {};
  const replaced = Object.keys(present).filter((name) => {
    const content = written[name] ?? written[regionFileOf(name) ?? ""];
    return (
      name !== REPAIRS_FILE &&
      content !== undefined &&
      !Buffer.from(content).equals(Buffer.from(present[name]))
    );
  });
  if (replaced.length > 0 && !replace) {
    throw new InputError(
      `This would replace ${listed(replaced, 9)} in ${target}. Nothing was changed. Add --replace, or write a new region with --out DIR.`,
    );
  }
  writeFiles(target, written);

  for (const warning of warnings) printWarning(warning);
  if (json) {
    process.stdout.write(
      `${JSON.stringify({ formatVersion: 1, command: "import", written: Object.keys(written), reports, warnings }, null, 2)}\n`,
    );
    return;
  }
  const have = readdirSync(target).map(regionFileOf);
  const lacking = ["places.csv", "flows.csv"].filter((name) => !have.includes(name));
  const next =
    lacking.length > 0
      ? `The region still needs ${listed(lacking)}${lacking.includes("places.csv") ? "" : ", or flows that --generate-flows makes from positions"}.`
      : `Next: cordon check ${target}`;
  printParagraphs([
    ...reports.map(describeImport),
    `Wrote ${listed(Object.keys(written), 12)} to ${target}. ${next}`,
  ]);
}

/** A shapefile is named by its .shp, and its other parts lie beside it. */
function withShapefileParts(paths: string[]): string[] {
  const parts = paths
    .filter((path) => isShp(path) && isFile(path))
    .flatMap((path) =>
      readdirSync(dirname(path))
        .filter((name) => isShapefilePart(name) && stemOf(name) === stemOf(basename(path)))
        .map((name) => join(dirname(path), name)),
    );
  return [...paths, ...parts.filter((part) => !paths.some((path) => resolve(path) === resolve(part)))];
}

function openFile(path: string): ImportFile {
  try {
    accessSync(path, constants.R_OK);
  } catch (error) {
    throw cannotRead(path, error);
  }
  if (statSync(path).isDirectory())
    throw new InputError(`${path} is a folder. Name the files in it, as in ${join(path, "*.csv")}.`);
  return { name: basename(path), content: () => createReadStream(path, { highWaterMark: 2 ** 18 }) };
}
