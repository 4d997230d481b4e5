import { dateOf, dayOf } from "../../../core/days.js";
import { capitalised, percent, roughly, whole } from "../../../core/words.js";
import { descendingOrder } from "../../../numerics/vectors.js";
import { isStock, SERIES_WORDS } from "../../../region/counts/tables.js";
import { placeLabels, type Region } from "../../../region/region.js";
import { figure } from "../../../render/blocks.js";
import { dateInWords } from "../../../render/figures/calendar.js";
import { colourRamp } from "../../../render/figures/colour-ramp.js";
import { COLOURS } from "../../../render/figures/colours.js";
import { countedLines } from "../../../render/figures/counted.js";
import type { Line } from "../../../render/figures/lines.js";
import { placeMap } from "../../../render/figures/map.js";
import type { Content, Html } from "../../../render/html.js";
import { FORECAST_OUTCOMES } from "../projection.js";
import type { Estimate, FitResult, SeriesFit } from "../result.js";
import { roughShare, twoDecimals, withRange } from "./answer.js";
import { byDate, on } from "./by-date.js";

const WEEKS_BEFORE_FORECAST = 6;

function banded(name: string, colour: string, values: [date: Date, value: Estimate][]): Line {
  return {
    name,
    colour,
    points: values.map(([date, { estimate }]) => [date, estimate]),
    band: values.map(([date, { interval }]) => [date, ...interval]),
  };
}

export function seriesFigure({ outcome, weeks, areas, error, totalError }: SeriesFit): Html {
  const words = SERIES_WORDS[outcome];
  return figure(
    `The fit is within ${percent(totalError)} of the weekly ${words}, on average`,
    byDate(
      [
        ...countedLines(weeks),
        { name: "Fitted", colour: COLOURS.blue, points: weeks.map(({ date, fitted }) => [on(date), fitted]) },
      ],
      { label: isStock(outcome) ? capitalised(words) : `${capitalised(words)} a week` },
      whole,
    ),
    areas > 1 &&
      `The counts come from ${whole(areas)} places or groups, and each week adds up those that reported. For a single one, the fit is within ${percent(error)} on average.`,
  );
}

export function reproductionFigure({ weeks, reproductionNumber }: FitResult): Html {
  const highest = Math.max(...weeks.map((week) => week.reproductionNumber.estimate));
  return figure(
    `R was ${twoDecimals(highest)} at its highest, and is now ${withRange(reproductionNumber, twoDecimals)}`,
    byDate(
      [
        banded(
          "R",
          COLOURS.blue,
          weeks.map((week) => [on(week.date), week.reproductionNumber]),
        ),
      ],
      { label: "R: infections caused by each one" },
      twoDecimals,
      { threshold: 1 },
    ),
    "The epidemic grows while R is above 1. Infections take time to show in the counts, so the last week or two mostly carry on from the weeks before. The band is the 95% interval.",
  );
}

export function infectionsFigures({ weeks, levelFrom }: FitResult): Content {
  const [peak] = descendingOrder(weeks.map(({ infections }) => infections.estimate));
  const reported = weeks.flatMap(({ date, reported: share }): [Date, Estimate][] =>
    share ? [[on(date), share]] : [],
  );
  return [
    figure(
      `Infections were highest in the week to ${dateInWords(weeks[peak].date)}, at about ${roughly(weeks[peak].infections.estimate)}`,
      byDate(
        [
          banded(
            "Infections",
            COLOURS.red,
            weeks.map((week) => [on(week.date), week.infections]),
          ),
        ],
        { label: "Infections a week, reported or not" },
        roughly,
      ),
    ),
    levelFrom !== "assumed" &&
      reported.length > 0 &&
      figure(
        `About ${roughShare(reported[reported.length - 1][1].estimate)} of infections are now reported as cases`,
        byDate(
          [banded("Reported", COLOURS.green, reported)],
          { label: "Share of infections reported", tickFormat: (share: number) => percent(share) },
          roughShare,
        ),
        "If the disease has become less deadly, the fit counts too few infections, and this share is too high.",
      ),
  ];
}

export function infectedMap(region: Region, { places }: FitResult): Html {
  const values = places.map(({ infected }) => infected.estimate);
  const order = descendingOrder(values);
  const [most] = order;
  const label = "Share of residents ever infected";
  return figure(
    `${placeLabels(region)[most]} has been hit hardest: ${withRange(places[most].infected, roughShare)} infected`,
    placeMap({
      region,
      label,
      values,
      ramp: colourRamp(label, values[most], roughShare, "YlOrBr", values[order[order.length - 1]]),
      format: roughShare,
    }),
    "fit-weeks.csv has every place and week, with intervals.",
  );
}

export function forecastFigures({ forecast, series, options, region }: FitResult): Content {
  const [low, middle, high] = [0.025, 0.5, 0.975].map((level) => forecast.levels.indexOf(level));
  return FORECAST_OUTCOMES.map((outcome) => {
    const byWeek = forecast.total[outcome];
    const own = series.find((one) => one.outcome === outcome);
    if (!byWeek || !own) return null;
    const ahead = byWeek.map((quantiles, week): [Date, Estimate] => [
      on(options.to, 7 * week + 7),
      { estimate: quantiles[middle], interval: [quantiles[low], quantiles[high]] },
    ]);
    const isWhole = own.placesCovered === region.places;
    return figure(
      `${capitalised(outcome)} in the week to ${dateInWords(dateOf(dayOf(options.to) + 7 * ahead.length))}: ${withRange(ahead[ahead.length - 1][1], roughly)}`,
      byDate(
        [
          ...(isWhole ? countedLines(own.weeks.slice(-WEEKS_BEFORE_FORECAST)) : []),
          { ...banded("Forecast", COLOURS.orange, ahead), markers: true },
        ],
        { label: `${capitalised(outcome)} a week` },
        whole,
      ),
      !isWhole &&
        `The latest counts cover ${whole(own.placesCovered)} of the ${whole(region.places)} places, so they are not drawn beside this forecast for all.`,
    );
  });
}
