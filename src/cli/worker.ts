import type { MessagePort } from "node:worker_threads";
import type { Job } from "../core/context.js";
import { performJob } from "../plan/tasks.js";

export default function work({ job, port }: { job: Job; port: MessagePort }): Promise<unknown> {
  return performJob(job, { onProgress: (progress) => port.postMessage(progress) });
}
