import type { Context } from "../core/context.js";
import { type Resolved, withDefaults } from "../core/options.js";
import { solveLockdown } from "../lockdown/lockdown.js";
import { lockdownOptions } from "../lockdown/options.js";
import type { LockdownResult } from "../lockdown/result.js";
import { QUICK_REACH } from "../lockdown/scope.js";
import type { Region } from "../region/region.js";
import { type RunRecord, runRecord } from "../region/run-record.js";
import { givenOptions } from "../region/settings.js";
import { type Model, type PlanOptions, planOptions } from "./options.js";

export interface PlanResult extends RunRecord<"plan", Resolved<typeof planOptions>> {
  lockdown?: LockdownResult;
  /** The reason for each model that did not run. */
  skipped: Partial<Record<Model, string>>;
}

const PAPER_DENSITY_EXPONENT = 1;

/** Runs the models on one region, with defaults that suit its data and its size. */
export async function plan(
  region: Region,
  { lockdown: lockdownOnly = {}, ...options }: PlanOptions = {},
  context: Context = {},
): Promise<PlanResult> {
  const given = givenOptions(region, "plan", planOptions, options);
  const { only: _, ...shared } = given;
  const { evaluate: __, ...forLockdown } = {
    ...givenOptions(region, "lockdown", lockdownOptions, lockdownOnly),
    ...shared,
  };
  const fallbacks = {
    densityExponent: planOptions.densityExponent.default,
    compareExponent: PAPER_DENSITY_EXPONENT,
  };
  const lockdown = await solveLockdown(
    region,
    { given: forLockdown, fallbacks, reach: QUICK_REACH },
    context,
  );

  const resolved = withDefaults(planOptions, given);
  for (const [name, value] of Object.entries(lockdown.options)) {
    if (name in planOptions) Object.assign(resolved.values, { [name]: value });
  }
  resolved.defaults = resolved.defaults.filter((name) => !(name in forLockdown));
  return { ...runRecord("plan", region, resolved, lockdown.warnings), lockdown, skipped: {} };
}
