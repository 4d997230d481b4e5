import { basename, join } from "node:path";
import { type Context, runTask } from "../core/context.js";
import { InputError } from "../core/errors.js";
import { type Given, kebabCase } from "../core/options.js";
import { counted } from "../core/words.js";
import type { RobustPlan } from "../models/model.js";
import { modelNamed } from "../models/registry.js";
import { exampleFiles } from "../region/example/example-city.js";
import { withFurtherRecords } from "../region/further-tables.js";
import type { ReadingOptions } from "../region/options.js";
import { readRegion } from "../region/read-region.js";
import type { Region } from "../region/region.js";
import { FORMAT_VERSION, regionTitle, withHealthRecords } from "../region/run-record.js";
import { givenOptions } from "../region/settings.js";
import { resultsJson } from "../render/results-json.js";
import { type Design, designSweep, sweptOptions } from "../sweep/design.js";
import { seekRobustPlan, startOfRobustPlan } from "../sweep/robust.js";
import { failure, inputOf, type RunResult, sweepTask } from "../sweep/run.js";
import { countedRuns, summariseSweep } from "../sweep/summary.js";
import { sweepAnswer, sweepTables } from "../sweep/tables.js";
import { asText } from "../tables/decode.js";
import type { slurmOptions, sweepRunOptions } from "./flags.js";
import { loadRegion, readFolder, readInput } from "./load-region.js";
import { EXIT } from "./run-command.js";
import { SweepFolder } from "./sweep-folder.js";
import { runOnSlurm } from "./sweep-on-slurm.js";
import { printParagraphs, printWarning, progressLine } from "./terminal.js";
import { startThreads } from "./threads.js";
import { writeFiles } from "./write-files.js";

export interface SweepFlags {
  run: Given<typeof sweepRunOptions>;
  slurm: Given<typeof slurmOptions>;
  reading: ReadingOptions;
}

export async function runSweep(
  file: string,
  regionFolder: string | undefined,
  { run, slurm: { slurm, ...cluster }, reading }: SweepFlags,
): Promise<void> {
  const [unused] = slurm ? [] : Object.keys(cluster);
  if (unused) throw new InputError(`--${kebabCase(unused)} is for a cluster. Add --slurm, or leave it out.`);
  const design = designSweep(file, asText(file, readInput(file), null, printWarning), printWarning);
  const folder = new SweepFolder(run.out ?? join("cordon-out", "sweep"));
  // The example city gains tables from one release to the next, so a sweep of it resumes on its own copy.
  const files = regionFolder ? readFolder(regionFolder) : (folder.storedExample() ?? exampleFiles());
  const read = await (regionFolder ? loadRegion(regionFolder, reading) : readRegion(files, reading));
  const { readsHealthTables, readsFurther } = modelNamed(design.model);
  const further = Object.keys(read.further ?? {}).filter((name) => readsFurther?.test(name));
  const region = withFurtherRecords(readsHealthTables ? withHealthRecords(read) : read, further);
  givenOptions(region, design.model, sweptOptions(design.model), {});
  folder.claim(
    {
      formatVersion: FORMAT_VERSION,
      design,
      reading: { ...reading, name: region.name },
      inputs: region.inputs,
    },
    files,
  );
  const missing = folder.missing(design);
  if (missing.length < design.runs.length)
    process.stderr.write(
      `${counted(design.runs.length - missing.length, "run")} already done; ${missing.length} to do.\n`,
    );

  const threads = startThreads(run.threads ?? undefined);
  const progress = progressLine();
  let results: RunResult[];
  let robust: RobustPlan | string | null = null;
  try {
    if (slurm) await runOnSlurm(folder, design, cluster, progress?.update);
    else
      await runOnThreads(folder, design, region, missing, {
        runJob: threads.runJob,
        onProgress: progress?.update,
      });
    const lost =
      "It left no result. Its Slurm task may have run out of time or memory: see the folder slurm.";
    results = design.runs.map((_, k) => folder.result(k) ?? failure(k, lost));
    progress?.update({
      stage: "sweep: the plan that is best on average",
      done: results.length,
      total: results.length,
    });
    if (design.robust)
      robust = await robustPlan(folder, region, design.model, results, { runJob: threads.runJob });
  } finally {
    progress?.clear();
    await threads.close();
  }

  const result = summariseSweep(region, design, results, robust);
  for (const warning of result.warnings) printWarning(warning);
  const json = resultsJson({ ...result, timing: { seconds: Math.round(performance.now()) / 1000 } });
  const { renderSweep } = await import("../sweep/report.js");
  const report = renderSweep(region, result, startOfRobustPlan(design.model, results));
  writeFiles(folder.path, { ...sweepTables(result), "report.html": report, "results.json": json });
  if (run.json) process.stdout.write(json);
  else
    printParagraphs([
      `${regionTitle(region)}: ${basename(file)}`,
      ...sweepAnswer(result),
      `Report: ${join(folder.path, "report.html")}`,
    ]);
  const allAnswered =
    results.every(({ status }) => status === "done") &&
    (result.robust?.status ?? "converged") === "converged";
  process.exitCode = allAnswered
    ? 0
    : results.every(({ status }) => status === "refused")
      ? EXIT.badInput
      : EXIT.notConverged;
}

async function runOnThreads(
  folder: SweepFolder,
  design: Design,
  region: Region,
  missing: number[],
  { runJob, onProgress }: Context,
): Promise<void> {
  const total = design.runs.length;
  let done = total - missing.length;
  const runs = missing.map(async (run) => {
    folder.save(
      await runTask(sweepTask, inputOf(region, design, run), { runJob }).catch((error) =>
        failure(run, `Its thread died: ${error}`),
      ),
    );
    onProgress?.({ stage: "sweep", done: ++done, total });
  });
  await Promise.all(runs);
}

/** The stored plan if it is for these same runs, else a new one. */
async function robustPlan(
  folder: SweepFolder,
  region: Region,
  model: string,
  results: RunResult[],
  context: Context,
): Promise<RobustPlan | string> {
  const runs = countedRuns(results).map(({ run }) => run);
  const stored = folder.read<{ runs: number[]; plan: RobustPlan }>("robust.json");
  if (stored?.runs.join() === runs.join()) return stored.plan;
  const plan = await seekRobustPlan(region, model, results, context);
  if (typeof plan !== "string") folder.write("robust.json", { formatVersion: FORMAT_VERSION, runs, plan });
  return plan;
}
