import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { folderTitle } from "#built/cli/folder-title.js";
import { scratch } from "../support/command.js";

test.each([
  ["nym", "# New York metro, 20 counties\n", "New York metro"],
  ["nyc-zip", "", "NYC ZIP"],
  ["new_york", "# Sources\n", "New York"],
])("the folder %s with the notes %j is called %s", (name, notes, title) => {
  const folder = join(scratch(), name);
  mkdirSync(folder);
  writeFileSync(join(folder, "SOURCES.md"), notes);
  expect(folderTitle(folder)).toBe(title);
});
