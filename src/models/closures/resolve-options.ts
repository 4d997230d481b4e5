import { dateOf, dayOf } from "../../core/days.js";
import { InputError } from "../../core/errors.js";
import { type Resolved, withDefaults } from "../../core/options.js";
import { percent, rounded } from "../../core/words.js";
import { sum } from "../../numerics/vectors.js";
import { casesThrough } from "../../region/infections.js";
import { populations, type Region } from "../../region/region.js";
import { type ClosuresSettings, closuresOptions, type GivenClosures } from "./options.js";
import { observedState, STAGE_DAYS, usableDays } from "./solver/initial-state.js";

/** Beyond this, a linear program takes seconds, so the schedule is solved only on request. */
const MOST_PLACES_SCHEDULED = 1000;

/** Fills in the options that nobody gave, some of them from the cases. */
export function resolveClosuresOptions(
  region: Region,
  given: GivenClosures,
  fallbacks: GivenClosures = {},
  /** What a shared epidemic sets, whatever was given. */
  settled?: GivenClosures,
): { values: ClosuresSettings; defaults: string[] } {
  const { values: asked, defaults } = withDefaults(closuresOptions, given, fallbacks);
  const values = settled ? { ...asked, ...settled, goal: asked.goal ?? "contain" } : fromCases(region, asked);
  const isScheduled = values.goal !== "contain" && region.places.length <= MOST_PLACES_SCHEDULED;
  return {
    values: Object.freeze({ ...values, resolveEvery: asked.resolveEvery ?? (isScheduled ? 7 : 0) }),
    defaults,
  };
}

function fromCases(region: Region, asked: Resolved<typeof closuresOptions>): ClosuresSettings {
  const day = firstDay(region, asked.date);
  const date = day === undefined ? asked.date : dateOf(day);
  const ascertainment =
    day !== undefined && asked.seroprevalence
      ? ascertainmentFromSurvey(region, day, asked.seroprevalence)
      : asked.ascertainment;
  const hasActiveCases = !!observedState(region, { date, ascertainment });
  const goal = asked.goal ?? (hasActiveCases ? "decline" : "contain");
  if (!hasActiveCases && goal !== "contain") {
    const fault =
      day === undefined
        ? "The goal needs cases.csv, with at least a week of dates. Add it"
        : `cases.csv has no case in the ${STAGE_DAYS} days to ${date}. Choose another --date`;
    throw new InputError(`${fault}, or use --goal contain.`);
  }
  return { ...asked, epidemic: "assumed", date, ascertainment, goal };
}

/** Undefined if the cases are too short to give the state on any day. */
function firstDay(region: Region, date: string | null): number | undefined {
  const usable = usableDays(region);
  if (!usable) return undefined;
  const day = date ? dayOf(date) : usable.to;
  if (day >= usable.from && day <= usable.to) return day;
  throw new InputError(
    `--date ${date} needs cases from ${STAGE_DAYS} days before it to ${STAGE_DAYS} after. Choose one from ${dateOf(usable.from)} to ${dateOf(usable.to)}.`,
  );
}

function ascertainmentFromSurvey(region: Region, day: number, seroprevalence: number): number {
  const reported = sum(casesThrough(region, day)) / sum(populations(region));
  if (reported > 0 && reported <= seroprevalence) return reported / seroprevalence;
  throw new InputError(
    `cases.csv reports ${rounded(100 * reported)}% of people infected by ${dateOf(day)}, which cannot square with a --seroprevalence of ${percent(seroprevalence, 1)}. Change that or --date.`,
  );
}
