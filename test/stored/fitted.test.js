// format-1-fitted holds generated data with health tables, as release 861b6d3 stored it. Never rewrite it.
import { cpSync, readdirSync, readFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { gunzipSync } from "node:zlib";
import { expect, test } from "vitest";
import { loadRegion } from "#built/cli/load-region.js";
import { renderReport } from "#built/index.js";
import { cordon, scratch } from "../support/command.js";

const STORED = resolve("test/stored/format-1-fitted");
const run = (line) => cordon([...line.split(" "), "--json", "--threads", "1"], STORED).json();

function storedResult(name) {
  const bytes = readFileSync(join(STORED, name));
  return JSON.parse(name.endsWith(".gz") ? gunzipSync(bytes) : bytes);
}

test("a stored region's health tables open whole, with no warning", () => {
  const { inputs, warnings, health } = run("check region");
  const further = ["doses.csv", "network-rail.csv"];
  expect([...Object.keys(inputs), ...further].sort()).toEqual(readdirSync(join(STORED, "region")).sort());
  expect(warnings).toEqual([]);
  expect(health.map(({ name }) => name).join()).toBe(
    "groups,deaths,admissions,occupied,icu,surveys,ages,beds",
  );
});

test("an imported region keeps its total, and the warning of its import", () => {
  const { health, warnings } = run("check imported");
  expect(health).toMatchObject([{ name: "deaths", total: 15, from: "2030-03-03", to: "2030-03-10" }]);
  expect(warnings).toEqual([expect.stringMatching(/^When deaths.csv was imported: .*"sex"/)]);
});

test("a cordon.toml with every table and key still opens", () => {
  const cwd = scratch();
  cpSync(join(STORED, "region"), cwd, { recursive: true });
  cpSync(join(STORED, "every-key.toml"), join(cwd, "cordon.toml"));
  const { status, stderr } = cordon(["check", ".", "--json"], cwd);
  expect({ status, stderr }).toEqual({ status: 0, stderr: "" });
});

test.each([
  ["fit-results.json.gz", /The fit against the counts[\s\S]*The forecast/],
  ["plan-results.json", /Where the epidemic stands[\s\S]*How far to trust it/],
  ["vaccines-results.json.gz", /doses/],
])("%s still gives a report", async (name, headings) => {
  const page = renderReport(await loadRegion(join(STORED, "region")), storedResult(name));
  expect(page).toMatch(headings);
  expect(page.split("<script>")[0]).not.toMatch(/undefined|NaN/);
});

test("a stored plan can be compared with a later one", () => {
  const { previous } = run(
    "plan region --start 2030-03-25 --horizon 30 --only lockdown --economy fixed-wages --previous plan-results.json",
  );
  expect(previous.from).toBe("2030-03-11");
  expect(previous.weeks.length).toBeGreaterThan(0);
});
