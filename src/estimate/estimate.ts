import { abortCheckpoint, type Context } from "../core/context.js";
import { InputError } from "../core/errors.js";
import { camelCase, checkOptions, withDefaults } from "../core/options.js";
import { listed } from "../core/words.js";
import { avoidance } from "../models/disclosure/avoidance-estimator.js";
import type { Estimation, Estimator } from "../models/estimator.js";
import {
  ESTIMATORS,
  type EstimateOptions,
  type EstimateSettings,
  type EstimatorName,
  estimateOptions,
} from "../models/estimator-options.js";
import { transmission } from "../models/lockdown/transmission-estimator.js";
import { MODELS } from "../models/registry.js";
import type { Region } from "../region/region.js";
import { type RunRecord, runRecord } from "../region/run-record.js";
import { givenOptions } from "../region/settings.js";
import { gravity } from "./gravity.js";
import { lags } from "./lags.js";
import { mobility } from "./mobility.js";
import { unusedByEstimator } from "./unused-options.js";

export interface EstimateResult extends RunRecord<"estimate", EstimateSettings>, Estimation {
  estimator: EstimatorName;
}

const BY_NAME: Record<EstimatorName, Estimator> = { transmission, gravity, mobility, lags, avoidance };

/** Estimates one of the models' equations from the region's data. */
export async function estimate(
  region: Region,
  estimator: EstimatorName,
  options: EstimateOptions = {},
  context: Context = {},
): Promise<EstimateResult> {
  if (!ESTIMATORS.includes(estimator))
    throw new InputError(`${estimator} is not an estimator. Use ${listed(ESTIMATORS, 9, "or")}.`);
  const warnings: string[] = [];
  const given = givenOptions(region, "estimate", estimateOptions, options);
  const { values, defaults } = withDefaults(estimateOptions, given);
  context.onProgress?.({ stage: `estimate: ${estimator}`, done: 0, total: 1 });
  const { used, ...estimation } = await BY_NAME[estimator]({
    region,
    settings: values,
    given,
    warn: (message) => warnings.push(message),
    checkpoint: abortCheckpoint(context),
  });
  if (!estimation.converged)
    warnings.push("The regression did not converge. Its figures are for the last point reached.");
  const unused = unusedByEstimator(region, estimator, given, checkOptions(estimateOptions, options, ""));
  return {
    ...runRecord("estimate", region, { values: { ...values, ...used }, defaults }, warnings, unused),
    estimator,
    ...estimation,
  };
}

/** The region with an estimate's settings over those of its cordon.toml. Reports then mark them as estimated. */
export function withEstimates(
  region: Region,
  result: Pick<EstimateResult, "settings">,
  source = "The estimate",
): Region {
  const settings = { ...region.settings };
  const estimated = { ...region.estimated };
  for (const [model, values] of Object.entries(result.settings)) {
    const fed = MODELS.find(({ name }) => name === model);
    if (!fed) continue;
    const checked = checkOptions(fed.options, values, `${source} cannot be used: its`);
    const without = (table: object = {}) =>
      Object.fromEntries(Object.entries(table).filter(([key]) => !(camelCase(key) in checked)));
    const commandsAbove = ["plan", ...(fed.commands ?? []).map(({ name }) => name)];
    for (const above of commandsAbove) if (settings[above]) settings[above] = without(settings[above]);
    settings[model] = { ...without(settings[model]), ...checked };
    Object.assign(estimated, checked);
  }
  return { ...region, settings, estimated };
}
