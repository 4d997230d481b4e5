import type { MessagePort } from "node:worker_threads";
import type { Job } from "../core/context.js";
import { performJob } from "../jobs.js";
import { type RunInput, sweepTask } from "../sweep/run.js";

export default function work({ job, port }: { job: Job; port: MessagePort }): Promise<unknown> {
  if (job.task === sweepTask.name) return sweepTask.run(job.input as RunInput, {});
  return performJob(job, { onProgress: (progress) => port.postMessage(progress) });
}
