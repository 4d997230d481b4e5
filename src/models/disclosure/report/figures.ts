import { dayOf, kindOfDay } from "../../../core/days.js";
import { fixed, percent, rounded, whole } from "../../../core/words.js";
import { descendingOrder, maxAbs, sum } from "../../../numerics/vectors.js";
import { placeLabels, type Region } from "../../../region/region.js";
import { figure } from "../../../render/blocks.js";
import { calendarFrom } from "../../../render/figures/calendar.js";
import { colourRamp } from "../../../render/figures/colour-ramp.js";
import { COLOURS } from "../../../render/figures/colours.js";
import { type Line, lineChart, type Position } from "../../../render/figures/lines.js";
import { placeMap } from "../../../render/figures/map.js";
import { scatter } from "../../../render/figures/scatter.js";
import { type Html, html } from "../../../render/html.js";
import { people } from "../../../render/units.js";
import type { DisclosureResult } from "../result.js";
import { SCENARIO_NAMES } from "./answer.js";

const AGES = ["aged 20 to 59", "aged 60 and over"];
const asPercent = (share: number) => `${rounded(100 * share)}%`;

export function infectionsByAge({ scenarios, options }: DisclosureResult): Html {
  const calendar = calendarFrom(options.start);
  const plans = [
    { scenario: "none", colour: COLOURS.grey, dashed: true },
    { scenario: "lockdown", colour: COLOURS.orange },
    { scenario: "full", colour: COLOURS.blue },
  ] as const;
  const top = maxAbs(
    plans.flatMap(({ scenario }) => scenarios[scenario].byAge.map(({ infectious }) => maxAbs(infectious))),
  );
  return html`${AGES.map((label, age) => {
    const peak = (name: "none" | "full") => asPercent(maxAbs(scenarios[name].byAge[age].infectious));
    const lines = plans.map(({ scenario, ...style }): Line => {
      const { infectious } = scenarios[scenario].byAge[age];
      // A week's mean hides the weekend's dip, which would only blur the curves.
      const smooth = infectious
        .map((_, day) => infectious.slice(Math.max(day - 3, 0), day + 4))
        .map((week) => sum(week) / week.length);
      return {
        ...style,
        name: SCENARIO_NAMES[scenario],
        points: smooth.map((share, day) => [calendar.position(day), share]),
      };
    });
    return figure(
      `At the peak, ${peak("full")} of those ${label} are infectious with disclosure, and ${peak("none")} without`,
      lineChart({
        lines,
        x: calendar.axis,
        y: { label: "Share infectious, mean of seven days", domain: [0, top || 1], tickFormat: asPercent },
        height: 200,
        describe: (at, share) => `${calendar.nameAt(at)}: ${asPercent(share)}`,
      }),
    );
  })}`;
}

export function inflowMap(region: Region, result: DisclosureResult): Html {
  const falls = result.places.map((place) => 1 - place.lowestWeekdayInflow);
  const order = descendingOrder(falls);
  const labels = placeLabels(result);
  const [most, least] = [order[0], order[order.length - 1]];
  const label = "Deepest fall in weekday inflow";
  const format = (share: number) => percent(share, 1);
  return figure(
    `With disclosure, weekday inflow falls by up to ${format(falls[most])} in ${labels[most]}${most === least ? "" : `, and ${format(falls[least])} in ${labels[least]}`}`,
    placeMap({
      region,
      label,
      values: falls,
      ramp: colourRamp(label, falls[most], format, "YlOrBr", falls[least]),
      format,
    }),
  );
}

export function inflowsOverTime({ inflowRange, options }: DisclosureResult): Html {
  const calendar = calendarFrom(options.start);
  const start = dayOf(options.start ?? "");
  const lines = ["Weekdays", "Weekends"].map((name, kind): Line => {
    const days = [...inflowRange.entries()].filter(([day]) => kindOfDay(start + day) === kind);
    return {
      name,
      colour: kind ? COLOURS.green : COLOURS.blue,
      points: days.map(([day, [, median]]) => [calendar.position(day), median]),
      band: days.map(([day, [low, , high]]): [Position, number, number] => [
        calendar.position(day),
        low,
        high,
      ]),
    };
  });
  const [weekday, weekend] = lines.map(({ points }) =>
    percent(1 - Math.min(...points.map(([, share]) => share))),
  );
  return figure(
    `At the worst, the median place loses ${weekday} of its weekday inflow and ${weekend} of its weekend inflow`,
    lineChart({
      lines,
      x: calendar.axis,
      y: { label: "Inflow with disclosure, % of normal", tickFormat: asPercent },
      height: 220,
      describe: (at, share) => `${calendar.nameAt(at)}: ${percent(share, 1)}`,
    }),
    "Bands hold nine places in ten. Those in quarantine do not travel, so they count toward the fall.",
  );
}

export function modelledAgainstReported(result: DisclosureResult): Html | false {
  const { places, options } = result;
  const labels = placeLabels(result);
  const points = places.flatMap(({ reported, modelled }, i) =>
    reported === null
      ? []
      : [
          {
            x: modelled,
            y: reported,
            title: `${labels[i]}\n${whole(reported)} reported; ${fixed(modelled, 0)} modelled`,
          },
        ],
  );
  if (points.length === 0) return false;
  const [modelled, reported] = [sum(points.map(({ x }) => x)), sum(points.map(({ y }) => y))];
  const misplaced = sum(points.map(({ x, y }) => Math.abs(x / modelled - y / reported))) / 2;
  const largest = maxAbs(points.flatMap(({ x, y }) => [x, y]));
  const ticks = [
    0,
    ...[0, 1, 2, 3, 4, 5, 6, 7].flatMap((power) =>
      (largest > 1000 ? [1] : [1, 2, 5]).map((digit) => digit * 10 ** power),
    ),
  ];
  const axis = {
    type: "symlog",
    tickFormat: whole,
    ticks: ticks.filter((tick) => tick <= largest && tick >= Math.min(...points.map(({ x }) => x)) / 1.2 - 1),
  } as const;
  return figure(
    `By ${calendarFrom(options.targetDate).name(0)} the model ${result.calibration ? `is set to have ${people(modelled)} cases, beside` : `has ${people(modelled)} cases against`} ${people(reported)} reported, and puts ${percent(1 - misplaced)} of them in the right place`,
    scatter({
      points,
      x: { label: "Modelled cases (log scale)", ...axis },
      y: { label: "Reported cases (log scale)", ...axis },
      diagonal: true,
    }),
    `Each point is a place. ${result.calibration ? "The total was the calibration's target, so only the places test the model. " : ""}The model assumes that both cases and visits were published, and that nothing else was done.`,
  );
}
