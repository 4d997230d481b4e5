import { totalCases } from "../../region/infections.js";
import type { Region } from "../../region/region.js";
import { type Readiness, readyWithout } from "../readiness.js";
import { FEWEST_EVENTS } from "./options.js";
/** Whether a region's counts allow a fit. */
export function fitReadiness(region: Region): Readiness {
  const { deaths, admissions, occupied, icu, ages, faults = {} } = region.health ?? {};
  const unread = Object.keys(faults).find((file) => file !== "beds.csv");
  if (unread) return { runs: false, lacks: [`${unread} to be corrected: see the warning.`] };
  const hasSevere = !!(deaths || admissions || occupied || icu);
  if (!hasSevere && totalCases(region) < FEWEST_EVENTS)
    return { runs: false, lacks: [`at least ${FEWEST_EVENTS} cases, deaths or hospital patients.`] };
  return readyWithout(
    !hasSevere && "Deaths or hospital counts: the number of infections rests on an assumed share reported.",
    !ages && "Ages: fatality is the same in every place.",
    !region.activity &&
      !region.mobility &&
      "Activity or mobility: the effect of commuting is not told apart from other precautions.",
  );
}
