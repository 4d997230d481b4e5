import { counted, percent, rounded, whole } from "../../../core/words.js";
import { descendingOrder, type Interval, maxAbs, sum } from "../../../numerics/vectors.js";
import { placeLabels, type Region } from "../../../region/region.js";
import { bullets, figure, paragraphs, table } from "../../../render/blocks.js";
import { type Chapter, optionsTable } from "../../../render/chapter.js";
import { calendarFrom } from "../../../render/figures/calendar.js";
import { colourRamp } from "../../../render/figures/colour-ramp.js";
import { COLOURS } from "../../../render/figures/colours.js";
import { type Line, lineChart } from "../../../render/figures/lines.js";
import { timeMap } from "../../../render/figures/time-map.js";
import { type Content, type Html, html } from "../../../render/html.js";
import { people } from "../../../render/units.js";
import { vaccinesOptions } from "../options.js";
import type { AllocationName } from "../result.js";
import { savingOf, type VaccinesResult } from "../result.js";
import { allocationsShown, byCoverage, NAMES, vaccinesAnswer } from "./answer.js";

const MOST_LISTED = 10;
const DRAWN: (Pick<Line, "colour" | "dashed"> & { name: AllocationName })[] = [
  { name: "none", colour: COLOURS.grey, dashed: true },
  { name: "population", colour: COLOURS.orange },
  { name: "cases", colour: COLOURS.pink },
  { name: "best", colour: COLOURS.blue },
];

export function vaccinesChapter(region: Region, result: VaccinesResult): Chapter {
  return {
    title: "Where to send vaccines",
    question: "where to send vaccines",
    answer: vaccinesAnswer(result),
    body: html`${coverageMap(region, result)}${allocationsTable(result)}${deathsChart(result)}${placesTable(result)}`,
    assumptions: html`${bullets([
      result.hasAges
        ? "Within a place the oldest go first, and all ages are infected alike."
        : "Everyone in a place is at the same risk of death.",
      "A dose is given without a test, so it is wasted on someone who is already immune. Protection does not wane.",
      "Nobody has been vaccinated before the start. Seasons, variants and any change in behaviour are left out.",
      "Only deaths from infections within these weeks count, so the doses of the last weeks make little difference. A week's unused doses are not kept.",
      "Every death counts the same, wherever the person lived.",
    ])}${optionsTable(vaccinesOptions, result)}`,
    solver: html`${paragraphs(["The search descends from each rule's allocation. The answer is the best found, not one proved best."])}${table(
      [
        { title: "Start", words: true, cell: ({ start }) => NAMES[start] },
        { title: "Ending", words: true, cell: ({ status }) => status },
        { title: "Steps", cell: ({ iterations }) => iterations },
        {
          title: "Deaths",
          cell: ({ status, deaths }) =>
            status === "converged" ? whole(result.deathsAlreadyDue + deaths) : "–",
        },
      ],
      result.descents,
    )}`,
  };
}

function coverageMap(region: Region, result: VaccinesResult): Html {
  const { places, supply, options } = result;
  const calendar = calendarFrom(options.start);
  const label = "Share of people vaccinated";
  const frames = supply.map((_, week) => ({
    label: `By ${calendar.name(7 * week + 6)}`,
    firstDay: 7 * week,
    shares: places.map(({ doses, population }) => sum(doses.slice(0, week + 1)) / (population || Infinity)),
  }));
  const last = frames[frames.length - 1].shares;
  const lived = last.filter((_, i) => places[i].population > 0).sort((a, b) => a - b);
  return figure(
    `In the end, between ${percent(lived[0])} and ${percent(maxAbs(lived))} of each place's people have had a dose`,
    timeMap([{ name: NAMES.best, frames, opening: frames.length - 1 }], {
      region,
      label,
      ramp: colourRamp(label, maxAbs(last) || 1, percent, "Blues"),
      named: byCoverage(result),
    }),
    "Under the best allocation found. vaccines-doses.csv has each week's doses.",
  );
}

function allocationsTable(result: VaccinesResult): Html {
  const { allocations, options } = result;
  const ranged = (value: number, interval: Interval | null) =>
    html`${people(value)}<small>${interval?.map(people).join(" to ")}</small>`;
  const ofOthers = (name: AllocationName, cell: Content) => (name === "best" ? "–" : cell);
  return figure(
    `The best allocation found has ${percent(savingOf(result), 1)} fewer deaths than doses by population`,
    table<AllocationName>(
      [
        { title: "Allocation", words: true, cell: (name) => NAMES[name] },
        { title: "Deaths", cell: (name) => ranged(allocations[name].deaths, allocations[name].interval) },
        {
          title: "More than the best",
          cell: (name) =>
            ofOthers(name, ranged(allocations[name].excess.estimate, allocations[name].excess.interval)),
        },
        options.draws > 0 && {
          title: "Draws in which the best wins",
          cell: (name) => ofOthers(name, percent(allocations[name].excess.shareOfDraws ?? 0)),
        },
        { title: "Infections", cell: (name) => people(allocations[name].infections) },
      ],
      allocationsShown(result),
      (name) => name === "best",
    ),
    options.draws > 1 &&
      "Ranges hold 95% of the fit's draws. Each allocation is held fixed over them, and is not planned again.",
  );
}

function deathsChart({ allocations, options }: VaccinesResult): Html {
  const calendar = calendarFrom(options.start);
  const lines = DRAWN.map(
    ({ name, ...style }): Line => ({
      ...style,
      name: NAMES[name],
      points: allocations[name].dailyDeaths.map((count, day) => [calendar.position(day), count]),
    }),
  );
  const [best, none] = [allocations.best, allocations.none].map(({ dailyDeaths }) =>
    rounded(dailyDeaths[dailyDeaths.length - 1], 2),
  );
  return figure(
    `Deaths end at ${best} a day under the best allocation, against ${none} with no vaccine`,
    lineChart({
      lines,
      x: calendar.axis,
      y: { label: "Deaths a day", zero: true },
      describe: (at, count) => `${calendar.nameAt(at)}: ${whole(count)}`,
    }),
  );
}

function placesTable(result: VaccinesResult): Html {
  const { places, options } = result;
  const labels = placeLabels(result);
  const order = descendingOrder(places.map(({ deathsPrevented }) => deathsPrevented));
  const rows =
    order.length > MOST_LISTED
      ? [...order.slice(0, MOST_LISTED / 2), ...order.slice(-MOST_LISTED / 2)]
      : order;
  const loses = (i: number) => places[i].deathsPrevented < -0.5;
  const firstWeek = (i: number) => places[i].doses.findIndex((doses) => doses >= 1);
  return figure(
    `${counted(order.filter(loses).length, "place has", "places have")} more deaths than under doses by population`,
    table<number>(
      [
        { title: "Place", words: true, cell: (i) => labels[i] },
        { title: "Doses", cell: (i) => people(sum(places[i].doses)) },
        { title: "By population", cell: (i) => people(places[i].dosesByPopulation) },
        {
          title: "First doses",
          cell: (i) => (firstWeek(i) < 0 ? "none" : calendarFrom(options.start).name(7 * firstWeek(i))),
        },
        {
          title: "Change in deaths",
          cell: (i) => `${loses(i) ? "+" : ""}${people(-places[i].deathsPrevented)}`,
        },
      ],
      rows,
    ),
    rows.length < order.length &&
      "The places that gain most, and those that gain least. vaccines-places.csv has every place.",
  );
}
