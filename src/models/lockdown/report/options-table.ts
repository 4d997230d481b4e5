import { type Declaration, without } from "../../../core/options.js";
import { optionsTable } from "../../../render/chapter.js";
import type { Html } from "../../../render/html.js";
import type { FrontierResult } from "../frontier.js";
import type { LockdownResult } from "../result.js";

/** The fit sets these, and its own chapter gives them. */
const FROM_THE_FIT = ["r0", "ascertainment", "incubationDays", "recoveryDays", "fatality"];

/** A run's options, with the values that it estimated in place of the word. */
export function lockdownOptionsTable(declared: Declaration, result: LockdownResult | FrontierResult): Html {
  const { options, calibration, fitted } = result;
  const { r0, shopping, densityExponent, densityEstimate } = calibration;
  const isUnknown = options.densityExponent === "estimate" && !densityEstimate;
  return optionsTable(without(declared, fitted ? FROM_THE_FIT : []), result, {
    r0: options.r0 === "estimate" && [r0, "estimated"],
    shopping: options.shopping === "estimate" && [shopping, "estimated"],
    densityExponent: isUnknown
      ? [densityExponent, "the paper's"]
      : !!densityEstimate && [densityExponent, "estimated"],
  });
}
