import type { Strategies } from "../../advice/strategies/search.js";
import type { Warn } from "../../core/errors.js";
import type { Request } from "../../epidemic/given-disease.js";
import type { PolicyRule } from "../../epidemic/policy-file.js";
import { familiesNeeded } from "../../planner/best-policies.js";
import type { Region } from "../../region/region.js";
import type { Fit } from "../fitted-epidemic.js";
import type { HospitalTerms } from "./calibration/build-problem.js";
import { buildProblem } from "./calibration/build-problem.js";
import type { lockdownOptions } from "./options.js";
import type { SizeLimits } from "./resolve-options.js";
import { resolveLockdownOptions } from "./resolve-options.js";

export interface LockdownRequest extends Request<typeof lockdownOptions> {
  limits: SizeLimits;
  rules?: readonly PolicyRule[];
  disease: HospitalTerms;
  fitted?: Fit;
  /** On a fitted epidemic: its strategies, if another caller is already searching for them. */
  strategies?: Promise<Strategies>;
}

/** The options as resolved, and the problem that they set. */
export function setUpLockdown(
  region: Region,
  { given, fallbacks = {}, limits, disease, fitted }: LockdownRequest,
  warn: Warn,
) {
  const options = resolveLockdownOptions(region, given, fallbacks, limits, warn, fitted);
  const basis = { epidemic: fitted?.epidemic, hospitalTerms: disease };
  return {
    options,
    basis,
    families: familiesNeeded(options.values.policy),
    ...buildProblem(region, options.values, warn, basis),
  };
}
