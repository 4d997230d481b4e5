import { listOf, oneOf } from "../core/option-kinds.js";
import { type Given, option } from "../core/options.js";
import { type GivenSettings, lockdownOptions } from "../lockdown/options.js";

export const MODELS = ["lockdown"] as const;
export type Model = (typeof MODELS)[number];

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
  nonCommuters,
} = lockdownOptions;

/** Each goes to every model that has an option of its name, and wins over that model's table in cordon.toml. */
export const planOptions = {
  only: option(listOf(oneOf(MODELS)), MODELS, "Models to run"),
  start,
  r0,
  ascertainment,
  densityExponent: { ...densityExponent, default: "estimate" as typeof densityExponent.default },
  valueOfLife,
  telework,
  horizon,
  policy: { ...policy, otherwise: "all that finish in minutes" },
  economy: { ...economy, otherwise: "trade, if it finishes in minutes" },
  nonCommuters,
};

export interface PlanOptions extends Given<typeof planOptions> {
  /** Further options of the lockdown model. */
  lockdown?: GivenSettings;
}
