import type { Solutions } from "../advice/strategies/search.js";
import type { Context } from "../core/context.js";
import { shareProgress } from "../core/progress.js";
import type { Region } from "../region/region.js";
import { startAdvice } from "./advise-on-plan.js";
import { basisOf, type FitAttempt, fitForPlan } from "./fit-for-plan.js";
import type { PlanOptions } from "./options.js";
import { type PlanRequest, readPlanRequest } from "./requests.js";
import { type PlanResult, planResult } from "./result.js";
import { askModels } from "./second-opinions.js";

/** Each part's rough share of a run, for the progress bar. */
const USUAL_TIME = { fit: 25, advice: 30, models: 45 };

/** Fits the region's epidemic, advises what to announce, and sets the models' own answers beside that. */
export async function plan(
  region: Region,
  options: PlanOptions = {},
  context: Context = {},
): Promise<PlanResult> {
  return (await solvePlan(readPlanRequest(region, options), context)).result;
}

/** A plan, with the searches' own solutions, from which a later one can start. `known` spares the fit. */
export async function solvePlan(
  request: PlanRequest,
  context: Context,
  known?: FitAttempt,
): Promise<{ result: PlanResult; solutions?: Solutions }> {
  const parts = shareProgress(context, USUAL_TIME);

  const fit = known ?? (await fitForPlan(request, parts.fit));
  parts.fit.finish();
  const basis = basisOf(request, fit);
  const { strategies, advised: advising } = startAdvice(request, basis, parts.advice);
  const [advised, opinions] = await Promise.all([
    advising.finally(parts.advice.finish),
    askModels(request, { ...basis, strategies }, parts.models),
  ]);
  context.signal?.throwIfAborted();
  return { result: planResult(request, fit, advised, opinions), solutions: advised.solutions };
}
