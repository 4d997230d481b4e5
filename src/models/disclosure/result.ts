import type { RunRecord } from "../../region/run-record.js";
import type { DisclosureSettings } from "./options.js";
import type { SensitivityRow, Thresholds } from "./sensitivity.js";
import type { Scenario } from "./solver/scenario.js";
import type { Calibrated } from "./solver/searches.js";

export type ScenarioName = "none" | "cases" | "visits" | "partial" | "full" | "lockdown";

export interface DisclosurePlace {
  id: string;
  name: string;
  /** Cases by the target date: in cases.csv (null if it ends sooner), and in the model with full disclosure. */
  reported: number | null;
  modelled: number;
  /** Its lowest inflow with full disclosure, as a share of normal. */
  lowestWeekdayInflow: number;
  lowestWeekendInflow: number;
}

export interface DisclosureResult extends RunRecord<"disclosure", DisclosureSettings> {
  /** β and d as used. */
  beta: number;
  detection: number;
  /** Null without `calibrate`. It gives the detected cases and undetected share reached. */
  calibration: Calibrated | null;
  scenarios: Record<ScenarioName, Scenario>;
  /** The share kept home that was given, or the least that matches `full`. Null if none does. */
  lockdownShare: number | null;
  /** The lockdown of `scenarios.lockdown`, `toDay` excluded. Where none matches, it is the one that comes nearest. */
  lockdown: { fromDay: number; toDay: number; share: number };
  places: DisclosurePlace[];
  /** For each day with full disclosure: the 5th percentile, median and 95th percentile of places' inflow, as shares of normal. */
  inflowRange: number[][];
  sensitivity: SensitivityRow[];
  thresholds: Thresholds;
  /** The behaviour options left at their defaults, which were measured in Seoul. */
  borrowedFromSeoul: string[];
}

/** Every scenario rests on the calibration. */
export function convergedDisclosure(result: DisclosureResult): DisclosureResult | undefined {
  return (result.calibration?.status ?? "converged") === "converged" ? result : undefined;
}
