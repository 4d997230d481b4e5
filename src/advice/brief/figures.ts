import { dayOf, midnightOf } from "../../core/days.js";
import { capitalised, percent, roughly, whole } from "../../core/words.js";
import type { FitResult } from "../../models/fitted-epidemic.js";
import { descendingOrder, maxAbs } from "../../numerics/vectors.js";
import { isStock, SERIES_WORDS } from "../../region/counts/tables.js";
import { placeLabels, type Region } from "../../region/region.js";
import { table } from "../../render/blocks.js";
import { calendarFrom } from "../../render/figures/calendar.js";
import { HALF_WIDTH } from "../../render/figures/chart.js";
import { colourRamp } from "../../render/figures/colour-ramp.js";
import { COLOURS } from "../../render/figures/colours.js";
import { countedLines } from "../../render/figures/counted.js";
import { type LineChart, lineChart } from "../../render/figures/lines.js";
import { placeMap } from "../../render/figures/map.js";
import { type Html, html } from "../../render/html.js";
import type { Strategy, StrategyFigures, StrategyName } from "../types.js";
import type { AdvisedPlan } from "./advised-plan.js";
import { baselineOf, loadInWords, money, roughPercent, STRATEGY_NAMES, strategiesShown } from "./wording.js";

const STYLES: Record<StrategyName, { colour: string; dashed?: boolean }> = {
  today: { colour: COLOURS.grey },
  none: { colour: COLOURS.red, dashed: true },
  capacity: { colour: COLOURS.orange },
  suppress: { colour: COLOURS.blue },
};
const BRIEF_CHART = 135;
const [FEWEST_WEEKS, WEEKS_SHOWN] = [3, 16];
/** Unless the recommended plan fills many more beds later. */
const DAYS_OF_BEDS = 365;
/** The chart of beds stops at this multiple of capacity or of the plans' peak, so that an unchecked wave does not flatten it. */
const HEADROOM = 2;
/** The first page names about this many places. */
const MOST_NAMED = 24;

/** The cases, and the gravest outcome that is counted, each beside the fit. */
export function fitBesideCounts({ series }: FitResult): Html {
  const grave = ["admissions", "deaths", "occupied", "icu"].flatMap((outcome) =>
    series.filter((one) => one.outcome === outcome),
  );
  const all = [...series.filter(({ outcome }) => outcome === "cases"), ...grave];
  const long = all.filter(({ weeks }) => weeks.length >= FEWEST_WEEKS);
  const shown = (long.length > 0 ? long : all).slice(0, 2);
  const calendar = calendarFrom(null);
  const charts = shown.map(({ outcome, weeks }) => {
    const recent = weeks.slice(-WEEKS_SHOWN);
    const points = recent.map(({ date, fitted }): [Date, number] => [midnightOf(dayOf(date)), fitted]);
    return html`<div>${lineChart({
      lines: [
        ...countedLines(recent),
        { name: "The model", colour: COLOURS.blue, markers: weeks.length < 2, points },
      ],
      x: { type: "utc", label: null, ticks: 4 },
      y: {
        label: capitalised(SERIES_WORDS[outcome]) + (isStock(outcome) ? "" : " a week"),
        zero: true,
        ticks: 3,
      },
      describe: (date, count) => `${calendar.nameAt(date)}: ${whole(count)}`,
      height: BRIEF_CHART,
      width: shown.length > 1 ? HALF_WIDTH : undefined,
    })}</div>`;
  });
  return html`<div class="beside">${charts}</div>`;
}

export function strategiesTable(plan: AdvisedPlan): Html {
  const { strategies, recommended } = plan;
  const ranged = (name: keyof StrategyFigures, write: (value: number) => string) => (row: StrategyName) => {
    const [low, high] = strategies[row].intervals[name].map(write);
    return html`${write(strategies[row][name])}<small>${low === high ? "" : `${low} to ${high}`}</small>`;
  };
  const months = (days: number) => whole(days / 30.44);
  return table<StrategyName>(
    [
      {
        title: "Strategy",
        words: true,
        cell: (row) => html`${STRATEGY_NAMES[row]}<small>${row === recommended && "recommended"}</small>`,
      },
      { title: "Deaths from now", cell: ranged("deaths", roughly) },
      { title: "Hospitals at their fullest", cell: ranged("peakLoad", loadInWords) },
      { title: "Income lost", cell: ranged("incomeLoss", (days) => roughPercent(days / 365)) },
      strategies.none.incomeLossMoney !== null && {
        title: "In money",
        cell: (row) => money(strategies[row].incomeLossMoney ?? 0),
      },
      { title: "Months restricted", cell: ranged("restrictedDays", months) },
      { title: "Cost with lives", cell: ranged("welfareLoss", (days) => roughPercent(days / 365)) },
    ],
    strategiesShown(plan),
    (row) => row === recommended,
  );
}

export function strategiesChart(
  plan: AdvisedPlan,
  series: keyof Strategy["daily"],
  days: number,
  write: (value: number) => string,
  more: Pick<LineChart, "y" | "threshold" | "height" | "curve">,
): Html {
  const calendar = calendarFrom(plan.announcement.from);
  return lineChart({
    lines: strategiesShown(plan).map((name) => ({
      name: STRATEGY_NAMES[name],
      ...STYLES[name],
      points: plan.strategies[name].daily[series]
        .slice(0, days)
        .map((value, day) => [calendar.position(day), value]),
    })),
    x: calendar.axis,
    describe: (at, value) => `${calendar.nameAt(at)}: ${write(value)}`,
    ...more,
  });
}

/** Whichever kind of bed the recommended plan fills more. */
export function bedsFigure(plan: AdvisedPlan): Html {
  const { capacity, strategies, recommended } = plan;
  const { peakBeds, peakIcuBeds } = strategies[recommended];
  const isIntensive = capacity.icuBeds !== null && peakIcuBeds / capacity.icuBeds > peakBeds / capacity.beds;
  const [series, available, kind] = isIntensive
    ? (["icuBeds", capacity.icuBeds ?? 0, "Intensive care beds"] as const)
    : (["beds", capacity.beds, "Hospital beds"] as const);
  const days =
    maxAbs(strategies[recommended].daily[series].slice(0, DAYS_OF_BEDS)) <
    0.9 * (isIntensive ? peakIcuBeds : peakBeds)
      ? Infinity
      : DAYS_OF_BEDS;
  const peakOf = (name: StrategyName) => maxAbs(strategies[name].daily[series].slice(0, days));
  const [planned, highest] = [
    Math.max(peakOf("capacity"), peakOf("suppress")),
    Math.max(...strategiesShown(plan).map(peakOf)),
  ];
  const top = Math.min(HEADROOM * Math.max(available, planned), 1.1 * Math.max(available, highest));
  const label = `${kind} in use${capacity.pools.length > 1 ? " in the whole region" : ""}. The straight line is capacity, ${roughly(available)}`;
  return strategiesChart(plan, series, days, whole, {
    y: { label, domain: [0, top], nice: false, ticks: 4 },
    threshold: available,
    height: BRIEF_CHART + 30,
  });
}

/** Undefined if nothing is restricted. */
export function announcementMap(region: Region, { announcement }: AdvisedPlan): Html | undefined {
  const cuts = announcement.levels.map(({ level }) => 1 - level);
  if (cuts.every((cut) => cut === 0)) return undefined;
  const label = `Share of ${baselineOf(announcement)} commuting that may run`;
  const ramp = colourRamp(label, 1, percent);
  const tiers = [...new Set(cuts)].sort((a, b) => b - a);
  // Tiers are often close together, so their colours are spread evenly.
  const colourOf = (cut: number) =>
    ramp.colourOf(cut === 0 ? 0 : 0.85 - (0.65 * tiers.indexOf(cut)) / Math.max(tiers.length - 1, 2));
  const swatches = tiers.map(
    (cut) =>
      html`<span><i class="swatch" style="background: ${colourOf(cut)}"></i>${percent(1 - cut)}</span>`,
  );
  const stopped = announcement.levels.map(({ commuters }, i) => commuters * cuts[i]);
  return placeMap({
    region,
    label,
    values: cuts,
    ramp: { ...ramp, colourOf, legend: html`<div class="legend">${label}${swatches}</div>` },
    format: (cut) => percent(1 - cut),
    named: descendingOrder(stopped),
  });
}

/** The places of each tier, the largest first. */
export function tiersTable({ announcement }: AdvisedPlan): Html {
  const { levels, relativeTo } = announcement;
  const labels = placeLabels({ places: levels });
  const order = descendingOrder(levels.map(({ commuters }) => commuters));
  const tiers = [...new Set(levels.map(({ level }) => level))].sort((a, b) => a - b);
  const rows = tiers.map((tier) => ({ tier, places: order.filter((i) => levels[i].level === tier) }));
  const most = levels.length <= 1.5 * MOST_NAMED ? levels.length : Math.floor(MOST_NAMED / tiers.length);
  // Names such as Barking and Dagenham need a stronger mark between them than a comma or an "and".
  const namesOf = (places: number[]) =>
    places
      .slice(0, most)
      .map((i) => labels[i])
      .join("; ") + (places.length > most ? `; and ${whole(places.length - most)} more` : "");
  const todayIn = (places: number[]) => {
    const [low, high] = [Math.min, Math.max].map((pick) =>
      percent(pick(...places.map((i) => levels[i].today))),
    );
    return low === high ? low : `${low} to ${high}`;
  };
  return table<(typeof rows)[number]>(
    [
      {
        title: "May run",
        cell: ({ tier }) => (tier < 1 ? percent(tier) : relativeTo === "today" ? "As today" : "No limit"),
      },
      relativeTo === "normal" && { title: "Runs today", cell: ({ places }) => todayIn(places) },
      {
        title: "Commuting to workplaces in",
        words: true,
        cell: ({ places }) =>
          places.length === levels.length && places.length > most ? "Every place" : namesOf(places),
      },
    ],
    rows,
  );
}
