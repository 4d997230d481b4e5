// Cordon beside independent programs on a small generated city, so that some such tests run without the real regions.
import { expect, test } from "vitest";
import { loadRegion } from "#built/cli/load-region.js";
import { estimateSpread, planClosures } from "#built/index.js";

const city = await loadRegion("test/outside/city");

// From CSDP 6.2.0: python3 test/outside/contain.py test/outside/city R0
test.each([
  [2.5, 0.43095316],
  [1.3, 0.80535885],
])("the closures that contain an R0 of %d keep as many jobs as CSDP's", async (r0, efficiency) => {
  expect((await planClosures(city, { goal: "contain", r0, draws: 0 })).efficiency).toBeWithin(
    2e-6,
    efficiency,
  );
});

// From R's surveillance 1.20.3: Rscript bench/hhh4.R test/outside/city 2030-01-09 2030-03-10
test("the spread model reaches the log-likelihood of hhh4", async () => {
  const { fit } = await estimateSpread(city, {
    from: "2030-01-09",
    to: "2030-03-10",
    paths: 0,
    lags: 1,
    networks: ["work-to-home"],
    dispersion: "constant",
    prior: false,
  });
  expect(fit.logLikelihood).toBeWithin(0.005, -801.7212);
});
