import { type Remote, wrap } from "comlink";
import type { Engine } from "./engine-worker.js";

export interface RunningEngine {
  engine: Remote<Engine>;
  /** Rejects if the worker cannot load or dies. */
  broken: Promise<never>;
  stop(): void;
}

export function startEngine(): RunningEngine {
  const worker = new Worker(new URL("engine-worker.js", import.meta.url), { type: "module" });
  const broken = new Promise<never>((_, reject) => {
    worker.addEventListener("error", ({ message }) =>
      reject(new Error(message ?? "The worker did not load. Reload the page.")),
    );
  });
  return { engine: wrap<Engine>(worker), broken, stop: () => worker.terminate() };
}

let fileWorker: RunningEngine | undefined;

/** Work on the project's files, which has one worker and is never cancelled. */
export function onFileWorker<Value>(task: (engine: Remote<Engine>) => Promise<Value>): Promise<Value> {
  fileWorker ??= startEngine();
  return Promise.race([fileWorker.broken, task(fileWorker.engine)]);
}

export function describeFault(error: unknown): string {
  const { name, message } = error as Error;
  return name === "InputError" ? message : `This is a bug in Cordon, not a fault in your data: ${message}`;
}
