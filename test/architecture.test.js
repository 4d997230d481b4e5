import { readdirSync, readFileSync } from "node:fs";
import { builtinModules } from "node:module";
import { posix } from "node:path";
import { expect, test } from "vitest";

/** A layer may import those before it. Those in one list may not import each other. */
const LAYERS = [
  ["core"],
  ["numerics"],
  ["tables"],
  ["region"],
  ["epidemic"],
  ["economy"],
  ["planner"],
  ["advice/strategies"],
  ["render"],
  ["models", "import"],
  ["advice"],
  ["estimate", "check", "plan"],
  ["commands", "jobs"],
  ["index"],
  ["sweep", "project"],
  ["cli"],
  ["app"],
];
const NODE_ONLY_PACKAGES = ["commander", "tinypool"];

const partOf = (file) => /^advice\/strategies|^[^/.]+/.exec(file)[0];
const layerOf = (file) => LAYERS.findIndex((parts) => parts.includes(partOf(file)));
const mayUseNode = (file) => file.startsWith("cli/") || /^sweep\/.*-runner\.ts$/.test(file);

const modelOf = (file) => /^models\/([^/]+)\//.exec(file || "")?.[1];
/** These read the list of models, or the few files beside it, and nothing inside a model's folder. */
const NAME_NO_MODEL = ["advice", "plan", "import", "check", "sweep", "cli", "app"];

function importsOf(file, source) {
  return Array.from(source.matchAll(/(?:\bfrom|\bimport\(?)\s*"([^"\s]+)"/g), ([, target]) => ({
    target,
    local: target.startsWith(".") && posix.join(posix.dirname(file), target),
  }));
}

function mayImport(file, local) {
  if (modelOf(local) && modelOf(file)) return modelOf(local) === modelOf(file);
  if (modelOf(local) && NAME_NO_MODEL.includes(partOf(file))) return false;
  return partOf(local) === partOf(file) || layerOf(local) < layerOf(file);
}

function violations(file, source) {
  const found = layerOf(file) < 0 ? [`${file} is in no layer`] : [];
  for (const { target, local } of importsOf(file, source)) {
    if (local && !mayImport(file, local)) found.push(`${file} imports ${local}`);
    const needsNode =
      target.startsWith("node:") || [...builtinModules, ...NODE_ONLY_PACKAGES].includes(target);
    if (needsNode && !mayUseNode(file)) found.push(`${file} imports ${target}`);
  }
  if (/\b(process\.[a-z]|Buffer\.)/.test(source) && !mayUseNode(file))
    found.push(`${file} uses a Node global`);
  return found;
}

const SOURCES = readdirSync("src", { recursive: true })
  .filter((file) => /\.tsx?$/.test(file))
  .map((file) => [file.replaceAll("\\", "/"), readFileSync(`src/${file}`, "utf8")]);

test("imports point up the layers, and only the command and the runners touch Node", () => {
  expect(SOURCES.length).toBeGreaterThan(50);
  expect(SOURCES.flatMap(([file, source]) => violations(file, source))).toEqual([]);
});

test("only the simulator runs the epidemic's kernels, and only the compartments read their declaration", () => {
  const filesWith = (pattern) => SOURCES.flatMap(([file, source]) => (pattern.test(source) ? file : []));
  expect(filesWith(/kernels\.step/)).toEqual(["epidemic/simulator.ts"]);
  expect(filesWith(/declaration\.js/)).toEqual(["epidemic/compartments.ts"]);
});

test("no compartment is named outside the epidemic, the example city and the papers that have their own", () => {
  const mayName = /^(epidemic|region\/example|models\/(closures|disclosure))\//;
  const naming = SOURCES.filter(
    ([file, source]) => !mayName.test(file) && /\.exposed\b|exposed\[\w+\] [-+]?=|\bonset\b *\*/.test(source),
  );
  expect(naming.map(([file]) => file)).toEqual([]);
});

test.each(["closures", "spread", "disclosure"])(
  "at most four files outside its folder import %s",
  (model) => {
    const importers = SOURCES.filter(
      ([file, source]) =>
        modelOf(file) !== model && importsOf(file, source).some(({ local }) => modelOf(local) === model),
    );
    expect(importers.map(([file]) => file)).toContain("models/index.ts");
    expect(importers.length).toBeLessThanOrEqual(4);
  },
);

test.each([
  ["numerics/a.ts", 'import { x } from "../region/region.js";'],
  ["models/lockdown/a.ts", 'import type { X } from "../closures/b.js";'],
  ["sweep/a.ts", 'import { x } from "../models/spread/options.js";'],
  ["plan/a.ts", 'import type { X } from "../models/lockdown/result.js";'],
  ["advice/a.ts", 'import { x } from "../models/fit/fit.js";'],
  ["models/lockdown/a.ts", 'import { x } from "../../advice/announce.js";'],
  ["planner/a.ts", 'import { x } from "../advice/strategies/aims.js";'],
  ["economy/a.ts", 'import { x } from "../planner/problem.js";'],
  ["render/a.ts", 'await import("node:fs");'],
  ["region/a.ts", 'import fs from "fs";'],
  ["plan/a.ts", "process.exit(1);"],
])("the rules catch %s with %s", (file, source) => {
  expect(violations(file, source)).toHaveLength(1);
});
