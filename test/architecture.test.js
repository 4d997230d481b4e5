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
  ["lockdown", "closures", "spread", "disclosure", "import"],
  ["estimate"],
  ["plan"],
  ["report"],
  ["index"],
  ["sweep"],
  ["cli"],
  ["app"],
];
const NODE_ONLY_PACKAGES = ["commander", "tinypool"];

const partOf = (file) => file.split("/")[0].replace(/\.[jt]s$/, "");
const layerOf = (file) => LAYERS.findIndex((parts) => parts.includes(partOf(file)));
const mayUseNode = (file) => file.startsWith("cli/") || /^sweep\/.*-runner\.ts$/.test(file);

function violations(file, source) {
  const found = layerOf(file) < 0 ? [`${file} is in no layer`] : [];
  for (const [, target] of source.matchAll(/(?:\bfrom|\bimport\(?)\s*"([^"\s]+)"/g)) {
    const local = target.startsWith(".") && posix.join(posix.dirname(file), target);
    if (local && partOf(local) !== partOf(file) && layerOf(local) >= layerOf(file))
      found.push(`${file} imports ${local}`);
    const needsNode =
      target.startsWith("node:") || [...builtinModules, ...NODE_ONLY_PACKAGES].includes(target);
    if (needsNode && !mayUseNode(file)) found.push(`${file} imports ${target}`);
  }
  if (/\b(process\.[a-z]|Buffer\.)/.test(source) && !mayUseNode(file))
    found.push(`${file} uses a Node global`);
  return found;
}

test("imports point up the layers, and only the command and the runners touch Node", () => {
  const files = readdirSync("src", { recursive: true }).filter((file) => /\.tsx?$/.test(file));
  expect(files.length).toBeGreaterThan(50);
  expect(
    files.flatMap((file) => violations(file.replaceAll("\\", "/"), readFileSync(`src/${file}`, "utf8"))),
  ).toEqual([]);
});

test.each([
  ["numerics/a.ts", 'import { x } from "../region/region.js";'],
  ["lockdown/a.ts", 'import type { X } from "../closures/b.js";'],
  ["report/a.ts", 'await import("node:fs");'],
  ["region/a.ts", 'import fs from "fs";'],
  ["plan/a.ts", "process.exit(1);"],
])("the rules catch %s with %s", (file, source) => {
  expect(violations(file, source)).toHaveLength(1);
});
