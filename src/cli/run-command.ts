import { existsSync, readdirSync } from "node:fs";
import { join } from "node:path";
import type { Command } from "commander";
import { withDefaults } from "../core/options.js";
import { listed } from "../core/words.js";
import { REGION_FILES } from "../region/files.js";
import { readingOptions } from "../region/options.js";
import type { Region } from "../region/region.js";
import { regionTitle } from "../region/run-record.js";
import { givenOptions, SETTINGS_FILE } from "../region/settings.js";
import { endedOnAnswer, type Result, resultsJson, resultTables, summarise } from "../report/outputs.js";
import { REGION_COMMANDS, type RegionCommand } from "./commands.js";
import { readFlags, runOptions } from "./flags.js";
import { loadRegion } from "./load-region.js";
import { withEstimatesFrom } from "./read-estimates.js";
import { printParagraphs, printWarning, progressLine } from "./terminal.js";
import { startThreads } from "./threads.js";
import { checkWritable, writeFiles } from "./write-files.js";

export const EXIT = { bug: 1, badInput: 2, notConverged: 3 };

export async function runRegionCommand(definition: RegionCommand, command: Command): Promise<void> {
  const [subject, folder]: (string | undefined)[] = definition.subjects
    ? command.args
    : [undefined, ...command.args];
  const flags = readFlags(command, definition.options);
  const { out, json, estimates, threads: threadCount } = readFlags(command, runOptions);
  const target = out ?? (json ? undefined : join("cordon-out", definition.name));
  if (target) checkWritable(target);
  // The threads start up while the region is read.
  const threads = startThreads(threadCount ?? undefined);
  const progress = progressLine();
  let region: Region;
  let result: Result;
  try {
    region = (estimates ?? []).reduce(withEstimatesFrom, await openRegion(folder, command));
    for (const warning of region.warnings) printWarning(warning);
    const context = { runJob: threads.runJob, onProgress: progress?.update };
    // The figure libraries are slow to load, so they load while the threads work.
    const running = definition.run(region, flags, context, { folder: folder ?? ".", subject });
    [result] = await Promise.all([running, target && import("../report/report.js")]);
  } finally {
    progress?.clear();
    await threads.close();
  }
  for (const warning of result.warnings) if (!region.warnings.includes(warning)) printWarning(warning);

  if (result.command === "plan") {
    for (const model of result.options.only)
      if (result.skipped[model]) printWarning(`${model} did not run. ${result.skipped[model]}`);
  }

  const options = {
    ...result.options,
    ...withDefaults(readingOptions, readingGiven(region, command)).values,
  };
  const text = resultsJson({ ...result, options, timing: { seconds: Math.round(performance.now()) / 1000 } });
  if (target) await writeResults(target, region, result, text);
  if (json) process.stdout.write(text);
  else
    printParagraphs([
      regionTitle(region),
      ...summarise(result),
      `Report: ${join(target ?? "", "report.html")}`,
    ]);
  process.exitCode = exitCodeOf(result);
}

function exitCodeOf(result: Result): number {
  const failures = result.command === "plan" ? Object.values(result.failed) : [];
  if (failures.length > 0) return failures.includes("bug") ? EXIT.bug : EXIT.badInput;
  return endedOnAnswer(result) ? 0 : EXIT.notConverged;
}

function readingGiven(region: Region, command: Command) {
  return givenOptions(region, "region", readingOptions, readFlags(command, readingOptions));
}

async function openRegion(folder: string | undefined, command: Command): Promise<Region> {
  if (folder === undefined) return (await import("../region/example/example-city.js")).exampleCity();
  const region = await loadRegion(folder, readFlags(command, readingOptions));
  for (const { name, options } of REGION_COMMANDS) givenOptions(region, name, options, {});
  const known = ["region", ...REGION_COMMANDS.map(({ name }) => name)];
  for (const table of Object.keys(region.settings).filter((name) => !known.includes(name))) {
    region.warnings.push(
      `${SETTINGS_FILE}: [${table}] was not used. The tables are ${listed(known, known.length)}.`,
    );
  }
  return region;
}

async function writeResults(folder: string, region: Region, result: Result, json: string): Promise<void> {
  const { renderReport } = await import("../report/report.js");
  const files = {
    ...resultTables(result),
    "report.html": renderReport(region, result),
    "results.json": json,
  };
  // They may be a user's own, such as a policy file being scored, so they are named and never removed.
  const others = existsSync(join(folder, "results.json"))
    ? readdirSync(folder).filter(
        (name) => name.endsWith(".csv") && !(name in files) && !REGION_FILES.includes(name),
      )
    : [];
  writeFiles(folder, files);
  if (others.length > 0)
    printWarning(`${folder} also holds files that are not from this run: ${listed(others, 6)}.`);
}
