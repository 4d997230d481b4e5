import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as wait } from "node:timers/promises";
import { beforeAll, describe, expect, test } from "vitest";
import { exampleFiles } from "#built/region/example/example-city.js";
import { cordon, MAIN, scratch } from "../support/command.js";
import { SHORT_RUN } from "../support/node-flags.js";
import { nonFinite } from "../support/regions.js";

const SWEEP = `[sweep]
draws = 7
[options]
horizon = 500
[vary]
r0 = { uniform = [1.8, 3.6] }
value-of-life = { log-uniform = [15, 200] }
`;
const CITY = exampleFiles({ places: 5 });
const workspace = (sweep = SWEEP) => scratch({ ...CITY, "sweep.toml": sweep });
const sweep = (cwd, out, ...flags) => cordon(["sweep", "sweep.toml", ".", "--out", out, ...flags], cwd);
const tablesIn = (folder) =>
  Object.fromEntries(
    readdirSync(folder)
      .filter((name) => /\.(csv|html)$/.test(name))
      .map((name) => [name, readFileSync(join(folder, name), "utf8")]),
  );

/** The tables and report of one undisturbed sweep on one thread. */
let undisturbed;
function reference() {
  const cwd = workspace();
  undisturbed ??= { run: sweep(cwd, "out", "--threads", "1", "--json"), tables: tablesIn(join(cwd, "out")) };
  return undisturbed;
}

test("one thread and two give the same bytes, and the robust plan has the least mean regret", () => {
  const cwd = workspace();
  const { run: one, tables } = reference();
  expect([one.status, sweep(cwd, "two", "--threads", "2").status]).toEqual([0, 0]);
  expect(tablesIn(join(cwd, "two"))).toEqual(tables);
  const { runs, robust, bands } = one.json();
  expect(nonFinite(one.json())).toEqual([]);
  expect(robust.regret.robust.mean).toBeLessThan(robust.regret.central.mean);
  expect(bands.saving[2]).toBe(
    runs
      .slice(1)
      .map(({ measures }) => measures.saving)
      .sort((a, b) => a - b)[3],
  );

  const { values, measures, regret } = runs[3];
  const flags = `--horizon 500 --r0 ${values.r0} --value-of-life ${values.valueOfLife} --policy destination --evaluate two/policy-robust.csv --json`;
  const { policies } = cordon(["lockdown", ".", ...flags.split(" ")], cwd).json();
  expect(measures.welfareLoss).toBe(policies.destination.welfareLoss);
  expect(regret.robust).toBeWithin(1e-7, policies.evaluated.welfareLoss - policies.destination.welfareLoss);
});

test("a killed sweep resumes with only what is missing, to the same bytes", async () => {
  const cwd = workspace();
  const runs = join(cwd, "out", "runs");
  const saved = () => (existsSync(runs) ? readdirSync(runs).filter((name) => name.endsWith(".json")) : []);
  const child = spawn(
    process.execPath,
    [...SHORT_RUN, MAIN, "sweep", "sweep.toml", ".", "--out", "out", "--threads", "1"],
    { cwd },
  );
  while (saved().length < 3 && child.exitCode === null) await wait(5);
  child.kill("SIGKILL");
  await once(child, "close");
  const [damaged, ...kept] = saved();
  expect(kept.length).toBeLessThan(7);
  writeFileSync(join(runs, damaged), "{");
  const times = () => kept.map((name) => statSync(join(runs, name)).mtimeMs);
  const before = times();
  expect(sweep(cwd, "out").stderr).toContain(`${kept.length} runs already done`);
  expect(times()).toEqual(before);
  expect(tablesIn(join(cwd, "out"))).toEqual(reference().tables);
});

const CLOSURES = '[sweep]\nmodel = "closures"\n[vary]\nascertainment = [0.4, 0.0001, 0.8]\n';

test("a refused run is listed, and a folder from other inputs is refused", () => {
  const cwd = workspace(CLOSURES);
  const first = sweep(cwd, "out", "--json");
  expect(first.status).toBe(3);
  expect(first.json().runs.map(({ status }) => status)).toEqual(["done", "done", "refused", "done"]);
  const tables = tablesIn(join(cwd, "out"));
  for (const file of ["sweep-runs.csv", "report.html"])
    expect(tables[file]).toContain(first.json().runs[2].error.slice(0, 25));

  writeFileSync(join(cwd, "sweep.toml"), CLOSURES.replace("0.8", "0.9"));
  rmSync(join(cwd, "visits.csv"));
  expect(sweep(cwd, "out")).toMatchObject({
    status: 2,
    stderr: expect.stringContaining("differ in visits.csv and the sweep file"),
  });
  expect(tablesIn(join(cwd, "out"))).toEqual(tables);
});

test.each([
  ["spread", "lags = [7, 14]"],
  ["disclosure", "beta = [0.15, 0.2]"],
])("%s can be swept", (model, vary) => {
  const cwd = workspace(`[sweep]\nmodel = "${model}"\n[vary]\n${vary}`);
  expect(sweep(cwd, "out", "--json").json().counted).toBe(2);
  expect(tablesIn(join(cwd, "out"))["report.html"]).not.toMatch(/NaN|undefined/);
});

const conf = process.env.CORDON_SLURM_CONF;
(conf ? describe : describe.skip)(
  conf ? "on Slurm" : "on Slurm (none at CORDON_SLURM_CONF; see .ci/with-slurm)",
  () => {
    beforeAll(() => {
      process.env.SLURM_CONF = conf;
    });
    const jobOf = (said) => /Submitted job (\d+)/.exec(said)[1];

    test("the same bytes come back, the flags are passed on, and a folder's name stays text", () => {
      const cwd = workspace();
      const out = "it's $(touch owned) `x`; 100";
      const { status, stderr } = sweep(
        cwd,
        out,
        ..."--slurm --partition short --account health --time 7 --max-tasks 2".split(" "),
      );
      expect(status).toBe(0);
      expect(tablesIn(join(cwd, out))).toEqual(reference().tables);
      expect(readdirSync(cwd, { recursive: true }).filter((name) => name.endsWith("owned"))).toEqual([]);
      const job = execFileSync("scontrol", ["show", "job", jobOf(stderr)], { encoding: "utf8" });
      for (const setting of [
        "Partition=short",
        "Account=health",
        "TimeLimit=00:07:00",
        "ArrayTaskThrottle=2",
      ])
        expect(job).toContain(setting);
      expect(sweep(cwd, out, "--slurm").stderr).not.toContain("Submitted");
    });

    test("cancelled tasks are listed as failed, and done on the next try", async () => {
      const cwd = workspace(CLOSURES.replace("0.0001", "0.6"));
      const child = spawn(
        process.execPath,
        [MAIN, ..."sweep sweep.toml . --out out --slurm --max-tasks 1 --disk-lag 1".split(" ")],
        { cwd },
      );
      const [said] = await once(child.stderr, "data");
      execFileSync("scancel", [`${jobOf(said)}_3`]);
      expect((await once(child, "close"))[0]).toBe(3);
      expect(tablesIn(join(cwd, "out"))["sweep-runs.csv"]).toMatch(/^3,failed,.*left no result/m);
      expect(sweep(cwd, "out", "--slurm")).toMatchObject({
        status: 0,
        stderr: expect.stringContaining("of 1 task"),
      });
    });

    test("Slurm's refusal reaches the user", () => {
      expect(sweep(workspace(), "out", "--slurm", "--partition", "nowhere")).toMatchObject({
        status: 2,
        stderr: expect.stringMatching(/sbatch failed.*partition/s),
      });
    });
  },
);
