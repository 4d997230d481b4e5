// Expected efficiencies are from SciPy's HiGHS for decline, and from CSDP for contain.

import { expect, test } from "vitest";
import { planClosures } from "#built/index.js";
import { whenLong } from "../../support/long.js";
import { describeWithData, realRegion } from "../../support/regions.js";

const ASCERTAINMENT = { "nyc-zip": 0.0617, london: 0.03, "us-counties": 0.1 };

describeWithData("closures against outside solvers", () => {
  test.each([
    ["nyc-zip", "decline", null, 0.466233, 0.109838],
    ["london", "decline", null, 0.783317, 0.528507],
    ...whenLong(["us-counties", "decline", null, 0.766273, 0.041168]),
    ["nyc-zip", "contain", null, 0.922604, 0.844791],
    ["london", "contain", null, 0.882841, 0.844791],
    ["nyc-zip", "contain", 2.5, 0.565462, 0.4],
    ["london", "contain", 2.5, 0.460708, 0.4],
    ...whenLong(["us-counties", "contain", 2.5, 0.401991, 0.4]),
  ])("%s, %s, R0 %s: within 2e-6", async (name, goal, r0, targeted, uniform) => {
    const options = { goal, r0, date: "2020-04-18", ascertainment: ASCERTAINMENT[name], days: 1 };
    const result = await planClosures(realRegion(name), options);
    expect(result.status).toBe("optimal");
    expect(result.efficiency).toBeWithin(2e-6, targeted);
    expect(result.uniformEfficiency).toBeWithin(2e-6, uniform);
    expect(result.upperBound - result.efficiency).toBeLessThanOrEqual(1e-6);
    expect(result.load).toBeLessThanOrEqual(1);
  });

  test("a seroprevalence of 24.7% in New York is an ascertainment of 0.0617", async () => {
    const { options } = await planClosures(realRegion("nyc-zip"), {
      date: "2020-04-18",
      seroprevalence: 0.247,
      days: 1,
    });
    expect(options.ascertainment).toBeCloseTo(0.0617, 4);
  });
});
