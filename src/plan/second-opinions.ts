import type { Context } from "../core/context.js";
import { InputError, MissingDataError } from "../core/errors.js";
import { shareProgress } from "../core/progress.js";
import { constantRatesOf } from "../epidemic/constant-rates.js";
import { unusedDiseaseWarnings } from "../epidemic/given-disease.js";
import { fitInputs } from "../models/fitted-epidemic.js";
import type { PlanBasis } from "../models/model.js";
import { ratesAssumedBy } from "../models/papers-in-plan.js";
import { keepEstimates } from "../region/estimates.js";
import type { Region } from "../region/region.js";
import type { CrossScore } from "./cross-scores.js";
import { crossScores } from "./cross-scores.js";
import { convergedResults, type ModelResults, PLANNED_NAMES, type PlannedName } from "./parts.js";
import type { Ranking } from "./ranking.js";
import { rankPlaces } from "./ranking.js";
import type { PlanRequest } from "./requests.js";

/** What became of each model. */
export interface Attendance {
  /** The reason for each model that did not run. */
  skipped: Partial<Record<PlannedName, string>>;
  /** Those of them that were stopped by bad input or by a bug, rather than by a lack of data. */
  failed: Partial<Record<PlannedName, "input" | "bug">>;
  /** Why a model that ran does not describe the plan's epidemic. It then has no vote on the places. */
  apart: Partial<Record<PlannedName, string>>;
}

export interface Opinions extends Attendance {
  results: ModelResults;
  warnings: string[];
  ranking: Ranking;
  /** Empty unless two models have plans. */
  crossScores: CrossScore[];
}

/** The leading model takes about this many times as long as each other. */
const LEAD_WEIGHT = 8;

/** Runs the chosen models side by side, and compares their answers. One's fault loses none of the others, unless none ran. */
export async function askModels(
  { region, models, resolved }: PlanRequest,
  first: PlanBasis,
  context: Context,
): Promise<Opinions> {
  const { only } = resolved.values;
  const results: ModelResults = {};
  const weights = PLANNED_NAMES.map((name, k) => [
    name,
    only.includes(name) ? (k === 0 ? LEAD_WEIGHT : 1) : 0,
  ]);
  const parts = shareProgress<string>(context, Object.fromEntries([...weights, ["scores", 1]]));
  const attempt = async ({ model, given, own }: PlanRequest["models"][number], epidemic: PlanBasis) => {
    if (!only.includes(model.name)) return { skipped: "Not among --only." };
    try {
      const fed = keepEstimates(region, ({ commands }) => commands.includes(model.name));
      const result = await model.inPlan.run(fed, given, epidemic, parts[model.name]);
      Object.assign(results, { [model.name]: result });
      const unused = unusedDiseaseWarnings(epidemic.fitted ? [model, fitInputs] : [model], own);
      return {
        warnings: [...result.warnings, ...unused],
        apart: model.inPlan.standsApart?.(result, epidemic),
      };
    } catch (error) {
      context.signal?.throwIfAborted();
      const failed =
        error instanceof MissingDataError ? undefined : error instanceof InputError ? "input" : "bug";
      const seen =
        !failed && epidemic.fitted && region.cases ? "A fitted plan reads no case from its start on. " : "";
      return {
        error,
        failed,
        skipped: error instanceof InputError ? seen + error.message : `It hit a bug in Cordon: ${error}`,
      };
    } finally {
      parts[model.name].finish();
    }
  };
  const [lead, ...others] = models;
  const leading = attempt(lead, first);
  // Without a fit, the others wait for the lockdown model, which may estimate R0 and choose the start.
  if (!first.fitted) await leading;
  const epidemic = settledBasis(region, first, results);
  const attempts = await Promise.all([leading, ...others.map((other) => attempt(other, epidemic))]);
  if (Object.keys(results).length === 0) throw attempts.find(({ error }) => error)?.error;

  const gather = <Value>(values: (Value | undefined)[]) =>
    Object.fromEntries(values.flatMap((value, k) => (value ? [[PLANNED_NAMES[k], value]] : [])));
  const warnings = attempts.flatMap((one) => one.warnings ?? []);
  const [answers, apart] = [convergedResults(results), gather(attempts.map((one) => one.apart))];
  const scores = await crossScores(region, answers, epidemic, parts.scores).catch((error) => {
    context.signal?.throwIfAborted();
    warnings.push(`The plans could not be scored under each other's models: ${error.message}`);
    return [];
  });
  parts.scores.finish();
  return {
    results: gather(PLANNED_NAMES.map((name) => results[name])),
    skipped: gather(attempts.map(({ skipped }) => skipped)),
    failed: gather(attempts.map(({ failed }) => failed)),
    apart,
    warnings,
    ranking: rankPlaces(region, answers, apart),
    crossScores: scores,
  };
}

function settledBasis(region: Region, first: PlanBasis, { lockdown }: ModelResults): PlanBasis {
  if (first.fitted) return { ...first, shared: constantRatesOf(first.fitted.epidemic) };
  if (!lockdown) return first;
  const { start, ascertainment, nonCommuters } = lockdown.options;
  const shared = ratesAssumedBy(region, lockdown);
  return { ...first, r0: shared.r0, start, shared, made: { ascertainment, nonCommuters } };
}
