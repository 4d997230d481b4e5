import { expect, test } from "vitest";
import { exampleCity, plan, planLockdown } from "#built/index.js";
import { smallRegion } from "../support/regions.js";

test("plan estimates θ and gives the saving at the paper's beside its own; targeting pays in the example city", async () => {
  const region = exampleCity();
  const { lockdown, options } = await plan(region, { only: ["lockdown"], policy: ["destination"] });
  const atPaper = await planLockdown(region, { policy: ["destination"] });
  expect(options).toMatchObject({ densityExponent: "estimate", start: "2030-03-11" });
  expect(lockdown.calibration.densityEstimate).not.toBeNull();
  expect(lockdown.savings.destination).toBeGreaterThan(0.1);
  expect(lockdown.comparison).toMatchObject({ densityExponent: 1, savings: atPaper.savings });
});

test("on a large region, plan narrows the search and says so", async () => {
  const { lockdown, warnings } = await plan(exampleCity({ places: 300 }), { only: ["lockdown"], horizon: 8 });
  expect(lockdown.options).toMatchObject({ economy: "fixed-wages", policy: ["uniform", "destination"] });
  expect(warnings.join("\n")).toMatch(
    /wages and prices are held fixed[\s\S]*origin and bilateral policies were not searched/,
  );
});

test("flags win over [plan], which wins over a model's own table", async () => {
  const toml = "[plan]\nr0 = 3\ntelework = 0.3\n[lockdown]\nr0 = 4\ntelework = 0.2\nfatality = 0.02";
  const { lockdown } = await plan(smallRegion({ "cordon.toml": toml }), {
    telework: 0.1,
    horizon: 5,
    only: ["lockdown"],
  });
  expect(lockdown.options).toMatchObject({ telework: 0.1, r0: 3, fatality: 0.02 });
});
