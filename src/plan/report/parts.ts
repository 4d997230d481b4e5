import type { AnyResult } from "../../models/command.js";
import type { FitResult } from "../../models/fit/result.js";
import type { Advice } from "../../models/lockdown/advice/types.js";
import type { LockdownResult } from "../../models/lockdown/result.js";
import type { ModelReport } from "../../models/model.js";
import type { PlanResult } from "../plan.js";

/** One model's result within a plan, with the means to report it. */
export interface ReportedPart {
  result: AnyResult;
  report: ModelReport<AnyResult>;
  /** Why it does not describe the plan's epidemic, if it does not. */
  apart?: string;
}

/** A plan with advice, and the fit and the lockdown result that it rests on. */
export type AdvisedPlan = Omit<PlanResult, keyof Advice> &
  Advice & { fit: FitResult; lockdown: LockdownResult };
