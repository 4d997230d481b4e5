// The walk in CONTRIBUTING.md: immunity that wanes, and a stage that spreads before symptoms, by their declaration alone.
import { expect, test, vi } from "vitest";
import { dayOf } from "#src/core/days.js";
import { withDefaults } from "#src/core/options.js";
import { resolveDisease } from "#src/epidemic/given-disease.js";
import { allocateVaccines, exampleCity, plan } from "#src/index.js";
import { fitDataBy } from "#src/models/fit/data/fit-data.js";
import { fitBefore } from "#src/models/fit/fit-before.js";
import { fitOptions } from "#src/models/fit/options.js";
import { firstGuess } from "#src/models/fit/solver/first-guess.js";
import { Posterior } from "#src/models/fit/solver/posterior.js";
import { buildProblem } from "#src/models/lockdown/calibration/build-problem.js";
import { lockdownOptions } from "#src/models/lockdown/options.js";
import { Objective } from "#src/planner/objective.js";
import { nonFinite, seededRandom } from "../support/regions.js";

vi.mock("#src/epidemic/declaration.js", () => ({
  declareCompartments: ({ latentDays, infectiousDays }) => ({
    compartments: [
      { name: "susceptible" },
      { name: "exposed", isInfected: true },
      { name: "presymptomatic", isInfected: true, infectiousness: 0.5 },
      { name: "infectious", isInfected: true, infectiousness: 1, isIll: true },
      { name: "recovered" },
    ],
    flows: [
      { from: "exposed", to: "presymptomatic", rate: 1 / latentDays },
      { from: "presymptomatic", to: "infectious", rate: 1 / 2 },
      { from: "infectious", to: "recovered", rate: 1 / infectiousDays },
      { from: "recovered", to: "susceptible", rate: 1 / 60 },
    ],
  }),
}));

const city = exampleCity({ places: 3, reportingDelay: 0 });
const START = "2030-03-11";

/** `evaluate` gives a loss, and writes its gradient. */
function expectExactGradient(evaluate, point, step) {
  const gradient = point.slice();
  evaluate(point, gradient);
  for (const [k, slope] of gradient.entries()) {
    const [up, down] = [step, -step].map((change) =>
      evaluate(point.with(k, point[k] + change), point.slice()),
    );
    const difference = (up - down) / (2 * step);
    expect(slope, `entry ${k}`).toBeWithin(1e-5 * (1 + Math.abs(difference)), difference);
  }
}

test("the fit's gradient matches finite differences", () => {
  const settings = withDefaults(fitOptions, {}).values;
  const posterior = new Posterior(fitDataBy(city, settings, resolveDisease([]), dayOf(START)));
  const random = seededRandom(1);
  const evaluate = (x, gradient) => {
    const loss = posterior.moveTo(x);
    gradient.set(posterior.gradient());
    return loss;
  };
  expect(posterior.data.compartments.infected).toHaveLength(5);
  expectExactGradient(
    evaluate,
    firstGuess(posterior).map((value) => value + 0.1 * (random() - 0.5)),
    1e-5,
  );
});

test.each([1, 3])("the planner's does, with the force held for %d days", async (held) => {
  const sources = [{ disease: {}, own: { backtests: 0 } }];
  const { epidemic } = await fitBefore(city, { start: START, sources, transmission: 1, draws: 0 }, {});
  const given = { epidemic: "fitted", economy: "fixed-wages", densityExponent: "estimate", horizon: 200 };
  const { problem } = buildProblem(city, withDefaults(lockdownOptions, given).values, () => {}, { epidemic });
  const objective = new Objective(problem, "bilateral", [0, 20, 90, 200], 1e-10, held);
  const random = seededRandom(1);
  const levels = Float64Array.from({ length: 27 }, () => 0.4 + 0.5 * random());
  expectExactGradient((point, gradient) => objective.evaluate(point, gradient), levels, 1e-6);
});

test("a plan runs, and counts more infections than there are people", async () => {
  const result = await plan(city, {
    start: START,
    economy: "fixed-wages",
    policy: ["uniform"],
    only: ["lockdown", "closures"],
    fit: { backtests: 0 },
  });
  expect([result.fit.status, result.strategies.suppress.status, result.failed]).toEqual([
    "converged",
    "converged",
    {},
  ]);
  expect(nonFinite(result)).toEqual([]);
  expect(result.lockdown.policies.none.infections).toBeGreaterThan(2 * result.region.population);
});

test("vaccines are allocated", async () => {
  const { allocations } = await allocateVaccines(city, { start: START, weeks: 8, draws: 0 });
  expect(allocations.best.status).toBe("converged");
  expect(allocations.best.deaths).toBeLessThan(allocations.none.deaths);
});
