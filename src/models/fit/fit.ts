import { type Context, runTask } from "../../core/context.js";
import { dateOf } from "../../core/days.js";
import { InputError, MissingDataError, type Warn } from "../../core/errors.js";
import { type Given, withDefaults } from "../../core/options.js";
import { counted, listed } from "../../core/words.js";
import { warnOfWideBands } from "../../epidemic/fatality.js";
import {
  optionsFrom,
  type ResolvedDisease,
  resolveDisease,
  sourcesFor,
  unusedDiseaseWarnings,
} from "../../epidemic/given-disease.js";
import type { Draw } from "../../epidemic/parameters.js";
import { regionAsKnownOn } from "../../region/counts/of-region.js";
import { tableOf } from "../../region/counts/tables.js";
import { placeAreas } from "../../region/health/areas.js";
import { ascertainments } from "../../region/infections.js";
import type { Region } from "../../region/region.js";
import { runRecord, withHealthRecords } from "../../region/run-record.js";
import { affordableBacktests, backtestOrigins, type EarlierForecast, scoreForecasts } from "./backtest.js";
import { type FitData, fitDataBy } from "./data/fit-data.js";
import { chosenSeries } from "./data/observations.js";
import { asPublishedBy, lastFittedDay } from "./data/span.js";
import { futureLevels } from "./data/weekly-mobility.js";
import { affordableDraws, fitTask } from "./fit-task.js";
import { type FitOptions, type FitSettings, fitInputs, fitOptions, TABLES } from "./options.js";
import type { FitResult } from "./result.js";
import { unusedByFit } from "./unused-options.js";
import { verdictOn } from "./verdict.js";
import { doubtsAboutCounts, warnAboutData } from "./warnings.js";

/** Learns the epidemic from the region's own counts: infections, R and the reported share, with a forecast. */
export async function fitEpidemic(
  region: Region,
  options: FitOptions = {},
  context: Context = {},
): Promise<FitResult> {
  const sources = sourcesFor(region, fitInputs, options);
  const request = {
    given: optionsFrom(fitInputs, sources),
    disease: resolveDisease(sources),
    warnings: unusedDiseaseWarnings([fitInputs], sources),
  };
  return (await solveFit(region, request, context)).result;
}

export interface FitRequest {
  given: Given<typeof fitOptions>;
  disease: ResolvedDisease;
  warnings: string[];
  /** How many epidemics to give back beside the result: the best fit's, and then draws. */
  kept?: number;
  /** Without `asOf`: a past day, on which the counts are read as they stood wherever releases show that. */
  knownOn?: number;
}

export async function solveFit(
  today: Region,
  { given, disease, warnings: earlier, kept = 0, knownOn }: FitRequest,
  context: Context,
): Promise<{ result: FitResult; data: FitData; epidemics: Draw[] }> {
  const warnings = [...earlier];
  const warn: Warn = (message) => warnings.push(message);
  const { values: asked, defaults } = withDefaults(fitOptions, given);
  refuseUnreadTables(today, asked);
  const region = asked.asOf
    ? asPublishedBy(today, asked.asOf, asked.use, warn)
    : regionAsKnownOn(today, knownOn ?? Infinity);
  const to = lastFittedDay(region, asked, warn);
  const data = fitDataBy(region, asked, disease, to);
  const use = TABLES.filter((table) =>
    table === "surveys"
      ? data.surveys.length > 0
      : data.observations.some(({ outcome }) => tableOf(outcome) === table),
  );
  const lacking = asked.use?.filter((table) => !use.includes(table)) ?? [];
  if (lacking.length > 0)
    warn(`--use names ${listed(lacking, 4)}, but the region has none to fit by ${dateOf(to)}.`);
  if (use.join() === "cases") refuseImpossibleAscertainment(region, data);
  const settings = Object.freeze({
    ...asked,
    to: dateOf(to),
    use,
    backtests: asked.backtests ?? affordableBacktests(data),
  });
  warnAboutData(region, data, asked, warn);
  warnOfWideBands(region, disease, warn);

  const places = placeAreas(region.places);
  const { forecastWeeks: weeks, seed } = settings;
  const levels = futureLevels(region, data, weeks, settings.futureMobility, warn);
  const [{ epidemics, ...fitted }, backtest] = await Promise.all([
    runTask(
      fitTask,
      {
        data,
        places,
        futureLevels: levels,
        isMobilityObserved: asked.futureMobility === "observed",
        seed,
        draws: affordableDraws(data, weeks),
        kept,
      },
      context,
    ),
    runBacktests(
      region,
      data,
      { ...asked, backtests: settings.backtests, futureMeasures: "last" },
      disease,
      context,
      warn,
    ),
  ]);
  const made = backtest?.origins.length ?? 0;
  if (asked.backtests && made < asked.backtests)
    warn(`The counts allowed ${made} of the ${counted(asked.backtests, "backtest")} asked for.`);
  if (fitted.status !== "converged")
    warn(`The fit did not converge (${fitted.status}). Try another --to or --use.`);
  const { infected, reproductionNumber } = fitted.weeks[fitted.weeks.length - 1];
  const result = {
    ...runRecord(
      "fit",
      withHealthRecords(region),
      { values: settings, defaults },
      warnings,
      unusedByFit(region, given, disease, data, kept > 0),
    ),
    disease,
    from: dateOf(data.firstDay),
    mobilityTo: data.mobilityTo === null ? null : dateOf(data.mobilityTo),
    releases: chosenSeries(region, use).flatMap(({ outcome, published: { releasedOn } }) =>
      releasedOn === undefined ? [] : { outcome, date: dateOf(releasedOn) },
    ),
    incomplete: data.incomplete,
    verdict: verdictOn({ ...fitted, backtest }, doubtsAboutCounts(region, data, asked.use)),
    infected,
    reproductionNumber,
    places: region.places.map(({ id, name, population }, i) => {
      const { infections: _, ...today } = fitted.placeWeeks[i][fitted.weeks.length - 1];
      return { id, name, population, ...today, fatality: fitted.placeDays[i].fatality };
    }),
    ...fitted,
    backtest,
  };
  return { result, data, epidemics };
}

function refuseUnreadTables({ health }: Region, { use }: FitSettings): void {
  const unused = ["beds", "output", ...TABLES.filter((table) => use && !use.includes(table))].map(
    (table) => `${table}.csv`,
  );
  const [, fault] = Object.entries(health?.faults ?? {}).find(([file]) => !unused.includes(file)) ?? [];
  if (fault) throw new InputError(fault);
}

function refuseImpossibleAscertainment(
  region: Region,
  { observations, ascertainment, firstDay, days }: FitData,
): void {
  const totals = new Float64Array(ascertainment.length);
  for (const { area, value } of observations) totals[area.places[0]] += value;
  const to = firstDay + days - 1;
  const regionWide =
    ascertainment[region.places.findIndex((place) => place.ascertainment === undefined)] ?? 1;
  ascertainments(
    { ...region, cases: { firstDay: to, rows: [totals], startsWithBacklog: true } },
    regionWide,
    to,
  );
}

async function runBacktests(
  region: Region,
  data: FitData,
  settings: FitSettings & { backtests: number },
  disease: ResolvedDisease,
  { onProgress: _, ...context }: Context,
  warn: Warn,
): Promise<FitResult["backtest"]> {
  const { forecastWeeks: weeks, seed } = settings;
  const places = placeAreas(region.places);
  const attempts = backtestOrigins(data, settings.backtests, weeks).map(
    async (origin): Promise<EarlierForecast[]> => {
      let then: FitData;
      try {
        then = fitDataBy(regionAsKnownOn(region, origin + 1), settings, disease, origin);
      } catch (error) {
        if (error instanceof MissingDataError) return [];
        throw error;
      }
      const levels = futureLevels(region, then, weeks, "last", warn);
      const { status, forecast } = await runTask(
        fitTask,
        {
          data: then,
          places,
          futureLevels: levels,
          seed,
          draws: affordableDraws(then, weeks),
          kept: 0,
          isBacktest: true,
        },
        context,
      );
      if (status === "converged") return [{ origin, seen: then.observations, forecast }];
      warn(`The backtest's fit to ${dateOf(origin)} did not converge, so it was not scored.`);
      return [];
    },
  );
  const earlier = (await Promise.all(attempts)).flat();
  return earlier.length > 0
    ? {
        origins: earlier.map(({ origin }) => dateOf(origin)),
        ...scoreForecasts(earlier, data.observations, seed),
      }
    : null;
}
