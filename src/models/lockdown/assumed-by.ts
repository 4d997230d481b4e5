import { normalContact } from "../../economy/shopping.js";
import type { ConstantRates } from "../../epidemic/constant-rates.js";
import { inThreeStages } from "../../epidemic/constant-rates.js";
import type { Region } from "../../region/region.js";
import type { LockdownResult } from "./result.js";
import { problemUnder } from "./scorer.js";

/** The epidemic that a result assumed, for the plan's other models. */
export function ratesAssumedBy(region: Region, result: LockdownResult): ConstantRates {
  const { problem } = problemUnder(region, result);
  const { contact, initial, compartments, population, shopping } = problem;
  return {
    ...inThreeStages(compartments, initial),
    start: result.options.start,
    seeded: result.calibration.seeded,
    travel: normalContact(problem, shopping),
    contact,
    susceptibility: population.map(() => 1),
    homeShare: 0,
    imports: 0,
    r0: result.calibration.r0,
  };
}
