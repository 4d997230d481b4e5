import { describe, expect, test } from "vitest";
import { createEconomy } from "#src/economy/trade-economy.js";
import { FAMILIES, levelsInPeriod, searchBreaks, widen } from "#src/epidemic/policy.js";
import { exampleCity } from "#src/index.js";
import { Objective } from "#src/planner/objective.js";
import { withoutMarkets } from "#src/planner/shortcuts.js";
import { simulateTask } from "#src/planner/simulate.js";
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

function expectExactGradient(objective, levels) {
  const [gradient, unused] = [levels.slice(), levels.slice()];
  objective.evaluate(levels, gradient);
  const largest = Math.max(...gradient.map(Math.abs));
  const step = 1e-4;
  for (let k = 0; k < levels.length; k += Math.ceil(levels.length / 61)) {
    const at = (shift) => objective.evaluate(levels.with(k, levels[k] + shift), unused);
    expect(gradient[k]).toBeWithin(1e-6 * largest, (at(step) - at(-step)) / (2 * step));
  }
}

const asIfLarge = (problem) => ({ ...problem, trade: { ...problem.trade, normalInverse: undefined } });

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
      expectExactGradient(new Objective(problem, family, breaks, 1e-12), randomLevels(problem, family, 1));
    },
  );

  test.each(FAMILIES)("%s: so does that of the measured cost", (family) => {
    const { problem } = problemOf(region, { costModel: "measured", horizon: HORIZON, r0: 4 });
    expectExactGradient(new Objective(problem, family, breaks), randomLevels(problem, family, 1));
  });

  test.each(["uniform", "origin", "destination"])(
    "%s: so do those without markets, and without a Jacobian",
    (family) => {
      const { problem } = problemOf(region, { horizon: HORIZON, r0: 4 });
      const levels = randomLevels(problem, family, 1);
      const [exact, rough, diagonal] = [problem, withoutMarkets(problem), asIfLarge(problem)].map(
        (one) => new Objective(one, family, breaks, 1e-12),
      );
      expectExactGradient(rough, levels);
      expectExactGradient(diagonal, levels);
      expect(diagonal.evaluate(levels, levels.slice())).toBeWithinShareOf(
        exact.evaluate(levels, levels.slice()),
        1e-9,
      );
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
  const [daily, held] = [1, 7].map((days) => new Objective(problem, "destination", breaks, undefined, days));
  const levels = randomLevels(problem, "destination", 1);
  expect(held.evaluate(levels, levels.slice())).not.toBe(daily.evaluate(levels, levels.slice()));
  expectExactGradient(held, levels);
});

test.each(["uniform", "origin", "destination"])(
  "%s: single precision keeps five digits of the loss and its gradient",
  (family) => {
    const { problem } = problemOf(exampleCity({ places: 17 }), { horizon: HORIZON });
    const levels = randomLevels(problem, family, 1);
    const gradient = levels.slice();
    const loss = new Objective(problem, family, breaks, 1e-12, 7).evaluate(levels, gradient);
    // The same levels by pair are mixed in double precision.
    const byPair = widen({ family, breaks, levels }, "bilateral", problem.pairs).levels;
    const pairGradient = byPair.slice();
    const exact = new Objective(problem, "bilateral", breaks, 1e-12, 7).evaluate(byPair, pairGradient);
    expect(loss).not.toBe(exact);
    expect(loss).toBeWithinShareOf(exact, 1e-5);
    const slots = widen(
      { family, breaks, levels: levels.map((_, k) => k) },
      "bilateral",
      problem.pairs,
    ).levels;
    const summed = levels.map(() => 0);
    for (const [pair, slot] of slots.entries()) summed[slot] += pairGradient[pair];
    for (const [k, slope] of summed.entries())
      expect(gradient[k]).toBeWithin(1e-5 * Math.max(...summed.map(Math.abs)), slope);
  },
);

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
