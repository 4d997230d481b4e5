import { expect, test } from "vitest";
import { DISEASE_PRESETS } from "#src/epidemic/disease.js";
import { requestFor } from "#src/epidemic/given-disease.js";
import { plan, planLockdown } from "#src/index.js";
import { closures, disclosure, lockdown, spread } from "#src/models/index.js";
import { MODELS } from "#src/models/registry.js";
import { smallRegion } from "../support/regions.js";

const withToml = (text) => smallRegion({ "cordon.toml": text });

test.each([
  [
    "fajgelbaum-2021",
    lockdown,
    { incubationDays: 5.1, recoveryDays: 18, fatality: 0.009, asymptomatic: 0.363 },
  ],
  [
    "birge-2020",
    closures,
    { onsetRate: 0.27, recoveryRate: 0.29, clinicalShare: 0.14, subclinicalDiscount: 0.55 },
  ],
  ["argente-2020", disclosure, { recoveryDays: 18, fatality: [0.0021, 0.0273], quarantineDays: [8.5, 10.2] }],
])("the preset %s is its paper's values, and its model's defaults", (disease, model, published) => {
  expect(requestFor(smallRegion(), model, { disease }).given).toEqual(published);
  for (const [name, value] of Object.entries(published)) expect(model.options[name].default).toEqual(value);
});

test("every model takes every preset", () => {
  for (const model of MODELS)
    for (const disease of Object.keys(DISEASE_PRESETS))
      expect(() => requestFor(smallRegion(), model, { disease })).not.toThrow();
});

test("one [disease] reaches each model of a plan, in that model's units", async () => {
  const region = withToml("[disease]\nlatent-days = 4\ninfectious-days = 5\nasymptomatic-share = 0.3");
  const result = await plan(region, { only: ["lockdown", "closures"], horizon: 5 });
  expect(result.lockdown.options).toMatchObject({ incubationDays: 4, recoveryDays: 5, asymptomatic: 0.3 });
  // As in the lockdown model, death also ends the infectious period.
  expect(result.closures.options).toMatchObject({
    onsetRate: 0.25,
    recoveryRate: 1 / 5 / (1 - 0.009),
    clinicalShare: 0.7,
  });
  expect(result.warnings.join()).not.toContain("not use");
});

test("a term and the model's older flag give the same result", async () => {
  const run = (options) => planLockdown(smallRegion(), { horizon: 20, policy: ["uniform"], ...options });
  const [byTerm, byFlag, neither] = await Promise.all(
    [{ latentDays: 2 }, { incubationDays: 2 }, {}].map(run),
  );
  expect(byTerm).toEqual(byFlag);
  expect(byTerm.policies.none.infections).not.toBe(neither.policies.none.infections);
});

test("flags win over a model's table, that over [disease], and a value over a preset", () => {
  const region = withToml(
    '[disease]\nname = "birge-2020"\nlatent-days = 2\nfatality = 0.1\n[lockdown]\nfatality = 0.2\nrecovery-days = 9',
  );
  expect(requestFor(region, lockdown, { infectiousDays: 6 }).given).toEqual({
    asymptomatic: 0.86,
    incubationDays: 2,
    fatality: 0.2,
    recoveryDays: 6,
  });
});

test("two names for one value are refused, and so is a value outside the model's range", () => {
  expect(() => requestFor(smallRegion(), lockdown, { latentDays: 3, incubationDays: 4 })).toThrow(
    /latent-days and incubation-days set the same thing/,
  );
  expect(() => requestFor(withToml("[disease]\nlatent-days = 0"), lockdown)).toThrow(
    /under \[disease\]: latent-days must be/,
  );
});

test("a value that no model of the run uses draws a warning", async () => {
  expect(requestFor(smallRegion(), spread, { disease: "birge-2020" }).warnings).toEqual([
    "The spread model does not use disease, so it changed nothing.",
  ]);
  expect(requestFor(withToml("[disease]\nisolation-days = [7, 9]"), closures).warnings[0]).toContain(
    "not use isolation-days",
  );
  const { warnings } = await plan(smallRegion(), {
    only: ["lockdown", "closures"],
    horizon: 5,
    isolationDays: 7,
    asymptomaticInfectiousness: 0.5,
  });
  expect(warnings).toContain(
    "The lockdown and closures models do not use isolation-days, so it changed nothing.",
  );
});
