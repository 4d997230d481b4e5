import { expose } from "comlink";
import type { Job, Progress } from "../core/context.js";
import { performJob } from "../jobs.js";

let current = new AbortController();

const work = {
  perform(job: Job, onProgress: (progress: Progress) => void) {
    current = new AbortController();
    return performJob(job, { onProgress, signal: current.signal });
  },
  abort: () => current.abort(),
};

export type Work = typeof work;
expose(work);
