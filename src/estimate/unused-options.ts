import { type UnusedOptions, unusedOptions } from "../core/unused-options.js";
import {
  type EstimateOptions,
  type EstimateSettings,
  type EstimatorName,
  estimateOptions,
} from "../models/estimator-options.js";
import { ascertainmentRule } from "../region/infections.js";
import type { Region } from "../region/region.js";

type Name = keyof EstimateSettings;

/** The options that each estimator reads. */
const OPTIONS: Record<EstimatorName, Name[]> = {
  transmission: ["from", "to", "ascertainment", "densityExponent", "shopping"],
  gravity: ["from", "to", "spending", "poisson", "wageVariation"],
  mobility: ["from", "to", "weighted", "draws", "seed"],
  lags: ["from", "to", "flow", "lags", "draws", "seed"],
  avoidance: ["from", "to", "weighted", "policyDate", "draws", "seed"],
};

/** [estimate] in cordon.toml serves every estimator, so only `own`, the caller's options, can be meant for another. */
export function unusedByEstimator(
  region: Region,
  estimator: EstimatorName,
  given: EstimateOptions,
  own: EstimateOptions,
): UnusedOptions {
  const others = (Object.keys(estimateOptions) as Name[]).filter(
    (name) => !OPTIONS[estimator].includes(name),
  );
  const meant = { ...given, ...Object.fromEntries(others.map((name) => [name, own[name]])) };
  const isDated = given.spending && region.spending?.days.length;
  return unusedOptions(`estimate ${estimator}`, estimateOptions, meant, [
    { when: true, names: others, because: "that is for another estimator" },
    { when: estimator === "gravity" && !isDated, names: ["from", "to"], because: "the flows have no dates" },
    {
      when: given.spending,
      names: ["wageVariation"],
      because: "that is for commuting, and not for --spending",
    },
    { when: !region.mobility, names: ["flow"], because: "activity.csv does not tell inflow from outflow" },
    ascertainmentRule(region),
  ]);
}
