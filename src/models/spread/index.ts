import { overallStatus } from "../../core/status.js";
import { inTopQuarter } from "../../numerics/ranks.js";
import { totalCases } from "../../region/infections.js";
import { onDemand } from "../command.js";
import type { Model } from "../model.js";
import { readyWithout } from "../readiness.js";
import { spreadInPlan } from "./in-plan.js";
import { FEWEST_CASES, FEWEST_DAYS, spreadInputs, type spreadOptions } from "./options.js";
import type { SpreadResult } from "./result.js";
import { convergedSpread, spreadStatuses } from "./result.js";

export const spread = {
  ...spreadInputs,
  order: 30,
  title: "Spread along the network",
  description: "How much spread runs along the network, estimated from cases, and which places matter most",
  example: "my-region --policy-date 2030-03-11 --close 3",
  mainOptions: ["policyDate", "dispersion", "close"],
  readsFurther: /^network-/,
  readiness: (region) =>
    region.cases && region.cases.rows.length > FEWEST_DAYS && totalCases(region) >= FEWEST_CASES
      ? readyWithout(!region.covariates && "Covariates: changes in testing pass for changes in spread.")
      : {
          runs: false,
          lacks: [`cases.csv with over ${FEWEST_DAYS} days and at least ${FEWEST_CASES} cases.`],
        },
  loadTasks: async () => (await import("./tasks.js")).TASKS,
  run: onDemand(async () => (await import("./spread.js")).estimateSpread),
  status: (result) => overallStatus(spreadStatuses(result)),
  convergedPart: convergedSpread,
  summarise({ fit: { shares, logLikelihood }, noLockdownCases, impulse }) {
    const scores = impulse.map(({ totalBefore }) => totalBefore);
    return {
      measures: { networkShare: shares.network, localShare: shares.local, logLikelihood, noLockdownCases },
      scores,
      singledOut: inTopQuarter(scores),
    };
  },
  sweep: {
    titles: {
      networkShare: "Network share",
      localShare: "Local share",
      logLikelihood: "Log-likelihood",
      noLockdownCases: "Cases had there been no policy",
    },
    main: "networkShare",
    meaning: "the share of cases that spread along the network",
    singledOut: "in the top quarter by impulse",
    lean: { forecastDays: 0, paths: 100 },
  },
  inPlan: spreadInPlan,
  loadReport: async () => (await import("./report/index.js")).spreadReport,
} satisfies Model<typeof spreadOptions, SpreadResult>;
