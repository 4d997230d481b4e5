import type { Region } from "../../region/region.js";
import { onDemand } from "../command.js";
import type { InPlan, PlanBasis } from "../model.js";
import { ASSUMED_ONLY, type GivenSettings, type lockdownOptions } from "./options.js";
import { QUICK_LIMITS } from "./resolve-options.js";
import type { LockdownResult } from "./result.js";
import type { LockdownRequest } from "./set-up.js";

/** A plan estimates the density exponent, and shows the paper's beside it unless a large fitted region makes that slow. */
function planDefaults({ places }: Region, isFitted: boolean): GivenSettings {
  const isSlow = isFitted && places.length > QUICK_LIMITS.tradePlaces;
  return { densityExponent: "estimate", compareExponent: isSlow ? null : 1 };
}

export function lockdownRequestInPlan(
  region: Region,
  given: GivenSettings,
  { fitted, disease, strategies }: PlanBasis,
): LockdownRequest {
  return {
    given,
    fallbacks: planDefaults(region, !!fitted),
    limits: QUICK_LIMITS,
    disease,
    fitted,
    strategies,
  };
}

const solveLockdown = onDemand(async () => (await import("./lockdown.js")).solveLockdown);

export const lockdownInPlan: InPlan<typeof lockdownOptions, LockdownResult> = {
  scoreMeaning: "the share of its commuting stopped over two years",
  assumes: (own) => ASSUMED_ONLY.some((name) => own[name]),
  run: (region, given, basis, context) =>
    solveLockdown(region, lockdownRequestInPlan(region, given, basis), context),
};
