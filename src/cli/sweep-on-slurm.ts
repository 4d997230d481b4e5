import { mkdirSync, realpathSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as wait } from "node:timers/promises";
import type { Progress } from "../core/context.js";
import { counted } from "../core/words.js";
import { fingerprint } from "../region/files.js";
import type { Design } from "../sweep/design.js";
import { inputOf, sweepTask } from "../sweep/run.js";
import {
  DISK_LAG_SECONDS,
  MOST_TASKS,
  type SlurmJob,
  type SlurmOptions,
  submitArray,
  waitForJobs,
} from "../sweep/slurm-runner.js";
import { SweepFolder } from "./sweep-folder.js";

/** Does the missing runs as a job array, and returns when it has left the queue. */
export async function runOnSlurm(
  folder: SweepFolder,
  design: Design,
  options: SlurmOptions,
  onProgress?: (progress: Progress) => void,
): Promise<void> {
  const path = realpathSync(folder.path);
  const name = `cordon-${fingerprint(path).slice(0, 12)}`;
  const report = () =>
    onProgress?.({ stage: "sweep: waiting for Slurm", done: folder.countSaved(), total: design.runs.length });
  // A job from an interrupted command may still be at work on this folder.
  await waitForJobs(name, folder.read<SlurmJob>(JOB)?.cluster, report);
  const missing = folder.missing(design);
  if (missing.length === 0) return;
  const tasks = Math.min(missing.length, options.arraySize ?? MOST_TASKS);
  mkdirSync(join(path, "slurm"), { recursive: true });
  folder.write(
    BATCH,
    Array.from({ length: tasks }, (_, task) => missing.filter((_, k) => k % tasks === task)),
  );
  const { id, cluster } = await submitArray(
    name,
    join(path, "slurm"),
    tasks,
    [process.execPath, realpathSync(process.argv[1]), "sweep-task", path],
    options,
  );
  folder.write(JOB, { id, cluster });
  process.stderr.write(
    `Submitted job ${id}, of ${counted(tasks, "task")}. It goes on if this command is stopped; scancel ${cluster ? `--clusters=${cluster} ` : ""}${id} stops it.\n`,
  );
  await waitForJobs(name, cluster, report);
  await waitForResults(folder, missing, options.diskLag ?? DISK_LAG_SECONDS);
}

/** A shared disk may show a node's files only some time after its job has ended. */
async function waitForResults(folder: SweepFolder, runs: number[], seconds: number): Promise<void> {
  const deadline = Date.now() + 1000 * seconds;
  // Listing the folder also makes NFS drop what it remembers of absent files.
  const isComplete = () => folder.countSaved() >= runs.length && runs.every((run) => folder.result(run));
  while (!isComplete() && Date.now() < deadline) await wait(250);
}

const JOB = join("slurm", "job.json");

/** The runs of each task of the latest array. */
const BATCH = join("slurm", "tasks.json");

/** One task of the array. */
export async function runSweepTask(path: string, task: number): Promise<void> {
  const folder = new SweepFolder(path);
  const { design, region } = await folder.open();
  // A task that Slurm has requeued goes on from where it was stopped.
  for (const run of folder.read<number[][]>(BATCH)?.[task] ?? [])
    if (!folder.isSettled(run)) folder.save(await sweepTask.run(inputOf(region, design, run), {}));
}
