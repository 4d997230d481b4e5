import { type Context, runTask } from "../../core/context.js";
import { dateOf } from "../../core/days.js";
import type { Warn } from "../../core/errors.js";
import { InputError } from "../../core/errors.js";
import { withDefaults } from "../../core/options.js";
import { quoted } from "../../core/words.js";
import { type Request, requestFor } from "../../epidemic/given-disease.js";
import { QUANTILE_LEVELS } from "../../numerics/quantile-scores.js";
import { clamp, sum } from "../../numerics/vectors.js";
import { withFurtherRecords } from "../../region/further-tables.js";
import { warnOfIncompleteCases } from "../../region/nowcast/taken-as-final.js";
import { PlaceFinder } from "../../region/place-finder.js";
import type { Region } from "../../region/region.js";
import { runRecord } from "../../region/run-record.js";
import { backtestOrigins, backtestTask } from "./backtest.js";
import { type Closing, closingAhead, counterfactuals } from "./counterfactuals.js";
import {
  isCommuting,
  NETWORKS,
  type NetworkName,
  type SpreadOptions,
  type SpreadSettings,
  spreadInputs,
  spreadOptions,
} from "./options.js";
import type { SpreadFit, SpreadResult } from "./result.js";
import { choiceTask, type Estimated, estimateTask, otherDispersionTask } from "./solver/estimate.js";
import { forecastTask } from "./solver/forecast.js";
import { networkFile } from "./solver/further-networks.js";
import { impulseResponses } from "./solver/reproduction.js";
import { buildStudy, isEmptyNetwork, type Study } from "./solver/study.js";
import { unusedBySpread } from "./unused-options.js";
import { warnAboutFit } from "./warnings.js";

const CHOICES: NetworkName[][] = [[], ...NETWORKS.map((name) => [name]), NETWORKS.slice(0, 2), [...NETWORKS]];
/** Quantiles at 1% need no more, and each path is kept for every place and day. */
const MOST_FORECAST_PATHS = 1000;
const MOST_FORECAST_DRAWS = 1e8;

/** How much spread runs along the commuting network, estimated from the cases, and which places matter most. */
export async function estimateSpread(
  region: Region,
  options: SpreadOptions = {},
  context: Context = {},
): Promise<SpreadResult> {
  return solveSpread(region, requestFor(region, spreadInputs, options), context);
}

export async function solveSpread(
  region: Region,
  request: Request<typeof spreadOptions>,
  context: Context,
): Promise<SpreadResult> {
  const warnings = [...(request.warnings ?? [])];
  const warn: Warn = (message) => warnings.push(message);
  const { values: asked, defaults } = withDefaults(spreadOptions, request.given, request.fallbacks);
  const asAsked = buildStudy(region, asked, warn);
  warnOfIncompleteCases(region, asAsked.firstDay + asAsked.days - 1, "--to", warn);
  const ids = region.places.map(({ id }) => id);
  const own = asked.closePlaces && placesNamed(region, asked.closePlaces);
  const report = (stage: string, done: number) =>
    context.onProgress?.({ stage: `spread: ${stage}`, done, total: 2 });

  report("fitting", 0);
  const input = { study: asAsked, decay: asked.decay, mayUseSpline: defaults.includes("time") };
  const [estimated, otherDispersion] = await Promise.all([
    runTask(estimateTask, input, context),
    asAsked.used.length > 0 ? runTask(otherDispersionTask, input, context) : null,
  ]);
  const { study } = estimated.dynamics;
  const date = (day: number) => dateOf(study.firstDay + day);
  const settings: SpreadSettings = Object.freeze({
    ...asked,
    from: date(0),
    to: date(study.days - 1),
    time: study.time,
    closeFrom:
      asked.close > 0 || own
        ? (asked.closeFrom ?? (asked.policyDate ? "policy-date" : "today"))
        : asked.closeFrom,
    paths: asked.paths ?? affordablePaths(study),
  });
  report("simulating", 1);
  const [{ scores, backtestStatus }, following] = await Promise.all([
    backtest(study, settings, context),
    followingFrom(estimated, { ids, own }, settings, context),
  ]);
  report("done", 2);

  const { dynamics, byDay, byPlace, reproduction, fit } = estimated;
  const { before, after, alternatives, ahead, comparison, forecast } = following;
  const result = {
    ...runRecord(
      "spread",
      withFurtherRecords(region, Object.keys(study.networks.further).map(networkFile)),
      { values: settings, defaults },
      [],
      unusedBySpread(region, request.given, settings, !!otherDispersion),
    ),
    fit: summariseFit(estimated),
    comparison,
    otherDispersion,
    reproduction,
    days: byDay.map((tally, day) => ({ date: date(day), ...tally })),
    places: region.places.map(({ id, name }, i) => ({
      id,
      name,
      ...byPlace[i],
      endemicRate: fit.parameters.rates[i],
      localEffect: dynamics.before.local[i],
    })),
    impulse: ids.map((id, i) => ({
      id,
      before: before.onDay[i],
      after: after?.onDay[i] ?? null,
      totalBefore: before.total[i],
      totalAfter: after?.total[i] ?? null,
    })),
    observedCases: sum(byDay.map(({ observed }) => observed)),
    noLockdownCases: alternatives?.noLockdown.expectedCases ?? null,
    ...(alternatives ?? { noLockdown: null, policyDates: [], targets: [], otherTargets: [], ownSet: null }),
    ahead,
    forecast: forecast && { levels: QUANTILE_LEVELS, ...forecast },
    backtest: scores && { ...scores, origins: scores.origins.map((days) => date(days - 1)) },
    backtestStatus,
  };
  warnAboutFit(result, estimated, warn);
  return { ...result, warnings: [...result.warnings, ...warnings] };
}

function placesNamed({ places }: Region, names: readonly string[]): number[] {
  const finder = new PlaceFinder(places);
  const found = names.map((name) => {
    const candidates = finder.candidates(name);
    if (candidates.length !== 1)
      throw new InputError(`--close-places ${quoted(name)} is not one place in places.csv. Use its id.`);
    return candidates[0];
  });
  return [...new Set(found)];
}

/** About a second and a half for each scenario. */
function affordablePaths({ days, networks: { workToHome } }: Study): number {
  const work = days * (workToHome.values.length + 50 * workToHome.size);
  return clamp(100 * Math.floor(1.5e7 / work), 100, 2000);
}

function forecastPaths({ population }: Study, { paths, forecastDays }: SpreadSettings): number {
  return forecastDays > 0
    ? Math.min(
        paths ?? 0,
        MOST_FORECAST_PATHS,
        Math.floor(MOST_FORECAST_DRAWS / (population.length * forecastDays)),
      )
    : 0;
}

async function followingFrom(
  estimated: Estimated,
  places: Pick<Closing, "ids" | "own">,
  settings: SpreadSettings,
  context: Context,
) {
  const { dynamics } = estimated;
  const { study } = dynamics;
  const before = impulseResponses(dynamics, dynamics.before);
  const after = study.policyDay === null ? null : impulseResponses(dynamics, dynamics.after);
  const isAhead = settings.closeFrom === "today" && (settings.close > 0 || !!places.own);
  const past = { ...places, own: isAhead ? null : places.own, impulse: before.onDay };
  const paths = forecastPaths(study, settings);
  const further = study.used.filter((name) => !isCommuting(name));
  const commuting = study.used.filter(isCommuting);
  const all = [...CHOICES, commuting, ...further.map((name) => [name]), study.used];
  const choices = all.filter((used, k) => all.findIndex((other) => other.join() === used.join()) === k);
  const possible = choices.filter((used) => !used.some((name) => isEmptyNetwork(study.networks, name)));
  const [alternatives, ahead, forecast, comparison] = await Promise.all([
    study.policyDay === null
      ? null
      : counterfactuals(
          dynamics,
          study.policyDay,
          past,
          isAhead ? { ...settings, close: 0 } : settings,
          context,
        ),
    isAhead
      ? closingAhead(dynamics, { ...places, impulse: (after ?? before).onDay }, settings, context)
      : null,
    paths > 0
      ? runTask(forecastTask, { dynamics, days: settings.forecastDays, paths, seed: settings.seed }, context)
      : null,
    Promise.all(
      possible.map((used) =>
        runTask(choiceTask, { study: { ...study, used }, near: estimated.fit }, context),
      ),
    ),
  ]);
  return {
    before,
    after,
    ahead,
    alternatives,
    forecast,
    comparison,
  };
}

async function backtest(study: Study, settings: SpreadSettings, context: Context) {
  const { forecastDays: horizon, decay, seed } = settings;
  const model = { decay, seed, paths: forecastPaths(study, settings) };
  const origins = model.paths > 0 ? backtestOrigins(study, horizon, settings.backtests) : [];
  if (origins.length === 0) return { scores: null, backtestStatus: "converged" as const };
  const [network, noNetwork, lastValue] = await Promise.all([
    study.used.length > 0 ? runTask(backtestTask, { study, origins, horizon, model }, context) : null,
    runTask(backtestTask, { study: { ...study, used: [] }, origins, horizon, model }, context),
    runTask(backtestTask, { study, origins, horizon, model: null }, context),
  ]);
  return noNetwork && lastValue && (network || study.used.length === 0)
    ? { scores: { origins, network, noNetwork, lastValue }, backtestStatus: "converged" as const }
    : { scores: null, backtestStatus: "failed" as const };
}

function summariseFit({ fit, inference, shares, networkShares, pseudoR2, dynamics }: Estimated): SpreadFit {
  const { status, logLikelihood, decay, iterations, residual } = fit;
  const { effects, coefficients, size } = inference;
  const atZero = Object.entries(effects).flatMap(([name, { before, after }]) => [
    ...(before === 0 ? [after === null ? name : `${name} before the policy`] : []),
    ...(after === 0 ? [`${name} after the policy`] : []),
  ]);
  const observations = dynamics.study.days * dynamics.study.population.length;
  return {
    status,
    logLikelihood,
    observations,
    pseudoR2,
    decay,
    effects,
    shares,
    networkShares,
    coefficients,
    size,
    atZero,
    iterations,
    residual,
  };
}
