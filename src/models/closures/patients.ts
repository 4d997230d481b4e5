import { dayOf } from "../../core/days.js";
import type { FullDisease } from "../../epidemic/given-disease.js";
import type { Outcomes } from "../../epidemic/outcomes.js";
import { usualOutcomes } from "../../epidemic/outcomes.js";
import type { Tally } from "../../epidemic/tally.js";
import { type RecentInfections, tallyOf } from "../../epidemic/tally.js";
import type { Region } from "../../region/region.js";

export type Patients = Record<"deaths" | "occupied", Tally>;

export function patientsOf({ deaths, occupied }: Outcomes, recent: RecentInfections): Patients {
  return { deaths: tallyOf(deaths, recent), occupied: tallyOf(occupied, recent) };
}

/** At the disease's usual rates. Earlier patients are those of the reported cases over the ascertainment, each taken as infected on its date. */
export function assumedPatients(
  region: Region,
  disease: FullDisease,
  date: string | null,
  ascertainment: number,
): Patients {
  const { places, cases } = region;
  const outcomes = usualOutcomes(disease, places.length);
  const recentDays = Math.max(outcomes.deaths.byLag.length, outcomes.occupied.byLag.length);
  const recent = new Float64Array(places.length * recentDays);
  for (let day = 0; cases && date && day < recentDays; day++) {
    const row = cases.rows[dayOf(date) - recentDays + day - cases.firstDay];
    for (let i = 0; row && i < places.length; i++)
      recent[i * recentDays + day] = row[i] / (places[i].ascertainment ?? ascertainment);
  }
  return patientsOf(outcomes, { recent, recentDays });
}
