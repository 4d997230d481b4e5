import type { Remote } from "comlink";
import { useRef, useState } from "preact/hooks";
import type { Progress } from "../../core/context.js";
import { describeFault, type RunningEngine, startEngine } from "../engine.js";
import type { Engine } from "../engine-worker.js";

type Task = (engine: Remote<Engine>, onProgress: (progress: Progress) => void) => Promise<void>;

/** Runs one piece of work at a time on a worker of its own. New work cancels the old. */
export function useWork() {
  const [progress, setProgress] = useState<Progress | null>(null);
  const [fault, setFault] = useState("");
  const current = useRef<RunningEngine | null>(null);

  const cancel = () => {
    current.current?.stop();
    current.current = null;
    setProgress(null);
  };

  async function start(stage: string, task: Task): Promise<void> {
    cancel();
    const running = startEngine();
    current.current = running;
    const isCurrent = () => current.current === running;
    setFault("");
    setProgress({ stage, done: 0, total: 0 });
    try {
      await Promise.race([running.broken, task(running.engine, (next) => isCurrent() && setProgress(next))]);
    } catch (error) {
      if (isCurrent()) setFault(describeFault(error));
    }
    if (isCurrent()) cancel();
  }

  return { progress, fault, start, cancel };
}
