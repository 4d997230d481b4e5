import { dayOf } from "../../core/days.js";
import { casesBefore } from "../../region/before.js";
import { lastDayOf, type Region } from "../../region/region.js";
import { onDemand } from "../command.js";
import { firstUnreadDay } from "../fitted-epidemic.js";
import type { InPlan } from "../model.js";
import type { SpreadOptions, spreadOptions } from "./options.js";
import type { SpreadResult } from "./result.js";

/** A policy's effect needs at least this many days of cases after it. */
const DAYS_AFTER_POLICY = 7;
const KEY_PLACES = 3;

function planDefaults({ cases, covariates, places }: Region, given: SpreadOptions): SpreadOptions {
  return {
    // Real counts scatter far more than the published model's dispersion allows.
    dispersion: "constant",
    close: given.policyDate ? Math.min(KEY_PLACES, places.length) : 0,
    covariates: !!cases && !!covariates && covariates.lastDay + 1 >= lastDayOf(cases),
  };
}

const solveSpread = onDemand(async () => (await import("./spread.js")).solveSpread);

export const spreadInPlan: InPlan<typeof spreadOptions, SpreadResult> = {
  scoreMeaning: "the cases that one more case there causes within a week",
  standsApart: ({ options: { to } }, { fitted }) =>
    fitted && to && to >= fitted.epidemic.start
      ? "Its dates take in cases from after the plan's start."
      : undefined,
  run(region, given, { fitted }, context) {
    const { from, to, policyDate } = given;
    const needed = [
      from && dayOf(from),
      to && dayOf(to),
      policyDate && dayOf(policyDate) + DAYS_AFTER_POLICY,
    ];
    const unread = fitted && firstUnreadDay(fitted);
    const seen = unread && needed.every((day) => !day || day < unread) ? casesBefore(region, unread) : region;
    return solveSpread(seen, { given, fallbacks: planDefaults(seen, given) }, context);
  },
};
