import { dateOf, dayOf } from "../../../core/days.js";
import { InputError, type Warn } from "../../../core/errors.js";
import { counted, rounded } from "../../../core/words.js";
import type { Production } from "../../../economy/production.js";
import type { Capacity } from "../../../epidemic/capacity.js";
import type { Compartments } from "../../../epidemic/compartments.js";
import { compartmentsOf } from "../../../epidemic/compartments.js";
import { delayOf } from "../../../epidemic/delays.js";
import { DISEASE_PRESETS } from "../../../epidemic/disease.js";
import { talliesOf } from "../../../epidemic/epidemic.js";
import type { FullDisease } from "../../../epidemic/given-disease.js";
import { usualOutcomes } from "../../../epidemic/outcomes.js";
import { underGivenForce } from "../../../epidemic/simulator.js";
import { type State, seededState } from "../../../epidemic/state.js";
import { sum } from "../../../numerics/vectors.js";
import { casesThrough } from "../../../region/infections.js";
import { warnOfIncompleteCases } from "../../../region/nowcast/taken-as-final.js";
import { lastDayOf, type Region } from "../../../region/region.js";
import type { HOSPITAL_TERMS, LockdownSettings } from "../options.js";
import { calibrateSpread } from "./calibrate-spread.js";
import { type PastDay, replayCases } from "./history.js";

const DAYS_A_YEAR = 365;
const SEEDED_SHARE = 0.001;

/** The paper's epidemic: the state from the reported cases, and transmission from R0. */
export function assumedEpidemic(
  region: Region,
  production: Production,
  settings: LockdownSettings & Pick<FullDisease, (typeof HOSPITAL_TERMS)[number]>,
  capacity: Capacity,
  warn: Warn,
) {
  const disease = compartmentsOf({
    latentDays: settings.incubationDays,
    infectiousDays: settings.recoveryDays,
    fatality: settings.fatality,
  });
  const start = settings.start ? dayOf(settings.start) : 0;
  const seeded = settings.initialShare !== null || sum(casesThrough(region, start - 1)) === 0;
  if (!seeded) warnOfIncompleteCases(region, start - 1, "--start", warn);
  const usual = DISEASE_PRESETS["covid-19"];
  const severity: FullDisease = { ...usual, ...settings, r0: usual.r0 };
  const recentDays = Math.max(
    ...(["occupied", "deaths"] as const).map((outcome) => delayOf(outcome, severity).length),
  );
  const recent = new Float64Array(region.places.length * recentDays);
  const remember = ({ day, infections }: PastDay) => {
    const at = day - (start - recentDays);
    for (let i = 0; at >= 0 && i < infections.length; i++) recent[i * recentDays + at] = infections[i];
  };
  const initial = seeded
    ? seededState(disease, production.population, seededShare(region, settings, warn))
    : stateFromCases(region, disease, start, settings, warn, remember);
  const { contact, ...spread } = calibrateSpread(region, production, disease, start, settings, warn);
  return {
    ...spread,
    seeded,
    epidemic: {
      ...underGivenForce(disease, initial),
      ...talliesOf(usualOutcomes(severity, contact.length), { recent, recentDays }, capacity),
      travel: production.pairs,
      contact,
    },
  };
}

function seededShare(region: Region, settings: LockdownSettings, warn: Warn): number {
  const initialShare = settings.initialShare ?? SEEDED_SHARE;
  if (settings.initialShare === null) {
    const reason = region.cases
      ? `cases.csv has no case before ${settings.start}`
      : "The region has no cases.csv";
    warn(
      `${reason}, so the epidemic starts with ${rounded(100 * initialShare)}% of each place infectious (--initial-share).`,
    );
  }
  return initialShare;
}

function stateFromCases(
  region: Region,
  disease: Compartments,
  start: number,
  settings: LockdownSettings,
  warn: Warn,
  visit: (past: PastDay) => void,
): State {
  const lastDay = region.cases ? lastDayOf(region.cases) : start;
  if (start > lastDay + DAYS_A_YEAR) {
    throw new InputError(
      `--start ${dateOf(start)} is over a year after cases.csv ends. Choose ${dateOf(lastDay + 1)} or earlier.`,
    );
  }
  if (start > lastDay + 1) {
    warn(
      `cases.csv ends on ${dateOf(lastDay)}. No infections are assumed in the ${counted(start - lastDay - 1, "day")} from then to the start.`,
    );
  }
  return replayCases(region, disease, settings.ascertainment, start - 1, visit);
}
