import type { Status } from "../../core/status.js";
import { NOTICEABLE_CUT } from "../../epidemic/policy.js";
import { totalCases } from "../../region/infections.js";
import { everyPlaceHas } from "../../region/region.js";
import { onDemand } from "../command.js";
import { type Model, NOTICEABLE_CUT_NOTE, type Summary } from "../model.js";
import { readyWithout } from "../readiness.js";
import { closuresInPlan } from "./in-plan.js";
import { readLevels } from "./levels-file.js";
import { closuresInputs, type closuresOptions } from "./options.js";
import type { ClosuresResult } from "./result.js";
import { convergedClosures, unprovedParts } from "./result.js";
import { usableDays } from "./solver/initial-state.js";

/** The result's own words also say whether the answer is proved best. */
const STATUSES: Record<ClosuresResult["status"], Status> = {
  optimal: "converged",
  feasible: "converged",
  "not-converged": "iteration-limit",
  infeasible: "infeasible",
};

function summarise(result: ClosuresResult): Summary {
  const { efficiency, reproductionNumber, levels, status } = result;
  const uniformEfficiency = result.tiers?.uniformEfficiency ?? result.uniformEfficiency;
  const savingOn = (uniform: number) => (uniform > 1 - 1e-9 ? 0 : (efficiency - uniform) / (1 - uniform));
  return {
    measures: {
      saving: uniformEfficiency === null ? null : savingOn(uniformEfficiency),
      efficiency,
      uniformEfficiency,
      reproductionNumber,
    },
    scores:
      status === "infeasible" ? undefined : levels.map(({ level, outside }) => (outside ? 0 : 1 - level)),
    singledOut: levels.map(({ level, outside }) => !outside && level <= 1 - NOTICEABLE_CUT),
  };
}

export const closures = {
  ...closuresInputs,
  order: 20,
  title: "Cheapest closures",
  description: "The cheapest closures that make infections fall or keep R at most 1, with proof",
  example: "my-region --goal contain --tiers 0,0.5,1",
  mainOptions: ["goal", "date", "r0"],
  readiness: (region) =>
    readyWithout(
      !(totalCases(region) > 0 && usableDays(region)) &&
        "A week of cases: only the goal contain can be solved.",
      !everyPlaceHas(region, "jobs") && "Jobs: commuters who work in a place stand in for them.",
    ),
  loadTasks: async () => (await import("./tasks.js")).TASKS,
  readEvaluated: (region, content, file, warn) => ({ levels: readLevels(region, content, file, warn) }),
  run: onDemand(async () => (await import("./closures.js")).planClosures),
  status: (result) => (unprovedParts(result).length > 0 ? "iteration-limit" : STATUSES[result.status]),
  convergedPart: convergedClosures,
  summarise,
  sweep: {
    titles: {
      saving: "Saving from targeting",
      efficiency: "Share of jobs open",
      uniformEfficiency: "Share open under uniform closures",
      reproductionNumber: "R under the plan",
    },
    main: "saving",
    meaning: "the share of the jobs shut by uniform closures that targeting keeps open",
    singledOut: "restricted",
    singledOutNote: NOTICEABLE_CUT_NOTE,
    lean: { resolveEvery: 0 },
  },
  inPlan: closuresInPlan,
  loadReport: async () => (await import("./report/index.js")).closuresReport,
} satisfies Model<typeof closuresOptions, ClosuresResult>;
