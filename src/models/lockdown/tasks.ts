import { drawsTask } from "./advice/draws.js";
import { safeLevelsTask } from "./advice/safe-levels.js";
import { aimTask } from "./solver/aims.js";
import { limitedSearchTask } from "./solver/limited-search.js";
import { searchTask } from "./solver/search.js";
import { simulateTask } from "./solver/simulate.js";
import { tiersTask } from "./solver/tiers.js";

export const TASKS = [
  aimTask,
  searchTask,
  limitedSearchTask,
  tiersTask,
  simulateTask,
  drawsTask,
  safeLevelsTask,
];
