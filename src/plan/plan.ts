import type { ClosuresResult } from "../closures/result.js";
import type { Context } from "../core/context.js";
import { InputError } from "../core/errors.js";
import { type Resolved, withDefaults } from "../core/options.js";
import type { LockdownResult } from "../lockdown/result.js";
import type { Region } from "../region/region.js";
import { type RunRecord, runRecord } from "../region/run-record.js";
import { givenOptions } from "../region/settings.js";
import { MODEL_RUNS } from "./model-runs.js";
import { MODELS, type Model, type PlanOptions, planOptions } from "./options.js";

export interface ModelResults {
  lockdown?: LockdownResult;
  closures?: ClosuresResult;
}

export interface PlanResult extends RunRecord<"plan", Resolved<typeof planOptions>>, ModelResults {
  /** The reason for each model that did not run. */
  skipped: Partial<Record<Model, string>>;
}

/** Runs the models on one region, with defaults that suit its data and its size. */
export async function plan(
  region: Region,
  options: PlanOptions = {},
  context: Context = {},
): Promise<PlanResult> {
  const shared = Object.fromEntries(
    Object.entries(options).filter(([name]) => !MODELS.includes(name as Model)),
  );
  const given = givenOptions(region, "plan", planOptions, shared);
  const resolved = withDefaults(planOptions, given);
  const runs = MODELS.map((model) => ({
    model,
    run: MODEL_RUNS[model](region, given, options[model] ?? {}),
  }));

  const results: ModelResults = {};
  const skipped: PlanResult["skipped"] = {};
  const refusals: InputError[] = [];
  for (const { model, run } of runs) {
    if (!resolved.values.only.includes(model)) {
      skipped[model] = "Not among --only.";
      continue;
    }
    try {
      Object.assign(results, { [model]: await run(results, context) });
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      refusals.push(error);
      skipped[model] = error.message;
    }
  }
  const ran = MODELS.flatMap((model) => results[model] ?? []);
  if (ran.length === 0) throw refusals[0];

  for (const [name, value] of Object.entries(results.lockdown?.options ?? {})) {
    if (name in planOptions) Object.assign(resolved.values, { [name]: value });
  }
  const warnings = ran.flatMap((result) => result.warnings);
  return { ...runRecord("plan", region, resolved, warnings), ...results, skipped };
}
