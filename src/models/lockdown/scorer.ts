import { type Context, runTask } from "../../core/context.js";
import type { FittedEpidemic } from "../../epidemic/fitted.js";
import { type PolicyRule, policyFromRules } from "../../epidemic/policy-file.js";
import { type Outcome, simulateTask } from "../../planner/simulate.js";
import type { Region } from "../../region/region.js";
import { buildProblem } from "./calibration/build-problem.js";
import { completed } from "./options.js";
import type { LockdownResult } from "./result.js";

export type LockdownScorer = (rules: readonly PolicyRule[], context?: Context) => Promise<Outcome>;

/** What a result took as given, and what it estimated. */
export type Assumptions = Pick<LockdownResult, "options" | "calibration">;

export function problemUnder(
  region: Region,
  { options, calibration: { r0, shopping, densityExponent, hospitalTerms } }: Assumptions,
  epidemic?: FittedEpidemic,
) {
  const settings = { ...completed(options), r0, shopping, densityExponent };
  return buildProblem(region, settings, () => {}, { epidemic, hospitalTerms });
}

/** Scores any number of policies under the assumptions of a result, calibrating only once. */
export function lockdownScorer(
  region: Region,
  assumptions: Assumptions,
  epidemic?: FittedEpidemic,
): LockdownScorer {
  const { problem } = problemUnder(region, assumptions, epidemic);
  return (rules, context = {}) =>
    runTask(
      simulateTask,
      { problem, policy: policyFromRules(rules, region.places, problem.pairs, problem.horizon) },
      context,
    );
}
