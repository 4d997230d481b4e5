import { backtestTask } from "./backtest.js";
import { choiceTask, estimateTask, otherDispersionTask } from "./solver/estimate.js";
import { forecastTask } from "./solver/forecast.js";
import { outcomeTask } from "./solver/outcome.js";
import { targetsTask } from "./solver/targets.js";

export const TASKS = [
  estimateTask,
  choiceTask,
  otherDispersionTask,
  targetsTask,
  outcomeTask,
  forecastTask,
  backtestTask,
];
