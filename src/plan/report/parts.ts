import type { AnyResult } from "../../models/command.js";
import type { ModelReport } from "../../models/model.js";

/** One model's result within a plan, with the means to report it. */
export interface ReportedPart {
  result: AnyResult;
  report: ModelReport<AnyResult>;
  /** Why it does not describe the plan's epidemic, if it does not. */
  apart?: string;
}
