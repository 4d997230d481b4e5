import { expect, test } from "vitest";
import { exampleCity, plan, planLockdown, renderReport } from "#src/index.js";
import { performJob } from "#src/jobs.js";
import { inTopQuarter, rankCorrelation } from "#src/numerics/ranks.js";
import { smallRegion } from "../support/regions.js";

test("plan estimates θ and gives the saving at the paper's beside its own; targeting pays in the example city", async () => {
  const region = exampleCity();
  const { lockdown, options } = await plan(region, { only: ["lockdown"], policy: ["destination"], r0: 2.6 });
  const atPaper = await planLockdown(region, { policy: ["destination"] });
  expect(options).toMatchObject({ densityExponent: "estimate", start: "2030-03-11" });
  expect(lockdown.calibration.densityEstimate).not.toBeNull();
  expect(lockdown.savings.destination).toBeGreaterThan(0.1);
  expect(lockdown.comparison).toMatchObject({ densityExponent: 1, savings: atPaper.savings });
});

test("on a large region, plan narrows the search and says so", async () => {
  const { lockdown, warnings } = await plan(exampleCity({ places: 300 }), {
    only: ["lockdown"],
    horizon: 8,
    r0: 2.6,
  });
  expect(lockdown.options).toMatchObject({ economy: "fixed-wages", policy: ["uniform", "destination"] });
  expect(warnings.join("\n")).toMatch(
    /wages and prices are held fixed[\s\S]*origin and bilateral policies were not searched/,
  );
});

test("flags win over [plan], which wins over a model's own table", async () => {
  const toml = "[plan]\nr0 = 3\ntelework = 0.3\n[lockdown]\nr0 = 4\ntelework = 0.2\nfatality = 0.02";
  const { lockdown } = await plan(smallRegion({ "cordon.toml": toml }), {
    telework: 0.1,
    horizon: 5,
    only: ["lockdown"],
  });
  expect(lockdown.options).toMatchObject({ telework: 0.1, r0: 3, fatality: 0.02 });
});

test.each([
  [
    [5, 1, 2, 3, 4],
    [0, 4],
  ],
  [
    [2, 2, 2, 1],
    [0, 1, 2],
  ],
  [[3, 0, 0, 0, 0], [0]],
  [[1, 1, 1], []],
])("the top quarter of %j takes in ties, but never the lowest value", (values, top) => {
  expect(inTopQuarter(values).flatMap((isTop, k) => (isTop ? k : []))).toEqual(top);
});

test("rank correlation equals R's, with ties", () => {
  // cor(c(3, 1, 4, 1, 5, 9, 2), c(2, 7, 1, 8, 2, 8, 1), method = "spearman")
  expect(rankCorrelation([3, 1, 4, 1, 5, 9, 2], [2, 7, 1, 8, 2, 8, 1])).toBeWithin(1e-7, -0.083347626);
});

test("the models are compared, and each plan scores as the other model's own command scores it", async () => {
  const region = exampleCity({ places: 8 });
  const result = await plan(region, { horizon: 200, policy: ["destination"], densityExponent: 0.8, r0: 2.6 });
  const { ranking, crossScores, lockdown, closures, spread } = result;
  expect(ranking.agreement).toHaveLength(6);
  const mostContagious = spread.impulse.toSorted((a, b) => b.totalBefore - a.totalBefore)[0].id;
  expect(ranking.places.find(({ ranks }) => ranks.spread === 1).id).toBe(mostContagious);

  const scoreOf = Object.fromEntries(crossScores.map((row) => [row.plan, row]));
  const { heldDays, welfareLoss } = scoreOf.closures.lockdown;
  const rules = closures.levels.map(({ id, level }) => ({
    fromDay: 0,
    toDay: heldDays,
    destination: id,
    level: Math.max(Math.sqrt(level), 0.01),
  }));
  const { policies } = await planLockdown(region, { horizon: 200, densityExponent: 0.8, rules });
  expect(welfareLoss).toBeWithinShareOf(policies.evaluated.welfareLoss, 1e-9);
  expect(welfareLoss).toBeGreaterThan(lockdown.policies.destination.welfareLoss);
  // A plan at its strictest has the R that its own model gives it, with a few percent immune.
  const { byPlace, reproduction } = lockdown.policies.uniform;
  const strictest = Math.min(...byPlace.levels.map(([level]) => level));
  expect(scoreOf.uniform.closures.reproductionNumber).toBeWithinShareOf(2.6 * strictest ** 2, 1e-4);
  expect(scoreOf.none.closures.reproductionNumber).toBeWithinShareOf(
    reproduction.values[0] / byPlace.levels[0][0] ** 2,
    0.1,
  );
  expect(ranking.voters).toEqual(["lockdown", "closures", "spread"]);
  expect(ranking.places.flatMap(({ topIn }) => topIn)).not.toContain("disclosure");
  expect(renderReport(region, result)).toMatch(
    /What to do[\s\S]*What it costs and saves[\s\S]*How sure that is[\s\S]*The models compared/,
  );
});

test.each([["lockdown"], ["closures"], ["spread"], ["disclosure"]])(
  "%s alone still gives a brief",
  async (model) => {
    const region = exampleCity({ places: 4 });
    const page = renderReport(region, await plan(region, { only: [model], horizon: 30, r0: 2.6 }));
    expect(page).toMatch(/What to do<\/h2><div class="answer"><p>\w/);
    expect(page).not.toMatch(/NaN|The models compared/);
  },
);

test("one model's bug loses none of the others", async () => {
  const runJob = (job, context) =>
    job.task.startsWith("planner") ? Promise.reject(new Error("broken")) : performJob(job, context);
  const result = await plan(exampleCity({ places: 4 }), { fit: { backtests: 0 } }, { runJob });
  expect(result).toMatchObject({
    failed: { lockdown: "bug" },
    ranking: { models: ["closures", "spread", "disclosure"] },
  });
});
