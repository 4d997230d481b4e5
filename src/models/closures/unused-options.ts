import { type UnusedOptions, type UnusedRule, unusedOptions } from "../../core/unused-options.js";
import { transmissionRule } from "../../epidemic/fitted.js";
import { nonCommutersRule } from "../../region/commuting.js";
import { ascertainmentRule } from "../../region/infections.js";
import type { Region } from "../../region/region.js";
import { type ClosuresSettings, closuresOptions, type GivenClosures } from "./options.js";
export function unusedByClosures(
  region: Region,
  given: GivenClosures,
  settings: ClosuresSettings,
  { seeded, isShared, isSolved }: Record<"seeded" | "isShared" | "isSolved", boolean>,
): UnusedOptions {
  const { r0, seroprevalence, draws, resolveEvery, days } = settings;
  const ownEpidemic: UnusedRule<keyof GivenClosures>[] = [
    { when: r0, names: ["contactRate"], because: "--r0 sets it" },
    { when: seeded, names: ["ascertainment", "seroprevalence"], because: "no case is active on the date" },
    { when: !seeded, names: ["initialShare"], because: "the epidemic starts from the cases" },
    { when: seroprevalence, names: ["ascertainment"], because: "--seroprevalence sets it" },
    { ...ascertainmentRule(region), names: ["ascertainment", "seroprevalence"] },
    {
      when: region.places.every(({ homeHours }) => homeHours !== undefined),
      names: ["homeHours"],
      because: "places.csv gives every place its own",
    },
    nonCommutersRule(region),
  ];
  return unusedOptions("The closures model", closuresOptions, given, [
    transmissionRule(settings.epidemic === "fitted"),
    ...(isShared ? [] : ownEpidemic),
    { when: draws === 0, names: ["seed"], because: "there are no --draws" },
    { when: !isSolved && resolveEvery, names: ["resolveEvery"], because: "no plan meets the goal" },
    { when: !isSolved, names: ["draws", "seed"], because: "no plan meets the goal" },
    {
      when: (resolveEvery ?? 0) >= days,
      names: ["resolveEvery"],
      because: "the simulation ends before a second solve (--days)",
    },
  ]);
}
