import { limitedSearchTask } from "../../planner/limited-search.js";
import { searchTask } from "../../planner/search.js";
import { simulateTask } from "../../planner/simulate.js";
import { tiersTask } from "../../planner/tiers.js";
import { drawsTask } from "./advice/draws.js";
import { safeLevelsTask } from "./advice/safe-levels.js";
import { aimTask } from "./solver/aims.js";

export const TASKS = [
  aimTask,
  searchTask,
  limitedSearchTask,
  tiersTask,
  simulateTask,
  drawsTask,
  safeLevelsTask,
];
