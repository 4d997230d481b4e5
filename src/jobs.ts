import type { Job, JobContext, Task } from "./core/context.js";
import { modelNamed } from "./models/registry.js";

/** A job is named OWNER.JOB, and any other owner is a model. */
const OWNERS: Record<string, () => Promise<{ TASKS: readonly Task<never, unknown>[] }>> = {
  planner: () => import("./planner/tasks.js"),
  advice: () => import("./advice/tasks.js"),
};

/** Does any job. A job runner calls this on its own thread. */
export async function performJob({ task, input }: Job, context: JobContext): Promise<unknown> {
  const [owner] = task.split(".");
  const tasks = (await OWNERS[owner]?.())?.TASKS ?? (await modelNamed(owner).loadTasks?.());
  const found = tasks?.find(({ name }) => name === task);
  if (!found) throw new Error(`No task is named ${task}.`);
  return found.run(input as never, context);
}
