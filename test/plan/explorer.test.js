import { expect, test } from "vitest";
import { exampleCity, plan } from "#src/index.js";
import { Explorer } from "#src/plan/explorer/explorer.js";
import { rulesOfOwnPlan } from "#src/plan/explorer/own-plan.js";
import { NO_WORK } from "#src/project/project.js";
import { openProject, projectFile, readWork } from "#src/project/project-file.js";
import { SMALL_FILES } from "../support/regions.js";

const CITY = exampleCity({ places: 3 });
const under = (options) => ({
  ...CITY,
  settings: { plan: { horizon: 300, ...options }, fit: { backtests: 0 } },
});

test("the explorer fits once, re-plans near the full search, and ends on plan's own figures", async () => {
  const explorer = new Explorer();
  const [phases, answers] = [[], []];
  const watcher = { onPhase: (phase) => phases.push(phase), onAnswer: (answer) => answers.push(answer) };
  const changed = { valueOfLife: 120, bedShare: 0.15, transmission: 1.2 };
  for (const options of [{}, changed]) await explorer.explore(under(options), {}, watcher);
  expect(phases).toEqual(["fitting", "searching", "re-planning", "searching"]);
  const [, provisional, final] = answers;
  const { strategies } = await plan(under(changed), { only: ["lockdown"] });
  for (const [k, { name, welfareLoss, deaths }] of final.courses.entries()) {
    expect([welfareLoss, deaths]).toEqual([strategies[name].welfareLoss, strategies[name].deaths]);
    expect(provisional.courses[k].welfareLoss).toBeWithinShareOf(welfareLoss, 0.02);
  }
  const work = { ...NO_WORK, answer: final };
  expect(openProject("p.zip", projectFile(SMALL_FILES, work, [])).work).toEqual(work);
});

test("a later period wins, and days outside the horizon are dropped", () => {
  const periods = [
    { from: "2020-02-20", to: "2020-03-10", places: [["a", 1]] },
    { from: "2020-03-05", to: "2021-01-01", places: [] },
    { from: "", to: "", places: [] },
  ];
  expect(rulesOfOwnPlan({ tiers: [100, 30], periods }, ["a"], "2020-03-01", 20)).toEqual([
    { fromDay: 0, toDay: 10, destination: "a", level: 0.3 },
    { fromDay: 4, toDay: 20, destination: "a", level: 1 },
  ]);
});

test("a project from a later version, or a damaged one, is refused by name", () => {
  expect(() => readWork("w.json", '{"formatVersion":2}')).toThrow("w.json is from a later version");
  expect(() => readWork("w.json", JSON.stringify({ ...NO_WORK, scenarios: [{}] }))).toThrow(
    "w.json is damaged at scenarios.0",
  );
});
