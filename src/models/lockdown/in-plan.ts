import type { SharedEpidemic } from "../../epidemic/shared.js";
import type { Region } from "../../region/region.js";
import type { InPlan } from "../model.js";
import { solveLockdown } from "./lockdown.js";
import { ASSUMED_ONLY, type GivenSettings, type lockdownOptions } from "./options.js";
import { QUICK_LIMITS } from "./resolve-options.js";
import type { LockdownResult } from "./result.js";
import { problemUnder } from "./scorer.js";
import { normalContact } from "./solver/shopping.js";

/** A plan estimates the density exponent, and shows the paper's beside it unless a large fitted region makes that slow. */
function planDefaults({ places }: Region, isFitted: boolean): GivenSettings {
  const isSlow = isFitted && places.length > QUICK_LIMITS.tradePlaces;
  return { densityExponent: "estimate", compareExponent: isSlow ? null : 1 };
}

export const lockdownInPlan: InPlan<typeof lockdownOptions, LockdownResult> = {
  scoreMeaning: "the share of its commuting stopped over two years",
  assumes: (own) => ASSUMED_ONLY.some((name) => own[name]),
  run: (region, given, { fitted, disease, reviewDays }, context) =>
    solveLockdown(
      region,
      { given, fallbacks: planDefaults(region, !!fitted), limits: QUICK_LIMITS, disease, fitted, reviewDays },
      context,
    ),
};

/** The epidemic that a result assumed, for the plan's other models. */
export function epidemicAssumedBy(region: Region, result: LockdownResult): SharedEpidemic {
  const problem = problemUnder(region, result);
  const { contact, initial, disease, population, shopping } = problem;
  return {
    ...initial,
    start: result.options.start,
    seeded: result.calibration.seeded,
    travel: normalContact(problem, shopping),
    contact,
    susceptibility: population.map(() => 1),
    homeShare: 0,
    imports: 0,
    latentDays: 1 / disease.onset,
    infectiousDays: 1 / disease.removal,
    r0: result.calibration.r0,
  };
}
