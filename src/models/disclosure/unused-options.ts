import { type UnusedOptions, unusedOptions } from "../../core/unused-options.js";
import { nonCommutersRule } from "../../region/commuting.js";
import { everyPlaceHas, type Region } from "../../region/region.js";
import { type DisclosureSettings, disclosureOptions, type GivenDisclosure } from "./options.js";
export function unusedByDisclosure(
  region: Region,
  given: GivenDisclosure,
  settings: DisclosureSettings,
): UnusedOptions {
  const { calibrate, gravityShares } = settings;
  return unusedOptions("The disclosure model", disclosureOptions, given, [
    calibrate
      ? { when: true, names: ["beta", "detection"], because: "--calibrate fits β and d to the cases" }
      : { when: true, names: ["targetCases", "undetected"], because: "there is no --calibrate" },
    {
      when: everyPlaceHas(region, "population20To59") && everyPlaceHas(region, "population60Plus"),
      names: ["ageShares"],
      because: "places.csv gives the ages",
    },
    { when: gravityShares, names: ["nonCommuters"], because: "--gravity-shares says where everyone goes" },
    nonCommutersRule(region),
  ]);
}
