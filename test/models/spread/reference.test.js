// Expected figures are from an independent NumPy and SciPy program, and from R's surveillance::hhh4 1.20.3 where named.

import { expect, test } from "vitest";
import { estimateSpread, renderReport } from "#built/index.js";
import { whenLong } from "../../support/long.js";
import { describeWithData, nonFinite, realRegion } from "../../support/regions.js";

const DAYS = { from: "2020-03-03", to: "2020-06-04", paths: 0 };
const AS_HHH4 = {
  lags: 1,
  networks: ["work-to-home"],
  dispersion: "constant",
  covariates: false,
  prior: false,
};
const [WESTMINSTER, CAMDEN, TOWER_HAMLETS, SOUTHWARK] = ["33", "07", "30", "28"].map(
  (code) => `E090000${code}`,
);
const near = (value, decimals) => expect.closeTo(value, decimals);

describeWithData("spread on the real regions", () => {
  test("london equals the reference program", async () => {
    const result = await estimateSpread(realRegion("london"), {
      ...DAYS,
      policyDate: "2020-03-23",
      decay: 0.8,
      close: 3,
    });
    expect(result).toMatchObject({
      fit: {
        status: "converged",
        observations: 3008,
        logLikelihood: near(-7355.09, 2),
        pseudoR2: near(0.8201, 4),
        effects: {
          local: { before: near(0.2525, 4), policyMultiplier: near(0.798, 3) },
          "work-to-home": { before: near(0.3634, 4), policyMultiplier: near(1.042, 3) },
          "home-to-work": { before: near(0.0512, 4), policyMultiplier: 0 },
        },
        shares: { local: near(0.374, 3), network: near(0.304, 3), endemic: near(0.322, 3) },
        atZero: ["home-to-work after the policy"],
      },
      reproduction: {
        before: { singular: { estimate: near(1.043, 3) }, spectral: { estimate: near(0.895, 3) } },
        after: { singular: { estimate: near(0.94, 3) }, spectral: { estimate: near(0.664, 3) } },
      },
      observedCases: 27_095,
      noLockdownCases: near(64_486, 0),
    });
    expect(result.impulse.toSorted((a, b) => b.before - a.before).slice(0, 3)).toMatchObject([
      { id: WESTMINSTER, before: near(1.901, 3) },
      { id: CAMDEN, before: near(0.698, 3) },
      { id: TOWER_HAMLETS, before: near(0.549, 3) },
    ]);
    expect(result.targets).toMatchObject([
      { count: 1, places: [WESTMINSTER], expectedCases: near(30_875, 0), provedBest: true },
      { count: 2, places: [WESTMINSTER, SOUTHWARK], expectedCases: near(28_029, 0), provedBest: true },
      {
        count: 3,
        places: [WESTMINSTER, CAMDEN, SOUTHWARK],
        expectedCases: near(26_080, 0),
        provedBest: true,
      },
    ]);
  });

  test("london's estimated decay is 0.795", async () => {
    expect(
      (await estimateSpread(realRegion("london"), { ...DAYS, policyDate: "2020-03-23" })).fit.decay,
    ).toBeWithin(0.0015, 0.795);
  });

  test("london equals hhh4, and converges from 23 March where hhh4 does not", async () => {
    const { fit } = await estimateSpread(realRegion("london"), { ...DAYS, ...AS_HHH4 });
    expect(fit).toMatchObject({
      logLikelihood: near(-7302.635, 2),
      effects: { local: { before: near(0.2738, 4) }, "work-to-home": { before: near(1.1657, 3) } },
      size: { estimate: near(7.835, 3) },
    });
    expect(
      (await estimateSpread(realRegion("london"), { ...DAYS, ...AS_HHH4, from: "2020-03-23" })).fit.status,
    ).toBe("converged");
  });

  test("without the prior, a trend that grows a spike is a failed fit", async () => {
    const { fit, warnings } = await estimateSpread(realRegion("london"), {
      ...DAYS,
      ...AS_HHH4,
      time: "trend",
      policyDate: "2020-03-23",
    });
    expect(fit.status).toBe("failed");
    expect(warnings).toContainEqual(expect.stringMatching(/spike.*drop --no-prior/));
  });

  test.each([
    ["nym", { localByPlace: true }, "rates and trend offset each other over many orders of magnitude"],
    ["nyc-zip", { dispersion: "constant" }, "a step leaves a case with nothing to explain it"],
  ])("%s with %j converges, though %s", async (name, options) => {
    const { fit } = await estimateSpread(realRegion(name), { ...options, decay: 0.3, paths: 0 });
    expect(fit.status).toBe("converged");
  });

  test.each([
    ["nym", /scatter .* times as much/],
    ["seoul", /endemic rate is zero/],
    ["italy", /Earlier days were lowered/],
    ["nyc-zip", /interpolated/],
    ["england-wales", /covariates\.csv ends on 2020-06-04/],
    ...whenLong(["us-counties", /endemic rate is zero in .* and \d{3} more/]),
  ])("%s converges to finite figures, with its warning", async (name, warning) => {
    const result = await estimateSpread(realRegion(name), { decay: 0.5, paths: 16, backtests: 1 });
    expect(result.fit.status).toBe("converged");
    expect(result.fit.pseudoR2).toBeGreaterThan(0.3);
    expect(nonFinite(result)).toEqual([]);
    expect(result.warnings).toContainEqual(expect.stringMatching(warning));
    expect(renderReport(realRegion(name), result)).not.toMatch(/NaN|undefined|Infinity/);
  });
});
