import { expect, test } from "vitest";
import { exampleCity } from "#built/index.js";
import { TRUE_OUTBREAK } from "#built/region/example/outbreak.js";
import { sampleOf } from "../../support/long.js";
import { problemOf } from "./support.js";

const ESTIMATE = { densityExponent: "estimate", r0: "estimate", economy: "fixed-wages" };
const mean = (values) => values.reduce((a, b) => a + b) / values.length;

test("over generated outbreaks, θ and R0 are recovered and the 95% interval covers about that often", () => {
  const { size, errorFactor } = sampleOf({ quick: 16, whole: 100 });
  const fits = Array.from(
    { length: size },
    (_, seed) => problemOf(exampleCity({ seed, reportingDelay: 0 }), ESTIMATE).calibration,
  );
  const { densityExponent, r0 } = TRUE_OUTBREAK;
  expect(mean(fits.map((fit) => fit.densityExponent))).toBeWithin(0.015 * errorFactor, densityExponent);
  expect(mean(fits.map((fit) => fit.r0))).toBeWithinShareOf(r0, 0.01 * errorFactor);
  const covers = fits.map(({ densityEstimate: { interval } }) =>
    Number(interval[0] <= densityExponent && densityExponent <= interval[1]),
  );
  // Three binomial standard errors below 0.95.
  expect(mean(covers)).toBeGreaterThan(0.95 - 0.07 * errorFactor);
  // Wide intervals would cover too. The spread of 100 estimates is itself known to 7%.
  const spread = Math.sqrt(mean(fits.map((fit) => (fit.densityExponent - densityExponent) ** 2)));
  expect(mean(fits.map((fit) => fit.densityEstimate.standardError))).toBeWithinShareOf(
    spread,
    0.21 * errorFactor,
  );
});
