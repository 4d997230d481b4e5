import { kebabCase } from "../../../core/options.js";
import { capitalised, counted, listed, percent, roughly, rounded, whole } from "../../../core/words.js";
import type { FullDisease } from "../../../epidemic/given-disease.js";
import { termOptions } from "../../../epidemic/options.js";
import { SERIES_WORDS } from "../../../region/counts/tables.js";
import type { Region } from "../../../region/region.js";
import { bullets, figure, keyFigures, paragraphs, table } from "../../../render/blocks.js";
import { type Chapter, optionsTable } from "../../../render/chapter.js";
import { dateInWords } from "../../../render/figures/calendar.js";
import { incompleteFigure } from "../../../render/figures/incomplete-days.js";
import { type Content, type Html, html } from "../../../render/html.js";
import { fitInputs, fitOptions } from "../options.js";
import { FORECAST_OUTCOMES } from "../projection.js";
import type { FitResult } from "../result.js";
import { fitAnswer, roughShare, seriesInWords, twoDecimals, withRange } from "./answer.js";
import { driversSection } from "./drivers.js";
import {
  forecastFigures,
  infectedMap,
  infectionsFigures,
  reproductionFigure,
  seriesFigure,
} from "./figures.js";

const PARAMETERS: Record<string, [meaning: string, write: (value: number) => string]> = {
  r0: ["R0: transmission in the first six weeks, with normal commuting and nobody immune", twoDecimals],
  transmission: ["The same on the last day", twoDecimals],
  homeShare: ["Share of spread that no limit on commuting reaches", roughShare],
  densityExponent: ["Effect of crowding on contagion, from 0 to 1", twoDecimals],
  importsPerDay: ["Infections a day from outside the region", (value) => rounded(value, 2)],
  fatality: ["Share of infections that end in death", roughShare],
  deathDelay: ["Days from infection to death", rounded],
  admissionDelay: ["Days from infection to admission", rounded],
  admissionsPerDeath: ["Admissions for each death", (value) => rounded(value, 2)],
  hospitalDays: ["Days in hospital", (value) => rounded(value, 2)],
};

export function fitChapter(region: Region, result: FitResult): Chapter {
  const { iterations, residual, series, incomplete = [] } = result;
  return {
    title: "The fitted epidemic",
    question: "where the epidemic stands",
    answer: fitAnswer(result),
    body: html`${headlineFigures(result)}<h3>The fit against the counts</h3>${series.map(seriesFigure)}${surveysTable(result)}
${incomplete.length > 0 && html`<h3>Counts that are still arriving</h3>${incomplete.map(incompleteFigure)}`}
<h3>The course of the epidemic</h3>${reproductionFigure(result)}${infectionsFigures(result)}${region.places.length > 1 && infectedMap(region, result)}${driversSection(result)}
<h3>The forecast</h3>${paragraphs([
      "People and governments react to a growing epidemic, so the forecast slows the growth that the fit alone would project, and starts from the latest counts. The bands are 95% intervals.",
    ])}${forecastFigures(result)}${backtestTable(result)}${parametersTable(result)}`,
    assumptions: assumptions(result),
    solver: paragraphs([
      `The search for the best fit converged after ${counted(iterations, "step")}; the last promised a gain of ${rounded(residual, 2)} in log probability. Intervals come from a normal approximation round that point.`,
    ]),
  };
}

function headlineFigures({ infected, reproductionNumber, projection, options }: FitResult): Html {
  return keyFigures([
    { value: roughShare(infected.estimate), label: `of people infected by ${dateInWords(options.to)}` },
    { value: twoDecimals(reproductionNumber.estimate), label: "R on that day" },
    {
      value: roughly(projection.deaths.estimate),
      label: `deaths projected over ${counted(options.forecastWeeks, "week")}`,
    },
  ]);
}

function surveysTable({ surveys }: FitResult): Content {
  if (surveys.length === 0) return null;
  const listing = table<FitResult["surveys"][number]>(
    [
      { title: "Survey of", words: true, cell: ({ area }) => capitalised(area) },
      { title: "Date", cell: ({ date }) => dateInWords(date) },
      { title: "Found infected", cell: ({ share }) => roughShare(share) },
      { title: "Fitted", cell: ({ fitted }) => roughShare(fitted) },
    ],
    surveys,
  );
  return figure(
    "The surveys that the fit used",
    listing,
    "They were part of the fit, so they are no test of it.",
  );
}

function backtestTable({ backtest, releases = [] }: FitResult): Content {
  const rows = FORECAST_OUTCOMES.flatMap((outcome) =>
    backtest?.[outcome] ? [{ outcome, ...backtest[outcome] }] : [],
  );
  if (!backtest || rows.length === 0) return null;
  const better = rows.filter(({ wis, baselineWis }) => wis < baselineWis).map(({ outcome }) => outcome);
  const listing = table<(typeof rows)[number]>(
    [
      { title: "Forecast of", words: true, cell: ({ outcome }) => capitalised(outcome) },
      { title: "Weekly counts scored", cell: ({ counts }) => whole(counts) },
      {
        title: "Error, against assuming no change",
        cell: ({ relativeWis }) => (relativeWis === null ? "–" : twoDecimals(relativeWis)),
      },
      { title: "Inside the 50% interval", cell: ({ coverage50 }) => percent(coverage50) },
      { title: "Inside the 95% interval", cell: ({ coverage95 }) => percent(coverage95) },
    ],
    rows,
  );
  return figure(
    better.length > 0
      ? `On earlier dates, the forecasts of ${listed(better)} did better than assuming no change`
      : "On earlier dates, no forecast did better than assuming no change",
    listing,
    `Each was made from the rows up to ${listed(backtest.origins.map(dateInWords), 4, "or")} alone. ${releases.length > 0 ? "They were read as they then stood wherever a release shows that. Any others" : "Those rows"} may have been revised since, which a forecaster at the time would not have seen. The error is the weighted interval score, and below 1 is better.`,
  );
}

function parametersTable({ parameters, mobilityTo }: FitResult): Html {
  const meaning = (name: string) =>
    name === "r0" && !mobilityTo
      ? "R0: transmission in the first six weeks, with any measures then in force and nobody immune"
      : PARAMETERS[name][0];
  const listing = table<[string, FitResult["parameters"][string]]>(
    [
      { title: "Quantity", words: true, cell: ([name]) => meaning(name) },
      {
        title: "Value (95% interval)",
        cell: ([name, value]) =>
          value.held ? PARAMETERS[name][1](value.estimate) : withRange(value, PARAMETERS[name][1]),
      },
      {
        title: "Source",
        words: true,
        cell: ([, { held }]) => (held ? "assumed" : "estimated"),
      },
    ],
    Object.entries(parameters),
  );
  return figure(
    "What was estimated, and what was assumed",
    listing,
    "Each estimate starts from what is usual for the disease, and moves as far as the counts require.",
  );
}

function assumptions(result: FitResult): Html {
  const { levelFrom, mobilityTo, disease, parameters, drivers, measures = {} } = result;
  const hasMeasures = Object.keys(measures).length > 0;
  const level =
    levelFrom === "surveys"
      ? "Surveys inform the number of infections, together with the other counts."
      : levelFrom === "assumed"
        ? "Cases alone cannot tell the number of infections, so the share reported is assumed, and never changes."
        : `The number of infections follows from the ${SERIES_WORDS[levelFrom]} and an assumed fatality of ${roughShare(parameters.fatality.estimate)}. The intervals allow for that being wrong by a factor of about 1.4, and at most about 2.`;
  const terms = table<keyof FullDisease>(
    [
      {
        title: "The disease",
        words: true,
        cell: (term) => html`${termOptions[term].help} <code>--${kebabCase(term)}</code>`,
      },
      {
        title: "Value",
        words: true,
        cell: (term) => `${rounded(disease.values[term])} ${termOptions[term].unit ?? ""}`,
      },
      {
        title: "Source",
        words: true,
        cell: (term) => (disease.given.includes(term) ? "given" : disease.preset),
      },
    ],
    Object.keys(fitInputs.diseaseTerms) as (keyof FullDisease)[],
    (term) => disease.given.includes(term),
  );
  return html`${bullets([
    level,
    mobilityTo
      ? `Contact follows the mobility data to ${dateInWords(mobilityTo)}. All other change in behaviour or season is in the fitted transmission.`
      : `There are no mobility data, so the fitted transmission holds every restriction and precaution.${hasMeasures ? "" : " The fit cannot say what lifting them would do."}`,
    !drivers
      ? "The fit does not say why transmission changed, and its projection has no caution or season."
      : hasMeasures
        ? "A measure has the same effect in every place and week. Measures, caution and season act in the projection. A plan holds all three as they are today."
        : "No measure is named in a measures.csv, so caution holds some of the effect of orders. Caution and season act in the projection. A plan holds both as they are today.",
    "Immunity lasts. Vaccines and new variants are not modelled, and show only as changes in transmission.",
    onCompleteness(result),
  ])}${optionsTable(fitOptions, result)}${terms}`;
}

function onCompleteness({ series, incomplete = [], releases = [] }: FitResult): string {
  const complete = series.filter(({ outcome }) => !incomplete.some((one) => one.outcome === outcome));
  return [
    releases.length > 0 &&
      `It reads ${listed(
        releases.map(
          ({ outcome, date }) => `the ${SERIES_WORDS[outcome]} as published on ${dateInWords(date)}`,
        ),
        5,
      )}.`,
    incomplete.length > 0 &&
      `Late reports of ${seriesInWords(incomplete)} are taken to be late in much the same way in every place.`,
    complete.length > 0 &&
      `The ${seriesInWords(complete)} are taken to be complete. If their reports are still arriving, R is too low: add their releases, or set --reporting-delay.`,
  ]
    .filter(Boolean)
    .join(" ");
}
