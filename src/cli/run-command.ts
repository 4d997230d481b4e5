import { existsSync, readdirSync } from "node:fs";
import { join } from "node:path";
import type { Command as CommandLine } from "commander";
import { COMMANDS } from "../commands.js";
import { InputError } from "../core/errors.js";
import { withDefaults } from "../core/options.js";
import type { Status } from "../core/status.js";
import { listed, quoted } from "../core/words.js";
import { diseaseSource } from "../epidemic/given-disease.js";
import { DISEASE_TABLE } from "../epidemic/options.js";
import { type AnyResult, acceptedOptions, type Command } from "../models/command.js";
import type { PlanResult } from "../plan/result.js";
import { REGION_FILES } from "../region/files.js";
import { readingOptions } from "../region/options.js";
import { parseRegion } from "../region/parse-region.js";
import type { Region } from "../region/region.js";
import { regionTitle } from "../region/run-record.js";
import { givenOptions, SETTINGS_FILE } from "../region/settings.js";
import type { Report } from "../render/report.js";
import { resultsJson } from "../render/results-json.js";
import { readFlags, runOptions } from "./flags.js";
import { loadRegion } from "./load-region.js";
import { openEvaluated } from "./open-evaluated.js";
import { openPrevious } from "./open-previous.js";
import { printParagraphs, printWarning, progressLine } from "./terminal.js";
import { checkWritable, writeFiles } from "./write-files.js";

export const EXIT = { bug: 1, badInput: 2, notConverged: 3 };

export async function runRegionCommand(definition: Command, command: CommandLine): Promise<void> {
  const [subject, folder]: (string | undefined)[] = definition.subjects
    ? command.args
    : [undefined, ...command.args];
  const flags = readFlags(command, acceptedOptions(definition));
  const { out, json, estimates, threads: threadCount } = readFlags(command, runOptions);
  const target = out ?? (json ? undefined : join("cordon-out", definition.name));
  if (target) checkWritable(target);
  // The threads start up while the region is read.
  const threads = definition.isSingleThreaded
    ? undefined
    : (await import("./threads.js")).startThreads(threadCount ?? undefined);
  const progress = progressLine();
  let region: Region;
  let result: AnyResult;
  let report: Report<AnyResult> | undefined;
  try {
    region = await openRegion(folder, command);
    if (estimates) region = estimates.reduce((await import("./read-estimates.js")).withEstimatesFrom, region);
    for (const warning of region.warnings) printWarning(warning);
    const context = { runJob: threads?.runJob, onProgress: progress?.update };
    const [withFile, evaluated] = await openEvaluated(definition, region, flags, folder ?? ".");
    const previous = openPrevious(definition, region, flags.previous, folder ?? ".");
    // The figure libraries are slow to load, so they load while the threads work.
    const running = definition.run(withFile, { ...flags, ...evaluated, ...previous }, context, subject);
    [result, report] = await Promise.all([running, target ? definition.loadReport() : undefined]);
  } finally {
    progress?.clear();
    await threads?.close();
  }
  for (const warning of result.warnings) if (!region.warnings.includes(warning)) printWarning(warning);

  if (isPlan(result)) {
    for (const model of result.options.only)
      if (result.skipped[model]) printWarning(`${model} did not run. ${result.skipped[model]}`);
  }

  const options = {
    ...result.options,
    ...withDefaults(readingOptions, readingGiven(region, command)).values,
  };
  const text = resultsJson({ ...result, options, timing: { seconds: Math.round(performance.now()) / 1000 } });
  const status = definition.status(result);
  if (target && report) {
    const { renderResult } = await import("../render/page.js");
    const page = renderResult(report, region, result, status);
    writeResults(target, { ...report.tables(result), "report.html": page, "results.json": text });
  }
  if (json) process.stdout.write(text);
  else
    printParagraphs([
      regionTitle(region),
      ...(report?.summary(result) ?? []),
      `Report: ${join(target ?? "", "report.html")}`,
    ]);
  process.exitCode = exitCodeOf(result, status);
}

const isPlan = (result: AnyResult): result is PlanResult => result.command === "plan";

function exitCodeOf(result: AnyResult, status: Status): number {
  const failures = isPlan(result) ? Object.values(result.failed) : [];
  if (failures.length > 0) return failures.includes("bug") ? EXIT.bug : EXIT.badInput;
  return status === "converged" ? 0 : EXIT.notConverged;
}

function readingGiven(region: Region, command: CommandLine) {
  return givenOptions(region, "region", readingOptions, readFlags(command, readingOptions));
}

async function openRegion(folder: string | undefined, command: CommandLine): Promise<Region> {
  const reading = readFlags(command, readingOptions);
  const { scenario } = readFlags(command, runOptions);
  if (scenario && folder === undefined)
    throw new InputError("--scenario needs a project from the workbench. Name it as the region.");
  if (folder === undefined)
    return parseRegion((await import("../region/example/example-city.js")).exampleFiles(), reading);
  const region = await (scenario
    ? (await import("./open-scenario.js")).loadScenario(folder, scenario, reading)
    : loadRegion(folder, reading));
  if (scenario && !["plan", "check"].includes(command.name()))
    region.warnings.push(
      `The scenario ${quoted(scenario)} is one of plan, and ${command.name()} does not read its [plan] table, so its figures are not the workbench's. For those, run cordon plan with the same --scenario.`,
    );
  // Every table is checked now, so that a fault shows whichever command is run.
  diseaseSource(region);
  for (const other of COMMANDS) givenOptions(region, other.name, acceptedOptions(other), {});
  const known = ["region", DISEASE_TABLE, ...COMMANDS.map(({ name }) => name)];
  for (const table of Object.keys(region.settings).filter((name) => !known.includes(name))) {
    region.warnings.push(
      `${SETTINGS_FILE}: [${table}] was not used. The tables are ${listed(known, known.length)}.`,
    );
  }
  return region;
}

function writeResults(folder: string, files: Record<string, string>): void {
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
