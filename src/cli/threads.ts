import { availableParallelism } from "node:os";
import { MessageChannel } from "node:worker_threads";
import { Tinypool } from "tinypool";
import type { Context } from "../core/context.js";

/** Pass as a model's context, or spread into one. */
export interface Threads extends Required<Pick<Context, "runJob">> {
  /** Ends the threads, and any job still running on them. */
  close(): Promise<void>;
}

/** Beyond this, the searches of one run are too few to fill the threads. */
const MOST_BY_DEFAULT = 8;

/** A job runner on worker threads, which start at once. */
export function startThreads(count = Math.min(availableParallelism(), MOST_BY_DEFAULT)): Threads {
  const filename = new URL("./worker.js", import.meta.url).href;
  const pool = new Tinypool({ filename, minThreads: count, maxThreads: count, execArgv: [] });
  return {
    async runJob(job, { signal, onProgress }) {
      const { port1, port2 } = new MessageChannel();
      if (onProgress) port1.on("message", onProgress);
      try {
        // A signal of its own keeps many waiting jobs from piling listeners on the caller's.
        const own = signal && AbortSignal.any([signal]);
        return await pool.run({ job, port: port2 }, { signal: own, transferList: [port2] as never });
      } catch (error) {
        signal?.throwIfAborted();
        throw error;
      } finally {
        port1.close();
      }
    },
    close: () => pool.destroy(),
  };
}
