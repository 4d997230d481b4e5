// Expected figures are from an independent NumPy and SciPy program that solves the problem of docs/lockdown.md.

import { afterAll, expect, test } from "vitest";
import { startThreads } from "#built/cli/node.js";
import { planLockdown, traceFrontier } from "#built/index.js";
import { lossAt } from "#built/models/lockdown/frontier.js";
import { whenLong } from "../../support/long.js";
import { describeWithData, realRegion } from "../../support/regions.js";
import { problemOf } from "./support.js";

const OPTIONS = {
  nym: { start: "2020-03-22", ascertainment: 0.1, r0: 2.94 },
  london: { start: "2020-03-23", ascertainment: 0.1, r0: 2.5 },
};

describeWithData("lockdown against the reference program", () => {
  const threads = startThreads(2);
  afterAll(threads.close);

  test.each([
    ["nym", [0.661869, 1.129379e-5, 4.210542e9, 87.6338, 109_375, 140.0558, 15_767, 0.740443]],
    ["london", [1.602704, 1.263937e-5, 1.179831e9, 105.1817, 65_436, 133.2518, 2250.5, 0.740298]],
  ])("%s: calibration and evaluations within 0.01%%", async (name, expected) => {
    const rules = [{ fromDay: 0, toDay: 1825, level: 0.6 }];
    const { calibration, policies } = await planLockdown(realRegion(name), { ...OPTIONS[name], rules });
    const { none, evaluated } = policies;
    const { kappa0, beta, normalIncome } = calibration;
    const found = [
      kappa0,
      beta,
      normalIncome,
      none.welfareLoss,
      none.deaths,
      evaluated.welfareLoss,
      evaluated.deaths,
      evaluated.daily.income[0],
    ];
    for (const [k, value] of found.entries()) expect(value).toBeWithinShareOf(expected[k], 1e-4);
    expect(Object.keys(policies)).toEqual(["none", "evaluated"]);
  });

  test.each([
    ...whenLong(["nym", {}, { uniform: 79.94, origin: 73.78, destination: 69.79, bilateral: 61.47 }]),
    ["nym", { valueOfLife: 150 }, { uniform: 149.43, origin: 89.14, destination: 79.92, bilateral: 72.64 }],
    ...whenLong(["london", {}, { uniform: 94.44, origin: 91.02, destination: 74.69, bilateral: 68.53 }]),
    [
      "nym",
      { valueOfLife: 150, densityExponent: 0.2, policy: ["destination"] },
      { none: 362.93, uniform: 151.45, destination: 137.52 },
    ],
  ])("%s %j: optima within 0.5%% or better", async (name, options, bestKnown) => {
    const { policies } = await planLockdown(realRegion(name), { ...OPTIONS[name], ...options }, threads);
    for (const [family, loss] of Object.entries(bestKnown)) {
      expect(policies[family].welfareLoss).toBeLessThanOrEqual(1.005 * loss);
      if (family === "none") expect(policies.none.welfareLoss).toBeWithinShareOf(loss, 1e-4);
      else expect(policies[family].status).toBe("converged");
    }
  });

  test.each(whenLong("nym"))(
    "%s: at the uniform plan's 61,000 or so infections to 30 April, the bilateral plan loses 51%% less income",
    async (name) => {
      const options = { ...OPTIONS[name], until: "2020-04-30", valuesOfLife: [80, 150] };
      const { frontier } = await traceFrontier(realRegion(name), options, threads);
      const { infections, incomeLoss } = frontier.uniform[1];
      expect(infections).toBeWithinShareOf(61_000, 0.03);
      expect(1 - lossAt(frontier.bilateral, infections) / incomeLoss).toBeCloseTo(0.51, 2);
    },
  );

  test("seoul's κ0", () => {
    expect(problemOf(realRegion("seoul")).calibration.kappa0).toBeCloseTo(1.08, 3);
  });

  test.each([
    ["nym", "2020-03-12", "2020-03-22", 0.1],
    ["london", "2020-03-10", "2020-03-23", 0],
    ["italy", "2020-10-01", "2020-10-31", 0.1],
    ["england-wales", "2020-09-10", "2020-10-31", 0.1],
    ...whenLong(["us-counties", "2020-03-20", "2020-04-30", 0]),
  ])("%s from %s to %s: the density exponent rounds to %d", (name, densityFrom, densityTo, expected) => {
    const options = { densityExponent: "estimate", densityFrom, densityTo, economy: "fixed-wages" };
    expect(problemOf(realRegion(name), options).calibration.densityExponent).toBeCloseTo(expected, 1);
  });

  test.each([
    ["nym", "2020-04-14", 6.299],
    ["seoul", "2020-03-20", 1.746],
  ])("%s from %s: R0 by least squares", (name, transmissionFrom, expected) => {
    const options = { r0: "estimate", transmissionFrom, transmissionTo: "2020-04-30" };
    expect(problemOf(realRegion(name), options).calibration.r0).toBeCloseTo(expected, 3);
  });

  test("nyc-zip cannot spend 55% locally, and says so", () => {
    const { calibration, warnings } = problemOf(realRegion("nyc-zip"));
    expect(calibration.localSpending).toBeLessThan(0.41);
    expect(warnings).toContainEqual(expect.stringContaining("55% of spending cannot be local"));
  });
});
