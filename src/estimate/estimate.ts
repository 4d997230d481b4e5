import { abortCheckpoint, type Context } from "../core/context.js";
import { InputError } from "../core/errors.js";
import { checkOptions, kebabCase, withDefaults } from "../core/options.js";
import { listed, rounded } from "../core/words.js";
import { avoidance } from "../models/disclosure/avoidance/estimator.js";
import type { Estimation, Estimator } from "../models/estimator.js";
import {
  ESTIMATORS,
  type EstimateOptions,
  type EstimateSettings,
  type EstimatorName,
  estimateOptions,
} from "../models/estimator-options.js";
import { transmission } from "../models/lockdown/transmission-estimator.js";
import { modelNamed } from "../models/registry.js";
import { keepEstimates } from "../region/estimates.js";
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
  const conditions = estimation.conditions ?? {};
  const doubts = estimation.doubts?.length ? estimation.doubts : outOfRange(estimation.settings);
  const isUsable = estimation.converged && doubts.length === 0;
  warnings.push(
    ...(estimation.converged
      ? doubts
      : ["The regression did not converge. Try other dates, or leave out --poisson."]),
  );
  for (const end of ["from", "to"] as const) {
    if (given[end] && used?.[end] && used[end] !== given[end])
      warnings.push(
        `--${end} ${given[end]} is beyond the days that can be used, so ${used[end]} took its place.`,
      );
  }
  // An earlier estimate has an effect here only through the conditions.
  const unfed = keepEstimates(
    region,
    ({ commands: [model], values }) => !Object.keys(values).some((name) => name in (conditions[model] ?? {})),
  );
  const unused = unusedByEstimator(region, estimator, given, checkOptions(estimateOptions, options, ""));
  return {
    ...runRecord("estimate", unfed, { values: { ...values, ...used }, defaults }, warnings, unused),
    estimator,
    ...estimation,
    settings: isUsable ? estimation.settings : {},
    conditions,
    doubts,
  };
}

/** A value that its model would refuse is implausible. */
function outOfRange(settings: Estimation["settings"]): string[] {
  return Object.entries(settings).flatMap(([model, values]) =>
    Object.entries(values).flatMap(([name, value]) => {
      const { parse, accepts } = modelNamed(model).options[name].kind;
      return parse(value) !== undefined
        ? []
        : `The estimate gives --${kebabCase(name)} ${rounded(Number(value))}, which is implausible: the ${model} model takes ${accepts}.`;
    }),
  );
}
