import { overallStatus } from "../core/status.js";
import { type Command, onDemand } from "../models/command.js";
import { fit } from "../models/index.js";
import { planOptions } from "./options.js";
import { PLANNED_MODELS, partsOf } from "./parts.js";
import type { PlanResult } from "./result.js";

export const planCommand: Command<typeof planOptions, PlanResult> = {
  name: "plan",
  description: "Where, how hard and how long to restrict, with defaults that suit the region",
  example: "my-region --start 2030-03-18 --value-of-life 100",
  options: planOptions,
  // It has no terms of its own, and hands the disease on to its models.
  diseaseTerms: {},
  run: onDemand(async () => (await import("./plan.js")).plan),
  status: (results) => overallStatus(partsOf(results).map(({ model, result }) => model.status(result))),
  async loadReport() {
    const loading = [fit, ...PLANNED_MODELS].map(async ({ name, loadReport }) => [name, await loadReport()]);
    return (await import("./report/index.js")).planReport(Object.fromEntries(await Promise.all(loading)));
  },
};
