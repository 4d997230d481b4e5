import { scheduleTask } from "./solver/schedule.js";
import { simulationTask } from "./solver/simulate.js";
import { solveTask } from "./solver/solve.js";
import { tiersTask } from "./solver/tiers.js";

export const TASKS = [solveTask, tiersTask, simulationTask, scheduleTask];
