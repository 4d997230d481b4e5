// The part of the chapter that says what moved R.

import { capitalised, listed, percent } from "../../../core/words.js";
import { figure, paragraphs, table } from "../../../render/blocks.js";
import { COLOURS } from "../../../render/figures/colours.js";
import { type Content, type Html, html } from "../../../render/html.js";
import type { DriverEffects, Effect, FitResult, MeasureEffect } from "../result.js";
import { twoDecimals, withRange } from "./answer.js";
import { byDate, on } from "./by-date.js";

type Factor = keyof DriverEffects["weeks"][number];

/** Up to seven lines must stay apart. */
const TALL_CHART = 340;

const FACTORS: Record<Factor, [name: string, colour: string]> = {
  measures: ["Measures", COLOURS.blue],
  habits: ["Habits", COLOURS.sky],
  caution: ["Caution", COLOURS.orange],
  season: ["Season", COLOURS.green],
  commuting: ["Other change in commuting", COLOURS.red],
  immunity: ["Immunity", COLOURS.pink],
  unexplained: ["Unexplained", COLOURS.grey],
};

export function driversSection({ drivers, measures = {}, weeks }: FitResult): Content {
  if (!drivers) return null;
  const dates = weeks.map(({ date }) => on(date));
  return html`<h3>What moved R</h3>${factorsFigure(drivers, dates)}${effectsTable(drivers, measures)}${paragraphs(doubts(measures))}`;
}

function factorsFigure({ weeks, baseline }: DriverEffects, dates: Date[]): Html {
  const shown = (Object.keys(FACTORS) as Factor[]).filter((factor) =>
    weeks.some((week) => week[factor] !== 1),
  );
  const { measures, caution } = weeks[weeks.length - 1];
  return figure(
    `In the last week, the fit multiplies R by ${shown.includes("measures") ? `${twoDecimals(measures)} for measures, and by ` : ""}${twoDecimals(caution)} for caution`,
    byDate(
      shown.map((factor) => ({
        name: FACTORS[factor][0],
        colour: FACTORS[factor][1],
        dashed: factor === "unexplained",
        points: weeks.map((week, k) => [dates[k], week[factor]]),
      })),
      { label: "Factor on R" },
      (value) => `× ${twoDecimals(value)}`,
      { threshold: 1, height: TALL_CHART },
    ),
    `Each week's R is ${twoDecimals(baseline)} times all of these factors. A line below 1 lowers R, and a line above 1 raises it. Caution is the care that people take as deaths rise.${shown.includes("habits") ? " Habits are the part of a measure's effect that stays after it is lifted." : ""}`,
  );
}

interface Row {
  name: string;
  effect: Effect;
  write(value: number): string;
}

function effectsTable(
  { habits, caution, season, elasticity }: DriverEffects,
  measures: Record<string, MeasureEffect>,
): Html {
  const share = (value: number) => percent(value);
  const row = (name: string, effect: Effect | null, write = share): Row[] =>
    effect ? [{ name, effect, write }] : [];
  const listing = table<Row>(
    [
      { title: "Fall in transmission with", words: true, cell: ({ name }) => name },
      { title: "Before the counts", cell: ({ effect, write }) => withRange(effect.prior, write) },
      { title: "After the counts", cell: ({ effect, write }) => withRange(effect, write) },
      {
        title: "Narrowed by the counts",
        words: true,
        cell: ({ effect }) => (effect.isLearnt ? "yes" : "hardly"),
      },
    ],
    [
      ...Object.entries(measures).flatMap(([name, { reduction }]) => row(capitalised(name), reduction)),
      ...row("A lifted measure, as a share of its fall while in force", habits),
      ...row("Caution, at 10 deaths a week in a million people", caution),
      ...row("Midsummer, against midwinter", season),
      ...row("A fall of 1% in commuting", elasticity, (value) => `${twoDecimals(value)}%`),
    ],
  );
  return figure(
    "Each effect, beside what was believed before the counts were seen",
    listing,
    "The ranges are 95% intervals. A measure's effect is at its full level, and includes its effect on commuting. A fall below zero is a rise.",
  );
}

function doubts(measures: Record<string, MeasureEffect>): string[] {
  const entries = Object.entries(measures);
  const namesWhere = (holds: (effect: MeasureEffect) => boolean) =>
    entries.flatMap(([name, effect]) => (holds(effect) ? name : []));
  const unpublished = namesWhere(({ isPublished }) => !isPublished);
  const unlearnt = namesWhere(({ reduction }) => !reduction.isLearnt);
  const pairs = entries.flatMap(([name, { confusedWith }]) =>
    confusedWith.flatMap((other) =>
      Object.hasOwn(measures, other) && other < name ? [] : `${name} with ${other}`,
    ),
  );
  return [
    pairs.length > 0 &&
      `The counts could not tell some effects apart, so an error in one comes with an error in the other: ${listed(pairs, 8)}. Do not quote one effect of such a pair alone.`,
    unlearnt.length > 0 &&
      `The counts hardly narrowed the effect of ${listed(unlearnt, 8)}, so it rests much on the earlier belief.`,
    unpublished.length > 0 &&
      `Cordon holds no published effect for ${listed(unpublished, 8)}, so it began from an assumed range that allows no effect.`,
    "These effects come from observation, and not from a trial. Anything else that changed in the same places and weeks is counted in them.",
  ].filter((sentence) => sentence !== false);
}
