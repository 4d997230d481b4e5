import { type Context, runTask } from "../core/context.js";
import { InputError, type Warn } from "../core/errors.js";
import { multiply, multiplyTransposed } from "../numerics/sparse.js";
import { maxAbs } from "../numerics/vectors.js";
import type { Region } from "../region/region.js";
import { runRecord } from "../region/run-record.js";
import { givenOptions } from "../region/settings.js";
import { countDescents, familiesNeeded, findBestPolicies } from "./best-policies.js";
import { buildProblem } from "./build-problem.js";
import { reproductionNumber } from "./epidemic.js";
import { type GivenSettings, lockdownOptions } from "./options.js";
import { FAMILIES, type Family, type Policy } from "./policy.js";
import { type PolicyRule, policyFromRules, rulesFromPolicy } from "./policy-file.js";
import type { Problem } from "./problem.js";
import {
  isSettled,
  type LockdownPlace,
  type LockdownResult,
  type Policies,
  type PolicyResult,
  type Savings,
} from "./result.js";
import { FULL_REACH, fitToRegion, type Reach } from "./scope.js";
import { MARKET_TOLERANCE, type Outcome, simulateTask } from "./simulate.js";

export interface LockdownOptions extends GivenSettings {
  /** A policy to score, such as `readPolicy` returns. `evaluate` is then only its name. */
  rules?: readonly PolicyRule[];
}

/** The best lockdown found over time and space, in each family of policy, beside none. */
export async function planLockdown(
  region: Region,
  { rules, ...options }: LockdownOptions = {},
  context: Context = {},
): Promise<LockdownResult> {
  const given = givenOptions(region, "lockdown", lockdownOptions, options);
  if (rules) given.evaluate ??= "the given rules";
  else if (given.evaluate)
    throw new InputError(`The library opens no files. Pass ${given.evaluate} through readPolicy, as rules.`);
  return solveLockdown(region, { given, fallbacks: {}, reach: FULL_REACH, rules }, context);
}

export interface LockdownRequest {
  given: GivenSettings;
  /** The caller's own defaults. */
  fallbacks: GivenSettings;
  reach: Reach;
  rules?: readonly PolicyRule[];
}

export async function solveLockdown(
  region: Region,
  { given, fallbacks, reach, rules }: LockdownRequest,
  context: Context,
): Promise<LockdownResult> {
  const warnings: string[] = [];
  const warn: Warn = (message) => warnings.push(message);
  const options = fitToRegion(region, given, fallbacks, reach, warn);
  const settings = options.values;
  const families = familiesNeeded(settings.policy);
  const { problem, calibration } = buildProblem(region, settings, warn);
  const evaluated = rules && policyFromRules(rules, region.places, problem.pairs, settings.horizon);
  const exponent = settings.compareExponent === calibration.densityExponent ? null : settings.compareExponent;
  const other =
    exponent === null
      ? null
      : buildProblem(region, { ...settings, densityExponent: exponent, r0: calibration.r0 }, warn);

  const search = progressOver(countDescents(families) * (other ? 2 : 1), context);
  const solve = (which: Problem) =>
    solveFamilies(region, which, calibration.r0, families, search, evaluated, rules);
  const [policies, otherPolicies] = await Promise.all([solve(problem), other && solve(other.problem)]);
  for (const [name, result] of [policies, otherPolicies ?? {}].flatMap((all) =>
    Object.entries<PolicyResult>(all),
  )) {
    if (!isSettled(result))
      warn(
        `The ${name} policy did not converge (${result.status}). Its figures are for the best point reached.`,
      );
  }
  return {
    ...runRecord("lockdown", region, options, warnings),
    calibration,
    places: describePlaces(region, problem),
    policies,
    savings: savingsOf(policies),
    comparison:
      exponent === null || !otherPolicies
        ? null
        : {
            densityExponent: exponent,
            policies: headlines(otherPolicies),
            savings: savingsOf(otherPolicies),
          },
  };
}

interface Search {
  context: Context;
  onDescent(): void;
}

/** Turns the steps of many descents into progress through all of them. */
function progressOver(total: number, context: Context): Search {
  let done = 0;
  let stage = "lockdown";
  const report = () => context.onProgress?.({ stage, done, total });
  const onProgress: Context["onProgress"] = (step) => {
    stage = `lockdown: ${step.stage} policy, step ${step.done}`;
    report();
  };
  report();
  return {
    context: { ...context, onProgress: context.onProgress && onProgress },
    onDescent() {
      done++;
      report();
    },
  };
}

async function solveFamilies(
  { places }: Region,
  problem: Problem,
  r0: number,
  families: Family[],
  { context, onDescent }: Search,
  evaluated?: Policy,
  rules: readonly PolicyRule[] = [],
): Promise<Policies<PolicyResult>> {
  const [{ none, best }, scored] = await Promise.all([
    findBestPolicies(problem, r0, families, context, onDescent),
    evaluated && runTask(simulateTask, { problem, policy: evaluated }, context),
  ]);
  const withStatus = (outcome: Outcome, status: PolicyResult["status"]) => ({
    status: outcome.marketResidual <= MARKET_TOLERANCE ? status : "failed",
    ...outcome,
  });
  const rulesOf = (policy: Policy) => rulesFromPolicy(policy, places, problem.pairs);
  const policies: Policies<PolicyResult> = { none: { ...withStatus(none.outcome, "evaluated"), rules: [] } };
  for (const [family, { policy, outcome, descents, rival }] of best) {
    policies[family] = {
      ...withStatus(outcome, descents[0].status),
      rules: rulesOf(policy),
      descents,
      ...(rival && { rival: { ...rival.outcome, rules: rulesOf(rival.policy) } }),
    };
  }
  if (scored) policies.evaluated = { ...withStatus(scored, "evaluated"), rules: [...rules] };
  return policies;
}

function savingsOf(policies: Policies<PolicyResult>): Savings {
  const uniform = policies.uniform?.welfareLoss ?? 0;
  const savings: Savings = {};
  for (const family of FAMILIES) {
    const loss = policies[family]?.welfareLoss;
    if (family !== "uniform" && loss !== undefined) savings[family] = uniform > 0 ? 1 - loss / uniform : 0;
  }
  return savings;
}

function headlines(policies: Policies<PolicyResult>) {
  const headline = ({ status, welfareLoss, deaths, infections }: PolicyResult) => ({
    status,
    welfareLoss,
    deaths,
    infections,
  });
  const all = Object.entries(policies).map(([name, result]) => [name, headline(result)]);
  return { none: headline(policies.none), ...Object.fromEntries(all) };
}

function describePlaces(
  { places }: Region,
  { pairs, population, contact, initial, disease }: Problem,
): LockdownPlace[] {
  const present = multiplyTransposed(pairs, population);
  const caused = multiply(
    pairs,
    present.map((people, j) => (people * contact[j]) / disease.removal),
  );
  const { vector } = reproductionNumber(pairs, contact, initial.susceptible, disease);
  const centrality = vector.map(
    (value, i) => Math.abs(value) * Math.sqrt(Math.max(initial.susceptible[i], 0)),
  );
  const largest = maxAbs(centrality) || 1;
  return places.map(({ id, name }, i) => ({
    id,
    name,
    population: population[i],
    present: present[i],
    centrality: centrality[i] / largest,
    reproductionNumber: caused[i],
  }));
}
