import type { Context } from "../core/context.js";
import { dayOf } from "../core/days.js";
import { InputError } from "../core/errors.js";
import { type Resolved, withDefaults } from "../core/options.js";
import { shareProgress } from "../core/progress.js";
import { resolveDisease, unusedDiseaseWarnings } from "../epidemic/given-disease.js";
import { type FitResult, fitInputs } from "../models/fitted-epidemic.js";
import type { Advice } from "../models/lockdown/advice/types.js";
import type { LockdownResult } from "../models/lockdown/result.js";
import type { Solutions } from "../models/lockdown/solver/strategies.js";
import { casesPublishedBy } from "../region/before.js";
import { keepEstimates } from "../region/estimates.js";
import type { Region } from "../region/region.js";
import { type RunRecord, runRecord, withHealthRecords } from "../region/run-record.js";
import { asAsked, type ChosenEpidemic, chooseEpidemic } from "./choose-epidemic.js";
import { type CrossScore, crossScores } from "./cross-scores.js";
import { type PlanOptions, planOptions } from "./options.js";
import { convergedResults, type ModelResults, partsOf } from "./parts.js";
import { compareWithEarlier, type PreviousComparison, readEarlierPlan } from "./previous.js";
import { type Ranking, rankPlaces } from "./ranking.js";
import { readPlanRequest } from "./requests.js";
import { type Attendance, runModels } from "./run-models.js";
import { unusedByPlan, warningsOfIdleParts, warningsOfModelsApart } from "./unused-options.js";

/** The advice's fields are null unless the lockdown model ran on a fitted epidemic. */
type MaybeAdvice = { [Name in keyof Advice]: Advice[Name] | null };

export interface PlanResult
  extends RunRecord<"plan", Resolved<typeof planOptions>>,
    ModelResults,
    Attendance,
    MaybeAdvice {
  epidemic: "fitted" | "assumed";
  fit: FitResult | null;
  /** Why the epidemic is assumed, if that is because no fit could be made. */
  fitObstacle: string | null;
  previous: PreviousComparison | null;
  ranking: Ranking;
  /** Empty unless two models have plans. */
  crossScores: CrossScore[];
}

const NO_ADVICE: MaybeAdvice = {
  strategies: null,
  recommended: null,
  capacity: null,
  flip: null,
  announcement: null,
};

/** Each part's rough share of a run, for the progress bar. */
const USUAL_TIME = { fit: 25, models: 70, scores: 5 };

/** Fits the region's epidemic, runs the models on it, and advises what to announce. */
export async function plan(
  region: Region,
  options: PlanOptions = {},
  context: Context = {},
): Promise<PlanResult> {
  return (await solvePlan(region, options, context)).result;
}

/** A plan, with the searches' own solutions, from which a later one can start. `known` spares the fit. */
export async function solvePlan(
  today: Region,
  options: PlanOptions,
  context: Context,
  known?: ChosenEpidemic,
): Promise<{ result: PlanResult; solutions?: Solutions }> {
  const request = readPlanRequest(today, options);
  const { given, shared } = request;
  const resolved = withDefaults(planOptions, given, { previous: options.previousPlan && "the earlier plan" });
  const { only, start, asOf, previous, reviewDays } = resolved.values;
  if (previous && !options.previousPlan)
    throw new InputError(`The library opens no files. Pass the results in ${previous} as previousPlan.`);
  const earlier = options.previousPlan && readEarlierPlan(today, options.previousPlan, previous ?? "", start);

  const parts = shareProgress(context, USUAL_TIME);
  const { fitted: asFitted, obstacle } =
    known ?? (await chooseEpidemic(today, request, resolved.values, options, parts.fit));
  parts.fit.finish();
  const fitted = asFitted && asAsked(asFitted, request, resolved.values);
  const region = asOf ? casesPublishedBy(today, dayOf(asOf)) : today;
  const disease = resolveDisease([shared[0], ...request.models[0].own, ...shared.slice(1)]).values;
  const first = { r0: Number(planOptions.r0.default), start, disease, fitted, made: {}, reviewDays };
  const { results, warnings, epidemic, ...attendance } = await runModels(
    region,
    request,
    only,
    first,
    parts.models,
  );
  const { advice, solutions } = results.lockdown?.advised ?? {};
  delete results.lockdown?.advised;

  if (obstacle) warnings.unshift(`The plan is for an assumed epidemic, as none could be fitted. ${obstacle}`);
  const ran = partsOf(results).map(({ model }) => model);
  const run = { ran, isFitted: !!fitted, isAdvised: !!advice };
  const unused = unusedByPlan({ ...given, previous }, run);
  warnings.push(
    ...warningsOfModelsApart(request, run),
    ...warningsOfIdleParts(options, only, !!fitted),
    ...unusedDiseaseWarnings(fitted ? [...ran, fitInputs] : ran, shared),
    ...(fitted?.fit.warnings ?? []),
  );
  const answers = convergedResults(results);
  const scores = await crossScores(region, answers, epidemic, parts.scores).catch((error) => {
    context.signal?.throwIfAborted();
    warnings.push(`The plans could not be scored under each other's models: ${error.message}`);
    return [];
  });
  parts.scores.finish();
  // The leading model settles some options from the data, such as the start.
  const settled = Object.entries((results.lockdown ?? results.closures)?.options ?? {}).filter(
    ([name, value]) => name in planOptions && value !== null,
  );
  const unfed = keepEstimates(region, ({ commands }) => !ran.some(({ name }) => commands.includes(name)));
  const kind = fitted ? "fitted" : "assumed";
  const values = {
    ...resolved.values,
    start: fitted?.epidemic.start ?? start,
    ...Object.fromEntries(settled),
    epidemic: kind,
  } as const;
  const result: PlanResult = {
    ...runRecord(
      "plan",
      fitted ? withHealthRecords(unfed) : unfed,
      { ...resolved, values },
      warnings,
      unused,
    ),
    epidemic: kind,
    fitObstacle: obstacle ?? null,
    ...(advice ?? NO_ADVICE),
    previous: earlier && advice && fitted ? compareWithEarlier(today, earlier, advice, fitted.fit) : null,
    fit: fitted?.fit ?? null,
    ...results,
    ...attendance,
    ranking: rankPlaces(region, answers, attendance.apart),
    crossScores: scores,
  };
  return { result, solutions };
}

export const isAdvised = (
  plan: PlanResult,
): plan is PlanResult & Advice & { fit: FitResult; lockdown: LockdownResult } => !!plan.announcement;
