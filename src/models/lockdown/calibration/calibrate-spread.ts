import { dateOf } from "../../../core/days.js";
import { MissingDataError, type Warn } from "../../../core/errors.js";
import { pick } from "../../../core/records.js";
import { rounded } from "../../../core/words.js";
import type { Production } from "../../../economy/production.js";
import { normalContact } from "../../../economy/shopping.js";
import type { Compartments } from "../../../epidemic/compartments.js";
import { crowding } from "../../../epidemic/contact.js";
import { reproductionNumber } from "../../../epidemic/force.js";
import { multiplyTransposed, type SparseMatrix } from "../../../numerics/sparse.js";
import { peakDay, type Window, weeksOfGrowth } from "../../../region/growth.js";
import { observedLevels } from "../../../region/observed.js";
import { lastDayOf, type Region } from "../../../region/region.js";
import type { LockdownSettings } from "../options.js";
import { type DensityEstimate, estimateDensityExponent } from "./estimate-density.js";
import { estimateTransmission, MOST_SHOPPING, type TransmissionFit } from "./estimate-transmission.js";
import { chosenWindow } from "./history.js";

export interface SpreadCalibration {
  beta: number;
  r0: number;
  /** β̃ */
  shopping: number;
  /** θ */
  densityExponent: number;
  /** Null unless θ was estimated. */
  densityEstimate: DensityEstimate | null;
  /** The dates that R0 or β̃ was fitted to; null if both were given. */
  transmissionWindow: { from: string; to: string } | null;
}

/** The numbers behind the options that may be given as "estimate". */
export function estimatedIn({ r0, shopping, densityExponent }: SpreadCalibration) {
  return { r0, shopping, densityExponent };
}

/** Measles, the most contagious of the common diseases, has an R0 of 12 to 18. */
const MOST_BELIEVABLE_R0 = 18;

/** For an R0 that was estimated from the cases. */
export function doubtsAboutR0({ r0, densityExponent, densityEstimate }: SpreadCalibration): string[] {
  const crowding =
    densityExponent > 0.5 && !densityEstimate
      ? ` At a density exponent of ${rounded(densityExponent)}, R0 is nearly that of the densest place alone: try --density-exponent estimate.`
      : " Try other dates, or cordon fit.";
  return r0 > MOST_BELIEVABLE_R0
    ? [`An R0 of ${rounded(r0)} is implausible: it is above that of measles.${crowding}`]
    : [];
}

/** Sets θ and β, as given or from the cases. `contact` is ζ β_j. */
export function calibrateSpread(
  region: Region,
  production: Production,
  disease: Compartments,
  start: number,
  settings: LockdownSettings,
  warn: Warn,
): SpreadCalibration & { contact: Float64Array; transmission?: TransmissionFit } {
  const { pairs: shares, population } = production;
  const areas = Float64Array.from(region.places, (place) => place.areaKm2 ?? 1);
  const { cases } = region;

  let densityEstimate: DensityEstimate | undefined;
  if (settings.densityExponent === "estimate") {
    const window =
      cases &&
      chosenWindow(cases, "density", [settings.densityFrom, settings.densityTo], weeksOfGrowth(cases, start));
    densityEstimate =
      window && estimateDensityExponent(region, shares, areas, disease, settings.ascertainment, window);
    if (!densityEstimate) {
      warn(
        "There are too few cases in weeks of growth, or too few places of differing density, to estimate the density " +
          "exponent. The paper's 1 is used, which favours targeting. Set --density-exponent, or choose dates with --density-from and --density-to.",
      );
    }
  }
  const densityExponent =
    settings.densityExponent === "estimate" ? (densityEstimate?.estimate ?? 1) : settings.densityExponent;

  const present = multiplyTransposed(shares, population);
  const unitContact = crowding(present, areas, densityExponent).map((rate) => rate * settings.asymptomatic);
  const estimates = settings.r0 === "estimate" || settings.shopping === "estimate";
  const window = estimates ? windowForTransmission(region, shares, start, settings) : undefined;
  const transmission =
    window &&
    estimateTransmission(
      region,
      { production, unitContact, disease, window, ...pick(settings, ["asymptomatic", "ascertainment"]) },
      settings.shopping,
    );
  if (estimates && !transmission) {
    throw new MissingDataError(
      "cases.csv has too few cases to estimate R0 or the role of shopping. Give them as numbers, or choose other dates to fit.",
    );
  }
  if (estimates && !region.mobility) {
    warn(
      region.activity
        ? "Transmission was estimated with activity.csv standing for commuting. The estimate is very sensitive to that measure."
        : "Transmission was estimated without mobility.csv or activity.csv, as if commuting had been normal. Growth in testing also raises it.",
    );
  }
  const shopping = settings.shopping === "estimate" ? (transmission?.shopping ?? 0) : settings.shopping;
  if (settings.shopping === "estimate" && shopping === MOST_SHOPPING)
    warn(`The role of shopping ended at ${MOST_SHOPPING}, the most that is searched.`);
  const unitR0 = reproductionNumber(
    normalContact(production, shopping),
    unitContact,
    population,
    disease.infectiousDays,
  ).value;
  const beta = settings.r0 === "estimate" ? (transmission?.beta ?? 0) : settings.r0 / unitR0;
  return {
    beta,
    r0: settings.r0 === "estimate" ? beta * unitR0 : settings.r0,
    densityExponent,
    densityEstimate: densityEstimate ?? null,
    shopping,
    transmissionWindow: window ? { from: dateOf(window.from), to: dateOf(window.to) } : null,
    transmission,
    contact: unitContact.map((rate) => rate * beta),
  };
}

/** After the peak, testing has settled; but only mobility data can say how restricted those days were. */
function windowForTransmission(
  region: Region,
  pairs: SparseMatrix,
  start: number,
  settings: LockdownSettings,
): Window | undefined {
  const { cases } = region;
  if (!cases) return undefined;
  const observed = observedLevels(region, pairs);
  const afterPeak = observed && {
    from: peakDay(cases) + 10,
    to: Math.min(lastDayOf(cases), observed.lastDay),
  };
  const fallback = afterPeak && afterPeak.from < afterPeak.to ? afterPeak : weeksOfGrowth(cases, start);
  return chosenWindow(cases, "transmission", [settings.transmissionFrom, settings.transmissionTo], fallback);
}
