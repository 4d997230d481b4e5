// format-1 holds generated data, as Cordon stored it in that format. Never rewrite it: add a folder for a new format.
import { cpSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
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
