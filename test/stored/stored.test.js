// format-1 holds generated data, as Cordon stored it in that format. Never rewrite it: add a folder for a new format.
import { cpSync, readdirSync, readFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { gunzipSync } from "node:zlib";
import { expect, test } from "vitest";
import { loadRegion } from "#built/cli/load-region.js";
import { renderReport } from "#built/index.js";
import { openProject } from "#built/project/project-file.js";
import { cordon, scratch } from "../support/command.js";

test("a stored sweep resumes with nothing to do, and its region, cordon.toml and policy file still open", () => {
  const cwd = scratch();
  cpSync("test/stored/format-1", cwd, { recursive: true });
  const table = () => readFileSync(join(cwd, "sweep", "sweep-runs.csv"), "utf8");
  const stored = table();
  expect(cordon("sweep sweep.toml sweep/region --out sweep".split(" "), cwd).stderr).toContain(
    "3 runs already done; 0 to do",
  );
  expect(table()).toBe(stored);
  const { policies } = cordon(
    "lockdown sweep/region --horizon 8 --r0 2.5 --evaluate sweep/policy-robust.csv --json".split(" "),
    cwd,
  ).json();
  const { plan } = JSON.parse(readFileSync(join(cwd, "sweep", "robust.json"), "utf8"));
  expect(policies.evaluated.welfareLoss).toBeWithinShareOf(plan.outcome.welfareLoss, 1e-9);
});

const STORED = resolve("test/stored/format-1");
const onStored = (command, ...flags) =>
  cordon([command, "region", ...flags, "--json", "--threads", "1"], STORED).json();

// The figures below are those that the release gave when it stored these files.

test("a stored region opens whole, with no warning", () => {
  const { inputs, warnings, region } = onStored("check");
  expect(Object.keys(inputs).sort()).toEqual(readdirSync(join(STORED, "region")).sort());
  expect({ warnings, places: region.places }).toEqual({ warnings: [], places: 5 });
});

test("a cordon.toml with every table and key still opens, with no warning", () => {
  const cwd = scratch();
  cpSync(join(STORED, "region"), cwd, { recursive: true });
  cpSync(join(STORED, "every-key.toml"), join(cwd, "cordon.toml"));
  const { status, stderr } = cordon(["check", ".", "--json"], cwd);
  expect({ status, stderr }).toEqual({ status: 0, stderr: "" });
});

test("a stored policy file scores as it did", () => {
  const { policies } = onStored("lockdown", "--horizon", "30", "--evaluate", "policy-destination.csv");
  expect(policies.evaluated.welfareLoss).toBeWithinShareOf(3.473817365496813, 1e-9);
});

test("stored closure levels score as they did", () => {
  const { evaluated } = onStored("closures", "--evaluate", "closures-levels.csv");
  expect(evaluated.efficiency).toBeWithinShareOf(0.41070911839419744, 1e-6);
});

test("stored estimates still set their parameters", () => {
  const lockdown = onStored(
    ...["lockdown", "--horizon", "8", "--policy", "uniform", "--estimates", "estimate-transmission.json"],
  );
  expect(lockdown.options.r0).toBe(2.5202937693250855);
  expect(lockdown.estimated).toContain("r0");
  const disclosure = onStored("disclosure", "--estimates", "estimate-avoidance.json");
  expect(disclosure.options.casesResponse).toEqual([0.0068070330814842565]);
});

test("a stored plan's results still give a report", async () => {
  const result = JSON.parse(gunzipSync(readFileSync(join(STORED, "plan-results.json.gz"))));
  const page = renderReport(await loadRegion(join(STORED, "region")), result);
  expect(page).toMatch(/What to do[\s\S]*Targeted closures[\s\S]*The models compared/);
  expect(page.split("<script>")[0]).not.toMatch(/undefined|NaN/);
});

test("a stored project opens with its scenarios and its own plan, which score as they did", () => {
  const { files, work } = openProject("project.zip", readFileSync(join(STORED, "project.zip")));
  expect(Object.keys(files).sort()).toEqual(readdirSync(join(STORED, "region")).sort());
  expect(work.scenarios.map(({ name }) => name)).toEqual(["As found", "By hand"]);
  const [found, byHand] = work.scenarios.map(({ course }) => course.welfareLoss);
  const onProject = (command, ...flags) =>
    cordon([command, "project.zip", ...flags, "--json"], STORED).json();
  const { lockdown } = onProject(
    "plan",
    "--scenario",
    "As found",
    "--only",
    "lockdown",
    "--policy",
    "destination",
  );
  expect(lockdown.policies.destination.welfareLoss).toBeWithinShareOf(found, 0.005);
  // The command that the page showed for this plan.
  const flags =
    "--evaluate policy-own.csv --density-exponent estimate --value-of-life 100 --telework 0.46 --horizon 1825 --economy trade --non-commuters follow";
  expect(onProject("lockdown", ...flags.split(" ")).policies.evaluated.welfareLoss).toBeWithinShareOf(
    byHand,
    0.005,
  );
});
