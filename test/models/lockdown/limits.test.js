import { describe, expect, test } from "vitest";
import { aimTask } from "#src/advice/strategies/aims.js";
import { withDefaults } from "#src/core/options.js";
import { FAMILIES, levelsInPeriod, shortBreaks, uniformPolicy } from "#src/epidemic/policy.js";
import { rulesFromPolicy } from "#src/epidemic/policy-file.js";
import { exampleCity, planLockdown } from "#src/index.js";
import { buildProblem } from "#src/models/lockdown/calibration/build-problem.js";
import { lockdownOptions } from "#src/models/lockdown/options.js";
import { sum } from "#src/numerics/vectors.js";
import { Feedback } from "#src/planner/feedback.js";
import { limitedSearchTask } from "#src/planner/limited-search.js";
import { Objective } from "#src/planner/objective.js";
import { incomeAtStake } from "#src/planner/search.js";
import { simulateTask } from "#src/planner/simulate.js";
import { tiersTask } from "#src/planner/tiers.js";
import { bedsUnder, madeEpidemic, peakOf } from "../../support/made-epidemic.js";
import { seededRandom, smallRegion } from "../../support/regions.js";

const region = smallRegion();

function problemWith(options, made) {
  const epidemic = madeEpidemic(region, made);
  const given = { epidemic: "fitted", densityExponent: 0, economy: "fixed-wages", horizon: 500, ...options };
  return {
    ...buildProblem(region, withDefaults(lockdownOptions, given).values, () => {}, { epidemic }),
    epidemic,
  };
}

const simulate = (problem, policy) => simulateTask.run({ problem, policy }, {});
const solve = async (problem, name, family = "uniform") => {
  const aim = await aimTask.run({ problem, name }, {});
  const { policy, status } = await limitedSearchTask.run({ ...aim, family }, {});
  expect(status).toBe("converged");
  return { policy, outcome: await simulate(problem, policy) };
};

test.each(["trade", "fixed-wages"].flatMap((economy) => FAMILIES.map((family) => [economy, family])))(
  "%s, %s: with ceilings, a floor and feedback, the gradient equals central differences",
  async (economy, family) => {
    const { problem: hospitalsOnly } = problemWith({ economy, horizon: 120, bedPool: ["01001"] });
    const { problem } = await aimTask.run({ problem: hospitalsOnly, name: "capacity" }, {});
    const breaks = shortBreaks(120, 6.5, 30);
    const random = seededRandom(1);
    const draw = () =>
      Float64Array.from(
        { length: levelsInPeriod(family, problem.pairs) * (breaks.length - 1) },
        () => 0.5 + 0.4 * random(),
      );
    const objective = new Objective(problem, family, breaks, 1e-12);
    objective.feedback = new Feedback(breaks, incomeAtStake(problem, family, breaks), 6.5);
    const [gradient, unused] = [draw(), draw()];
    objective.evaluate(draw(), unused);
    objective.feedback.anchor();
    objective.penalty.tighten(1);
    const levels = draw();
    objective.evaluate(levels, gradient);
    expect(objective.penalty.multipliers.map((byDay) => sum(byDay) > 0)).toEqual([true, true, true]);
    const largest = Math.max(...gradient.map(Math.abs));
    for (let k = 0; k < levels.length; k += Math.ceil(levels.length / 41)) {
      const at = (shift) => objective.evaluate(levels.with(k, levels[k] + shift), unused);
      expect(gradient[k]).toBeWithin(1e-6 * largest, (at(1e-6) - at(-1e-6)) / 2e-6);
    }
  },
);

test("on three periods, the search finds the best plan within capacity that a fine grid holds", async () => {
  const { problem } = problemWith({ horizon: 63, valueOfLife: 2 }, { transmission: 2.4 });
  const breaks = [0, 21, 42, 63];
  const objective = new Objective(problem, "uniform", breaks);
  const grid = Array.from({ length: 17 }, (_, k) => 0.52 + 0.03 * k);
  let least = Infinity;
  for (const levels of grid.flatMap((a) => grid.flatMap((b) => grid.map((c) => Float64Array.of(a, b, c))))) {
    const loss = objective.evaluate(levels, levels.slice()) - objective.penalty.value;
    if (objective.penalty.excess <= 0) least = Math.min(least, loss);
  }
  const { value } = await limitedSearchTask.run(
    { problem, family: "uniform", start: uniformPolicy(breaks, () => 0.6) },
    {},
  );
  expect(value).toBeLessThanOrEqual(least);
  expect(value).toBeGreaterThan(0.97 * least);
});

describe("a disease that doubles in three days", () => {
  test("does so", async () => {
    const { problem } = problemWith({}, { infected: 1e-7, imports: 0 });
    const { daily } = await simulate(
      problem,
      uniformPolicy([0, 500], () => 1),
    );
    expect(daily.newInfections[23] / daily.newInfections[20]).toBeWithin(0.1, 2);
  });

  test.each([
    ["capacity", "region"],
    ["capacity", "places"],
    ["suppress", "region"],
  ])("%s, pooled by %s, is within capacity in a separate simulation, on tiers too", async (name, pool) => {
    const { problem, capacity, epidemic } = problemWith({ bedPool: [pool], bedShare: 0.6 });
    const { policy } = await solve(problem, name, "destination");
    const tiered = await tiersTask.run({ problem, best: policy, tiers: [0.3, 0.5, 0.7, 1], every: 14 }, {});
    expect([...new Set(tiered.levels)].every((level) => [0.3, 0.5, 0.7, 1].includes(level))).toBe(true);
    for (const plan of [policy, tiered]) {
      const outcome = await simulate(problem, plan);
      const beds = bedsUnder(
        region,
        epidemic,
        epidemic.best,
        rulesFromPolicy(plan, region.places, problem.pairs),
        500,
      );
      const load = Math.max(
        ...capacity.pools.map(({ places, beds: available }) => peakOf(beds, places) / available),
      );
      expect(outcome.withinCapacity).toBe(true);
      expect(load).toBeLessThanOrEqual(1);
      expect(outcome.peakLoad).toBeWithinShareOf(load, 1e-6);
      expect(outcome.peakBeds).toBeWithinShareOf(peakOf(beds), 1e-6);
      if (name === "capacity" && plan === policy) expect(load).toBeGreaterThan(0.97);
    }
  });

  test("gains under 1% from a level for every day", async () => {
    const { problem } = problemWith({ bedShare: 0.6 });
    const { policy, outcome } = await solve(problem, "capacity");
    const levelOn = (day) => policy.levels[policy.breaks.findLastIndex((from) => from <= day)];
    const lastFree = policy.breaks.at(-2);
    const start = uniformPolicy([...Array(lastFree + 1).keys(), 500], levelOn);
    const daily = await limitedSearchTask.run({ problem, family: "uniform", start, endsOpen: true }, {});
    expect(daily.value).toBeWithinShareOf(outcome.welfareLoss, 0.01);
  });
});

test("however dear a life, one strategy runs its course and the other keeps infections low", async () => {
  const { problem } = problemWith({ valueOfLife: 2000 });
  const [running, suppressing] = await Promise.all(
    ["capacity", "suppress"].map((name) => solve(problem, name)),
  );
  expect(running.outcome.peakLoad).toBeGreaterThan(0.4);
  expect(running.outcome.expectedDeaths).toBeGreaterThan(20 * suppressing.outcome.expectedDeaths);
  expect(Math.max(...suppressing.outcome.daily.newInfections.slice(30))).toBeLessThan(1e-4 * 67_000);
});

test("an overflow that is already due is kept within 5% of a full closure's", async () => {
  const { problem } = problemWith({}, { infected: 0.1 });
  const closed = await simulate(
    problem,
    uniformPolicy([0, 500], () => 0.01),
  );
  const { outcome } = await solve(problem, "capacity");
  expect(closed.peakLoad).toBeGreaterThan(1.5);
  expect(outcome).toMatchObject({ withinCapacity: false, keepsLimits: true });
  expect(outcome.peakLoad).toBeLessThanOrEqual(1.05 * closed.peakLoad);
});

test("every death costs the value of life, whatever the wage where the person lived", async () => {
  const { problem } = problemWith({ valueOfLife: 4.5, vaccineDays: 36_500, interestRate: 0.001 });
  const { welfareLoss, incomeLoss, daily } = await simulate(
    problem,
    uniformPolicy([0, 500], () => 1),
  );
  expect(welfareLoss - incomeLoss).toBeWithinShareOf((4.5 * 365 * sum(daily.deaths)) / 67_000, 0.002);
});

test("an assumed epidemic ignores the beds unless it is asked to keep to them", async () => {
  const run = (options) =>
    planLockdown(exampleCity({ places: 4 }), {
      policy: ["uniform"],
      valueOfLife: 5,
      horizon: 400,
      ...options,
    });
  const [free, limited] = await Promise.all([run({}), run({ bedShare: 0.5 })]);
  expect(free.policies.uniform.withinCapacity).toBe(false);
  expect(limited.policies.uniform).toMatchObject({ status: "converged", withinCapacity: true });
  expect(Math.max(...limited.policies.uniform.daily.beds)).toBeWithinShareOf(limited.capacity.beds, 0.03);
});
