import { drawsTask, searchTask } from "./solver/search.js";

export const TASKS = [searchTask, drawsTask];
