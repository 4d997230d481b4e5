import { proxy, type Remote, wrap } from "comlink";
import type { Context } from "../core/context.js";
import type { Work } from "./job-worker.js";

const MOST_WORKERS = 8;

/** A job runner on workers of this worker's own, which end when it does. */
export function startJobPool(): Required<Context>["runJob"] {
  const count = Math.min(navigator.hardwareConcurrency || 2, MOST_WORKERS);
  const idle = Array.from({ length: count }, () =>
    wrap<Work>(new Worker(new URL("job-worker.js", location.href), { type: "module" })),
  );
  const waiting: ((free: { work: Remote<Work> }) => void)[] = [];
  return async (job, { onProgress = () => {}, signal }) => {
    const free = idle.pop();
    const { work } = free
      ? { work: free }
      : await new Promise<{ work: Remote<Work> }>((resolve) => waiting.push(resolve));
    const abort = () => void work.abort();
    signal?.addEventListener("abort", abort);
    try {
      signal?.throwIfAborted();
      return await work.perform(
        job,
        proxy((progress) => void onProgress(progress)),
      );
    } finally {
      signal?.removeEventListener("abort", abort);
      const next = waiting.shift();
      if (next) next({ work });
      else idle.push(work);
    }
  };
}
