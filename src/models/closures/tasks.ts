import { scheduleTask } from "./solver/schedule.js";
import { courseTask } from "./solver/simulate.js";
import { solveTask } from "./solver/solve.js";
import { tiersTask } from "./solver/tiers.js";

export const TASKS = [solveTask, tiersTask, courseTask, scheduleTask];
