import { describe, expect, test } from "vitest";
import { dayOf } from "#src/core/days.js";
import { withDefaults } from "#src/core/options.js";
import { delayOf, delayShares } from "#src/epidemic/delays.js";
import { resolveDisease } from "#src/epidemic/given-disease.js";
import { fitDataBy } from "#src/models/fit/data/fit-data.js";
import { fitOptions } from "#src/models/fit/options.js";
import { firstGuess } from "#src/models/fit/solver/first-guess.js";
import { Posterior } from "#src/models/fit/solver/posterior.js";
import { dot, sum } from "#src/numerics/vectors.js";
import { regionAsOf } from "#src/region/counts/of-region.js";
import { exampleCity, exampleFiles } from "#src/region/example/example-city.js";
import { parseRegion } from "#src/region/parse-region.js";
import { seededRandom } from "../../support/regions.js";

const city = exampleCity({ places: 4 });
const withMeasures = parseRegion({
  ...exampleFiles({ places: 4 }),
  "measures.csv": "measure,place,start,end,level\nmasks,A01,2030-02-13,2030-03-30,0.5\ncurfew,,2030-03-11,,1",
});
const STEP = 1e-5;

describe.each([
  ["every table", city, {}],
  ["every table, with measures", withMeasures, {}],
  ["every table, as it stood", regionAsOf(city, dayOf("2030-04-22")), {}],
  [
    "cases alone, with no mobility",
    { ...city, mobility: undefined, activity: undefined },
    { use: ["cases"] },
  ],
  [
    "hospital counts alone, with θ and h held",
    city,
    { use: ["hospital"], densityExponent: 0.5, homeShare: 0.2 },
  ],
])("%s", (_, region, options) => {
  const random = seededRandom(1);
  const settings = withDefaults(fitOptions, options).values;
  const posterior = new Posterior(fitDataBy(region, settings, resolveDisease([]), dayOf("2030-04-21")));
  const { parameters, data } = posterior;
  // A held value's prior is so steep that any other value would drown the differences in rounding.
  const isHeld = (k) =>
    (k === parameters.homeShare && data.heldHomeShare !== null) ||
    (k === parameters.densityExponent && data.heldDensityExponent !== null);
  const x = firstGuess(posterior).map((value, k) => (isHeld(k) ? value : value + 0.1 * (random() - 0.5)));
  const randomDirection = () => x.map(() => random() - 0.5);
  const along = (direction, length) => x.map((value, k) => value + length * direction[k]);

  test.each([true, false])("each entry of the gradient matches finite differences, on logs: %s", (onLogs) => {
    posterior.likelihood.onLogs = onLogs;
    posterior.moveTo(x);
    for (const [k, slope] of posterior.gradient().entries()) {
      const unit = x.map((_, other) => Number(other === k));
      const difference =
        (posterior.moveTo(along(unit, STEP)) - posterior.moveTo(along(unit, -STEP))) / (2 * STEP);
      expect(slope, `entry ${k}`).toBeWithin(1e-5 * (1 + Math.abs(difference)), difference);
    }
  });

  test("the forward sweep gives the change in each count's log mean", () => {
    const direction = randomDirection();
    const [up, down] = [STEP, -STEP].map((length) => {
      posterior.moveTo(along(direction, length));
      return posterior.counts.means.map(Math.log);
    });
    posterior.moveTo(x);
    const { trajectory, counts } = posterior;
    const [daily, weekly, changes] = [trajectory.infections, trajectory.infectious, up].map((like) =>
      like.map(() => 0),
    );
    trajectory.tangent(direction, daily, weekly);
    counts.tangent(direction, daily, changes);
    for (const [k, change] of changes.entries())
      expect(change).toBeWithin(1e-6, (up[k] - down[k]) / (2 * STEP));
  });

  test("the curvature is symmetric and positive, so the forward sweep is the backward one's transpose", () => {
    posterior.moveTo(x);
    const times = (direction) => {
      const out = new Float64Array(x.length);
      posterior.curvature()(direction, out);
      return out;
    };
    const [a, b] = [randomDirection(), randomDirection()];
    expect(dot(a, times(b))).toBeWithinShareOf(dot(b, times(a)), 1e-9);
    expect(dot(a, times(a))).toBeGreaterThan(0);
  });
});

test.each(["cases", "deaths", "occupied"])("the delay to %s has its mean, and its slopes", (outcome) => {
  const delay = delayOf(outcome, resolveDisease([]).values);
  const { shares, slopes } = delayShares(delay);
  expect(sum(shares)).toBeWithin(1e-12, 1);
  expect(sum(shares.map((share, lag) => share * lag))).toBeWithinShareOf(delay.mean, 0.02);
  const [up, down] = [STEP, -STEP].map((change) => delayShares(delay, Math.exp(change)).shares);
  for (const [lag, slope] of slopes.entries())
    expect(slope).toBeWithin(1e-8, (up[lag] - down[lag]) / (2 * STEP));
});
