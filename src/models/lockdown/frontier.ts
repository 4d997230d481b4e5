import { bestOfStrategies, countStrategyDescents, findStrategies } from "../../advice/strategies/search.js";
import type { Context } from "../../core/context.js";
import { dateOf, dayOf } from "../../core/days.js";
import { InputError, type Warn } from "../../core/errors.js";
import type { Given, Resolved } from "../../core/options.js";
import { pick } from "../../core/records.js";
import { unusedOptions } from "../../core/unused-options.js";
import type { Capacity } from "../../epidemic/capacity.js";
import { commandSources, diseaseSource, resolveDisease } from "../../epidemic/given-disease.js";
import type { WithDisease } from "../../epidemic/options.js";
import { termOptions } from "../../epidemic/options.js";
import type { Family, Policy } from "../../epidemic/policy.js";
import { sum } from "../../numerics/vectors.js";
import {
  countDescents,
  descend,
  familiesNeeded,
  findBestPolicies,
  type NamedOptimum,
  ownStarts,
  type Search,
  searchWithProgress,
} from "../../planner/best-policies.js";
import { equalPriceWarning, withValueOfLife } from "../../planner/death-prices.js";
import { horizonWarnings } from "../../planner/horizon.js";
import type { Problem } from "../../planner/problem.js";
import { statusAfterSimulation } from "../../planner/simulate.js";
import { lastDayOf, type Region } from "../../region/region.js";
import { type RunRecord, runRecord, withHealthRecords } from "../../region/run-record.js";
import { basisOf, type FittedBasis, requestWithFit } from "../fitted-epidemic.js";
import { buildProblem, type Calibration } from "./calibration/build-problem.js";
import { doubtsAboutR0, estimatedIn } from "./calibration/calibrate-spread.js";
import { densityEstimateIn } from "./calibration/estimate-density.js";
import { frontierInputs, frontierOptions } from "./frontier-options.js";
import { firstDaysOf, runObserved } from "./observed.js";
import {
  HOSPITAL_TERMS,
  keepsToCapacity,
  lockdownInputs,
  lockdownOptions,
  readsHealthTables,
} from "./options.js";
import { isAnswer, type PolicyResult, suppresses } from "./policy-result.js";
import { MEMORY_LIMITS, resolveLockdownOptions } from "./resolve-options.js";
import { lockdownRules } from "./unused-options.js";

export type FrontierOptions = WithDisease<Given<typeof frontierOptions>>;

export interface FrontierPoint {
  valueOfLife: number;
  /** From the start to `until`: new infections, and the mean share of normal income lost. */
  infections: number;
  incomeLoss: number;
  status: PolicyResult["status"];
  /** Over the whole horizon. */
  welfareLoss: number;
  deaths: number;
  /** Whether the plan holds the epidemic down or only slows it. The curve has a gap where this changes. */
  suppresses: boolean;
  /** The share of the uniform plan's income loss that it avoids at equal infections. Null off the uniform curve. */
  saving: number | null;
}

export interface FrontierResult extends RunRecord<"frontier", Resolved<typeof frontierOptions>> {
  calibration: Calibration;
  /** Null on an assumed epidemic. */
  fitted: FittedBasis | null;
  /** The beds that the plans keep to. Null if they need not. */
  capacity: Capacity | null;
  frontier: Partial<Record<Family, FrontierPoint[]>>;
  /** Observed mobility run as a policy, with each family's income loss at its infections. */
  observed: {
    source: string;
    infections: number;
    incomeLoss: number;
    reportedInfections: number | null;
    lossAtEqualInfections: Partial<Record<Family, number | null>>;
  } | null;
}

const DEFAULT_DAYS = 40;

/** Infections against lost income for each family, over a range of values of life. */
export async function traceFrontier(
  region: Region,
  options: FrontierOptions = {},
  context: Context = {},
): Promise<FrontierResult> {
  const sources = [
    diseaseSource(region),
    ...commandSources(region, lockdownInputs),
    ...commandSources(region, frontierInputs, options),
  ];
  const request = await requestWithFit(region, frontierInputs, sources, ({ start }) => start, context);
  const { given, fitted } = request;
  const warnings = [...(request.warnings ?? [])];
  const warn: Warn = (message) => warnings.push(message);
  const { values: settings } = resolveLockdownOptions(region, given, {}, MEMORY_LIMITS, warn, fitted);
  const values = [...new Set(given.valuesOfLife ?? frontierOptions.valuesOfLife.default)].sort(
    (a, b) => a - b,
  );
  const disease = resolveDisease(sources);
  const days = daysCounted(region, settings.start, given.until ?? null, settings.horizon);
  const { problem, calibration, capacity } = buildProblem(
    region,
    { ...settings, valueOfLife: values[values.length - 1] },
    warn,
    {
      epidemic: fitted?.epidemic,
      hospitalTerms: disease.values,
    },
  );
  if (settings.r0 === "estimate") warnings.push(...doubtsAboutR0(calibration));
  if (fitted) calibration.densityEstimate = densityEstimateIn(fitted.fit);
  const problems = values.map((valueOfLife) => withValueOfLife(problem, valueOfLife));
  const equalled = values.filter((_, k) => !fitted && problems[k].deathPricing === "equal");
  if (equalled.length > 0) warn(equalPriceWarning(equalled));
  const families = familiesNeeded(settings.policy);
  const descents =
    (fitted ? families.length + countStrategyDescents(families) : countDescents(families)) * values.length;
  const search = searchWithProgress("frontier", descents, context);
  const [run, ...solved] = await Promise.all([
    fitted?.epidemic.relativeTo === "today" ? null : runObserved(region, problem, settings, days, context),
    ...(fitted
      ? problems.map((one) => bestOfStrategies(one, families, findStrategies(one, families, search), search))
      : followValues(problems, calibration.r0, families, search)),
  ]);

  const frontier: FrontierResult["frontier"] = {};
  for (const family of families) {
    frontier[family] = solved.flatMap(({ none, best }, k) => {
      const found = best.get(family);
      if (!found) return [];
      const { outcome, descents } = found;
      const counted = firstDaysOf(outcome, days);
      const uniformLoss = lossAt(frontier.uniform ?? [], counted.infections);
      const status = statusAfterSimulation(outcome, descents[0].status);
      if (status !== "converged")
        warn(
          `The ${family} policy at a value of life of ${values[k]} did not converge (${status}), and is left out.`,
        );
      const saving =
        status === "converged" && uniformLoss && uniformLoss > 0
          ? 1 - counted.incomeLoss / uniformLoss
          : null;
      return {
        valueOfLife: values[k],
        ...counted,
        status,
        welfareLoss: outcome.welfareLoss,
        deaths: outcome.deaths,
        suppresses: suppresses(outcome, none.outcome),
        saving,
      };
    });
  }
  const outcomes = solved.flatMap(({ best }) => [...best.values()].map(({ outcome }) => outcome));
  warnings.push(...horizonWarnings(outcomes, sum(problem.population), settings));
  const observed = run?.outcome.daily.income.length === days ? run : null;
  const point = observed && firstDaysOf(observed.outcome, days);
  const until = settings.start && dateOf(dayOf(settings.start) + days - 1);
  const resolved = Object.fromEntries(
    Object.keys(frontierOptions).map((name) => [name, { ...settings, until, valuesOfLife: values }[name]]),
  ) as FrontierResult["options"];
  const unused = unusedOptions(
    "The frontier",
    { ...termOptions, ...lockdownOptions },
    { ...pick(disease.values, disease.given), ...given },
    [
      ...lockdownRules(region, given, settings, calibration),
      {
        when: !keepsToCapacity(settings),
        names: HOSPITAL_TERMS.filter((term) => term !== "delayVariation" || equalled.length === 0),
        because: "its plans need not keep to the beds (--bed-share)",
      },
    ],
  );
  const defaults = Object.keys(frontierOptions).filter((name) => !(name in given));
  return {
    ...runRecord(
      "frontier",
      readsHealthTables(settings) ? withHealthRecords(region) : region,
      { values: resolved, defaults, found: estimatedIn(calibration) },
      warnings,
      unused,
    ),
    calibration,
    fitted: fitted ? basisOf(fitted) : null,
    capacity: keepsToCapacity(settings) ? capacity : null,
    frontier,
    observed: point && {
      source: observed.source,
      ...point,
      reportedInfections: observed.reportedInfections,
      lossAtEqualInfections: Object.fromEntries(
        families.map((family) => [family, lossAt(frontier[family] ?? [], point.infections)]),
      ),
    },
  };
}

/** Each family is followed up the values from a loose start and down from a strict one, so both strategies are carried as far as they last. */
function followValues(problems: Problem[], r0: number, families: Family[], search: Search) {
  const chains = new Map(
    families.map((family) => {
      const sweeps = ownStarts(problems[0], r0).map(([name, first]) => {
        const order = name === "loose" ? [...problems.keys()] : [...problems.keys()].reverse();
        const optima: Promise<NamedOptimum>[] = [];
        let start: Policy | Promise<Policy> = first;
        for (const k of order) {
          optima[k] = descend(problems[k], family, name, start, search);
          start = optima[k].then(({ policy }) => policy);
          start.catch(() => {});
        }
        return optima;
      });
      return [family, sweeps];
    }),
  );
  return problems.map((one, k) =>
    findBestPolicies(
      one,
      r0,
      families,
      search,
      (family) => chains.get(family)?.map((optima) => optima[k]) ?? [],
    ),
  );
}

function daysCounted(
  { cases, mobility, activity }: Region,
  start: string | null,
  until: string | null,
  horizon: number,
): number {
  if (until && !start) throw new InputError("--until needs a start date. Give --start.");
  if (until && start) {
    const days = dayOf(until) - dayOf(start) + 1;
    if (days >= 1 && days <= horizon) return days;
    throw new InputError(
      `--until ${until} must be a day of the plan, from ${start} to ${dateOf(dayOf(start) + horizon - 1)}.`,
    );
  }
  const lastDay = Math.min(
    cases ? lastDayOf(cases) : -Infinity,
    mobility?.days.at(-1) ?? (activity ? lastDayOf(activity) : Infinity),
  );
  const observed = start ? lastDay - dayOf(start) + 1 : 0;
  return Math.min(observed >= 7 ? observed : DEFAULT_DAYS, horizon);
}

/** The least income loss at which a curve passes through some infections, interpolated in their logarithm and never across the gap. */
export function lossAt(points: readonly FrontierPoint[], infections: number): number | null {
  const answers = points.filter(isAnswer);
  const losses = answers.slice(1).flatMap((next, k) => {
    const last = answers[k];
    const along = Math.log(infections / last.infections) / Math.log(next.infections / last.infections);
    return last.suppresses === next.suppresses && along >= 0 && along <= 1
      ? [last.incomeLoss + along * (next.incomeLoss - last.incomeLoss)]
      : [];
  });
  return losses.length > 0 ? Math.min(...losses) : null;
}
