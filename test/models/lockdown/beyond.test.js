import { expect, test } from "vitest";
import { TradeEconomy } from "#src/economy/trade-economy.js";
import {
  exampleCity,
  planLockdown,
  readPolicy,
  renderReport,
  resultTables,
  traceFrontier,
} from "#src/index.js";
import { lossAt } from "#src/models/lockdown/frontier.js";
import { sum } from "#src/numerics/vectors.js";
import { lines, nonFinite, smallRegion } from "../../support/regions.js";
import { problemOf } from "./support.js";

const city = exampleCity({ places: 6 });
const hasNoHole = (result) => {
  expect(nonFinite(result)).toEqual([]);
  expect(renderReport(city, result)).not.toMatch(/NaN|undefined|Infinity/);
};

test("along the frontier deaths fall, and each point is as good as a search of its own", async () => {
  const options = { horizon: 500, policy: ["destination"] };
  const result = await traceFrontier(city, { ...options, valuesOfLife: [450, 5, 45, 150] });
  const { destination } = result.frontier;
  expect(destination.map(({ valueOfLife }) => valueOfLife)).toEqual([5, 45, 150, 450]);
  for (const [k, point] of destination.entries()) {
    expect(point.deaths).toBeLessThan(destination[k - 1]?.deaths ?? Infinity);
    const alone = await planLockdown(city, { ...options, valueOfLife: point.valueOfLife });
    expect(point.welfareLoss).toBeLessThan(1.002 * alone.policies.destination.welfareLoss);
  }
  hasNoHole(result);
});

test("the saving interpolates in log infections, and never across the gap", () => {
  const curve = [
    [1e6, 0.01, false],
    [1e4, 0.2, true],
    [1e2, 0.4, true],
  ].map(([infections, incomeLoss, suppresses]) => ({
    infections,
    incomeLoss,
    suppresses,
    status: "converged",
  }));
  expect([1e3, 1e5, 10].map((infections) => lossAt(curve, infections))).toEqual([
    expect.closeTo(0.3, 12),
    null,
    null,
  ]);
});

test("at the true parameters, observed mobility reproduces the generated epidemic", async () => {
  const { observed } = await planLockdown(city, {
    densityExponent: 0.8,
    horizon: 100,
    policy: ["destination"],
  });
  expect(observed).toMatchObject({
    source: "mobility.csv",
    days: 70,
    central: expect.arrayContaining(["A01"]),
  });
  expect(observed.observed.infections).toBeWithinShareOf(observed.reportedInfections, 0.08);
});

test("activity runs as √(level · level), the same as that policy file", async () => {
  const rows = Array.from({ length: 10 }, (_, day) =>
    ["01001", "01002", "01003"].map(
      (id, i) => `2020-03-${String(day + 4).padStart(2, "0")},${id},${i === 0 ? 0.25 : 1}`,
    ),
  );
  const region = smallRegion({ "activity.csv": lines("date,place,level", ...rows.flat()) });
  const rules = readPolicy(
    region,
    lines(
      "from_day,to_day,origin,destination,level",
      "0,10,01001,,0.5",
      "0,10,,01001,0.5",
      "0,10,01001,01001,0.25",
    ),
  );
  const { observed } = await planLockdown(region, { rules, horizon: 10 });
  expect(observed.observed).toEqual({ ...observed.optimal, policy: undefined });
});

test("purchases average 1 in normal times, shopping keeps R0, and it needs trade", async () => {
  const { problem } = problemOf(city, { shopping: 0.5 });
  const economy = new TradeEconomy(problem, problem.trade, 1e-10);
  economy.income(problem.population, 0);
  expect(
    sum(economy.purchases().map((bought, pair) => bought * problem.population[Math.floor(pair / 6)])),
  ).toBeWithinShareOf(sum(problem.population), 1e-10);
  const rules = [{ fromDay: 0, toDay: 1, level: 0.01 }];
  const { policies } = await planLockdown(city, { shopping: 0.5, initialShare: 1e-9, horizon: 1, rules });
  expect(policies.none.reproduction.values[0]).toBeCloseTo(2.6, 3);
  // With commuting all but stopped, only shopping is left to carry infection.
  expect(policies.evaluated.reproduction.values[0]).toBeGreaterThan(100 * 2.6 * 0.01 ** 2);
  await expect(planLockdown(city, { shopping: 0.5, economy: "fixed-wages" })).rejects.toThrow(
    /--shopping needs the trade model/,
  );
});

test("a tiered plan keeps to its tiers and its spacing, costs a little more, and scores as its file does", async () => {
  const options = { valueOfLife: 150, horizon: 600 };
  const result = await planLockdown(city, {
    ...options,
    tiers: [0.3, 0.5, 0.75, 1],
    tierDays: 21,
    policy: ["uniform"],
  });
  const { tiered, destination, uniform } = result.policies;
  expect(tiered.rules.length).toBeGreaterThan(0);
  for (const { level, fromDay } of tiered.rules)
    expect([[0.3, 0.5, 0.75].includes(level), fromDay % 21]).toEqual([true, 0]);
  expect(tiered.welfareLoss).toBeWithin(0.025 * destination.welfareLoss, 1.025 * destination.welfareLoss);
  expect(tiered.welfareLoss).toBeLessThan(uniform.welfareLoss);
  const { evaluated } = (
    await planLockdown(city, {
      ...options,
      rules: readPolicy(city, resultTables(result)["policy-tiered.csv"]),
    })
  ).policies;
  expect(evaluated.welfareLoss).toBeWithinShareOf(tiered.welfareLoss, 1e-9);
  hasNoHole(result);
});

test("each robustness row equals a run with that one option changed", async () => {
  const options = { horizon: 150, policy: ["destination"] };
  const result = await planLockdown(city, { ...options, robustness: true });
  expect(result.robustness).toHaveLength(12);
  for (const { changes, destination } of result.robustness) {
    expect(destination.welfareLoss).toBe(
      (await planLockdown(city, { ...options, ...changes })).policies.destination.welfareLoss,
    );
  }
  hasNoHole(result);
});
