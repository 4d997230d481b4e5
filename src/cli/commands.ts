import { basename, resolve } from "node:path";
import type { Context } from "../core/context.js";
import type { Declaration, Given } from "../core/options.js";
import { planLockdown } from "../lockdown/lockdown.js";
import { type GivenSettings, lockdownOptions } from "../lockdown/options.js";
import { readPolicy } from "../lockdown/policy-file.js";
import { planOptions } from "../plan/options.js";
import { plan } from "../plan/plan.js";
import { checkRegion } from "../region/check.js";
import { fingerprint } from "../region/read-region.js";
import type { Region } from "../region/region.js";
import { givenOptions } from "../region/settings.js";
import type { Result } from "../report/outputs.js";
import { readInput } from "./load-region.js";

/** A command that reads a region and writes a report. */
export interface RegionCommand<D extends Declaration = Declaration> {
  name: string;
  description: string;
  options: D;
  run(region: Region, flags: Given<D>, context: Context, folder: string): Promise<Result>;
}

const command = <D extends Declaration>(definition: RegionCommand<D>): RegionCommand => definition;

export const REGION_COMMANDS = [
  command({
    name: "plan",
    description: "Where, how hard and how long to restrict, with defaults that suit the region",
    options: planOptions,
    run: plan,
  }),
  command({
    name: "check",
    description: "Read a region and report what it holds and what was repaired",
    options: {},
    run: async (region) => checkRegion(region),
  }),
  command({
    name: "lockdown",
    description: "The best lockdown over time and space, or the score of your own",
    options: lockdownOptions,
    run: runLockdown,
  }),
];

/** Opens the policy file, which the library cannot. A path in cordon.toml starts from the region's folder. */
function runLockdown(
  region: Region,
  flags: GivenSettings,
  context: Context,
  folder: string,
): Promise<Result> {
  const { evaluate } = givenOptions(region, "lockdown", lockdownOptions, flags);
  if (!evaluate) return planLockdown(region, flags, context);
  const content = readInput(flags.evaluate ?? resolve(folder, evaluate));
  const warnings = [...region.warnings];
  const rules = readPolicy(region, content, evaluate, (message) => warnings.push(message));
  const inputs = { ...region.inputs, [basename(evaluate)]: fingerprint(content) };
  return planLockdown({ ...region, inputs, warnings }, { ...flags, rules }, context);
}
