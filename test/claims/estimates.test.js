import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { dateAfter } from "#built/core/days.js";
import { estimate, plan, planClosures, planLockdown, renderReport, withEstimates } from "#built/index.js";
import { lines } from "../support/regions.js";
import { city, START, textOf } from "./support.js";

const region = city({ places: 6 });
const SHORT = { start: START, horizon: 20, policy: ["uniform"], economy: "fixed-wages" };
const about = ({ warnings }, words) => warnings.filter((warning) => warning.includes(words));

test("an estimate of R0 neither sets nor marks the exponent that it assumed, and says where conditions differ", async () => {
  const fed = withEstimates(
    region,
    await estimate(region, "transmission", { ascertainment: 0.4, densityExponent: 0.5 }),
  );
  const { lockdown } = await plan(fed, { ...SHORT, ascertainment: 0.5, only: ["lockdown"] });
  expect(lockdown.estimated).toEqual(["r0"]);
  expect(lockdown.options.densityExponent).toBe("estimate");
  expect(about(lockdown, "The estimate")).toEqual([
    expect.stringMatching(
      /made at --ascertainment 0.4 and --density-exponent 0.5, but lockdown runs at --ascertainment 0.5 and --density-exponent [\d.]+\./,
    ),
  ]);
  expect(
    about(await planLockdown(fed, { ...SHORT, ascertainment: 0.4, densityExponent: 0.5 }), "The estimate"),
  ).toEqual([]);
});

test("an exponent that was estimated is passed on", async () => {
  const { settings, coefficients, conditions } = await estimate(region, "transmission", {
    densityExponent: "estimate",
  });
  expect(settings.lockdown.densityExponent).toBe(coefficients.densityExponent.estimate);
  expect(conditions.lockdown).not.toHaveProperty("densityExponent");
});

test("a stored estimate gives up the exponent that it assumed", async () => {
  const stored = JSON.parse(readFileSync("test/stored/format-1/estimate-transmission.json", "utf8"));
  expect(stored.settings.lockdown).toHaveProperty("densityExponent");
  const result = await planLockdown(withEstimates(region, stored), { ...SHORT, densityExponent: 0.25 });
  expect(result.estimated).toEqual(["r0"]);
  expect(about(result, "made at").join()).toContain("--density-exponent 0.25");
});

test("without visits, avoidance does not claim to have estimated the response to them", async () => {
  const unvisited = city({ places: 6, keeps: (name) => name !== "visits.csv" });
  const { settings, conditions } = await estimate(unvisited, "avoidance", { draws: 20 });
  expect(Object.keys(settings.disclosure)).toEqual(["casesResponse", "caution"]);
  expect(conditions.disclosure.visitsResponse).toEqual([0]);
});

test("a model that an estimate does not reach, or a flag that overrules it, draws a warning", async () => {
  const fed = withEstimates(region, { settings: { lockdown: { r0: 3 } } });
  const unfed = [await planClosures(fed), await plan(fed, { only: ["closures"], closures: { draws: 0 } })];
  for (const result of unfed)
    expect(about(result, "sets --r0 3 for the lockdown model alone")).toHaveLength(1);
  expect(
    about(await planLockdown(fed, { ...SHORT, r0: 2 }), "sets --r0 3, but lockdown runs at --r0 2"),
  ).toHaveLength(1);
});

test("in a plan, each model uses a shared option or is named as going without it", async () => {
  const lockdown = { ascertainment: 0.5 };
  const quick = { closures: { draws: 0, homeHours: 9 }, disclosure: { days: 30, calibrate: false } };
  const result = await plan(region, {
    ...SHORT,
    ...quick,
    r0: 2,
    lockdown,
    only: ["lockdown", "closures", "disclosure"],
  });
  expect(result.closures.options).toMatchObject({ ascertainment: 0.5, r0: 2 });
  expect(about(result, "The disclosure model did not use --r0")).toHaveLength(1);
  const alone = await plan(region, { ...quick, r0: "estimate", only: ["closures"] });
  expect(about(alone, "The closures model did not use --r0 estimate")).toHaveLength(1);
  expect(textOf(renderReport(region, alone))).toContain("at an R0 of 2.50");
});

test("an R0 above that of measles is called implausible, and is not offered to the models", async () => {
  // Slow stages need a huge R0 for the same growth.
  const slow = { ...region, settings: { lockdown: { incubationDays: 200, recoveryDays: 300 } } };
  const result = await estimate(slow, "transmission", { from: "2030-02-01", to: "2030-03-01" });
  expect(result.coefficients.r0.estimate).toBeGreaterThan(18);
  expect(result.settings).toEqual({});
  expect(textOf(renderReport(slow, result))).toMatch(
    /Do not use this estimate\. An R0 of [\d.]+ is implausible/,
  );
  expect(textOf(renderReport(slow, result))).not.toContain("--estimates");
});

test("a lone day of low mobility is named, while weekends and a lasting fall are not", async () => {
  const level = (day) => (day === 10 ? 0.1 : (day >= 30 ? 0.5 : 1) * (day % 7 < 5 ? 1 : 0.6));
  const rows = Array.from({ length: 56 }, (_, day) =>
    ["A01", "A02", "A03"].map((id, k) => `${dateAfter("2030-01-07", day)},${id},${level(day) + k / 100}`),
  );
  const own = city({
    keeps: () => false,
    files: { "activity.csv": lines("date,place,level", ...rows.flat()) },
  });
  const result = await estimate(own, "mobility", { draws: 20 });
  expect(result.warnings).toEqual([expect.stringMatching(/1 lone outlier.*: 2030-01-17\./)]);
  expect(textOf(renderReport(own, result))).toMatch(/lowest on 2030-02-09, at 0.31 .*leaves out 2030-01-17/);
});
