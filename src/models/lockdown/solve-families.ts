import { runTask } from "../../core/context.js";
import type { Family, Policy } from "../../epidemic/policy.js";
import { type PolicyRule, rulesFromPolicy } from "../../epidemic/policy-file.js";
import type { FamilyBest, Scored, Search } from "../../planner/best-policies.js";
import type { Problem } from "../../planner/problem.js";
import { type Outcome, simulateTask, statusAfterSimulation } from "../../planner/simulate.js";
import { tiersTask } from "../../planner/tiers.js";
import type { Region } from "../../region/region.js";
import type { LockdownSettings } from "./options.js";
import type { Policies, PolicyResult } from "./policy-result.js";

/** The plans that a search finds, with the tiered one and the user's own, as results. */
export async function solveFamilies(
  { places }: Region,
  problem: Problem,
  found: Promise<{ none: Scored; best: Map<Family, FamilyBest> }>,
  { tiers, tierDays }: LockdownSettings,
  search: Search,
  own?: { policy: Policy; rules: readonly PolicyRule[] },
): Promise<Policies<PolicyResult>> {
  const rulesOf = (policy: Policy) => rulesFromPolicy(policy, places, problem.pairs);
  const resultOf = (outcome: Outcome, status: PolicyResult["status"], rules: PolicyRule[]) => ({
    status: statusAfterSimulation(outcome, status),
    ...outcome,
    rules,
  });
  const score = async (policy: Policy, rules: PolicyRule[]) =>
    resultOf(await runTask(simulateTask, { problem, policy }, search.context), "evaluated", rules);
  const [{ none, best }, evaluated] = await Promise.all([found, own && score(own.policy, [...own.rules])]);

  const policies: Policies<PolicyResult> = { none: resultOf(none.outcome, "evaluated", []) };
  for (const [family, { policy, outcome, descents, rival }] of best) {
    policies[family] = {
      ...resultOf(outcome, descents[0].status, rulesOf(policy)),
      descents,
      ...(rival && { rival: { ...rival.outcome, rules: rulesOf(rival.policy) } }),
    };
  }
  const byDestination = best.get("destination");
  if (tiers && byDestination) {
    const tiered = await runTask(
      tiersTask,
      { problem, best: byDestination.policy, tiers, every: tierDays },
      search.context,
    );
    const scored = await score(tiered, rulesOf(tiered));
    const { status } = byDestination.descents[0];
    policies.tiered = status === "converged" ? scored : { ...scored, status };
  }
  return evaluated ? { ...policies, evaluated } : policies;
}
