import fc from "fast-check";
import { expect, test } from "vitest";
import { quantileGroups, varianceShare } from "#src/numerics/variance-share.js";
import { Objective } from "#src/planner/objective.js";
import { meanOf } from "#src/planner/search.js";
import { designSweep } from "#src/sweep/design.js";
import { problemOf } from "../models/lockdown/support.js";
import { seededRandom, smallRegion } from "../support/regions.js";

const design = (text) => designSweep("s.toml", text);

test("a grid has every combination, after a run at the middle values", () => {
  const { runs } = design("[vary]\nr0 = [3, 2, 2.5]\nstart = [2020-03-01, 2020-03-08]");
  expect(runs[0]).toEqual({ r0: 2.5, start: "2020-03-01" });
  expect(new Set(runs.slice(1).map((run) => JSON.stringify(run))).size).toBe(6);
});

test("draws repeat with their seed, and put one value in each equal slice of a distribution", () => {
  const property = fc.property(fc.nat(1e6), fc.integer({ min: 2, max: 60 }), (seed, draws) => {
    const text = `[sweep]\nseed = ${seed}\ndraws = ${draws}\n[vary]\nr0 = { uniform = [2, 4] }\nvalue-of-life = { log-uniform = [10, 1000] }\ntelework = { triangular = [0, 0.2, 1] }`;
    const { runs } = design(text);
    expect(design(text).runs).toEqual(runs);
    const cumulative = {
      r0: (x) => (x - 2) / 2,
      valueOfLife: (x) => Math.log10(x / 10) / 2,
      telework: (x) => (x < 0.2 ? x ** 2 / 0.2 : 1 - (1 - x) ** 2 / 0.8),
    };
    for (const [name, shareBelow] of Object.entries(cumulative)) {
      expect(shareBelow(runs[0][name])).toBeWithin(1e-5, 0.5);
      const shares = runs
        .slice(1)
        .map((run) => shareBelow(run[name]))
        .sort((a, b) => a - b);
      for (const [k, share] of shares.entries())
        expect(share).toBeWithin(0.5 / draws + 1e-5, (k + 0.5) / draws);
    }
  });
  fc.assert(property, { seed: 1, numRuns: 20 });
});

test.each([
  ["[vary]\nr = [1]", /s.toml, under \[vary\]: r is not an option/],
  ["[vary]\ntelework = { uniform = [0.5, 3] }", /telework must be a number from 0 to 1/],
  ["[vary]\nr0 = { normal = [2, 1] }", /r0 must be a list of values, or/],
  ["[vary]\nr0 = { uniform = [3, 2] }", /rising order/],
  ["[options]\nr0 = 2\n[vary]\nr0 = [1]", /also under \[options\]/],
  ['model = "spread"', /such as \[sweep\]/],
  ["[sweep]\ndraws = 3", /varies nothing/],
  ["[vary]\nr0 = [", /s.toml, line 2/],
])("refuses %j", (text, message) => expect(() => design(text)).toThrow(message));

test("variance shares recover those of a known function", () => {
  const random = seededRandom(4);
  const [a, b, c] = [0, 1, 2].map(() => Array.from({ length: 4000 }, () => random()));
  // The variances are 9/12 and 4/12 and 0, and the second term is not monotonic.
  const values = a.map((x, i) => 3 * x + 4 * Math.abs(b[i] - 0.5));
  const shares = [a, b, c].map((input) => varianceShare(values, quantileGroups(input)));
  for (const [k, share] of [9 / 13, 4 / 13, 0].entries()) expect(shares[k]).toBeWithin(0.03, share);
});

test("the gradient of the mean loss agrees with finite differences", () => {
  const problems = [2, 3.5].map(
    (r0) => problemOf(smallRegion(), { r0, horizon: 60, economy: "fixed-wages" }).problem,
  );
  const evaluate = meanOf(
    problems.map((problem) => new Objective(problem, "destination", [0, 20, 60])),
    6,
  );
  const [levels, gradient] = [Float64Array.of(0.4, 0.9, 0.7, 0.6, 0.5, 0.8), new Float64Array(6)];
  evaluate(levels, gradient);
  const lossAt = (k, step) => evaluate(levels.with(k, levels[k] + step), new Float64Array(6));
  for (const k of levels.keys())
    expect(gradient[k]).toBeWithinShareOf((lossAt(k, 1e-5) - lossAt(k, -1e-5)) / 2e-5, 1e-5);
});
