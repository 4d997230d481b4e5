// The learnt effects of measures: on generated outbreaks, beside published estimates, and in twelve weeks' deaths.
import { readFileSync } from "node:fs";
import { readFolder } from "#built/cli/load-region.js";
import { dateAfter, dayOf } from "#built/core/days.js";
import { fitEpidemic, readRegion } from "#built/index.js";
import { seededRandom } from "#built/numerics/random.js";
import { sum } from "#built/numerics/vectors.js";
import { dailyTotals } from "#built/region/counts/counts.js";
import { repairCounts } from "#built/region/counts/repair.js";
import { region as folderOf } from "../../bench/measure.js";
import { covers } from "../../test/support/outbreaks.js";
import { fitReacting, reactingFiles, TRUE_REDUCTIONS } from "../../test/support/reacting-governments.js";
import { factorBetween, geometricMean, moreActivity, morePath, percentOf } from "../figures.js";

const OUTBREAKS = 30;
/** The share of an effect that outlasts its measure, in turn. */
const HABITS = [0, 0.3, 0.6];
const COUNTS = { use: ["cases", "deaths", "hospital"], backtests: 0 };
/** England's deaths end in November, so its dates end sooner. */
const DATES = {
  "us-states": ["05-15", "07-01", "08-15", "10-01"],
  italy: ["05-15", "07-01", "08-15", "10-01"],
  spain: ["05-15", "07-01", "08-15", "10-01"],
  "england-wales": ["05-15", "06-15", "07-15", "08-15"],
};

/** A region with a table of measures from its folder more/, and the activity there if it has no trips of its own. */
function withMeasures(name, table = "measures.csv", moreRows = "") {
  const activity = name === "us-states" ? {} : moreActivity(name);
  const measures = readFileSync(morePath(name, table), "utf8") + moreRows;
  return readRegion({ ...readFolder(folderOf(name)), ...activity, "measures.csv": measures });
}

async function generated() {
  const fits = [];
  for (let seed = 100; seed < 100 + OUTBREAKS; seed++)
    fits.push(await fitReacting(reactingFiles(seed, HABITS[seed % HABITS.length])));
  return Object.entries(TRUE_REDUCTIONS).flatMap(([name, truth]) => {
    const effects = fits.map(({ measures }) => measures[name].reduction);
    return [
      {
        value: (100 * sum(effects.map(({ estimate }) => estimate))) / OUTBREAKS,
        unit: `% for ${name}, truly ${100 * truth}%`,
        least: 100 * truth - 3,
        most: 100 * truth + 3,
      },
      { value: percentOf(effects.map((effect) => covers([effect, truth]))), unit: "% covered", least: 85 },
    ];
  });
}

async function madeUp() {
  const random = seededRandom(1);
  const { places } = await withMeasures("us-states");
  const [header] = readFileSync(morePath("us-states", "measures.csv"), "utf8").split(/\r?\n/);
  const rows = places.map(({ id }) => {
    const start = dateAfter("2020-04-01", Math.floor(150 * random()));
    const row = { measure: "made-up", place: id, start, end: dateAfter(start, 41), level: 1 };
    return header.split(",").map((column) => row[column]);
  });
  const region = await withMeasures("us-states", "measures.csv", rows.join("\n"));
  const { measures } = await fitEpidemic(region, { ...COUNTS, to: "2020-11-01" });
  const { estimate, interval } = measures["made-up"].reduction;
  return [
    { value: 100 * estimate, unit: "% for a made-up measure" },
    { value: 100 * interval[0], unit: "% at least", most: 0 },
    { value: 100 * interval[1], unit: "% at most", least: 0 },
  ];
}

async function tiers(name, table, to, [strict, mild], published) {
  const { measures } = await fitEpidemic(await withMeasures(name, table), { ...COUNTS, to });
  const left = (tier) => 1 - measures[tier].reduction.estimate;
  return [
    { value: 100 * (1 - left(strict) / left(mild)), unit: `% less in ${strict} than ${mild}`, ...published },
  ];
}

async function twelveWeeks() {
  const runs = [];
  for (const [name, dates] of Object.entries(DATES)) {
    const region = await withMeasures(name);
    const deaths = repairCounts(region.health.deaths);
    for (const to of dates.map((date) => `2020-${date}`)) {
      const options = { ...COUNTS, to, forecastWeeks: 12, futureMeasures: "observed" };
      const { projection } = await fitEpidemic(region, options);
      const first = dayOf(to) + 1 - deaths.firstDay;
      const real = sum(dailyTotals(deaths).subarray(first, first + 84));
      runs.push({ label: `${name} ${to}`, real, ...projection.deaths });
    }
  }
  const misses = runs.map(({ estimate, real }) => factorBetween(estimate, real));
  const spans = runs.map(({ interval: [low, high] }) => high / low);
  return [
    ...runs.map(({ label, estimate, real }) => ({
      value: estimate / real,
      unit: `of ${Math.round(real)} at ${label}`,
    })),
    { value: geometricMean(misses), unit: "times off, as a geometric mean", most: 1.55 },
    { value: Math.max(...misses), unit: "at worst", most: 3 },
    { value: percentOf(runs.map((run) => covers([run, run.real]))), unit: "% inside", least: 85 },
    { value: geometricMean(spans), unit: "times from an interval's foot to its top", most: 15 },
  ];
}

export default {
  "measures, generated": generated,
  "measures, made up": madeUp,
  // Manica and others' ranges of R, 0.74 to 0.83 against 0.95 to 1.02.
  "measures, Italy's tiers": () =>
    tiers("italy", "measures.csv", "2020-12-20", ["tier-red", "tier-yellow"], { least: 13, most: 27 }),
  // From Davies and others' estimate to the top of Laydon and others'.
  "measures, England's tiers": () =>
    tiers("england-wales", "measures-tiers.csv", "2020-11-15", ["tier-3", "tier-1"], { least: 10, most: 25 }),
  "twelve weeks": twelveWeeks,
};
