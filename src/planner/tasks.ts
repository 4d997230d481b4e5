import { limitedSearchTask } from "./limited-search.js";
import { searchTask } from "./search.js";
import { simulateTask } from "./simulate.js";
import { tiersTask } from "./tiers.js";

export const TASKS = [searchTask, limitedSearchTask, tiersTask, simulateTask];
