import { scheduleTask } from "../closures/schedule.js";
import { courseTask } from "../closures/simulate.js";
import { solveTask } from "../closures/solve.js";
import { tiersTask } from "../closures/tiers.js";
import type { Job, JobContext, Task } from "../core/context.js";
import { scenarioTask } from "../disclosure/scenario.js";
import { calibrateTask, matchTask, thresholdTask } from "../disclosure/searches.js";
import { searchTask } from "../lockdown/search.js";
import { simulateTask } from "../lockdown/simulate.js";
import { tiersTask as lockdownTiersTask } from "../lockdown/tiers.js";
import { backtestTask } from "../spread/backtest.js";
import { choiceTask, estimateTask } from "../spread/estimate.js";
import { forecastTask } from "../spread/forecast.js";
import { outcomeTask } from "../spread/outcome.js";
import { targetsTask } from "../spread/targets.js";

const TASKS: Task<never, unknown>[] = [
  searchTask,
  lockdownTiersTask,
  simulateTask,
  solveTask,
  tiersTask,
  courseTask,
  scheduleTask,
  estimateTask,
  choiceTask,
  targetsTask,
  outcomeTask,
  forecastTask,
  backtestTask,
  scenarioTask,
  matchTask,
  calibrateTask,
  thresholdTask,
];

/** Does any model's job. A job runner calls this on its own thread. */
export function performJob({ task, input }: Job, context: JobContext): Promise<unknown> {
  const found = TASKS.find(({ name }) => name === task);
  if (!found) throw new Error(`No task is named ${task}.`);
  return found.run(input as never, context);
}
