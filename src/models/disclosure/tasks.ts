import { scenarioTask } from "./solver/scenario.js";
import { calibrateTask, matchTask, thresholdTask } from "./solver/searches.js";

export const TASKS = [scenarioTask, matchTask, calibrateTask, thresholdTask];
