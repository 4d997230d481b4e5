import { spawnSync } from "node:child_process";
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { expect, test } from "vitest";
import { optionsPage } from "../scripts/options-page.js";
import { SHORT_RUN } from "./support/node-flags.js";

const PAGES = [
  "README.md",
  "CONTRIBUTING.md",
  ...readdirSync("docs")
    .filter((name) => name.endsWith(".md"))
    .map((name) => `docs/${name}`),
];

test("the options page is current (npm run docs rewrites it)", () => {
  expect(readFileSync("docs/options.md", "utf8")).toBe(optionsPage());
});

test("links between pages lead somewhere", () => {
  const links = PAGES.flatMap((page) =>
    Array.from(readFileSync(page, "utf8").matchAll(/\]\((?!https?:)([^)#]+)/g), ([, target]) =>
      join(dirname(page), target),
    ),
  );
  expect(links.length).toBeGreaterThan(5);
  expect(links.filter((path) => !existsSync(path))).toEqual([]);
});

const examples = Array.from(
  readFileSync("docs/library.md", "utf8").matchAll(/```js\n(.*?)```/gs),
  ([, code]) => code,
);

test.each(examples.map((code, k) => [k + 1, code]))(
  "library example %d runs and prints figures",
  (_, input) => {
    const { status, stdout, stderr } = spawnSync(process.execPath, [...SHORT_RUN, "--input-type=module"], {
      input,
      encoding: "utf8",
    });
    expect({ status, stderr }).toEqual({ status: 0, stderr: "" });
    expect(stdout).toMatch(/\d/);
    expect(stdout).not.toMatch(/undefined|NaN/);
  },
);
