import type { RunRecord } from "../region/run-record.js";
import type { Descent } from "./best-policies.js";
import type { Calibration } from "./build-problem.js";
import type { LockdownSettings } from "./options.js";
import type { Family } from "./policy.js";
import type { PolicyRule } from "./policy-file.js";
import type { Outcome } from "./simulate.js";

export interface PolicyResult extends Outcome {
  /**
   * `converged`: the search reached a local optimum. `evaluated`: a given policy was scored. With
   * `iteration-limit` or `failed` the figures are those of the best point reached, not of an optimum.
   */
  status: "converged" | "evaluated" | "iteration-limit" | "failed";
  /** The policy itself. results.json leaves it out, as policy-NAME.csv holds it. */
  rules: PolicyRule[];
  /** The search from each start, best first. */
  descents?: Descent[];
  /** A different strategy that costs at most 5% more. */
  rival?: Outcome & { rules: PolicyRule[] };
}

export type PolicyName = "none" | Family | "evaluated";
export type Policies<Result> = { none: Result } & Partial<Record<PolicyName, Result>>;

/** For each targeted family, the share of the best uniform policy's welfare loss that it avoids. */
export type Savings = Partial<Record<Family, number>>;

export interface LockdownPlace {
  id: string;
  name: string;
  population: number;
  /** People who spend a normal day in the place. */
  present: number;
  /** Its entry in the leading eigenvector of the next-generation matrix at the start; the largest is 1. */
  centrality: number;
  /** Infections anywhere caused by one case who lives here, with no restriction and no immunity. */
  reproductionNumber: number;
}

export interface LockdownResult extends RunRecord<"lockdown", LockdownSettings> {
  calibration: Calibration;
  places: LockdownPlace[];
  policies: Policies<PolicyResult>;
  savings: Savings;
  /** The same search at `compareExponent`. */
  comparison: {
    densityExponent: number;
    policies: Policies<Pick<PolicyResult, "status" | "welfareLoss" | "deaths" | "infections">>;
    savings: Savings;
  } | null;
}

export function isSettled({ status }: Pick<PolicyResult, "status">): boolean {
  return status === "converged" || status === "evaluated";
}
