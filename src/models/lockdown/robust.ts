import { type PolicyRule, writePolicy } from "../../epidemic/policy-file.js";
import { onDemand } from "../command.js";
import type { RobustPlanning } from "../model.js";
import { completed, keepsToCapacity } from "./options.js";
import type { LockdownResult } from "./result.js";
import type { Case } from "./robust-plan.js";

export const robustPlanning: RobustPlanning<LockdownResult, Case> = {
  loss: "welfareLoss",
  caseOf: ({ options, calibration, policies }, isCentral) => ({
    options,
    calibration,
    rules: (isCentral && policies.destination?.rules) || [],
  }),
  obstacle(cases) {
    const differ = (name: "start" | "horizon") =>
      cases.some(({ options }) => options[name] !== cases[0].options[name]);
    if (differ("start") || differ("horizon")) return "the runs differ in their start or horizon";
    if (cases.some(({ options }) => keepsToCapacity(completed(options))))
      return "it cannot be searched on a fitted epidemic or within hospital limits";
    const targets = ({ options }: Case) =>
      options.policy.some((family) => family === "destination" || family === "bilateral");
    return cases.every(targets) ? undefined : "it needs destination among each run's policies";
  },
  find: onDemand(async () => (await import("./robust-plan.js")).findRobustPlan),
  startOf: ({ options }) => options.start,
  policyFile: ({ rules }) => writePolicy(rules as PolicyRule[]),
};
