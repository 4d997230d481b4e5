import type { Given } from "../../core/options.js";
import { pick } from "../../core/records.js";
import { type UnusedOptions, unusedOptions } from "../../core/unused-options.js";
import type { OutcomeName } from "../../epidemic/delays.js";
import type { ResolvedDisease } from "../../epidemic/given-disease.js";
import { termOptions } from "../../epidemic/options.js";
import { nonCommutersRule } from "../../region/commuting.js";
import { ascertainmentRule } from "../../region/infections.js";
import { everyPlaceHas, type Region } from "../../region/region.js";
import type { FitData } from "./data/fit-data.js";
import { fitOptions } from "./options.js";

/** The fit's options, and the terms of the disease, that have no effect on it. */
export function unusedByFit(
  region: Region,
  given: Given<typeof fitOptions>,
  { values, given: terms }: ResolvedDisease,
  { observations, heldDensityExponent, incomplete }: FitData,
  isForPlan: boolean,
): UnusedOptions {
  const has = (...outcomes: OutcomeName[]) => observations.some(({ outcome }) => outcomes.includes(outcome));
  return unusedOptions("The fit", { ...fitOptions, ...termOptions }, { ...pick(values, terms), ...given }, [
    { when: !has("cases"), names: ["ascertainment"], because: "no cases were fitted" },
    ascertainmentRule(region),
    {
      when: given.densityExponent && heldDensityExponent === 0,
      names: ["densityExponent"],
      because: everyPlaceHas(region, "areaKm2") ? "there is one place" : "places.csv lacks some area_km2",
    },
    {
      when: !region.health?.ages,
      names: ["fatalityAt60", "fatalityDoublingYears"],
      because: "the region has no ages.csv",
    },
    {
      when: terms.includes("fatality"),
      names: ["fatalityAt60"],
      because: "--fatality sets the region's mean",
    },
    {
      when: !isForPlan && !has("occupied", "icu"),
      names: ["hospitalDays"],
      because: "no beds in use were fitted",
    },
    { when: !isForPlan && !has("icu"), names: ["icuShare"], because: "no intensive care beds were fitted" },
    {
      when: given.reportingDelay && !incomplete.some(({ source }) => source === "stated"),
      names: ["reportingDelay"],
      because: "it leaves no fitted count incomplete",
    },
    { when: !region.health?.measures, names: ["futureMeasures"], because: "the region has no measures.csv" },
    {
      when: given.drivers === false,
      names: ["futureMeasures"],
      because: "--no-drivers leaves the measures out",
    },
    nonCommutersRule(region),
  ]);
}
