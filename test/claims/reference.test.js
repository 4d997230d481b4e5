// What is said of the real regions.
import { expect, test } from "vitest";
import { loadRegion } from "#built/cli/load-region.js";
import { estimate, estimateSpread, plan, renderReport } from "#built/index.js";
import { describeWithData, realPath, realRegion } from "../support/regions.js";
import { textOf } from "./support.js";

let reading;
const usStates = () => {
  reading ??= loadRegion(realPath("us-states"));
  return reading;
};

const statusesOf = ({ fit, comparison, otherDispersion }) =>
  [fit, otherDispersion, ...comparison].map(({ status }) => status);

describeWithData("claims on the real regions", () => {
  test("london: every comparison fit converges, and the report shows that the share turns on the dispersion", async () => {
    const region = realRegion("london");
    const result = await estimateSpread(region, {
      policyDate: "2020-03-23",
      dispersion: "constant",
      paths: 0,
    });
    expect(statusesOf(result)).toEqual(Array(8).fill("converged"));
    for (const { pseudoR2 } of result.comparison) expect(pseudoR2).toBeWithin(0.02, 0.82);
    expect(textOf(renderReport(region, result))).toMatch(
      /share turns on .* 10% with constant dispersion, as here, and 30% with active/,
    );
  });

  test("us-states: over three waves a spline takes the place of the trend's spike", async () => {
    const region = await usStates();
    const options = { dispersion: "constant", decay: 0.21, paths: 0 };
    const result = await estimateSpread(region, options);
    expect([result.options.time, ...statusesOf(result)]).toEqual(["spline", ...Array(8).fill("converged")]);
    for (const { logLikelihood } of result.comparison)
      expect(logLikelihood).toBeWithin(100, result.fit.logLikelihood);
    const asked = await estimateSpread(region, { ...options, time: "trend", networks: ["work-to-home"] });
    expect([asked.fit.status, asked.warnings.at(-1)]).toEqual([
      "failed",
      expect.stringContaining("--time spline"),
    ]);
  });

  test("us-states: an implausible R0 and an under-reported day are called so", async () => {
    const region = await usStates();
    const { doubts, settings } = await estimate(region, "transmission", { ascertainment: 0.2 });
    expect([doubts, settings]).toEqual([[expect.stringContaining("R0 of 42.7 is implausible")], {}]);
    const { warnings } = await estimate(region, "mobility", { from: "2021-01-01", draws: 20 });
    expect(warnings.at(-1)).toMatch(/lone outlier.*2021-01-27/);
  });

  test("london: the brief on an assumed epidemic leads with its doubts, and agrees with its tables", async () => {
    const region = realRegion("london");
    const result = await plan(region, {
      start: "2020-03-23",
      ascertainment: 0.033,
      epidemic: "assumed",
      economy: "fixed-wages",
      policy: ["destination"],
      only: ["lockdown", "spread"],
      lockdown: { compareExponent: 0.1 },
      spread: { paths: 0, decay: 0.14 },
    });
    const page = textOf(renderReport(region, result));
    const [doubts, brief] = page.split("Lockdown over time and space")[0].split("What to do");
    expect(doubts).toMatch(/may be far from the real one.*do not reproduce what happened/);
    const [, from, to] = /commuting, from (.+?) to (.+?)(?: with breaks)?, unless/.exec(brief);
    expect(page).toMatch(new RegExp(`The whole region \\d+% ${from} ${to}`));
    const [first] = result.ranking.places.filter(({ ranks }) => ranks.lockdown === 1);
    expect(brief).toContain(`The largest share of commuting stops in ${first.name}`);
    expect(result.ranking.agreement[0].correlation).toBeLessThan(-0.3);
    expect(brief).toContain("tend to reverse each other's");
  });
});
