// The rule for options, for those that are about files and not about a model.
import { existsSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { appOptions, slurmOptions } from "#built/cli/flags.js";
import { kebabCase } from "#built/core/options.js";
import { importOptions } from "#built/import/options.js";
import { importFiles } from "#built/index.js";
import { exampleFiles } from "#built/region/example/example-city.js";
import { exampleOptions } from "#built/region/example/options.js";
import { readingOptions } from "#built/region/options.js";
import { parseRegion } from "#built/region/parse-region.js";
import { designSweep } from "#built/sweep/design.js";
import { cordon, scratch } from "../support/command.js";
import { lines, SMALL_FILES } from "../support/regions.js";

/** A value for every option that is declared below. */
const VALUES = {
  name: "Elsewhere",
  generated: true,
  encoding: "windows-1250",
  decimal: "comma",
  dateOrder: "month-first",
  datePeriod: "week",
  dateMarks: "start",
  timeZone: "Asia/Seoul",
  hiddenCount: 2,
  where: ["other!=2"],
  sumOver: ["other"],
  generateFlows: "gravity",
  lineList: true,
  caseCounts: "cumulative",
  normalUntil: "2020-03-01",
  outsideFlows: "drop",
  as: "flows-weekend",
  columns: ["commuters=other"],
  level: "county",
  keep: ["a"],
  merge: ["a=b"],
  crosswalkColumns: ["from", "to"],
  from: "2020-03-02",
  to: "2020-03-02",
  scale: 2,
  places: 4,
  seed: 2,
  reportingDelay: 6,
};
const PLAIN = {
  "places.csv": lines("id,population,lat,lon", "a,900,1,1", "b,700,1,2"),
  "flows.csv": lines("origin,destination,commuters,other", "a,a,300,1", "a,b,100,2", "b,b,200,3"),
};

async function isHeeded(name, run) {
  expect(VALUES).toHaveProperty(name);
  const { warnings: _, ...base } = await run({});
  const { warnings = [], ...result } = await run({ [name]: VALUES[name] });
  return (
    JSON.stringify(result) !== JSON.stringify(base) ||
    warnings.join().includes(`not use --${kebabCase(name)}`)
  );
}

test.each(Object.keys(readingOptions))("reading heeds %s, or says why not", async (name) => {
  const read = (options) => ({ ...parseRegion(PLAIN, options), normalUntil: undefined });
  expect(await isHeeded(name, read)).toBe(true);
});

test.each(Object.keys(importOptions))("import heeds %s, or says why not", async (name) => {
  const content = name === "lineList" ? lines("date,place,cases", "2020-03-01,a,5") : PLAIN["flows.csv"];
  const files = [{ name: "x.csv", content }];
  expect(await isHeeded(name, (options) => importFiles({ files, region: PLAIN }, options))).toBe(true);
});

test.each(Object.keys(exampleOptions))("example heeds %s", async (name) => {
  expect(await isHeeded(name, (options) => exampleFiles({ places: 2, ...options }))).toBe(true);
});

test("a reading option that had something to decide draws no warning", () => {
  const { warnings } = parseRegion(
    {
      "places.csv": Uint8Array.from(
        Buffer.from(lines("id;name;population;wage", "a;\xe8;900;1,5", "b;x;700;2"), "latin1"),
      ),
      "flows.csv": `${PLAIN["flows.csv"]}a,z,5,0\n`,
      "cases.csv": lines("date,place,cases", "3/4/20,a,1"),
    },
    {
      encoding: "windows-1250",
      decimal: "comma",
      dateOrder: "month-first",
      caseCounts: "daily",
      outsideFlows: "drop",
    },
  );
  expect(warnings.join()).not.toContain("did not use");
});

test("a sweep with no distribution says that its draws and seed do nothing", () => {
  const warnings = [];
  designSweep(
    "s.toml",
    "[sweep]\nmodel = 'closures'\ndraws = 9\nseed = 2\nrobust = true\n[vary]\nr0 = [2, 3]",
    (text) => warnings.push(text),
  );
  expect(warnings).toEqual([
    expect.stringContaining("not use draws or seed"),
    expect.stringContaining("not use robust"),
  ]);
});

test.each(Object.keys(slurmOptions).filter((name) => name !== "slurm"))(
  "%s is refused without --slurm",
  (name) => {
    const { status, stderr } = cordon(["sweep", "s.toml", `--${kebabCase(name)}`, "1"]);
    expect([status, stderr]).toEqual([2, expect.stringContaining(`--${kebabCase(name)} is for a cluster`)]);
  },
);

test("the workbench's port is idle when it is only written out", () => {
  const cwd = scratch(SMALL_FILES);
  expect(Object.keys(appOptions)).toEqual(["port", "out"]);
  expect(cordon(["app", "--out", "site", "--port", "8000"], cwd).stderr).toContain("did not use --port");
  expect(existsSync(join(cwd, "site", "index.html"))).toBe(true);
});

test("the example city takes the reading flags", () => {
  expect(cordon(["check", "--name", "Elsewhere", "--json"]).json().region.name).toBe("Elsewhere");
});
