import { execFile } from "node:child_process";
import { writeFile } from "node:fs/promises";
import { join } from "node:path";
import { setTimeout as wait } from "node:timers/promises";
import { promisify } from "node:util";
import { InputError } from "../core/errors.js";

export interface SlurmOptions {
  partition?: string | null;
  account?: string | null;
  time?: string | null;
  memory?: string | null;
  maxTasks?: number | null;
  arraySize?: number | null;
  diskLag?: number | null;
}

export interface SlurmJob {
  id: string;
  /** Where it is not the login node's own. */
  cluster?: string;
}

/** The command comes as arguments, so no path or name of the user's is ever read by a shell. */
const SCRIPT = '#!/bin/sh\nexec "$@" "$SLURM_ARRAY_TASK_ID"\n';

/** Slurm's default MaxArraySize allows no more. Beyond it, a task does several runs. */
export const MOST_TASKS = 1000;
/** By default, NFS keeps what it knows of a changing folder for this long. */
export const DISK_LAG_SECONDS = 30;
const LONGEST_POLL_MILLISECONDS = 15_000;
const MOST_FAILED_POLLS = 8;

async function call(program: string, args: string[], cwd?: string): Promise<string> {
  // These variables filter what squeue lists, and so would hide a job that is waiting.
  const env = Object.fromEntries(Object.entries(process.env).filter(([name]) => !name.startsWith("SQUEUE_")));
  try {
    return (await promisify(execFile)(program, args, { cwd, env })).stdout.trim();
  } catch (error) {
    const { code, stderr } = error as NodeJS.ErrnoException & { stderr: string };
    throw new InputError(
      code === "ENOENT"
        ? `--slurm needs ${program}, which is not on the path. Run it on a login node, or leave out --slurm.`
        : `${program} failed: ${stderr.trim()}. The finished runs are kept, so ${/MaxSubmit|array specification/i.test(stderr) ? "set a smaller --array-size" : "correct it"} and run again.`,
    );
  }
}

/** Submits `command INDEX` for each index below `tasks`, and returns the job. Logs go to `logs`. */
export async function submitArray(
  name: string,
  logs: string,
  tasks: number,
  command: string[],
  { partition, account, time, memory, maxTasks }: SlurmOptions,
): Promise<SlurmJob> {
  const passedOn = Object.entries({ partition, account, time, mem: memory }).flatMap(([flag, value]) =>
    value ? `--${flag}=${value}` : [],
  );
  const array = `--array=0-${tasks - 1}${maxTasks ? `%${maxTasks}` : ""}`;
  const flags = [
    "--parsable",
    `--job-name=${name}`,
    array,
    "--ntasks=1",
    "--cpus-per-task=1",
    "--output=%A_%a.log",
    ...passedOn,
  ];
  await writeFile(join(logs, "task.sh"), SCRIPT);
  // A site's own notices may come first.
  const answer = (await call("sbatch", [...flags, "task.sh", ...command], logs)).split("\n").at(-1) ?? "";
  const [id, cluster] = answer.split(";");
  return { id, cluster };
}

/** Returns once no job of this name is queued or running. It asks less often as time passes, to spare the controller. */
export async function waitForJobs(
  name: string,
  cluster: string | undefined,
  onPoll: () => void,
): Promise<void> {
  // Without --all, a job in a hidden partition is not listed.
  const query = [
    "--noheader",
    "--all",
    `--name=${name}`,
    "--format=%i",
    ...(cluster ? [`--clusters=${cluster}`] : []),
  ];
  let failures = 0;
  for (let pause = 500, polls = 0; ; pause = Math.min(1.2 * pause, LONGEST_POLL_MILLISECONDS), polls++) {
    try {
      if ((await call("squeue", query)).replace(/^CLUSTER:.*$/gm, "").trim() === "") return;
      failures = 0;
    } catch (error) {
      if (polls === 0 || ++failures >= MOST_FAILED_POLLS) throw error;
    }
    onPoll();
    await wait(pause);
  }
}
