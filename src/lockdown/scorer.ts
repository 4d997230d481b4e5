import { type Context, runTask } from "../core/context.js";
import type { Region } from "../region/region.js";
import { buildProblem } from "./build-problem.js";
import { type PolicyRule, policyFromRules } from "./policy-file.js";
import type { LockdownResult } from "./result.js";
import { type Outcome, simulateTask } from "./simulate.js";

export type LockdownScorer = (rules: readonly PolicyRule[], context?: Context) => Promise<Outcome>;

/** Scores any number of policies under the assumptions of a result, calibrating only once. */
export function lockdownScorer(
  region: Region,
  { options, calibration }: Pick<LockdownResult, "options" | "calibration">,
): LockdownScorer {
  const { r0, shopping, densityExponent } = calibration;
  const { problem } = buildProblem(region, { ...options, r0, shopping, densityExponent }, () => {});
  return (rules, context = {}) =>
    runTask(
      simulateTask,
      { problem, policy: policyFromRules(rules, region.places, problem.pairs, options.horizon) },
      context,
    );
}
