import { anyText, listOf, oneOf, wholeFrom } from "../core/option-kinds.js";
import { type Given, option, optional } from "../core/options.js";
import { DISEASE_PRESETS } from "../epidemic/disease.js";
import type { WithDisease } from "../epidemic/options.js";
import { closures, fit, lockdown, spread } from "../models/index.js";
import type { ModelsByName } from "../models/registry.js";
import { PLANNED_NAMES, type PlannedName } from "./parts.js";

const {
  start,
  r0,
  ascertainment,
  densityExponent,
  valueOfLife,
  telework,
  horizon,
  policy,
  economy,
  costModel,
  nonCommuters,
  epidemic,
  transmission,
  bedShare,
  bedPool,
} = lockdown.options;

/** Each goes to every model that has an option of its name, and wins over that model's table in cordon.toml. */
export const planOptions = {
  only: option(listOf(oneOf(PLANNED_NAMES)), PLANNED_NAMES, "Models to run"),
  start,
  epidemic: optional(
    oneOf(["fitted", "assumed"]),
    "fitted, unless --r0 is given or the counts allow no fit",
    epidemic.help,
  ),
  asOf: {
    ...fit.options.asOf,
    otherwise: "the start, wherever there are releases",
  },
  reportingDelay: fit.options.reportingDelay,
  transmission,
  bedShare,
  bedPool,
  reviewDays: option(wholeFrom(7, 56), 14, "Time for which the announcement holds", "days"),
  previous: optional(
    anyText("DIR"),
    "none",
    "The folder of an earlier plan, to compare with what happened and with this one",
  ),
  r0: {
    ...r0,
    otherwise: `fitted, from a first guess of ${DISEASE_PRESETS["covid-19"].r0}; ${r0.default} on an assumed epidemic`,
  },
  ascertainment: {
    ...ascertainment,
    otherwise: `fitted, or ${fit.options.ascertainment.otherwise} with cases alone; ${ascertainment.default} on an assumed epidemic`,
  },
  policyDate: spread.options.policyDate,
  densityExponent: { ...densityExponent, default: "estimate" as typeof densityExponent.default },
  valueOfLife,
  telework,
  horizon,
  policy: { ...policy, otherwise: "all that finish in minutes" },
  economy: { ...economy, otherwise: "under the paper's cost, trade if it finishes in minutes" },
  costModel,
  goal: {
    ...closures.options.goal,
    otherwise: "contain; on an assumed epidemic, decline if cases are active where 90% of people live",
  },
  tiers: { ...closures.options.tiers, otherwise: "any level, and up to four round ones in the announcement" },
  nonCommuters: { ...nonCommuters, otherwise: "each model's own" },
};

/** Further options of each model, under its name. */
type ModelOptions = { [Name in PlannedName | "fit"]?: WithDisease<Given<ModelsByName[Name]["options"]>> };

export interface PlanOptions extends WithDisease<Given<typeof planOptions>>, ModelOptions {
  /** An earlier plan's result, or its results.json once parsed. `previous` is then only its name. */
  previousPlan?: object;
}
