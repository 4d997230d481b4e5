import { beforeAll, describe, expect, test } from "vitest";
import {
  exampleCity,
  plan,
  planClosures,
  planLockdown,
  readPolicy,
  renderReport,
  resultTables,
  traceFrontier,
} from "#src/index.js";
import { fitBefore } from "#src/models/fit/fit-before.js";
import { sum } from "#src/numerics/vectors.js";
import { exampleFiles } from "#src/region/example/example-city.js";
import { parseRegion } from "#src/region/parse-region.js";
import { withFewDraws } from "../support/few-draws.js";
import { HOSTILE, hostileCity } from "../support/hostile.js";
import { bedsUnder, peakOf } from "../support/made-epidemic.js";
import { nonFinite, smallRegion } from "../support/regions.js";

const FILES = exampleFiles({ places: 4 });
const region = parseRegion(FILES);
const START = "2030-03-11";
const QUICK = {
  start: START,
  only: ["lockdown"],
  policy: ["destination"],
  economy: "fixed-wages",
  horizon: 730,
  fit: { backtests: 0 },
};

describe("a plan on the fitted epidemic", () => {
  let result;
  beforeAll(async () => {
    result = await plan(region, { ...QUICK, only: ["lockdown", "closures"], bedShare: 0.08 });
  });

  test("has four strategies with intervals, and recommends the cheaper of two that keep within capacity", () => {
    const { strategies, recommended, capacity } = result;
    expect(nonFinite(result)).toEqual([]);
    expect(result).toMatchObject({ epidemic: "fitted", fit: { options: { to: "2030-03-10" } } });
    expect(capacity.beds).toBeWithinShareOf(0.08 * sum(region.health.beds.map(({ beds }) => beds)), 1e-12);
    for (const [name, strategy] of Object.entries(strategies)) {
      expect(strategy.withinCapacity, name).toBe(["capacity", "suppress"].includes(name));
      for (const figure of ["deaths", "peakBeds", "incomeLoss", "welfareLoss"]) {
        expect(strategy.intervals[figure][0]).toBeLessThan(strategy[figure]);
        expect(strategy.intervals[figure][1]).toBeGreaterThan(strategy[figure]);
      }
    }
    expect(strategies[recommended].welfareLoss).toBe(
      Math.min(strategies.capacity.welfareLoss, strategies.suppress.welfareLoss),
    );
  });

  test("runs the epidemic that was fitted: carrying on as today gives the fit's projection", async () => {
    // A plan holds today's caution, which a projection with drivers lets move.
    const options = { policy: ["uniform"], horizon: 60, fit: { backtests: 0, drivers: false } };
    const { strategies, fit } = await plan(region, { ...QUICK, ...options });
    const { newInfections, deaths } = strategies.today.daily;
    expect(sum(newInfections.slice(0, 28))).toBeWithinShareOf(fit.projection.infections.estimate, 0.01);
    expect(sum(deaths.slice(0, 28))).toBeWithinShareOf(fit.projection.deaths.estimate, 0.01);
  });

  test("estimates the effect of crowding, and gives the saving at the paper's beside it", () => {
    const { calibration, comparison } = result.lockdown;
    expect(calibration.densityEstimate.estimate).toBe(result.fit.parameters.densityExponent.estimate);
    expect(comparison).toMatchObject({
      densityExponent: 1,
      policies: { destination: { status: "converged" } },
    });
    expect(comparison.policies.none.infections).toBeLessThan(result.lockdown.policies.none.infections);
  });

  test("gives closures the same epidemic, and converts levels between the two", () => {
    const { closures, lockdown, crossScores } = result;
    expect(closures.courses.open.newInfections[28]).toBeWithinShareOf(
      sum(lockdown.policies.none.daily.newInfections.slice(0, 28)),
      0.1,
    );
    const { byPlace, reproduction } = lockdown.policies.none;
    expect(byPlace.levels[0][0]).toBe(1);
    expect(crossScores[0].closures.reproductionNumber).toBeWithinShareOf(reproduction.values[0], 0.05);
  });

  test("writes plans that lockdown scores the same, with deaths and beds", async () => {
    const rules = readPolicy(region, resultTables(result)["policy-capacity.csv"]);
    const { start, economy, horizon } = QUICK;
    const { policies } = await planLockdown(region, {
      epidemic: "fitted",
      start,
      economy,
      horizon,
      bedShare: 0.08,
      rules,
    });
    const { deaths, peakBeds, welfareLoss } = result.strategies.capacity;
    expect(policies.evaluated).toMatchObject({ withinCapacity: true });
    for (const [name, value] of Object.entries({ expectedDeaths: deaths, peakBeds, welfareLoss }))
      expect(policies.evaluated[name]).toBeWithinShareOf(value, 1e-6);
  });

  test("announces levels that keep within capacity in nine draws of ten, in a separate simulation", async () => {
    const { announcement, capacity, fit } = result;
    const sources = [
      {
        disease: Object.fromEntries(fit.disease.given.map((term) => [term, fit.disease.values[term]])),
        own: fit.options,
      },
    ];
    const { epidemic } = await fitBefore(region, { start: START, sources, transmission: 1, draws: 100 }, {});
    const shareWithin = (scale) => {
      const rules = announcement.levels.map(({ id, level }) => ({
        fromDay: 0,
        toDay: 14,
        destination: id,
        level: Math.min(scale * level, 1),
      }));
      const closing = { fromDay: 14, toDay: 90, level: announcement.strictest };
      return (
        epidemic.draws.filter(
          (draw) => peakOf(bedsUnder(region, epidemic, draw, [...rules, closing], 90)) <= capacity.beds,
        ).length / 100
      );
    };
    expect(announcement).toMatchObject({ from: START, reviewDate: "2030-03-25", relativeTo: "normal" });
    expect(shareWithin(1)).toBe(announcement.chanceWithinCapacity);
    expect(shareWithin(1)).toBeGreaterThanOrEqual(0.9);
    expect(shareWithin(10)).toBeLessThan(0.9);
  });

  test("flips its recommendation at the value of life that it gives", async () => {
    const at = async (factor) =>
      (await plan(region, { ...QUICK, bedShare: 0.08, valueOfLife: factor * result.flip.valueOfLife }))
        .recommended;
    expect([await at(0.9), await at(1.1)]).toEqual(["capacity", "suppress"]);
  });

  test("reads no row from the start on", async () => {
    // The release of the first morning holds the days before it.
    const cut = (text) =>
      text
        .split("\n")
        .filter((row) => !/^\d{4}-/.test(row) || row < START || row.startsWith(`${START},2030`))
        .join("\n");
    const files = Object.entries(FILES).map(([name, text]) => [
      name,
      name.endsWith(".csv") ? cut(text) : text,
    ]);
    const replay = await plan(parseRegion(Object.fromEntries(files)), {
      ...QUICK,
      only: ["lockdown", "closures"],
      bedShare: 0.08,
    });
    for (const field of ["strategies", "announcement", "flip", "crossScores"])
      expect(replay[field]).toEqual(result[field]);
  });

  test("keeps the last plan's strategy unless the other is the cheaper beyond doubt", async () => {
    const previousPlan = { ...JSON.parse(JSON.stringify(result)), recommended: "capacity" };
    const planAt = (factor) =>
      plan(
        region,
        { ...QUICK, bedShare: 0.08, valueOfLife: factor * result.flip.valueOfLife, previousPlan },
        withFewDraws,
      );
    const near = await planAt(1.15);
    expect(near).toMatchObject({ recommended: "capacity", isKeptFromPrevious: true });
    expect(near.strategies.suppress.welfareLoss).toBeLessThan(near.strategies.capacity.welfareLoss);
    expect(renderReport(region, near)).toMatch(
      /neither strategy is the cheaper beyond doubt.*for more than/s,
    );
    const far = await planAt(20);
    expect([far.recommended, far.isKeptFromPrevious]).toEqual(["suppress", undefined]);
  });

  test("still gives each place a reason when nothing is restricted", async () => {
    const { announcement } = await plan(
      region,
      { ...QUICK, horizon: 30, valueOfLife: 0, bedShare: 3, tiers: [0.1, 1], transmission: 0.1 },
      withFewDraws,
    );
    expect(announcement.overall.level).toBe(1);
    for (const { infectionsPrevented } of announcement.levels) expect(infectionsPrevented).toBeGreaterThan(0);
  });

  test("is compared with next week's run", async () => {
    const previousPlan = JSON.parse(JSON.stringify(result));
    const next = await plan(region, { ...QUICK, start: "2030-03-18", bedShare: 0.08, previousPlan });
    const week = next.previous.weeks.find(({ outcome }) => outcome === "cases");
    const first = 63;
    expect(week).toMatchObject({ date: "2030-03-17", isIncomplete: true });
    const final = sum(region.cases.rows.slice(first, first + 7).map(sum));
    expect(week.observed).toBeWithinShareOf(final, 0.1);
    const later = await plan(
      region,
      { ...QUICK, start: "2030-03-18", asOf: "2030-05-01", horizon: 30, previousPlan },
      withFewDraws,
    );
    expect(later.previous.weeks.find(({ outcome }) => outcome === "cases").observed).toBe(final);
    const moved = next.announcement.levels.filter(
      ({ level }, i) => level !== result.announcement.levels[i].level,
    );
    expect(next.previous.changes.map(({ id }) => id)).toEqual(moved.map(({ id }) => id));
    expect(renderReport(region, next)).toMatch(
      /The plan of 11 Mar 2030 expected [\d,]+ to [\d,]+ admissions in the week to 17 Mar 2030/,
    );
    await expect(plan(region, { start: "2030-03-01", previousPlan })).rejects.toThrow(
      /starts on 2030-03-11, after/,
    );
    await expect(plan(smallRegion(), { previousPlan })).rejects.toThrow(/for other places/);
    await expect(plan(region, { previousPlan: { command: "plan" } })).rejects.toThrow(
      /holds no announcement/,
    );
  });

  test("puts dates and names in the announcement's table, and no symbol on the first page", () => {
    const [header, first] = resultTables(result)["plan-announcement.csv"].split("\n");
    expect(header).toMatch(/^from,to,review_date,id,name,level/);
    expect(first).toMatch(
      /^2030-03-11,2030-03-24,2030-03-25,A01,Exchange,[\d.]+,normal,.*A cut here prevents/,
    );
    const brief = renderReport(region, result)
      .split('class="brief"')[1]
      .split("<nav>")[0]
      .replace(/<svg.*?<\/svg>/gs, "");
    expect(brief).toMatch(
      /Where the epidemic stands.*The strategies.*What to announce.*How far to trust it/s,
    );
    expect(brief).not.toMatch(/\bR0?\b|[θχβ]|exponent|correlation|NaN|undefined/);
  });
});

test("without current mobility, levels are shares of today's commuting, and the report says so", async () => {
  const { "mobility.csv": _, "activity.csv": __, ...files } = FILES;
  const blind = parseRegion(files);
  const result = await plan(blind, { ...QUICK, horizon: 200, tiers: [0.5, 0.8, 1], transmission: 1.5 });
  expect(result.announcement.relativeTo).toBe("today");
  expect(result.announcement.levels.every(({ level }) => [0.5, 0.8, 1].includes(level))).toBe(true);
  expect(result.strategies.none).toEqual(result.strategies.today);
  expect(result.lockdown.options.r0).toBeWithinShareOf(
    1.5 * result.fit.parameters.transmission.estimate,
    1e-5,
  );
  expect(renderReport(blind, result)).toMatch(/Transmission is taken to be 1.5 times/);
  expect(renderReport(blind, result)).toMatch(/cannot say what lifting today&#39;s measures would do/);
});

test("users' names stay text in the brief and its table", async () => {
  const city = hostileCity();
  const result = await plan(city, { ...QUICK, horizon: 100, valueOfLife: 500 });
  expect(renderReport(city, result)).not.toContain(HOSTILE);
  expect(resultTables(result)["plan-announcement.csv"]).toContain(",'=SUM(A1),");
});

describe("the epidemic is assumed", () => {
  const SHORT = { only: ["lockdown"], policy: ["uniform"], horizon: 10 };

  test.each([[{ r0: 2.6 }], [{ epidemic: "assumed" }]])(
    "with %j, and the first sentence says so",
    async (options) => {
      const result = await plan(region, { ...SHORT, ...options, reviewDays: 21, transmission: 2 });
      expect(result).toMatchObject({
        epidemic: "assumed",
        fit: null,
        strategies: null,
        lockdown: { calibration: { r0: 2.6 } },
      });
      expect(renderReport(region, result)).toMatch(
        /class="brief">\s*<p class="banner">This plan is for an assumed epidemic/,
      );
      expect(result.warnings.join()).toMatch(/did not use --transmission.*did not use --review-days/);
    },
  );

  test("with too few cases, unless a fit was asked for", async () => {
    const few = smallRegion({ "cases.csv": "date,place,cases\n2020-03-01,01001,3\n" });
    expect((await plan(few, SHORT)).fitObstacle).toMatch(/too little to fit/);
    await expect(plan(few, { ...SHORT, epidemic: "fitted" })).rejects.toThrow(/too little to fit/);
  });

  test("and closures takes it too, unless its own options describe another", async () => {
    const run = (closures) =>
      plan(exampleCity({ places: 4 }), {
        ...SHORT,
        only: ["lockdown", "closures"],
        horizon: 28,
        r0: 3,
        closures,
      });
    const [same, own] = await Promise.all([run({}), run({ recoveryRate: 0.29 })]);
    expect(same.closures.courses.open.newInfections[28]).toBeWithinShareOf(
      sum(same.lockdown.policies.none.daily.newInfections),
      1e-4,
    );
    expect([same.apart, own.apart]).toEqual([{}, { closures: expect.stringContaining("another epidemic") }]);
    expect(own.ranking.voters).not.toContain("closures");
  });
});

test("closures and frontier run on the fitted epidemic, and warn of options that it overrules", async () => {
  const closures = await planClosures(region, { epidemic: "fitted", date: START, homeHours: 8 });
  expect(closures).toMatchObject({
    status: "optimal",
    options: { goal: "contain" },
    fitted: { options: { to: "2030-03-10" } },
  });
  expect(closures.reproductionNumber).toBeWithin(1e-6, 1);
  expect(closures.warnings.join()).toContain("closures model did not use --home-hours");
  const { start, economy } = QUICK;
  const { frontier, warnings } = await traceFrontier(region, {
    epidemic: "fitted",
    start,
    economy,
    horizon: 365,
    policy: ["uniform"],
    valuesOfLife: [5, 500],
    initialShare: 0.1,
  });
  const [cheap, dear] = frontier.uniform;
  expect(dear.infections).toBeLessThan(cheap.infections / 2);
  expect(dear.incomeLoss).toBeGreaterThan(cheap.incomeLoss);
  expect(warnings.join()).toContain("did not use --initial-share");
});
