import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { mkdirSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { cordon, MAIN, scratch } from "../support/command.js";
import { lines, SMALL_FILES } from "../support/regions.js";

const contents = (folder) =>
  Object.fromEntries(readdirSync(folder).map((name) => [name, readFileSync(join(folder, name), "utf8")]));

test("with no region, plan reports on the generated city", () => {
  const cwd = scratch();
  const { status, stdout } = cordon(["plan", "--horizon", "60"], cwd);
  expect(status).toBe(0);
  expect(stdout).toMatch(/^Alderport \(generated\)[\s\S]*cordon-out.plan.report\.html\n$/);
  const files = contents(join(cwd, "cordon-out", "plan"));
  expect(Object.keys(files)).toEqual(
    expect.arrayContaining(["report.html", "results.json", "policy-bilateral.csv"]),
  );
  expect(JSON.parse(files["results.json"])).toMatchObject({
    formatVersion: 1,
    command: "plan",
    skipped: {},
    lockdown: { warnings: [expect.stringContaining("--horizon of 60 days ends before")] },
    closures: { status: "optimal" },
    spread: { fit: { status: "converged" } },
    disclosure: { command: "disclosure" },
    region: { generated: true },
  });
});

test("--json prints results alone, writes nothing, and differs between thread counts only in timing", () => {
  const cwd = scratch();
  const region = scratch(SMALL_FILES);
  const [one, two] = ["1", "2"].map((count) =>
    cordon(["lockdown", region, "--json", "--horizon", "90", "--threads", count], cwd).json(),
  );
  expect({ ...one, timing: 0 }).toEqual({ ...two, timing: 0 });
  expect(one.policies.destination).toMatchObject({ status: "converged", deaths: expect.any(Number) });
  expect(one.inputs["flows.csv"]).toMatch(/^[0-9a-f]{64}$/);
  expect(readdirSync(cwd)).toEqual([]);
});

test("--evaluate scores a file, from a flag or from cordon.toml, and optimises nothing", () => {
  const mine = lines("from_day,to_day,origin,destination,level", "0,30,,01001,0.5");
  const region = scratch({
    ...SMALL_FILES,
    "mine.csv": mine,
    "cordon.toml": '[lockdown]\nevaluate = "mine.csv"',
  });
  const fromToml = cordon(["lockdown", region, "--json"]).json();
  const fromFlag = cordon(["lockdown", region, "--json", "--evaluate", join(region, "mine.csv")]).json();
  expect(Object.keys(fromToml.policies)).toEqual(["none", "evaluated"]);
  expect(fromFlag.policies).toEqual(fromToml.policies);
  expect(fromFlag.inputs).toHaveProperty(["mine.csv"]);
});

test.each([
  [["lockdown", "--r0", "fast"], {}, /--r0 must be a number above 0 and at most 30, or estimate, not "fast"/],
  [["lockdown", "--start", "2020-02-30"], {}, /--start must be a date/],
  [["lockdown", "--policy", "uniform,random"], {}, /--policy must be a list, each uniform, origin/],
  [["lockdown", "--evaluate", "absent.csv"], {}, /Cannot read absent\.csv: no such file/],
  [["lockdown", "--ascertainmnt", "1"], {}, /Did you mean --ascertainment/],
  [["lockdown", "--out", MAIN], {}, /is a file/],
  [
    ["check"],
    { "flows.csv": lines("origin,destination,commuters", "01001,01002,many") },
    /flows\.csv, row 2: commuters is "many"/,
  ],
  [
    ["check"],
    { "cordon.toml": "[lockdown]\ntelework = 2" },
    /cordon\.toml, under \[lockdown\]: telework must be/,
  ],
])("%j exits 2 with a message and no stack", (args, files, message) => {
  const { status, stdout, stderr } = cordon([...args, scratch({ ...SMALL_FILES, ...files })]);
  expect({ status, stdout }).toEqual({ status: 2, stdout: "" });
  expect(stderr).toMatch(message);
  expect(stderr).not.toMatch(/^\s+at /m);
});

test("a missing folder or command exits 2, and help exits 0", () => {
  expect(cordon(["check", "nowhere"])).toMatchObject({
    status: 2,
    stderr: expect.stringContaining("Cannot open the region nowhere"),
  });
  expect(cordon([]).status).toBe(2);
  expect(cordon(["lockdown", "--help"])).toMatchObject({
    status: 0,
    stdout: expect.stringContaining("--value-of-life"),
  });
});

test("every command's help has an example, with flags that it takes", () => {
  const names = Array.from(cordon(["--help"]).stdout.matchAll(/^ {2}(\w+) \[options]/gm), ([, name]) => name);
  expect(names.length).toBeGreaterThan(12);
  for (const name of names) {
    const [flags, example] = cordon([name, "--help"]).stdout.split("\nExample:\n");
    expect(example).toContain(`cordon ${name} `);
    for (const [flag] of example.matchAll(/--[\w-]+/g)) expect(flags).toContain(`\n  ${flag} `);
  }
});

test("example writes a region that stays labelled as generated, and overwrites nothing", () => {
  const folder = join(scratch(), "city");
  expect(cordon(["example", folder, "--places", "5", "--seed", "9"]).status).toBe(0);
  expect(cordon(["check", folder, "--json"]).json().region).toMatchObject({ generated: true, places: 5 });
  const before = contents(folder);
  expect(cordon(["example", folder])).toMatchObject({
    status: 2,
    stderr: expect.stringContaining("would be overwritten"),
  });
  expect(contents(folder)).toEqual(before);
});

test.each(["SIGINT", "SIGKILL"])("%s ends a run, and the earlier results stay whole", async (signal) => {
  const out = scratch();
  const region = join(scratch(), "city");
  cordon(["example", region, "--places", "61"]);
  cordon(["lockdown", region, "--horizon", "5", "--policy", "uniform", "--out", out]);
  const before = contents(out);
  // The unknown table draws a warning, which shows that the run has begun.
  const slow = scratch({ ...contents(region), "cordon.toml": "[unknown]" });
  const run = spawn(process.execPath, [MAIN, "lockdown", slow, "--out", out]);
  await once(run.stderr, "data");
  run.kill(signal);
  expect(await once(run, "exit")).toEqual([null, signal]);
  expect(contents(out)).toEqual(before);
});

test.skipIf(process.platform === "win32")(
  "a write that fails half-way changes nothing, and clears what a killed run left",
  () => {
    const out = scratch();
    cordon(["lockdown", "--horizon", "5", "--policy", "uniform", "--out", out]);
    const before = contents(out);
    mkdirSync(join(out, `.cordon-writing-${spawnSync("true").pid}`));
    // The limit on file size lets the tables through and stops the report, as a full disk would.
    const limited = ["-c", 'trap "" XFSZ; ulimit -f 16; exec "$@"', "sh", process.execPath, MAIN];
    const { status, stderr } = spawnSync(
      "sh",
      [...limited, "lockdown", "--horizon", "9", "--policy", "uniform", "--out", out],
      { encoding: "utf8" },
    );
    expect({ status, stderr }).toEqual({
      status: 2,
      stderr: expect.stringContaining("Nothing there was changed"),
    });
    expect(contents(out)).toEqual(before);
  },
);
