import { expect, test } from "vitest";
import { dateOf } from "#built/core/days.js";
import { fitStudy } from "#built/models/spread/solver/fit.js";
import { infer } from "#built/models/spread/solver/inference.js";
import { sampleOf } from "../../support/long.js";
import { noPause, simulatedRegion, studyOf, TRUTH, WINDOW } from "./support.js";

const mean = (values) => values.reduce((a, b) => a + b) / values.length;

test.each([
  ["active", "active"],
  ["constant", 8],
])(
  "%s dispersion: on generated panels the intervals cover about 95 times in 100",
  async (dispersion, size) => {
    // R is about 0.65 here. Near 1 the bias lowers coverage, as docs/spread.md says.
    const truth = { local: [0.18, 0.12], "work-to-home": [0.2, 0.12] };
    const { size: panels, errorFactor } = sampleOf({ quick: 50, whole: 300 });
    const estimates = [];
    for (let seed = 0; seed < panels; seed++) {
      const fit = await fitStudy(
        studyOf(simulatedRegion(seed, size, truth), { ...WINDOW, dispersion }),
        TRUTH.decay,
        noPause,
      );
      const { effects, size: fitted } = await infer(fit.design, fit, noPause);
      expect(fit.status).toBe("converged");
      for (const name of ["local", "work-to-home"]) {
        const { before, after, policyMultiplier } = effects[name].uncertainty;
        const [first, second] = truth[name];
        estimates.push(
          { key: `${name} before`, truth: first, ...before },
          { key: `${name} after`, truth: second, ...after },
        );
        if (policyMultiplier)
          estimates.push({ key: `${name} multiplier`, truth: second / first, ...policyMultiplier });
      }
      if (fitted) estimates.push({ key: "size", truth: size, ...fitted });
    }
    const covers = (one) => Number(one.interval[0] <= one.truth && one.truth <= one.interval[1]);
    for (const key of new Set(estimates.map((one) => one.key))) {
      const own = estimates.filter((one) => one.key === key);
      expect(mean(own.map(covers)), key).toBeGreaterThan(0.95 - 0.06 * errorFactor);
    }
    expect(mean(estimates.map(covers))).toBeWithin(0.025 * errorFactor, 0.95);
  },
);

// An autoregression's bias falls as 1/days, so recovery is tested on long panels.
test.each([
  ["active", "active"],
  ["constant", 8],
])("%s dispersion: the effects are recovered", async (dispersion, size) => {
  const { size: panels, errorFactor } = sampleOf({ quick: 4, whole: 36 });
  const fits = [];
  for (let seed = 0; seed < panels; seed++) {
    const region = simulatedRegion(seed, size, { days: 6000, policyDay: 3000 });
    const study = studyOf(region, {
      ...WINDOW,
      dispersion,
      policyDate: dateOf(region.cases.firstDay + 3000),
    });
    fits.push((await fitStudy(study, TRUTH.decay, noPause)).parameters);
  }
  const truth = [0, 1].flatMap((regime) => [TRUTH.local[regime], TRUTH["work-to-home"][regime]]);
  for (const [k, value] of truth.entries())
    expect(mean(fits.map(({ shared }) => shared[k]))).toBeWithin(0.006 * errorFactor, value);
  if (size !== "active")
    expect(mean(fits.map((fit) => fit.size))).toBeWithinShareOf(size, 0.02 * errorFactor);
});
