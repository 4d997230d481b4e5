import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { InputError } from "../core/errors.js";
import { exampleFiles } from "../region/example/example-city.js";
import type { ExampleOptions } from "../region/example/options.js";
import { checkWritable, writeFiles } from "./write-files.js";

export function writeExample(folder: string, options: ExampleOptions): void {
  checkWritable(folder);
  const files = exampleFiles(options);
  const differs = (name: string) =>
    existsSync(join(folder, name)) && readFileSync(join(folder, name), "utf8") !== files[name];
  const clash = Object.keys(files).find(differs);
  if (clash)
    throw new InputError(
      `${join(folder, clash)} exists and would be overwritten. Name a new or empty folder.`,
    );
  writeFiles(folder, files);
  process.stdout.write(`Wrote a generated city to ${folder}. Try: cordon plan ${folder}\n`);
}
