import { fixed, percent, whole } from "../../../core/words.js";
import { descendingOrder } from "../../../numerics/vectors.js";
import { figure, table } from "../../../render/blocks.js";
import { stackedAreas } from "../../../render/figures/areas.js";
import { calendarFrom } from "../../../render/figures/calendar.js";
import { COLOURS } from "../../../render/figures/colours.js";
import { type Line, lineChart } from "../../../render/figures/lines.js";
import { type Html, html } from "../../../render/html.js";
import { people } from "../../../render/units.js";
import type { Score } from "../backtest.js";
import type { SpreadResult } from "../result.js";
import type { Split } from "../solver/decompose.js";
import { effectName } from "./effect-names.js";

const NETWORK_COLOURS = [COLOURS.blue, COLOURS.sky, COLOURS.green, COLOURS.pink, COLOURS.red];
const DAYS_BEFORE_FORECAST = 35;
const expected = ({ local, network, endemic }: Split) => local + network + endemic;

export function fittedFigures({ days, fit }: SpreadResult): Html {
  const calendar = calendarFrom(days[0].date);
  const series = (value: (day: (typeof days)[number]) => number): Line["points"] =>
    days.map((day, k) => [calendar.position(k), value(day)]);
  const [peak] = descendingOrder(days.map(({ network }) => network));
  const sources = [
    { name: "Neither (endemic)", colour: COLOURS.grey, points: series(({ endemic }) => endemic) },
    { name: "Within places", colour: COLOURS.orange, points: series(({ local }) => local) },
    // A result that was stored without the split has the networks as one.
    ...(days[0].networks
      ? Object.keys(days[0].networks).map((name, k) => ({
          name: effectName(name),
          colour: NETWORK_COLOURS[k % NETWORK_COLOURS.length],
          points: series(({ networks }) => networks[name]),
        }))
      : [{ name: "Along the network", colour: COLOURS.blue, points: series(({ network }) => network) }]),
  ];
  return html`${figure(
    `The fit accounts for ${percent(Math.max(fit.pseudoR2, 0))} of the variation in each place's daily cases`,
    lineChart({
      lines: [
        { name: "Observed", colour: COLOURS.grey, points: series(({ observed }) => observed) },
        { name: "Fitted, one day ahead", colour: COLOURS.blue, points: series(expected) },
      ],
      x: calendar.axis,
      y: { label: "New cases a day", zero: true },
      describe: (at, cases) => `${calendar.nameAt(at)}: ${whole(cases)}`,
    }),
  )}${figure(
    days[peak].network >= 0.5
      ? `Spread along the network peaked on ${calendar.name(peak)}, at ${people(days[peak].network)} cases a day`
      : "No cases are put down to the network",
    stackedAreas({
      layers: sources,
      x: calendar.axis,
      label: "Expected cases a day",
      describe: (at, cases) => `${calendar.nameAt(at)}: ${whole(cases)}`,
    }),
    "Endemic cases are those that earlier reported cases do not explain: imports, unreported chains and changes in testing.",
  )}`;
}

export function forecastFigure({ forecast, days }: SpreadResult): Html | false {
  if (!forecast) return false;
  const calendar = calendarFrom(days[0].date);
  const [low, median, high] = [0.025, 0.5, 0.975].map((level) =>
    forecast.total.map((quantiles) => quantiles[forecast.levels.indexOf(level)]),
  );
  const last = median.length - 1;
  const at = (ahead: number) => calendar.position(days.length + ahead);
  return figure(
    `The forecast for ${calendar.name(days.length + last)} is ${people(median[last])} cases (${people(low[last])} to ${people(high[last])})`,
    lineChart({
      lines: [
        {
          name: "Observed",
          colour: COLOURS.grey,
          points: days
            .map((day, k): Line["points"][number] => [calendar.position(k), day.observed])
            .slice(-DAYS_BEFORE_FORECAST),
        },
        {
          name: "Forecast, with 95% of paths",
          colour: COLOURS.blue,
          points: median.map((cases, k) => [at(k), cases]),
          band: median.map((_, k) => [at(k), low[k], high[k]]),
        },
      ],
      x: calendar.axis,
      y: { label: "New cases a day", zero: true },
      height: 220,
      describe: (day, cases) => `${calendar.nameAt(day)}: ${whole(cases)}`,
    }),
    "The band holds chance alone: the parameters and the endemic level stay as fitted, and late reports are not allowed for. spread-forecast.csv has each place's quantiles.",
  );
}

export function backtestTable({ backtest, options }: SpreadResult): Html | false {
  if (!backtest) return false;
  const named: [string, Score | null][] = [
    ["The fit with the network", backtest.network],
    ["The fit with no network", backtest.noNetwork],
    ["Repeating the last count", backtest.lastValue],
  ];
  const rows = named.flatMap(([name, score]) => (score ? [{ name, ...score }] : []));
  const [best] = rows.toSorted((a, b) => a.wis - b.wis);
  return figure(
    `${best.name} forecasts held-out days best`,
    table(
      [
        { title: "Forecast", words: true, cell: ({ name }) => name },
        { title: "Interval score", cell: ({ wis }) => fixed(wis, 2) },
        { title: "Inside the 50% interval", cell: ({ coverage50 }) => percent(coverage50) },
        { title: "Inside the 95% interval", cell: ({ coverage95 }) => percent(coverage95) },
      ],
      rows,
      (row) => row === best,
    ),
    `Each was fitted up to ${backtest.origins.join(", ")} in turn, and forecast every place for the next ${options.forecastDays} days. The weighted interval score is a typical miss in cases, so lower is better.`,
  );
}
