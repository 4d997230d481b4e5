import { overallStatus } from "../../core/status.js";
import { readPolicy } from "../../epidemic/policy-file.js";
import { hasPosition } from "../../region/distances.js";
import { totalCases } from "../../region/infections.js";
import { everyPlaceHas } from "../../region/region.js";
import { type Command, onDemand } from "../command.js";
import { type Model, NOTICEABLE_CUT_NOTE } from "../model.js";
import { readyWithout } from "../readiness.js";
import { convergedLockdown, unconvergedPolicies } from "./convergence.js";
import type { FrontierResult } from "./frontier.js";
import { frontierInputs, type frontierOptions } from "./frontier-options.js";
import { lockdownInPlan } from "./in-plan.js";
import { lockdownInputs, type lockdownOptions } from "./options.js";
import { statusOfPolicy } from "./policy-result.js";
import { MEMORY_LIMITS } from "./resolve-options.js";
import type { LockdownResult } from "./result.js";
import { robustPlanning } from "./robust.js";
import { summariseLockdown } from "./summary.js";

const frontier: Command<typeof frontierOptions, FrontierResult> = {
  ...frontierInputs,
  description: "Infections against lost income for each family of lockdown, over values of life",
  example: "my-region --start 2030-03-18 --values-of-life 30,100,300",
  run: onDemand(async () => (await import("./frontier.js")).traceFrontier),
  status: (result) => overallStatus(Object.values(result.frontier).flat().map(statusOfPolicy)),
  loadReport: async () => (await import("./report/index.js")).frontierReport,
};

export const lockdown = {
  ...lockdownInputs,
  order: 10,
  title: "Lockdown over time and space",
  description: "The best lockdown over time and space, or the score of your own",
  example: "my-region --start 2030-03-18 --r0 2.5 --policy destination",
  mainOptions: ["start", "r0", "ascertainment", "valueOfLife"],
  readiness: (region) =>
    readyWithout(
      totalCases(region) === 0 && "Cases: the epidemic is seeded evenly.",
      !everyPlaceHas(region, "areaKm2") && "Areas: density plays no part.",
      !region.places.every(hasPosition) && "Positions: wages and prices are held fixed.",
      region.places.length > MEMORY_LIMITS.tradePlaces &&
        "Time for the trade model: wages and prices are held fixed by default.",
      !everyPlaceHas(region, "wage") && "Wages: all work pays the same.",
      !region.activity &&
        !region.mobility &&
        "Activity or mobility: the plan is not compared with what happened.",
    ),
  readEvaluated: (region, content, file, warn) => ({ rules: readPolicy(region, content, file, warn) }),
  run: onDemand(async () => (await import("./lockdown.js")).planLockdown),
  status: (result) => overallStatus(unconvergedPolicies(result).map(([, policy]) => statusOfPolicy(policy))),
  convergedPart: convergedLockdown,
  summarise: summariseLockdown,
  sweep: {
    titles: {
      saving: "Saving from targeting",
      welfareLoss: "Cost of the plan, days of income",
      uniformLoss: "Cost of the uniform plan",
      deaths: "Deaths",
      infections: "Infections",
    },
    main: "saving",
    meaning: "the share of the best uniform lockdown's cost that targeting saves",
    singledOut: "restricted",
    singledOutNote: NOTICEABLE_CUT_NOTE,
    lean: { policy: ["destination"] },
    robust: robustPlanning,
  },
  inPlan: lockdownInPlan,
  commands: [frontier],
  loadReport: async () => (await import("./report/index.js")).lockdownReport,
} satisfies Model<typeof lockdownOptions, LockdownResult>;
