import type { UnusedRule } from "../../core/unused-options.js";
import { transmissionRule } from "../../epidemic/fitted.js";
import { nonCommutersRule } from "../../region/commuting.js";
import { ascertainmentRule } from "../../region/infections.js";
import type { Region } from "../../region/region.js";
import { everyPlaceHas } from "../../region/region.js";
import type { Calibration } from "./calibration/build-problem.js";
import { ASSUMED_ONLY, type GivenSettings, type LockdownSettings, TRADE_OPTIONS } from "./options.js";
/** The options of `lockdown`, and of `frontier`, that have no effect on a run. */
export function lockdownRules(
  region: Region,
  given: GivenSettings,
  settings: LockdownSettings,
  { seeded, densityEstimate, transmissionWindow }: Calibration,
): UnusedRule<keyof LockdownSettings>[] {
  const isFitted = settings.epidemic === "fitted";
  return [
    transmissionRule(isFitted),
    { when: isFitted, names: ASSUMED_ONLY, because: "the epidemic is fitted. Add --epidemic assumed" },
    {
      when: settings.economy === "fixed-wages",
      names: TRADE_OPTIONS,
      because: settings.costModel === "measured" ? "the cost is measured" : "wages and prices are held fixed",
    },
    { when: !settings.tiers, names: ["tierDays"], because: "there are no --tiers" },
    {
      when: !densityEstimate,
      names: ["densityFrom", "densityTo"],
      because: "the density exponent is not estimated",
    },
    {
      when: !transmissionWindow,
      names: ["transmissionFrom", "transmissionTo"],
      because: "R0 is not estimated",
    },
    {
      when: seeded && !densityEstimate && !transmissionWindow,
      names: ["ascertainment"],
      because: "the epidemic starts from a share of every place, and not from the cases",
    },
    {
      when: given.compareExponent === settings.densityExponent,
      names: ["compareExponent"],
      because: "it equals the density exponent",
    },
    ...(isFitted ? [] : [ascertainmentRule(region)]),
    nonCommutersRule(region),
    {
      when: everyPlaceHas(region, "telework"),
      names: ["telework"],
      because: "places.csv gives every place its own",
    },
  ];
}
