import { compareWithEarlier, type PreviousComparison } from "../advice/previous.js";
import type { Advice } from "../advice/types.js";
import type { Resolved } from "../core/options.js";
import { nonEmpty } from "../core/words.js";
import { unusedDiseaseWarnings } from "../epidemic/given-disease.js";
import { type FitResult, fitInputs } from "../models/fitted-epidemic.js";
import type { LockdownResult } from "../models/papers-in-plan.js";
import { keepEstimates } from "../region/estimates.js";
import { type RunRecord, runRecord, withHealthRecords } from "../region/run-record.js";
import type { Advised } from "./advise-on-plan.js";
import type { FitAttempt } from "./fit-for-plan.js";
import { planOptions } from "./options.js";
import { type ModelResults, partsOf } from "./parts.js";
import type { PlanRequest } from "./requests.js";
import type { Opinions } from "./second-opinions.js";
import { unusedByPlan, warningsOfIdleParts, warningsOfModelsApart } from "./unused-options.js";

/** The advice's fields are null unless the lockdown model ran on a fitted epidemic. */
type MaybeAdvice = { [Name in keyof Advice]: Advice[Name] | null };

export interface PlanResult
  extends RunRecord<"plan", Resolved<typeof planOptions>>,
    ModelResults,
    Omit<Opinions, "results" | "warnings">,
    MaybeAdvice {
  epidemic: "fitted" | "assumed";
  fit: FitResult | null;
  /** Why the epidemic is assumed, if that is because no fit could be made. */
  fitObstacle: string | null;
  previous: PreviousComparison | null;
}

const NO_ADVICE: MaybeAdvice = {
  strategies: null,
  recommended: null,
  capacity: null,
  flip: null,
  announcement: null,
};

export function planResult(
  request: PlanRequest,
  { fitted, obstacle: fitObstacle }: FitAttempt,
  advised: Advised,
  { results, warnings: ofModels, ...opinions }: Opinions,
): PlanResult {
  const { today, region, options, given, resolved, shared, earlier } = request;
  const { only, start, previous } = resolved.values;
  const advice = results.lockdown && advised.advice;
  const ran = partsOf(results).map(({ model }) => model);
  const run = { ran, isFitted: !!fitted, isAdvised: !!advice };
  const warnings = nonEmpty(
    fitObstacle && `The plan is for an assumed epidemic, as none could be fitted. ${fitObstacle}`,
    advised.obstacle?.reason,
    ...ofModels,
    ...warningsOfModelsApart(request, run),
    ...warningsOfIdleParts(options, only, !!fitted),
    ...unusedDiseaseWarnings(fitted ? [...ran, fitInputs] : ran, shared),
    ...(fitted?.fit.warnings ?? []),
  );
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
  const unused = unusedByPlan({ ...given, previous }, run);
  return {
    ...runRecord(
      "plan",
      fitted ? withHealthRecords(unfed) : unfed,
      { ...resolved, values },
      warnings,
      unused,
    ),
    epidemic: kind,
    fitObstacle: fitObstacle ?? null,
    ...(advice ?? NO_ADVICE),
    previous: earlier && advice && fitted ? compareWithEarlier(today, earlier, advice, fitted.fit) : null,
    fit: fitted?.fit ?? null,
    ...results,
    ...opinions,
    failed: { ...(advised.obstacle?.isBug && { lockdown: "bug" }), ...opinions.failed },
  };
}

export const isAdvised = (
  plan: PlanResult,
): plan is PlanResult & Advice & { fit: FitResult; lockdown: LockdownResult } => !!plan.announcement;
