import { listed } from "../../core/words.js";
import { policiesOf } from "./cuts.js";
import type { FrontierResult } from "./frontier.js";
import { answersAmong, type Headline, isAnswer, type Policies, type Savings } from "./policy-result.js";
import type { LockdownResult } from "./result.js";

type Searched = Pick<LockdownResult, "policies" | "comparison" | "robustness">;

/** The policies whose search did not end on an answer, each with its name in words. */
export function unconvergedPolicies({ policies, comparison, robustness }: Searched): [string, Headline][] {
  const named = (all: object, where: string) =>
    Object.entries(all).map(([name, policy]): [string, Headline] => [`the ${name} policy${where}`, policy]);
  return [
    ...named(policies, ""),
    ...named(comparison?.policies ?? {}, " at the other density exponent"),
    ...(robustness ?? []).flatMap(({ name, uniform, destination }) =>
      named({ uniform, destination }, ` under "${name}"`),
    ),
  ].filter(([, policy]) => !isAnswer(policy));
}

export function convergenceWarnings(result: Searched): string[] {
  const starts = policiesOf(answersAmong(result.policies)).flatMap(([name, { descents = [] }]) =>
    descents.flatMap(({ status, start }) =>
      status === "converged" ? [] : `the ${name} search from "${start}"`,
    ),
  );
  const all = [...unconvergedPolicies(result).map(([name]) => name), ...starts];
  return all.length > 0 ? [`The lockdown model leaves out what did not converge: ${listed(all, 9)}.`] : [];
}

export function convergedLockdown(result: LockdownResult): LockdownResult | undefined {
  const { comparison, robustness } = result;
  const policies = answersAmong(result.policies);
  if (!isAnswer(policies.none) || Object.keys(policies).length === 1) return undefined;
  const rows = robustness?.filter(({ uniform, destination }) => isAnswer(uniform) && isAnswer(destination));
  // A stored result may have savings on policies that did not converge.
  const savingsAmong = (savings: Savings, answers: Policies<Headline>) =>
    Object.fromEntries(Object.entries(savings).filter(([name]) => answers.uniform && name in answers));
  const compared = comparison && answersAmong(comparison.policies);
  return {
    ...result,
    policies,
    savings: savingsAmong(result.savings, policies),
    comparison: comparison &&
      compared && { ...comparison, policies: compared, savings: savingsAmong(comparison.savings, compared) },
    robustness: rows?.length ? rows : null,
  };
}

export function convergedFrontier(result: FrontierResult): FrontierResult | undefined {
  const curves = Object.entries(result.frontier)
    .map(([family, points]) => [family, points.filter(isAnswer)] as const)
    .filter(([, points]) => points.length > 0);
  return curves.length > 0 ? { ...result, frontier: Object.fromEntries(curves) } : undefined;
}
