import { dateOf, dayOf } from "../../core/days.js";
import { clamp, sum } from "../../numerics/vectors.js";
import { casesThrough } from "../../region/infections.js";
import { populations, type Region } from "../../region/region.js";
import { onDemand } from "../command.js";
import type { InPlan } from "../model.js";
import type { closuresOptions, GivenClosures } from "./options.js";
import type { ClosuresResult } from "./result.js";
import { borrow, borrowFitted, overruled } from "./shared-epidemic.js";
import { STAGE_DAYS, usableDays } from "./solver/initial-state.js";

/** `decline` suits an epidemic that is active where this share of people live. */
const WIDESPREAD = 0.9;

const solveClosures = onDemand(async () => (await import("./closures.js")).solveClosures);

export const closuresInPlan: InPlan<typeof closuresOptions, ClosuresResult> = {
  scoreMeaning: "the share of its activity closed",
  declines: ({ r0 }) => (r0 === "estimate" ? ["r0"] : []),
  assumes: ({ contactRate, seroprevalence }) => !!(contactRate || seroprevalence),
  standsApart: ({ shared }, epidemic) =>
    epidemic.shared && !shared ? "Its own options describe another epidemic than the plan's." : undefined,
  run(region, given, { r0, start, fitted, shared, made, disease }, context) {
    const draws = region.places.length > 400 ? 40 : 200;
    if (fitted)
      return solveClosures(
        region,
        { given, disease, fallbacks: { draws }, ...borrowFitted(fitted, given) },
        context,
      );
    const fallbacks = {
      r0,
      draws,
      ascertainment: made.ascertainment,
      ...dateAndGoal(region, given.date ?? start),
    };
    const offered = shared && borrow(shared, made, null);
    const borrowed = offered && overruled(given, offered.settled).length === 0 ? offered : undefined;
    return solveClosures(region, { given, disease, fallbacks, borrowed }, context);
  },
};

/** The usable date nearest to the plan's start, and the goal that suits the epidemic then. */
function dateAndGoal(region: Region, start: string | null): GivenClosures {
  const usable = usableDays(region);
  if (!usable) return {};
  const day = clamp(start ? dayOf(start) : usable.to, usable.from, usable.to);
  const [before, now] = [day - STAGE_DAYS, day].map((through) => casesThrough(region, through));
  const population = populations(region);
  const reached = sum(population.filter((_, i) => now[i] > before[i])) / sum(population);
  return { date: dateOf(day), goal: reached >= WIDESPREAD ? "decline" : "contain" };
}
