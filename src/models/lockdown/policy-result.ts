import type { SearchStatus } from "../../core/status.js";
import type { Family } from "../../epidemic/policy.js";
import type { PolicyRule } from "../../epidemic/policy-file.js";
import { sum } from "../../numerics/vectors.js";
import type { Descent } from "../../planner/best-policies.js";
import type { Outcome } from "../../planner/simulate.js";

export interface PolicyResult extends Outcome {
  /**
   * `converged`: the search reached a local optimum. `evaluated`: a given or a tiered policy was scored. With
   * `iteration-limit` or `failed` the figures are those of the best point reached, not of an optimum.
   */
  status: SearchStatus | "evaluated";
  /** The policy itself. results.json leaves it out, as policy-NAME.csv holds it. */
  rules: PolicyRule[];
  /** The search from each start, best first. */
  descents?: Descent[];
  /** A different strategy that costs at most 5% more. */
  rival?: Outcome & { rules: PolicyRule[] };
}

export type PolicyName = "none" | Family | "tiered" | "evaluated";
export type Policies<Result> = { none: Result } & Partial<Record<PolicyName, Result>>;

/** For each targeted family, the share of the best uniform policy's welfare loss that it avoids. */
export type Savings = Partial<Record<PolicyName, number>>;

export type Headline = Pick<PolicyResult, "status" | "welfareLoss" | "deaths" | "infections">;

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

export function headlineOf({ status, welfareLoss, deaths, infections }: Headline): Headline {
  return { status, welfareLoss, deaths, infections };
}

/** Whether a plan stops the epidemic well short of herd immunity, rather than only slowing it. */
export function suppresses(outcome: Outcome, none: Outcome): boolean {
  return infectionsToCome(outcome) < 0.4 * infectionsToCome(none);
}

/** From the start to the horizon. No plan changes those before it. */
export const infectionsToCome = ({ daily }: Outcome) => sum(daily.newInfections);

export const isAnswer = (policy: Pick<PolicyResult, "status">) => statusOfPolicy(policy) === "converged";

/** Those whose search, and whose markets, converged. */
export function answersAmong<Result extends Headline>(policies: Policies<Result>): Policies<Result> {
  const answers = Object.entries(policies).filter(([, policy]) => isAnswer(policy));
  return { none: policies.none, ...Object.fromEntries(answers) };
}

/** Scoring a given policy needs no search, so it always ends on an answer. */
export function statusOfPolicy({ status }: Pick<PolicyResult, "status">): SearchStatus {
  return status === "evaluated" ? "converged" : status;
}
