// The one rule for failures: what did not converge is never ranked, quoted or given a vote.
import { expect, test } from "vitest";
import { commandNamed } from "#built/commands.js";
import { estimate, renderReport, resultTables, withEstimates } from "#built/index.js";
import { city, remembering, START, spoiling, textOf } from "./support.js";

const region = city({ places: 5, files: { "cordon.toml": "[fit]\nbacktests = 0" } });
const memory = remembering();
/** A figure that stands out wherever it is quoted. */
const MARK = 7777777;
const failing = (output, changes) => ({ ...output, status: "iteration-limit", ...changes });

async function run(name, options, spoil) {
  const command = commandNamed(name);
  const result = await command.run(region, options, spoiling(spoil, memory));
  const summary = (await command.loadReport()).summary(result).join("\n");
  const tables = resultTables(result);
  const shown = [summary, textOf(renderReport(region, result)), ...Object.values(tables)].join("\n");
  expect(shown).not.toMatch(/7,?777,?777/);
  return {
    result,
    summary,
    tables,
    shown,
    status: command.status(result),
    warnings: result.warnings.join("\n"),
  };
}

const LOCKDOWN = {
  start: START,
  horizon: 60,
  valueOfLife: 300,
  economy: "fixed-wages",
  policy: ["destination"],
};
const SPREAD = { to: "2030-03-31", decay: 0.3, time: "none", paths: 16, backtests: 1 };
const DISCLOSURE = {
  days: 60,
  lockdownFrom: 20,
  lockdownDays: 20,
  calibrate: true,
  targetDate: "2030-02-20",
};
const mainSpreadFit = ({ task }, output) =>
  task === "spread.estimate" ? { ...output, fit: failing(output.fit) } : null;
const unprovedClosures = ({ task }, output) =>
  task === "closures.solve"
    ? { ...output, best: { ...output.best, upperBound: output.best.efficiency - 1e-3 } }
    : null;
const searchesOf =
  (family) =>
  ({ task, input }, output) =>
    task.endsWith("search") && input.family === family ? failing(output, { deaths: MARK }) : null;

test.each([
  ["fit", { to: "2030-02-20" }, ({ task }, output) => (task.startsWith("fit") ? failing(output) : null)],
  ["lockdown", { ...LOCKDOWN, policy: ["uniform"] }, searchesOf("uniform")],
  [
    "frontier",
    { start: START, horizon: 60, policy: ["uniform"], valuesOfLife: [45, 300] },
    searchesOf("uniform"),
  ],
  ["closures", { date: START, r0: 2.5, days: 7 }, unprovedClosures],
  ["spread", SPREAD, mainSpreadFit],
  [
    "disclosure",
    DISCLOSURE,
    ({ task }, output) => (task === "disclosure.calibrate" ? { ...output, status: "failed" } : null),
  ],
])("%s gives no figure when its one solve fails", async (name, options, spoil) => {
  const { status, summary, tables, shown, warnings } = await run(name, options, spoil);
  expect(status).not.toBe("converged");
  expect(summary).toMatch(/^There is no answer/);
  expect(tables).toEqual({});
  expect(shown).not.toMatch(/\d%/);
  expect(warnings).toMatch(/did not converge|No β and d/);
});

test("an estimate that did not converge is neither quoted nor used", async () => {
  const result = { ...(await estimate(region, "gravity", { wageVariation: 0.5 })), converged: false };
  expect(textOf(renderReport(region, result))).not.toContain("kilometre");
  expect(() => withEstimates(region, result)).toThrow(/did not converge/);
});

test("a family whose search failed has no saving, no file and no place in the words", async () => {
  const options = { ...LOCKDOWN, tiers: [0.5, 1], compareExponent: 0.5, robustness: true };
  const { result, summary, tables, shown, status, warnings } = await run(
    "lockdown",
    options,
    searchesOf("destination"),
  );
  expect([status, result.savings, result.comparison.savings]).toEqual(["iteration-limit", {}, {}]);
  expect(summary).toMatch(/^The best uniform plan/);
  expect(shown).not.toMatch(/by workplace|Under other assumptions/i);
  expect(Object.keys(tables).filter((name) => name.startsWith("policy-"))).toEqual(["policy-uniform.csv"]);
  expect(warnings).toContain("did not converge: the destination policy");
});

test("one start that failed is not offered as a rival, and its cost is not shown", async () => {
  const spoil = ({ task, input }, output) =>
    task === "planner.search" && input.start.levels[0] === 0.95 ? failing(output, { deaths: MARK }) : null;
  const { result, status, warnings } = await run("lockdown", { ...LOCKDOWN, policy: ["uniform"] }, spoil);
  expect([status, result.policies.uniform.rival]).toEqual(["converged", undefined]);
  expect(warnings).toContain('the uniform search from "loose"');
});

test("a failed comparison fit is not ranked, though it would lead", async () => {
  const spoil = ({ task, input }, output) =>
    (task === "spread.choice" && input.study.used.length === 0) || task === "spread.other-dispersion"
      ? failing(output, { logLikelihood: MARK, aic: -MARK })
      : null;
  const { shown, status, warnings } = await run("spread", SPREAD, spoil);
  expect(status).toBe("iteration-limit");
  expect(shown).not.toMatch(/effects: no network|constant dispersion/);
  expect(warnings).toContain("the fit with no network and the fit with constant dispersion");
});

test("a backtest with a failed fit is left out whole", async () => {
  const context = {
    runJob: (job, own) =>
      job.task === "spread.backtest" && job.input.model ? null : memory.runJob(job, own),
  };
  const result = await commandNamed("spread").run(region, SPREAD, context);
  expect([result.backtest, commandNamed("spread").status(result)]).toEqual([null, "failed"]);
});

test("a closures schedule that was not proved is left out", async () => {
  const spoil = ({ task }, output) => (task === "closures.schedule" ? { ...output, converged: false } : null);
  const { tables, shown, warnings } = await run("closures", { date: START, r0: 2.5, days: 21 }, spoil);
  expect(Object.keys(tables)).not.toContain("closures-schedule.csv");
  expect(shown).not.toContain("Solved again");
  expect(warnings).toContain("did not converge: the schedule");
});

const PLAN = {
  ...LOCKDOWN,
  r0: 2.6,
  only: ["lockdown", "closures", "spread"],
  spread: SPREAD,
  closures: { draws: 0, days: 7 },
};

test.each([
  ["spread", mainSpreadFit],
  ["closures", unprovedClosures],
])("in a plan, a failed %s has no vote and no score", async (model, spoil) => {
  const sound = (await run("plan", PLAN, () => null)).result;
  expect(sound.ranking.voters).toContain(model);
  const { result, summary } = await run("plan", PLAN, spoil);
  expect(result.ranking.models).toEqual(sound.ranking.models.filter((name) => name !== model));
  expect(result.crossScores.map(({ plan }) => plan)).not.toContain(model);
  expect(summary).toMatch(new RegExp(`^There is no answer from ${model}`));
});

test("an announcement never rests on a search that failed", async () => {
  const options = {
    ...LOCKDOWN,
    start: "2030-02-10",
    horizon: 30,
    only: ["lockdown"],
    lockdown: { compareExponent: null },
  };
  const partly = (await run("plan", options, searchesOf("destination"))).result;
  expect(partly.strategies[partly.recommended]).toMatchObject({
    status: "converged",
    targeted: false,
    targetingSaving: null,
  });
  const { result, warnings } = await run("plan", { ...options, policy: ["uniform"] }, searchesOf("uniform"));
  expect([result.announcement, result.recommended]).toEqual([null, null]);
  expect(warnings).toContain("There is no announcement");
});
