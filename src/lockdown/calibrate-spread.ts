import { dateOf } from "../core/days.js";
import { InputError, type Warn } from "../core/errors.js";
import { multiplyTransposed, type SparseMatrix } from "../numerics/sparse.js";
import { lastDayOf, populations, type Region } from "../region/region.js";
import { crowding, reproductionNumber } from "./epidemic.js";
import { type DensityEstimate, estimateDensityExponent } from "./estimate-density.js";
import { estimateTransmission } from "./estimate-transmission.js";
import { chosenWindow, peakDay, type Window, weeksOfGrowth } from "./history.js";
import type { LockdownSettings } from "./options.js";
import type { Disease } from "./problem.js";

export interface SpreadCalibration {
  beta: number;
  r0: number;
  /** θ */
  densityExponent: number;
  /** Null unless θ was estimated. */
  densityEstimate: DensityEstimate | null;
  /** The dates that R0 was fitted to; null if it was given. */
  transmissionWindow: { from: string; to: string } | null;
}

/** Sets θ and β, as given or from the cases. `contact` is ζ β_j. */
export function calibrateSpread(
  region: Region,
  shares: SparseMatrix,
  disease: Disease,
  start: number,
  settings: LockdownSettings,
  warn: Warn,
): SpreadCalibration & { contact: Float64Array } {
  const population = populations(region);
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
  const unitContact = crowding(present, areas, densityExponent).map((rate) => rate * disease.asymptomatic);
  const unitR0 = reproductionNumber(shares, unitContact, population, disease).value;
  let beta: number;
  let transmissionWindow = null;
  if (settings.r0 === "estimate") {
    const window = windowForTransmission(region, start, settings);
    beta = window
      ? estimateTransmission(region, shares, unitContact, disease, settings.ascertainment, window)
      : 0;
    if (!window || !(beta > 0)) {
      throw new InputError(
        "cases.csv has too few cases to estimate R0. Give --r0 a number, or choose dates with --transmission-from and --transmission-to.",
      );
    }
    transmissionWindow = { from: dateOf(window.from), to: dateOf(window.to) };
    warn(
      region.activity
        ? "R0 was estimated with activity.csv standing for commuting. The estimate is very sensitive to that measure."
        : "R0 was estimated without activity.csv, as if commuting had been normal. Growth in testing also raises it.",
    );
  } else {
    beta = settings.r0 / unitR0;
  }
  return {
    beta,
    r0: settings.r0 === "estimate" ? beta * unitR0 : settings.r0,
    densityExponent,
    densityEstimate: densityEstimate ?? null,
    transmissionWindow,
    contact: unitContact.map((rate) => rate * beta),
  };
}

/** After the peak, testing has settled; but only activity data can say how restricted those days were. */
function windowForTransmission(
  { cases, activity }: Region,
  start: number,
  settings: LockdownSettings,
): Window | undefined {
  if (!cases) return undefined;
  const afterPeak = activity && {
    from: peakDay(cases) + 10,
    to: Math.min(lastDayOf(cases), lastDayOf(activity)),
  };
  const fallback = afterPeak && afterPeak.from < afterPeak.to ? afterPeak : weeksOfGrowth(cases, start);
  return chosenWindow(cases, "transmission", [settings.transmissionFrom, settings.transmissionTo], fallback);
}
