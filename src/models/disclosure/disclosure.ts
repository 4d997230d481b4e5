import { type Context, runTask } from "../../core/context.js";
import { dateOf } from "../../core/days.js";
import { InputError, type Warn } from "../../core/errors.js";
import { withDefaults } from "../../core/options.js";
import { counted, percent, whole } from "../../core/words.js";
import { type Request, requestFor } from "../../epidemic/given-disease.js";
import { sum } from "../../numerics/vectors.js";
import { casesThrough } from "../../region/infections.js";
import { lastDayOf, type Region } from "../../region/region.js";
import { runRecord } from "../../region/run-record.js";
import {
  BEHAVIOUR_OPTIONS,
  type DisclosureOptions,
  type DisclosureSettings,
  disclosureInputs,
  disclosureOptions,
  type GivenDisclosure,
} from "./options.js";
import type { DisclosureResult } from "./result.js";
import { sensitivity, thresholds } from "./sensitivity.js";
import { buildCity, type City } from "./solver/city.js";
import { FULL, NONE } from "./solver/epidemic.js";
import { meanOf, peakDay, type Scenario, scenarioTask } from "./solver/scenario.js";
import { type Calibrated, calibrateTask, matchTask } from "./solver/searches.js";
import { unusedByDisclosure } from "./unused-options.js";

const FEWEST_DAYS_CALIBRATED = 10;

/** What publishing the places of cases does to infections and welfare, beside a lockdown of equal effect. */
export async function compareDisclosure(
  region: Region,
  options: DisclosureOptions = {},
  context: Context = {},
): Promise<DisclosureResult> {
  return solveDisclosure(region, requestFor(region, disclosureInputs, options), context);
}

export async function solveDisclosure(
  region: Region,
  request: Request<typeof disclosureOptions>,
  context: Context,
): Promise<DisclosureResult> {
  const warnings = [...(request.warnings ?? [])];
  const warn: Warn = (message) => warnings.push(message);
  const { values: asked, defaults } = withDefaults(disclosureOptions, request.given, request.fallbacks);
  const report = (stage: string, done: number) =>
    context.onProgress?.({ stage: `disclosure: ${stage}`, done, total: 3 });
  const built = buildCity(region, asked, warn);
  const targetDay = built.start + built.targetDays - 1;
  const reported =
    region.cases && targetDay <= lastDayOf(region.cases) ? casesThrough(region, targetDay) : null;
  const settings: DisclosureSettings = Object.freeze({
    ...asked,
    lockdownFrom: lockdownStart(asked, request.given, warn),
    start: dateOf(built.start),
    targetDate: dateOf(targetDay),
    targetCases: asked.targetCases ?? (asked.calibrate && reported ? sum(reported) : null),
  });

  report("calibrating", 0);
  const calibration = settings.calibrate ? await calibrate(region, built, settings, context, warn) : null;
  const city = calibration ? { ...built, beta: calibration.beta, detection: calibration.detection } : built;
  report("running the scenarios", 1);
  const [{ detail, ...full }, none, cases, visits] = await Promise.all(
    [FULL, NONE, { ...NONE, cases: 1 }, { ...NONE, visits: 1 }].map((regime) =>
      runTask(scenarioTask, { city, regime, detailed: regime === FULL }, context),
    ),
  );
  const { detectedByTarget = [], lowestInflow = [], inflowRange = [] } = detail ?? {};
  report("matching the lockdown", 2);
  const [{ scenario, ...lockdown }, rows, least] = await Promise.all([
    lockdownBeside(city, none, full, settings, context, warn),
    sensitivity(city, sum(detectedByTarget), context, warn),
    thresholds(city, context),
  ]);
  report("done", 3);

  return {
    ...runRecord(
      "disclosure",
      region,
      { values: settings, defaults },
      warnings,
      unusedByDisclosure(region, request.given, settings),
    ),
    beta: city.beta,
    detection: city.detection,
    calibration,
    scenarios: { none, cases, visits, partial: meanOf(cases, visits), full, lockdown: scenario },
    ...lockdown,
    places: region.places.map(({ id, name }, i) => ({
      id,
      name,
      reported: reported?.[i] ?? null,
      modelled: detectedByTarget[i],
      lowestWeekdayInflow: lowestInflow[0][i],
      lowestWeekendInflow: lowestInflow[1][i],
    })),
    inflowRange,
    sensitivity: rows,
    thresholds: least,
    borrowedFromSeoul: BEHAVIOUR_OPTIONS.filter((name) => defaults.includes(name)),
  };
}

/** A lockdown after the last simulated day would cost nothing and do nothing. */
function lockdownStart(
  { lockdownFrom, days }: DisclosureSettings,
  given: GivenDisclosure,
  warn: Warn,
): number | "estimate" {
  if (lockdownFrom === "estimate" || lockdownFrom < days) return lockdownFrom;
  const fault = `The lockdown would start on day ${lockdownFrom}, after the ${days} days that are simulated.`;
  if (given.lockdownFrom != null || given.lockdownShare != null)
    throw new InputError(`${fault} Raise --days, or give an earlier --lockdown-from.`);
  warn(`${fault} It starts just before the peak instead (--lockdown-from).`);
  return "estimate";
}

async function calibrate(
  region: Region,
  city: City,
  settings: DisclosureSettings,
  context: Context,
  warn: Warn,
): Promise<Calibrated> {
  const { targetCases: detected, undetected, targetDate, start } = settings;
  if (detected === null)
    throw new InputError(
      `cases.csv ends before --target-date ${targetDate}. Choose an earlier date, or give --target-cases.`,
    );
  const atStart = sum(casesThrough(region, city.start));
  if (city.targetDays < FEWEST_DAYS_CALIBRATED || detected <= atStart) {
    throw new InputError(
      `--calibrate needs ${FEWEST_DAYS_CALIBRATED} days and some new cases between ${start} (${whole(atStart)} cases) and ${targetDate} (${whole(detected)}). Change --start, --target-date or --target-cases.`,
    );
  }
  const found = await runTask(calibrateTask, { city, targets: { detected, undetected } }, context);
  if (found.status === "failed") {
    warn(
      `No β and d give ${whole(detected)} cases by ${targetDate} with ${percent(undetected)} undetected. Change --target-date, --target-cases or --undetected.`,
    );
  }
  return found;
}

async function lockdownBeside(
  city: City,
  none: Scenario,
  full: Scenario,
  settings: DisclosureSettings,
  context: Context,
  warn: Warn,
) {
  const { lockdownFrom, lockdownDays, lockdownShare } = settings;
  // A lockdown lowers the final count most by checking the overshoot, so it should straddle the peak.
  const from =
    lockdownFrom === "estimate"
      ? Math.max(peakDay(none, city) - Math.round(0.3 * lockdownDays), 0)
      : lockdownFrom;
  const to = Math.min(from + lockdownDays, city.days);
  if (to - from < lockdownDays)
    warn(
      `The simulation ends after ${counted(to - from, "day")} of the lockdown's ${lockdownDays}. Raise --days to see its whole effect.`,
    );
  const { share, matched } =
    lockdownShare === null
      ? await runTask(matchTask, { city, from, to, detected: full.detected }, context)
      : { share: lockdownShare, matched: true };
  if (!matched) {
    warn(
      `No lockdown on days ${from} to ${to - 1} matches disclosure; the nearest is shown. Infections peak on day ${peakDay(none, city)}, so try another --lockdown-from or --lockdown-days.`,
    );
  }
  const scenario = await runTask(
    scenarioTask,
    { city, regime: { ...NONE, lockdown: { from, to, share } } },
    context,
  );
  return { scenario, lockdownShare: matched ? share : null, lockdown: { fromDay: from, toDay: to, share } };
}
