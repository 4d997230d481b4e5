import { existsSync } from "node:fs";
import { basename } from "node:path";
import type { Command } from "../models/command.js";
import { fingerprint } from "../region/files.js";
import type { Region } from "../region/region.js";
import { unpack } from "../tables/unpack.js";
import { isFile, readBeside, readInput } from "./load-region.js";

/**
 * Opens the file that the command's `fileOption` names, which the library cannot. Gives the region with that file among its inputs,
 * and the options that stand for it. A path in cordon.toml starts from the region's folder.
 */
export async function openEvaluated(
  { name, fileOption = "evaluate", readEvaluated }: Command,
  region: Region,
  flags: Record<string, unknown>,
  folder: string,
): Promise<[Region, object]> {
  const flagged = flags[fileOption];
  const file = flagged ?? region.settings[name]?.[fileOption];
  if (!readEvaluated || typeof file !== "string") return [region, {}];
  // A project holds its own policy file.
  const content =
    flagged && (existsSync(file) || !isFile(folder)) ? readInput(file) : readBeside(folder, file);
  const warnings = [...region.warnings];
  const options = readEvaluated(region, await unpack(file, content), file, (message) =>
    warnings.push(message),
  );
  return [
    { ...region, warnings, inputs: { ...region.inputs, [basename(file)]: fingerprint(content) } },
    options,
  ];
}
