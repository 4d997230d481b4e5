import type { Capacity } from "../../epidemic/capacity.js";
import type { RunRecord } from "../../region/run-record.js";
import type { FittedBasis } from "../fitted-epidemic.js";
import type { Calibration } from "./calibration/build-problem.js";
import type { ObservedComparison } from "./observed.js";
import type { LockdownSettings } from "./options.js";
import { keepsToCapacity } from "./options.js";
import type { Headline, LockdownPlace, Policies, PolicyResult, Savings } from "./policy-result.js";
import type { RobustnessRow } from "./robustness.js";

export interface LockdownResult extends RunRecord<"lockdown", LockdownSettings> {
  calibration: Calibration;
  /** Null on an assumed epidemic. */
  fitted: FittedBasis | null;
  /** The beds that each policy is measured against. */
  capacity: Capacity;
  places: LockdownPlace[];
  policies: Policies<PolicyResult>;
  savings: Savings;
  /** The same search at `compareExponent`. */
  comparison: {
    densityExponent: number;
    policies: Policies<Headline>;
    savings: Savings;
  } | null;
  /** Null without mobility or activity for a week from the start. */
  observed: ObservedComparison | null;
  robustness: RobustnessRow[] | null;
}

/** False for a result that was stored without deaths and beds through time. Its report leaves them out. */
export function countsBeds(result: LockdownResult): boolean {
  return result.capacity !== undefined;
}

/** Whether the search kept to the hospitals' limits. */
export function isLimited(result: LockdownResult): boolean {
  return countsBeds(result) && keepsToCapacity(result.options);
}
