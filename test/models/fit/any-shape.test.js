// However an outbreak's counts are written, every command finds the same totals, and the fit nearly the same epidemic.

import { describe, expect, test } from "vitest";
import { checkRegion, fitEpidemic } from "#src/index.js";
import { parseRegion } from "#src/region/parse-region.js";
import { withFewDraws } from "../../support/few-draws.js";
import { sampleOf } from "../../support/long.js";
import { importInto } from "../../support/reading.js";
import { nonFinite, seededRandom } from "../../support/regions.js";
import {
  BASE,
  CALENDARS,
  DAILY,
  DAYS,
  dateAt,
  FILE_OF,
  LAYOUTS,
  longTable,
  PLAIN,
  reports,
  totalOf,
} from "../../support/shapes.js";

const NAMES = Object.keys(DAILY);
const regionOf = (files) => parseRegion({ ...BASE, ...files });
const fitted = (files, options) => fitEpidemic(regionOf(files), { backtests: 0, ...options }, withFewDraws);
const totalsIn = (region) => checkRegion(region).series.map(({ total }) => total);
const plain = await fitted(PLAIN);

function expectAlike(result, other = plain) {
  expect(result.status).toBe("converged");
  expect(result.infected.estimate).toBeWithinShareOf(other.infected.estimate, 0.08);
  expect(result.reproductionNumber.estimate).toBeWithinShareOf(other.reproductionNumber.estimate, 0.1);
  expect(result.projection.deaths.estimate).toBeWithinShareOf(other.projection.deaths.estimate, 0.1);
}

function mixture(seed) {
  const random = seededRandom(seed);
  const pick = (options) => Object.entries(options)[Math.floor(random() * Object.keys(options).length)];
  const shapes = NAMES.map((name) => {
    const [[calendar, isReported], [layout, write]] = [pick(CALENDARS), pick(LAYOUTS)];
    const isRunning = random() < 0.4;
    const column = isRunning ? `cumulative_${name}` : name;
    const text = write(column, reports(name, { isReported, isRunning }));
    return { label: `${column} ${calendar}, ${layout}`, file: [FILE_OF[name], text] };
  });
  return [shapes.map(({ label }) => label).join("; "), Object.fromEntries(shapes.map(({ file }) => file))];
}

const MIXTURES = Array.from({ length: sampleOf({ quick: 20, whole: 40 }).size }, (_, seed) =>
  mixture(seed + 1),
);

test.each(MIXTURES)("check and import find the same totals in: %s", async (_, files) => {
  expect(totalsIn(regionOf(files))).toEqual(NAMES.map(totalOf));
  const { region } = await importInto(files, {}, BASE);
  expect(totalsIn(region)).toEqual(NAMES.map(totalOf));
});

test.each(MIXTURES.slice(0, 14))("the fit is nearly the same from: %s", async (_, files) => {
  const result = await fitted(files);
  expectAlike(result);
  expect(result.incomplete).toEqual([]);
});

describe("series that stop", () => {
  test("the fit goes on with later deaths and admissions when the cases end early", async () => {
    const early = { ...PLAIN, "cases.csv": longTable("cases", reports("cases", { until: 60 })) };
    const result = await fitted(early);
    expect(result.options.to).toBe(dateAt(DAYS - 1));
    expect(result.warnings.join()).toContain(`the cases end on ${dateAt(59)}`);
  });

  test("a few later days are named as unread", async () => {
    const result = await fitted({
      ...PLAIN,
      "cases.csv": longTable("cases", reports("cases", { until: DAYS - 3 })),
    });
    expect(result.warnings.join()).toContain("The deaths and admissions run up to 3 days further");
  });

  const frozen = (name, isFrozen) => {
    const rows = reports(name, { isRunning: true });
    const held = (place) => rows.find((row) => row[0] === dateAt(76) && row[1] === place)[2];
    const isLate = ([date, place]) => date > dateAt(76) && isFrozen(place);
    return [
      rows.map((row) => (isLate(row) ? [row[0], row[1], held(row[1])] : row)),
      rows.filter((row) => !isLate(row)),
    ].map((some) => ({ ...PLAIN, [FILE_OF[name]]: longTable(`cumulative_${name}`, some) }));
  };

  test.each([
    ["cases", (place) => place === "A01", /the cases stop dead in \w+/],
    ["admissions", () => true, /the admissions stop dead in/],
  ])(
    "a running total of %s that stands still is as if its rows were absent",
    async (name, isFrozen, warning) => {
      const [still, absent] = await Promise.all(frozen(name, isFrozen).map((files) => fitted(files)));
      expect(still.warnings.join()).toMatch(warning);
      expect(still.projection).toEqual(absent.projection);
    },
  );

  test("a fit without the end of a whole series is not good", async () => {
    expect(plain.verdict.grade).toBe("good");
    const { verdict } = await fitted(frozen("admissions", () => true)[0]);
    expect(verdict).toMatchObject({ grade: "fair", reasons: [expect.stringContaining("stop dead")] });
  });
});

test("monthly deaths are fitted", async () => {
  const isReported = (day) => dateAt(day + 1).endsWith("-01");
  const result = await fitted({
    ...PLAIN,
    "deaths.csv": longTable("deaths", reports("deaths", { isReported })),
  });
  expect(result.series.find(({ outcome }) => outcome === "deaths").weeks).toHaveLength(3);
});

test("a table that gives the fit nothing is named", async () => {
  const result = await fitted({ ...PLAIN, "deaths.csv": longTable("deaths", [[dateAt(50), "A01", 3]]) });
  expect(result.warnings.join()).toContain("deaths.csv: the deaths were not fitted");
});

test("deaths with no place are in the total, and not in the fit", async () => {
  const strays = [60, 70, 80, 90].map((day) => [dateAt(day), "", 1]);
  const files = { ...PLAIN, "deaths.csv": longTable("deaths", [...reports("deaths"), ...strays]) };
  expect(checkRegion(regionOf(files)).series[1]).toMatchObject({ total: totalOf("deaths") + 4, unplaced: 4 });
  expect((await fitted(files)).projection).toEqual(plain.projection);
});

test("running totals under the header of new counts are read as such, with a warning", async () => {
  const result = await fitted({
    ...PLAIN,
    "hospital.csv": longTable("admissions", reports("admissions", { isRunning: true })),
  });
  expect(result.warnings.join()).toContain("looks cumulative");
  expectAlike(result);
});

test("counts that do not look like their header are never graded good", async () => {
  const { verdict } = await fitted({
    ...PLAIN,
    "deaths.csv": longTable("cumulative_deaths", reports("deaths")),
  });
  expect(verdict.grade).not.toBe("good");
  expect(verdict.reasons.join()).toContain("may be misread");
});

describe("no spoilt table crashes the fit", () => {
  const SPOILERS = [
    (count, random) => (random() < 0.3 ? "" : count),
    (count, random) => (random() < 0.05 ? 3000 : count),
    (count, random) => (random() < 0.05 ? -200 : count),
    (count, _, day) => (day > 40 && day < 80 ? 0 : count),
    (count, _, day) => (day % 7 === 6 ? 7 * count : 0),
    (count, _, day) => (day > 70 ? count : Math.round(count / 200)),
    (count) => 30 * count,
    () => 0,
  ];
  test.each(Array.from({ length: Number(process.env.SEEDS ?? 12) }, (_, k) => k + 1))(
    "seed %d",
    async (seed) => {
      const random = seededRandom(seed);
      const files = NAMES.map((name) => {
        const spoil = SPOILERS[Math.floor(random() * SPOILERS.length)];
        const rows = reports(name).map(([date, place, count], k) => [
          date,
          place,
          spoil(count, random, k % DAYS),
        ]);
        return [FILE_OF[name], longTable(name, rows)];
      });
      const result = await fitted(Object.fromEntries(files)).catch((error) => error);
      if (result instanceof Error) expect(result.name, result.stack).toMatch(/InputError|MissingDataError/);
      else if (result.status === "converged") expect(nonFinite(result)).toEqual([]);
      else expect(result.verdict.grade).toBe("poor");
    },
  );
});
