import { join } from "node:path";
import { InputError } from "../core/errors.js";
import type { Command } from "../models/command.js";
import type { Region } from "../region/region.js";
import { readBeside, readInput } from "./load-region.js";

/** Opens the results in the folder that `previous` names, and gives the option that stands for them. A path in cordon.toml starts from the region's folder. */
export function openPrevious(
  { name, options }: Command,
  region: Region,
  flagged: unknown,
  folder: string,
): object {
  const named = flagged ?? region.settings[name]?.previous;
  if (!("previous" in options) || typeof named !== "string") return {};
  const file = named.endsWith(".json") ? named : join(named, "results.json");
  const text = new TextDecoder().decode(flagged ? readInput(file) : readBeside(folder, file));
  try {
    return { previousPlan: JSON.parse(text) ?? {} };
  } catch {
    throw new InputError(`${file} is not whole JSON. Run that plan again, or leave out --previous.`);
  }
}
