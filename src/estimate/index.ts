import type { Command } from "../models/command.js";
import { ESTIMATORS, type EstimatorName, estimateOptions } from "../models/estimator-options.js";
import type { EstimateResult } from "./estimate.js";

export const estimateCommand: Command<typeof estimateOptions, EstimateResult> = {
  name: "estimate",
  description: "Estimate one of the models' equations from the region's data",
  example: "gravity my-region --poisson",
  options: estimateOptions,
  subjects: ESTIMATORS,
  run: async (region, options, context, subject) =>
    (await import("./estimate.js")).estimate(region, subject as EstimatorName, options, context),
  status: ({ converged }) => (converged ? "converged" : "iteration-limit"),
  loadReport: async () => (await import("./report/index.js")).estimateReport,
};
