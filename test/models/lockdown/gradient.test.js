import { describe, expect, test } from "vitest";
import { FAMILIES, levelsInPeriod, searchBreaks } from "#src/epidemic/policy.js";
import { exampleCity } from "#src/index.js";
import { Objective } from "#src/models/lockdown/solver/objective.js";
import { simulateTask } from "#src/models/lockdown/solver/simulate.js";
import { createEconomy } from "#src/models/lockdown/solver/trade-economy.js";
import { awkwardRegion, seededRandom } from "../../support/regions.js";
import { problemOf } from "./support.js";

const HORIZON = 260;
const breaks = searchBreaks(HORIZON);

function randomLevels(problem, family, seed) {
  const random = seededRandom(seed);
  return Float64Array.from(
    { length: levelsInPeriod(family, problem.pairs) * (breaks.length - 1) },
    () => 0.3 + 0.65 * random(),
  );
}

const city = exampleCity({ places: 6 });
const withTelework = (shareIn) => ({
  ...city,
  places: city.places.map((place, i) => ({ ...place, telework: shareIn(i) })),
});

describe.each([
  ["the example city, with telework by place", withTelework((i) => 0.15 * i)],
  ["an awkward region", awkwardRegion()],
])("%s", (_, region) => {
  const cases = ["trade", "fixed-wages"].flatMap((economy) => FAMILIES.map((family) => [economy, family, 0]));
  cases.push(...FAMILIES.map((family) => ["trade", family, 0.6]));

  test.each(cases)(
    "%s, %s, shopping %d: the adjoint gradient equals central differences",
    (economy, family, shopping) => {
      const { problem } = problemOf(region, { economy, shopping, horizon: HORIZON, r0: 4 });
      const objective = new Objective(problem, family, breaks, 1e-12);
      const levels = randomLevels(problem, family, 1);
      const [gradient, unused] = [levels.slice(), levels.slice()];
      objective.evaluate(levels, gradient);
      const largest = Math.max(...gradient.map(Math.abs));
      const step = 1e-4;
      for (let k = 0; k < levels.length; k += Math.ceil(levels.length / 61)) {
        const at = (shift) => objective.evaluate(levels.with(k, levels[k] + shift), unused);
        expect(gradient[k]).toBeWithin(1e-6 * largest, (at(step) - at(-step)) / (2 * step));
      }
    },
  );

  test.each(cases.filter(([, , shopping]) => shopping === 0))(
    "%s, %s: the search's loss is within 0.01%% of the daily model's",
    async (economy, family) => {
      const { problem } = problemOf(region, { economy, horizon: HORIZON });
      const levels = randomLevels(problem, family, 2);
      const exact = await simulateTask.run({ problem, policy: { family, breaks, levels } }, {});
      expect(new Objective(problem, family, breaks).evaluate(levels, levels.slice())).toBeWithinShareOf(
        exact.welfareLoss,
        1e-4,
      );
    },
  );
});

test("with a force of infection held for a week, the gradient still equals central differences", () => {
  const { problem } = problemOf(city, { economy: "fixed-wages", horizon: HORIZON });
  const [daily, held] = [1, 7].map(
    (holdDays) => new Objective(problem, "destination", breaks, undefined, holdDays),
  );
  const levels = randomLevels(problem, "destination", 1);
  const [gradient, unused] = [levels.slice(), levels.slice()];
  expect(held.evaluate(levels, gradient)).not.toBe(daily.evaluate(levels, unused));
  for (const [k, level] of levels.entries()) {
    const at = (shift) => held.evaluate(levels.with(k, level + shift), unused);
    expect(gradient[k]).toBeWithin(1e-6 * Math.max(...gradient.map(Math.abs)), (at(1e-4) - at(-1e-4)) / 2e-4);
  }
});

test.each(["trade", "fixed-wages"])(
  "%s: telework belongs to the workplace, and one value everywhere is the option's",
  async (economy) => {
    const closing = { family: "destination", breaks: [0, 30], levels: Float64Array.of(0.2, 1, 1, 1, 1, 1) };
    const lossIn = async (region, options) =>
      (
        await simulateTask.run(
          { problem: problemOf(region, { economy, horizon: 30, ...options }).problem, policy: closing },
          {},
        )
      ).incomeLoss;
    const even = await lossIn(city, { telework: 0.3 });
    expect(await lossIn(withTelework(() => 0.3))).toBe(even);
    expect(await lossIn(withTelework((i) => (i === 0 ? 0.3 : 0.9)))).toBeWithinShareOf(even, 1e-9);
    expect(await lossIn(withTelework((i) => (i === 0 ? 0.9 : 0.3)))).toBeLessThan(0.8 * even);
  },
);

test("markets clear under the harshest policies and elasticities", () => {
  const random = seededRandom(3);
  for (const options of [
    {},
    { substitution: 20, restrictionCost: 0.5, telework: 0 },
    { substitution: 1.5, telework: 0 },
  ]) {
    const { problem } = problemOf(exampleCity({ places: 9 }), options);
    const economy = createEconomy(problem, 1e-10);
    economy.restrict(problem.pairs.values.map(() => 1));
    expect(economy.income(problem.population, 0)).toBeWithinShareOf(problem.normalIncome, 1e-9);
    for (let draw = 0; draw < 20; draw++) {
      economy.restrict(problem.pairs.values.map(() => (random() < 0.6 ? 0.01 : 1)));
      expect(economy.income(problem.population, 0)).toBeLessThan(problem.normalIncome);
    }
    expect(economy.residual).toBeLessThanOrEqual(1e-10);
  }
});

test("with shopping, whose purchases lag by up to a week in the search, its loss is within 0.2% of the daily model's", async () => {
  const { problem } = problemOf(exampleCity({ places: 6 }), { shopping: 0.6, horizon: HORIZON });
  const levels = randomLevels(problem, "destination", 2);
  const exact = await simulateTask.run({ problem, policy: { family: "destination", breaks, levels } }, {});
  expect(new Objective(problem, "destination", breaks).evaluate(levels, levels.slice())).toBeWithinShareOf(
    exact.welfareLoss,
    2e-3,
  );
});
