import { dateOf } from "../../core/days.js";
import { InputError } from "../../core/errors.js";
import { casesBefore } from "../../region/before.js";
import { weeksOfGrowth } from "../../region/growth.js";
import type { Region } from "../../region/region.js";
import { onDemand } from "../command.js";
import { firstUnreadDay } from "../fitted-epidemic.js";
import type { InPlan } from "../model.js";
import type { disclosureOptions, GivenDisclosure } from "./options.js";
import type { DisclosureResult } from "./result.js";

const FIRST_WAVE_DAYS = 122;
const NOT_CALIBRATED =
  "The disclosure model could not be calibrated to the cases, so it runs at Seoul's transmission and detection rates.";

const solveDisclosure = onDemand(async () => (await import("./disclosure.js")).solveDisclosure);

export const disclosureInPlan: InPlan<typeof disclosureOptions, DisclosureResult> = {
  scoreMeaning: "how far people avoid it once cases are published",
  // Its start is the epidemic's own, not the plan's, since it counts every earlier case as still in quarantine.
  declines: () => ["start"],
  standsApart: () => "It has a disease of its own, with quarantine and no latent stage, and its own start.",
  async run(whole, given, { fitted }, context) {
    const isDated = given.start || given.targetDate;
    const region = fitted && !isDated ? casesBefore(whole, firstUnreadDay(fitted)) : whole;
    const solve = (calibrate: boolean, warnings: string[] = []) =>
      solveDisclosure(
        region,
        {
          given,
          warnings,
          fallbacks: { lockdownFrom: "estimate", calibrate, ...firstGrowth(region, given) },
        },
        context,
      );
    if (given.beta || given.detection !== undefined || given.calibrate !== undefined) return solve(false);
    const calibrated = await solve(true).catch((error) =>
      error instanceof InputError ? null : Promise.reject(error),
    );
    return calibrated?.calibration?.status === "converged" ? calibrated : solve(false, [NOT_CALIBRATED]);
  },
};

/** From the day on which cases are under way to their first peak, after which restrictions would pass for a low β. */
function firstGrowth({ cases }: Region, given: GivenDisclosure): GivenDisclosure {
  const growth = cases && !given.start && weeksOfGrowth(cases, cases.firstDay + FIRST_WAVE_DAYS);
  return growth ? { start: dateOf(growth.from), targetDate: given.targetDate ?? dateOf(growth.to) } : {};
}
