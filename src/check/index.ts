import type { Declaration } from "../core/options.js";
import type { Command } from "../models/command.js";
import { type CheckResult, checkRegion } from "./check.js";

export const checkCommand: Command<Declaration, CheckResult> = {
  name: "check",
  description: "Read a region and report what it holds and what was repaired",
  example: "my-region",
  options: {},
  isSingleThreaded: true,
  run: async (region) => checkRegion(region),
  status: () => "converged",
  loadReport: async () => (await import("./report/index.js")).checkReport,
};
