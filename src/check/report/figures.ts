import { dayOf, midnightOf } from "../../core/days.js";
import { counted, listed, rounded, whole } from "../../core/words.js";
import type { ModelName } from "../../models/registry.js";
import { descendingOrder, maxAbs, sum } from "../../numerics/vectors.js";
import { placeLabels, type Region } from "../../region/region.js";
import { figure, table } from "../../render/blocks.js";
import { calendarFrom } from "../../render/figures/calendar.js";
import { colourRamp } from "../../render/figures/colour-ramp.js";
import { COLOURS } from "../../render/figures/colours.js";
import { type Line, lineChart } from "../../render/figures/lines.js";
import { placeMap } from "../../render/figures/map.js";
import { type Content, html } from "../../render/html.js";
import type { CheckResult } from "../check.js";
import { HEALTH_TITLES } from "./tables.js";

const TABLE_COLOURS = {
  cases: COLOURS.red,
  activity: COLOURS.blue,
  visits: COLOURS.green,
  mobility: COLOURS.orange,
  spending: COLOURS.pink,
};

function byDate(
  lines: { name: string; colour: string; first: number; values: number[] }[],
  label: string,
  height?: number,
): Content {
  return lineChart({
    lines: lines.map(
      ({ first, values, ...line }): Line => ({
        ...line,
        points: values.map((value, k) => [midnightOf(first + k), value]),
      }),
    ),
    x: { type: "utc", label: null },
    y: { label, zero: true },
    describe: (date, value) => `${calendarFrom(null).nameAt(date)}: ${whole(value)}`,
    height,
  });
}

export function modelsFigure({ models }: CheckResult): Content {
  const names = Object.keys(models) as ModelName[];
  const listing = table<ModelName>(
    [
      { title: "Model", words: true, cell: (model) => model },
      { title: "Runs", words: true, cell: (model) => (models[model].runs ? "yes" : html`<b>no</b>`) },
      {
        title: "What it lacks",
        words: true,
        cell: (model) => models[model].lacks.map((lack) => html`<div>${lack}</div>`),
      },
    ],
    names,
  );
  return figure(
    `${counted(names.filter((model) => models[model].runs).length, "model")} can run on these data`,
    listing,
  );
}

export function casesFigures(region: Region, { places }: CheckResult): Content {
  const { cases } = region;
  if (!cases) return null;
  const skipped = Number(cases.startsWithBacklog && cases.rows.length > 1);
  const daily = cases.rows.slice(skipped).map(sum);
  const rates = places.map((place) => (place.population > 0 ? (1e5 * place.cases) / place.population : 0));
  const label = "Cases per 100,000 residents";
  const map = placeMap({
    region,
    label,
    values: rates,
    ramp: colourRamp(label, maxAbs(rates) || 1, whole),
    format: (rate) => rounded(rate),
  });
  return [
    figure(`${placeLabels(region)[descendingOrder(rates)[0]]} has the most cases a head`, map),
    figure(
      `Reported cases peak at ${whole(maxAbs(daily))} a day`,
      byDate(
        [{ name: "Cases", colour: COLOURS.red, first: cases.firstDay + skipped, values: daily }],
        "New cases, after repairs",
      ),
      skipped > 0 &&
        `The file gives running totals. The ${whole(sum(cases.rows[0]))} cases up to its first date are not drawn.`,
    ),
  ];
}

export function coverageFigure({ coverage, region }: CheckResult): Content {
  if (coverage.length === 0) return null;
  const gappy = coverage
    .filter(({ places }) => places.some((count) => count < region.places))
    .map(({ table }) => table);
  const lines = coverage.map(({ table: name, from, places }) => ({
    name,
    colour: TABLE_COLOURS[name],
    first: dayOf(from),
    values: places,
  }));
  const listing = table<CheckResult["coverage"][number]>(
    [
      { title: "Table", words: true, cell: (row) => row.table },
      { title: "From", cell: (row) => row.from },
      { title: "To", cell: (row) => row.to },
      {
        title: "Days with every place",
        cell: (row) => whole(row.places.filter((count) => count === region.places).length),
      },
      {
        title: "With some",
        cell: (row) => whole(row.places.filter((count) => count > 0 && count < region.places).length),
      },
      { title: "With none", cell: (row) => whole(row.places.filter((count) => count === 0).length) },
    ],
    coverage,
  );
  return figure(
    gappy.length === 0
      ? "Every place has a row on every date"
      : `Some places or dates have no row in ${listed(gappy, 5)}`,
    [byDate(lines, "Places with a row", 190), listing],
    "Counted before any repair. Each repair is listed under Warnings.",
  );
}

export function healthFigure({ health, region }: CheckResult): Content {
  if (health.length === 0) return null;
  const listing = table<CheckResult["health"][number]>(
    [
      { title: "Table", words: true, cell: ({ name }) => HEALTH_TITLES[name] },
      { title: "Places or groups with a row", cell: ({ areas }) => whole(areas) },
      { title: `Places covered, of ${whole(region.places)}`, cell: ({ places }) => whole(places) },
      { title: "From", cell: ({ from }) => from },
      { title: "To", cell: ({ to }) => to },
      { title: "Total", cell: ({ total }) => total !== null && whole(total) },
    ],
    health,
  );
  return figure(
    "The tables that the fitted epidemic reads",
    listing,
    "For beds in use, the total is the most on one day.",
  );
}
