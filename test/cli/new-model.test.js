// Adds the model in toy-model/ to a copy of the project, as CONTRIBUTING.md says to, and builds that copy.
import { execFileSync } from "node:child_process";
import {
  appendFileSync,
  cpSync,
  mkdtempSync,
  readFileSync,
  rmSync,
  symlinkSync,
  writeFileSync,
} from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { afterAll, beforeAll, expect, onTestFinished, test } from "vitest";
import { describeInBrowser } from "../support/browser.js";
import { openWorkbench, run, serveWorkbenchOf } from "../support/workbench.js";

const copy = mkdtempSync(join(tmpdir(), "cordon-test-"));
const main = join(copy, "dist/bundle/main.js");
const node = (...args) => execFileSync(process.execPath, args, { cwd: copy, encoding: "utf8" });

beforeAll(() => {
  for (const part of ["src", "scripts", "assembly", "package.json", "tsconfig.json"])
    cpSync(part, join(copy, part), { recursive: true });
  symlinkSync(resolve("node_modules"), join(copy, "node_modules"), "junction");
  cpSync("test/cli/toy-model", join(copy, "src/models/herd"), { recursive: true });
  appendFileSync(join(copy, "src/models/index.ts"), 'export { herd } from "./herd/index.js";\n');
  node("scripts/build.js");
});
afterAll(() => rmSync(copy, { recursive: true }));

test("it is a command, with its flags, report and tables", () => {
  expect(node(main, "--help")).toContain("How many people to vaccinate");
  expect(node(main, "herd", "--r0", "4", "--efficacy", "1")).toContain("Vaccinate 75% of people.");
  expect(readFileSync(join(copy, "cordon-out/herd/herd-doses.csv"), "utf8")).toMatch(/^id,doses\s+A01,/);
});

test("it shows in check and on the options page", () => {
  expect(JSON.parse(node(main, "check", "--json")).models.herd.runs).toBe(true);
  const print = 'console.log((await import("./scripts/options-page.js")).optionsPage())';
  expect(node("--input-type=module", "-e", print)).toMatch(/## herd[^#]*--efficacy/);
});

test("it can be swept", () => {
  writeFileSync(
    join(copy, "s.toml"),
    '[sweep]\nmodel = "herd"\n[options]\nefficacy = 1\n[vary]\nr0 = [2, 4]',
  );
  const { runs } = JSON.parse(node(main, "sweep", "s.toml", "--json"));
  expect(runs.slice(1).map(({ measures }) => measures.coverage)).toEqual([0.5, 0.75]);
});

describeInBrowser("in the workbench", (open) => {
  test("it has a form, and runs", async () => {
    const { url, stop } = await serveWorkbenchOf(main);
    onTestFinished(stop);
    const { page, noise } = await openWorkbench(open, url);
    await run(page, "herd", { r0: "5", efficacy: "1" });
    await page.getByText("Vaccinate 80% of people.").waitFor();
    expect(noise()).toEqual([]);
  });
});
