import { drawsTask } from "./draws.js";
import { safeLevelsTask } from "./safe-levels.js";
import { aimTask } from "./strategies/aims.js";

export const TASKS = [aimTask, drawsTask, safeLevelsTask];
