import { InputError } from "../core/errors.js";
import { camelCase, checkOptions } from "../core/options.js";
import { MODELS } from "../models/registry.js";
import type { OptionValues } from "../region/estimates.js";
import type { Region } from "../region/region.js";
import type { EstimateResult } from "./estimate.js";

/** As `estimate` returns it, or as any release stored it. */
export type StoredEstimate = Pick<EstimateResult, "settings"> &
  Partial<Pick<EstimateResult, "conditions" | "converged" | "warnings">> & {
    estimator?: string;
    options?: { ascertainment?: number; densityExponent?: number | "estimate" };
  };

/** The region with an estimate's settings over those of its cordon.toml. Reports then mark them as estimated. */
export function withEstimates(region: Region, result: StoredEstimate, source = "The estimate"): Region {
  if (result.converged === false)
    throw new InputError(
      `${source} did not converge, so it cannot be used. Estimate again, or leave it out.`,
    );
  const settings = { ...region.settings };
  const estimated = { ...region.estimated };
  const estimates = [...(region.estimates ?? [])];
  const { settings: byModel, conditions } = separated(result);
  for (const [model, values] of Object.entries(byModel)) {
    const fed = MODELS.find(({ name }) => name === model);
    if (!fed) continue;
    const checked = checkOptions(fed.options, values, `${source} cannot be used: its`) as OptionValues;
    const without = (table: object = {}) =>
      Object.fromEntries(Object.entries(table).filter(([key]) => !(camelCase(key) in checked)));
    const built = (fed.commands ?? []).map(({ name }) => name);
    for (const above of ["plan", ...built]) if (settings[above]) settings[above] = without(settings[above]);
    settings[model] = { ...without(settings[model]), ...checked };
    Object.assign(estimated, checked);
    estimates.push({
      source,
      commands: [model, ...built],
      values: checked,
      conditions: conditions[model] ?? {},
    });
  }
  return { ...region, settings, estimated, estimates };
}

/** A stored result with no `conditions` has some among its settings. */
function separated({
  settings,
  conditions,
  estimator,
  options = {},
  warnings = [],
}: StoredEstimate): Pick<EstimateResult, "settings" | "conditions"> {
  if (conditions) return { settings, conditions };
  const warned = (words: string) => warnings.some((warning) => warning.includes(words));
  const move = (model: string, name: string, isAssumed: boolean, others = {}) => {
    const { [name]: value, ...rest } = settings[model];
    return isAssumed && value !== undefined
      ? { settings: { [model]: rest }, conditions: { [model]: { ...others, [name]: value } } }
      : { settings, conditions: { [model]: others } };
  };
  if (estimator === "transmission" && settings.lockdown) {
    const { ascertainment, densityExponent } = options;
    const isAssumed = densityExponent !== "estimate" || warned("The paper's 1 is used");
    return move("lockdown", "densityExponent", isAssumed, ascertainment ? { ascertainment } : {});
  }
  return estimator === "avoidance" && settings.disclosure
    ? move("disclosure", "visitsResponse", warned("no visits.csv"))
    : { settings, conditions: {} };
}
