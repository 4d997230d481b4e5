import { describe, expect, test } from "vitest";
import { estimateSpread } from "#src/index.js";
import { derivativesAt } from "#src/models/spread/solver/derivatives.js";
import { designer } from "#src/models/spread/solver/design.js";
import { fitStudy, startingPoint } from "#src/models/spread/solver/fit.js";
import { Likelihood } from "#src/models/spread/solver/likelihood.js";
import { digamma, logGamma, trigamma } from "#src/numerics/gamma.js";
import { lines, smallRegion } from "../../support/regions.js";
import { noPause, simulatedRegion, studyOf, TRUTH, WINDOW } from "./support.js";

const mean = (values) => values.reduce((a, b) => a + b) / values.length;
const QUICK = { ...WINDOW, decay: TRUTH.decay, paths: 0 };

test("the gamma functions have their known values", () => {
  expect([logGamma(0.5), logGamma(21)]).toEqual([
    expect.closeTo(Math.log(Math.PI) / 2, 13),
    expect.closeTo(Math.log(2432902008176640000), 12),
  ]);
  expect(digamma(1)).toBeCloseTo(-0.5772156649015329, 13);
  expect(trigamma(0.5)).toBeCloseTo(Math.PI ** 2 / 2, 12);
});

describe.each([
  { networks: ["work-to-home", "home-to-work", "home-to-home"] },
  { dispersion: "constant", time: "week", prior: false },
  { localByPlace: true },
])("derivatives with %j", (options) => {
  const design = designer(studyOf(simulatedRegion(1), { ...WINDOW, ...options }))(0.5);
  const start = startingPoint(design);
  const point = { ...start, shared: start.shared.map((value, k) => value + 0.02 * (k + 1)) };
  const likelihood = new Likelihood(design);
  const at = (parameters) => ({
    value: likelihood.moveTo(parameters),
    ...derivativesAt(likelihood, parameters, "observed"),
  });
  const width = point.shared.length;
  const parts = ["shared", "rates", ...(options.localByPlace ? ["local"] : [])];

  test.each(parts)("by %s, the gradient and Hessian equal central differences", (part) => {
    const exact = at(point);
    for (const [k, value] of point[part].entries()) {
      const step = 1e-5 * value;
      const [up, down] = [step, -step].map((shift) =>
        at({ ...point, [part]: point[part].with(k, value + shift) }),
      );
      const close = (found, pick) =>
        expect(found).toBeWithin(1e-5 * Math.abs(found) + 1e-7 / value, (pick(up) - pick(down)) / (2 * step));
      close(part === "shared" ? exact.gradient[k] : exact[part].gradient[k], (d) => d.value);
      for (let a = 0; a < width; a++)
        close(
          -(part === "shared" ? exact.shared[k * width + a] : exact[part].cross[a][k]),
          (d) => d.gradient[a],
        );
      if (part !== "shared") close(-exact[part].diagonal[k], (d) => d[part].gradient[k]);
      if (part === "local") close(-exact.between[k], (d) => d.rates.gradient[k]);
    }
  });
});

test("the derivatives by ln size equal central differences", () => {
  const design = designer(studyOf(simulatedRegion(1, 6), { ...WINDOW, dispersion: "constant" }))(0.5);
  const likelihood = new Likelihood(design);
  likelihood.moveTo(startingPoint(design));
  const [down, up, middle] = [-1e-3, 1e-3, 0].map((shift) => likelihood.withSize(3 * Math.exp(shift)));
  const { slope, curvature } = likelihood.bySize();
  expect(slope).toBeWithinShareOf((up - down) / 2e-3, 1e-5);
  expect(curvature).toBeWithinShareOf((up - 2 * middle + down) / 1e-6, 1e-4);
});

test("the decay is recovered", async () => {
  const decays = [];
  for (let seed = 0; seed < 20; seed++)
    decays.push((await fitStudy(studyOf(simulatedRegion(seed), WINDOW), "estimate", noPause)).decay);
  expect(mean(decays)).toBeWithin(0.08, TRUTH.decay);
});

test("an effect that is truly zero ends there cleanly, with a one-sided interval", async () => {
  const results = await Promise.all(
    Array.from({ length: 10 }, (_, seed) =>
      estimateSpread(simulatedRegion(seed, "active", { ...TRUTH, "work-to-home": [0.3, 0] }), QUICK),
    ),
  );
  const atZero = results.filter(({ fit }) => fit.effects["work-to-home"].policyMultiplier === 0);
  expect(atZero.length).toBeGreaterThan(0);
  for (const { fit, warnings } of atZero) {
    const { standardError, interval } = fit.effects["work-to-home"].uncertainty.after;
    expect({ status: fit.status, standardError, low: interval[0] }).toEqual({
      status: "converged",
      standardError: null,
      low: 0,
    });
    expect(interval[1]).toBeWithin(0.1, 0.1);
    expect(warnings).toContainEqual(expect.stringContaining("zero for work-to-home after the policy"));
  }
});

test("counts with no overdispersion end as Poisson, and say so", async () => {
  const region = simulatedRegion(1);
  const rows = region.cases.rows.map((row, day) => row.map((_, i) => 20 + ((day + i) % 2)));
  const { fit, warnings } = await estimateSpread(
    { ...region, cases: { ...region.cases, rows } },
    { ...QUICK, dispersion: "constant" },
  );
  expect(fit.status).toBe("converged");
  expect(warnings).toContainEqual(expect.stringContaining("no overdispersion"));
});

test("richer forms never fit worse, and the comparison finds the true network", async () => {
  const region = simulatedRegion(2);
  const days = { from: "2030-07-01", to: "2030-11-30" };
  const [none, week, day, byPlace] = await Promise.all(
    [{ time: "none" }, { time: "week" }, { time: "day" }, { time: "none", localByPlace: true }].map((form) =>
      estimateSpread(region, { ...QUICK, ...days, prior: false, ...form }),
    ),
  );
  expect(day.fit.logLikelihood).toBeGreaterThan(week.fit.logLikelihood);
  expect(week.fit.logLikelihood).toBeGreaterThan(none.fit.logLikelihood);
  expect(byPlace.fit.logLikelihood).toBeGreaterThan(none.fit.logLikelihood);
  const fitOf = (networks) => none.comparison.find((row) => row.networks.join() === networks).logLikelihood;
  expect(fitOf("work-to-home")).toBeCloseTo(none.fit.logLikelihood, 4);
  expect(fitOf("work-to-home")).toBeGreaterThan(Math.max(fitOf(""), fitOf("home-to-work")) + 3);
  expect(fitOf("work-to-home,home-to-work,home-to-home")).toBeGreaterThan(fitOf("work-to-home") - 1e-5);
});

test("a covariate acts on the next day's cases", async () => {
  const pulses = Array.from({ length: 60 }, (_, day) => Number(day % 7 === 2));
  const date = (day) => new Date(Date.UTC(2020, 2, 1 + day)).toISOString().slice(0, 10);
  const region = smallRegion({
    "covariates.csv": lines("date,drive", ...pulses.map((pulse, day) => `${date(day)},${pulse}`)),
    "cases.csv": lines(
      "date,place,cases",
      ...pulses.map((_, day) => `${date(day)},01001,${pulses[day - 1] ? 90 : 30}`),
    ),
  });
  const { fit } = await estimateSpread(region, { time: "none", paths: 0, decay: 1, dispersion: "constant" });
  expect(fit.pseudoR2).toBeGreaterThan(0.999);
  await expect(estimateSpread(region, { from: "2020-03-01" })).rejects.toThrow(
    /covariates\.csv runs from 2020-03-01.*--no-covariates/,
  );
});

test.each([
  [smallRegion(), {}, /too short to fit: it gives 2 days and 40 cases/],
  [smallRegion({ "cases.csv": undefined }), {}, /needs cases\.csv/],
  [
    simulatedRegion(1),
    { policyDate: "2029-01-01" },
    /--policy-date 2029-01-01 needs 3 fitted days on each side/,
  ],
  [simulatedRegion(1), { to: "2040-01-01" }, /--to 2040-01-01 is outside cases\.csv/],
  [simulatedRegion(1), { close: 2, closeFrom: "policy-date" }, /needs --policy-date/],
])("refusal %#", (region, options, message) =>
  expect(estimateSpread(region, options)).rejects.toThrow(message),
);
