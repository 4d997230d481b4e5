import { expect, test } from "vitest";
import { plan, planLockdown, renderReport, traceFrontier } from "#built/index.js";
import { sum } from "#built/numerics/vectors.js";
import { parseRegion } from "#built/region/parse-region.js";
import { calendarFrom } from "#built/render/figures/calendar.js";
import { lines } from "../support/regions.js";
import { city, START, textOf } from "./support.js";

const region = city({ places: 4 });
const BASE = { start: "2030-02-10", r0: 2.6, ascertainment: 0.4, economy: "fixed-wages", densityExponent: 0 };
const UNIFORM = { ...BASE, policy: ["uniform"] };
const wordsOf = (result, where = region) => textOf(renderReport(where, result));
const dayName = calendarFrom(BASE.start).name;

test("a plan that puts the wave past a short horizon says so, with the wave that running on gives", async () => {
  const result = await planLockdown(region, { ...UNIFORM, horizon: 150, valueOfLife: 500 });
  const { rules, infections, infectionsAfter } = result.policies.uniform;
  const runOn = (await planLockdown(region, { ...BASE, horizon: 2000, rules })).policies.evaluated;
  expect(runOn.infections).toBeGreaterThan(0.85 * result.region.population);
  expect(infectionsAfter).toBeWithinShareOf(runOn.infections - infections, 1e-3);
  expect(wordsOf(result)).toContain("It only puts the wave off");
  expect(wordsOf(result)).not.toContain("holds the epidemic down");
  expect(result.warnings.join()).toContain("--horizon of 150 days ends before the epidemic does");
});

test("so do the frontier and the advice", async () => {
  const frontier = await traceFrontier(region, { ...UNIFORM, horizon: 150, valuesOfLife: [500] });
  expect(frontier.warnings.join()).toContain("putting the wave off");
  const advice = await plan(region, {
    start: BASE.start,
    only: ["lockdown"],
    policy: ["uniform"],
    horizon: 60,
    valueOfLife: 500,
    fit: { backtests: 0 },
  });
  expect(wordsOf(advice).split("Where the epidemic stands")[0]).toContain("puts the wave off");
});

test("a wave in the third year is in the words and in the charts", async () => {
  const result = await planLockdown(region, { ...BASE, rules: [{ fromDay: 0, toDay: 760, level: 0.55 }] });
  const { newInfections } = result.policies.evaluated.daily;
  const peak = Math.max(...newInfections);
  const day = newInfections.indexOf(peak);
  expect(day).toBeGreaterThan(800);
  const height = peak.toLocaleString("en", { maximumSignificantDigits: 3 });
  expect(wordsOf(result)).toContain(`Infections peak at ${height} a day under the plan, on ${dayName(day)}`);
  const [, months] = /Over (\d+) months, income/.exec(wordsOf(result));
  expect(30.44 * months).toBeGreaterThan(day + 30);
});

test("a plan that ends after two years is given its end date, in the answer and in the table", async () => {
  const result = await planLockdown(region, {
    ...BASE,
    policy: ["destination"],
    r0: 1.4,
    initialShare: 1e-5,
    valueOfLife: 60,
  });
  const { breaks, levels } = result.policies.destination.byPlace;
  const cut = [...levels.keys()].filter((p) => Math.min(...levels[p]) <= 0.95);
  const [from, to] = [breaks[cut[0]], breaks[cut.at(-1) + 1]];
  expect(to).toBeWithin(500, 1231);
  expect(wordsOf(result)).toContain(`from ${dayName(from)} to ${dayName(to - 1)}`);
  expect(wordsOf(result)).toMatch(new RegExp(`The whole region \\d+% ${dayName(from)} ${dayName(to - 1)}`));
  expect(wordsOf(result)).not.toContain("until a vaccine comes");
});

test("infections before the start do not decide what a strategy is called", async () => {
  const town = parseRegion({
    "places.csv": lines("id,population", "town,100000"),
    "flows.csv": lines("origin,destination,commuters", "town,town,40000"),
    "cases.csv": lines("date,place,cases", "2020-01-01,town,40000", "2020-06-01,town,100"),
  });
  const late = { r0: 3.5, policy: ["uniform"] };
  const result = await planLockdown(town, { ...late, valueOfLife: 3000 });
  const { uniform, none } = result.policies;
  expect(uniform.infections).toBeGreaterThan(0.4 * none.infections);
  expect(sum(uniform.daily.newInfections)).toBeLessThan(0.2 * sum(none.daily.newInfections));
  expect(wordsOf(result, town)).toContain("It holds the epidemic down");
  const { frontier } = await traceFrontier(town, { ...late, valuesOfLife: [1, 3000] });
  expect(frontier.uniform.map(({ suppresses }) => suppresses)).toEqual([false, true]);
});

const richAndPoor = (infected) =>
  parseRegion({
    "places.csv": lines(
      "id,population,wage,area_km2,lat,lon",
      "rich,50000,90000,9,50,8",
      "poor,50000,15000,9,50.2,8",
    ),
    "flows.csv": lines("origin,destination,commuters", "rich,rich,20000", "poor,poor,20000"),
    "cases.csv": lines("date,place,cases", `2020-03-01,${infected},40`),
  });

test.each([0, 4.5, 17, 19, 45])("at a value of life of %d, no death is a gain", async (valueOfLife) => {
  for (const [infected, level] of [
    ["poor", 1],
    ["poor", 0.8],
    ["rich", 1],
  ]) {
    const options = { valueOfLife, economy: "fixed-wages", rules: [{ fromDay: 0, toDay: 900, level }] };
    // The infectious period is held, so that only the deaths differ.
    const lossAt = async (fatality) =>
      (await planLockdown(richAndPoor(infected), { ...options, fatality, recoveryDays: 18 / (1 - fatality) }))
        .policies.evaluated.welfareLoss;
    expect((await lossAt(0.02)) - (await lossAt(0.01))).toBeGreaterThan(valueOfLife / 100 - 1e-9);
  }
});

test("the report says how a death is priced", async () => {
  const towns = richAndPoor("poor");
  const at = (valueOfLife) =>
    planLockdown(towns, { valueOfLife, economy: "fixed-wages", horizon: 30, policy: ["uniform"] });
  // 45 years of the mean wage, and 25 years of the difference from it.
  expect(wordsOf(await at(45), towns)).toMatch(/priced by wage.* from 27.1 to 62.9 by where/);
  const low = await at(4.5);
  expect(low.calibration.deathPrices).toEqual([expect.closeTo(4.5, 9), expect.closeTo(4.5, 9)]);
  expect(wordsOf(low, towns)).toContain("Every death costs the same");
  expect(low.warnings.join()).toContain("could count a death as a gain");
});

test("the row for the asymptomatic share says that transmission is unchanged, as it is", async () => {
  const result = await planLockdown(region, { ...UNIFORM, horizon: 60, robustness: true });
  const row = result.robustness.find(({ changes }) => changes.asymptomatic);
  expect(row.none.infections).toBeWithinShareOf(result.policies.none.infections, 1e-9);
  expect(wordsOf(result)).toMatch(/without symptoms As R0 is kept, this changes only who goes on working/);
});

test("an estimated exponent is quoted with its interval", async () => {
  const result = await planLockdown(region, {
    ...BASE,
    start: START,
    densityExponent: "estimate",
    horizon: 30,
    policy: ["destination"],
  });
  const [low, high] = result.calibration.densityEstimate.interval.map((end) => end.toFixed(2));
  expect(wordsOf(result)).toMatch(
    new RegExp(`put that effect at [\\d.]+ \\(95% interval ${low} to ${high}\\)`),
  );
});

test("rules for days after the horizon draw a warning", async () => {
  const { warnings } = await planLockdown(region, {
    ...BASE,
    horizon: 30,
    rules: [{ fromDay: 30, toDay: 60, level: 0.5 }],
  });
  expect(warnings.join()).toContain("1 rule for days after the --horizon of 30");
});
