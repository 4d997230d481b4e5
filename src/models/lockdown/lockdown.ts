import {
  bestOfStrategies,
  countStrategyDescents,
  findStrategies,
  followCheaper,
} from "../../advice/strategies/search.js";
import type { Context } from "../../core/context.js";
import { InputError, type Warn } from "../../core/errors.js";
import { unusedOptions } from "../../core/unused-options.js";
import { counted, whole } from "../../core/words.js";
import { isLargeTrade, MOST_DENSE_PLACES } from "../../economy/production.js";
import { reproductionOn } from "../../epidemic/epidemic.js";
import { transmissionOn } from "../../epidemic/force.js";
import { resolveDisease, sourcesFor } from "../../epidemic/given-disease.js";
import type { WithDisease } from "../../epidemic/options.js";
import { FAMILIES } from "../../epidemic/policy.js";
import { type PolicyRule, policyFromRules } from "../../epidemic/policy-file.js";
import { susceptibleIn } from "../../epidemic/state.js";
import { multiply, multiplyTransposed } from "../../numerics/sparse.js";
import { maxAbs, sum } from "../../numerics/vectors.js";
import { countDescents, findBestPolicies, searchWithProgress } from "../../planner/best-policies.js";
import { equalPriceWarning } from "../../planner/death-prices.js";
import { DAYS_SHOWN, horizonWarnings } from "../../planner/horizon.js";
import { openMixing, type Problem } from "../../planner/problem.js";
import type { Region } from "../../region/region.js";
import { runRecord, withHealthRecords } from "../../region/run-record.js";
import { basisOf, requestWithFit } from "../fitted-epidemic.js";
import { buildProblem } from "./calibration/build-problem.js";
import { doubtsAboutR0, estimatedIn } from "./calibration/calibrate-spread.js";
import { densityEstimateIn } from "./calibration/estimate-density.js";
import { convergenceWarnings } from "./convergence.js";
import { policiesOf } from "./cuts.js";
import { compareObserved, runObserved } from "./observed.js";
import { type GivenSettings, lockdownInputs, lockdownOptions, readsHealthTables } from "./options.js";
import {
  answersAmong,
  headlineOf,
  type LockdownPlace,
  type Policies,
  type PolicyResult,
  type Savings,
} from "./policy-result.js";
import { MEMORY_LIMITS } from "./resolve-options.js";
import type { LockdownResult } from "./result.js";
import { ROBUSTNESS_FAMILIES, solveVariant, variantsOf } from "./robustness.js";
import type { LockdownRequest } from "./set-up.js";
import { setUpLockdown } from "./set-up.js";
import { solveFamilies } from "./solve-families.js";
import { lockdownRules } from "./unused-options.js";

export interface LockdownOptions extends WithDisease<GivenSettings> {
  /** A policy to score, such as `readPolicy` returns. `evaluate` is then only its name. */
  rules?: readonly PolicyRule[];
}

/** The best lockdown found over time and space, in each family of policy, beside none. */
export async function planLockdown(
  region: Region,
  { rules, ...options }: LockdownOptions = {},
  context: Context = {},
): Promise<LockdownResult> {
  const sources = sourcesFor(region, lockdownInputs, options);
  const request = await requestWithFit(region, lockdownInputs, sources, ({ start }) => start, context);
  const { evaluate } = request.given;
  if (evaluate && !rules)
    throw new InputError(`The library opens no files. Pass ${evaluate} through readPolicy, as rules.`);
  const given = rules ? { ...request.given, evaluate: evaluate ?? "the given rules" } : request.given;
  return solveLockdown(
    region,
    { ...request, given, limits: MEMORY_LIMITS, rules, disease: resolveDisease(sources).values },
    context,
  );
}

export async function solveLockdown(
  region: Region,
  request: LockdownRequest,
  context: Context,
): Promise<LockdownResult> {
  const { given, rules, fitted } = request;
  const warnings = [...(request.warnings ?? [])];
  const warn: Warn = (message) => warnings.push(message);
  const { options, basis, families, problem, calibration, capacity } = setUpLockdown(region, request, warn);
  const settings = options.values;
  if (settings.r0 === "estimate") warnings.push(...doubtsAboutR0(calibration));
  if (fitted) calibration.densityEstimate = densityEstimateIn(fitted.fit);
  if (!fitted && problem.deathPricing === "equal") warn(equalPriceWarning([settings.valueOfLife]));
  const evaluated = rules && {
    policy: policyFromRules(rules, region.places, problem.pairs, settings.horizon),
    rules,
  };
  if (isLargeTrade(problem) && evaluated?.policy.family === "bilateral")
    throw new InputError(
      `${settings.evaluate} names both origins and destinations, which the trade model cannot score above ${whole(MOST_DENSE_PLACES)} places. Name only one kind, or use --economy fixed-wages.`,
    );
  if (isLargeTrade(problem) && (region.activity || region.mobility))
    warn(`Above ${whole(MOST_DENSE_PLACES)} places, the trade model does not score the observed mobility.`);
  const late = rules?.filter(({ fromDay }) => fromDay >= settings.horizon).length;
  if (late)
    warn(
      `${settings.evaluate} has ${counted(late, "rule")} for days after the --horizon of ${settings.horizon}, with no effect.`,
    );
  const exponent = settings.compareExponent === calibration.densityExponent ? null : settings.compareExponent;
  const calibrated = { ...settings, r0: calibration.r0, shopping: calibration.shopping };
  const other =
    exponent === null
      ? null
      : buildProblem(region, { ...calibrated, densityExponent: exponent }, warn, basis);
  const variants = settings.robustness ? variantsOf(region, settings) : [];

  const descents = fitted
    ? families.length + countStrategyDescents(families) * ((request.strategies ? -1 : 1) + (other ? 1 : 0))
    : countDescents(families) * (other ? 2 : 1) + countDescents(ROBUSTNESS_FAMILIES) * variants.length;
  const search = searchWithProgress("lockdown", descents, context);
  const strategies = fitted && (request.strategies ?? findStrategies(problem, families, search));
  const solve = (which: Problem) => {
    const found = !strategies
      ? findBestPolicies(which, calibration.r0, families, search)
      : which === problem
        ? bestOfStrategies(problem, families, strategies, search)
        : strategies.then((main) => followCheaper(which, families, main, search));
    return solveFamilies(region, which, found, settings, search, evaluated);
  };
  const canCompare = fitted?.epidemic.relativeTo !== "today";
  const [policies, otherPolicies, observed, robustness] = await Promise.all([
    solve(problem),
    other && solve(other.problem),
    canCompare
      ? runObserved(region, problem, settings, Math.min(settings.horizon, DAYS_SHOWN), context)
      : null,
    Promise.all(variants.map((variant) => solveVariant(region, calibrated, calibration, variant, search))),
  ]);
  const places = describePlaces(region, problem);
  const result = {
    calibration,
    fitted: fitted ? basisOf(fitted) : null,
    capacity,
    places,
    policies,
    savings: savingsOf(answersAmong(policies)),
    comparison:
      exponent === null || !otherPolicies
        ? null
        : {
            densityExponent: exponent,
            policies: headlines(otherPolicies),
            savings: savingsOf(answersAmong(otherPolicies)),
          },
    observed: observed && compareObserved(observed, answersAmong(policies), places),
    robustness: settings.robustness ? robustness : null,
  };
  const planned = policiesOf(policies).flatMap(([name, policy]) => (name === "none" ? [] : policy));
  warnings.push(
    ...convergenceWarnings(result),
    ...horizonWarnings(planned, sum(problem.population), settings),
  );
  const read = readsHealthTables(settings) ? withHealthRecords(region) : region;
  const unused = unusedOptions(
    "The lockdown model",
    lockdownOptions,
    given,
    lockdownRules(region, given, settings, calibration),
  );
  return {
    ...runRecord("lockdown", read, { ...options, found: estimatedIn(calibration) }, warnings, unused),
    ...result,
  };
}

function savingsOf(policies: Policies<PolicyResult>): Savings {
  if (!policies.uniform) return {};
  const uniform = policies.uniform.welfareLoss;
  const savings: Savings = {};
  for (const family of [...FAMILIES, "tiered"] as const) {
    const loss = policies[family]?.welfareLoss;
    if (family !== "uniform" && loss !== undefined) savings[family] = uniform > 0 ? 1 - loss / uniform : 0;
  }
  return savings;
}

function headlines(policies: Policies<PolicyResult>) {
  const all = Object.entries(policies).map(([name, result]) => [name, headlineOf(result)]);
  return { none: headlineOf(policies.none), ...Object.fromEntries(all) };
}

function describePlaces({ places }: Region, problem: Problem): LockdownPlace[] {
  const { pairs, population, contact, initial, compartments } = problem;
  const present = multiplyTransposed(pairs, population);
  const [mixing, susceptible] = [openMixing(problem), susceptibleIn(initial)];
  const { work, home } = transmissionOn(problem, Infinity);
  const exposed = multiplyTransposed(
    mixing,
    population.map((people, i) => people * work[i]),
  );
  const caused = multiply(
    mixing,
    exposed.map((people, j) => people * contact[j]),
  ).map((atWork, i) => (atWork + home[i] * population[i]) * compartments.infectiousDays);
  const { vector } = reproductionOn(problem, 0, mixing, susceptible);
  const centrality = vector.map(
    (value, i) => Math.abs(value) * Math.sqrt(Math.max(work[i] * susceptible[i], 0)),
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
