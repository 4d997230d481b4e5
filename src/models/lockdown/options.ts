import {
  anyText,
  isoDate,
  listOf,
  numberAbove,
  numberFrom,
  oneOf,
  onOrOff,
  orEstimate,
  wholeFrom,
} from "../../core/option-kinds.js";
import { type Given, option, optional, type Resolved, withDefaults } from "../../core/options.js";
import { capacityOptions } from "../../epidemic/capacity.js";
import { DISEASE_PRESETS } from "../../epidemic/disease.js";
import { epidemicOptions } from "../../epidemic/fitted.js";
import type { DiseaseTerms } from "../../epidemic/given-disease.js";
import { densityExponentOption } from "../../epidemic/options.js";
import { FAMILIES } from "../../epidemic/policy.js";
import { ascertainmentOption, NON_COMMUTERS_HELP, nonCommutersKind } from "../../region/options.js";

const PAPER = DISEASE_PRESETS["fajgelbaum-2021"];

export const lockdownOptions = {
  start: optional(isoDate, "the day after the last case row", "First day of the plan"),
  ...epidemicOptions,
  r0: option(orEstimate(numberAbove(0, 30)), 2.5, "Reproduction number with no restriction and no immunity"),
  densityExponent: densityExponentOption,
  ascertainment: ascertainmentOption,
  valueOfLife: option(
    numberFrom(0, 100_000),
    45,
    "Whole cost of a death, on average. The default is Fajgelbaum et al.'s 14.5 years at $185,000, over a wage of $60,000",
    "mean annual wages",
  ),
  telework: option(
    numberFrom(0, 1),
    0.46,
    "Share of output kept by those who stop commuting, δ, where places.csv gives none",
  ),
  horizon: option(wholeFrom(1, 7300), 1825, "Length of the plan, T", "days"),
  ...capacityOptions,
  policy: option(
    listOf(oneOf(FAMILIES)),
    FAMILIES,
    "Families of policy to search, with the narrower ones they start from",
  ),
  economy: option(
    oneOf(["trade", "fixed-wages"]),
    "trade",
    "Whether wages and prices respond to the restriction",
  ),
  costModel: optional(
    oneOf(["measured", "paper"]),
    "measured on a fitted epidemic, unless an option of the trade model is given; else paper",
    "Whether a restriction costs what economies really lost, or what the paper's economy gives",
  ),
  evaluate: optional(
    anyText("FILE"),
    "none",
    "A policy file to score. Without --policy, nothing is then optimised",
  ),
  compareExponent: optional(
    numberFrom(0, 1),
    "none",
    "A second density exponent to solve for and show beside the first",
  ),
  robustness: option(
    onOrOff,
    false,
    "Also solve under the paper's other parameters and a range of density exponents",
  ),
  tiers: optional(
    listOf(numberFrom(0, 1)),
    "none",
    "Also round the plan by destination to these levels, such as 0.4,0.7,1",
  ),
  tierDays: option(wholeFrom(1, 365), 28, "Least time between changes of the tiered plan", "days"),
  shopping: option(orEstimate(numberFrom(0, 5)), 0, "Contact through shopping relative to commuting, β̃"),
  nonCommuters: option(nonCommutersKind, "follow", NON_COMMUTERS_HELP),
  initialShare: optional(
    numberAbove(0, 1),
    "from the cases; 0.001 if none precedes the start",
    "Share of each place that is infectious at the start",
  ),
  incubationDays: option(
    numberFrom(1, 365),
    PAPER.latentDays,
    "Mean time from exposure to being infectious, 1/γI",
    "days",
  ),
  recoveryDays: option(numberFrom(2, 365), PAPER.infectiousDays, "Mean time to recover, 1/γR", "days"),
  fatality: option(numberFrom(0, 0.5), PAPER.fatality, "Share of infections that end in death"),
  asymptomatic: option(
    numberAbove(0, 1),
    PAPER.asymptomaticShare,
    "Share of the infectious who go on working and spreading, ζ",
  ),
  vaccineDays: option(numberFrom(1, 36_500), 547.5, "Expected wait for a vaccine and cure, 1/ν", "days"),
  interestRate: option(numberFrom(0.001, 1), 0.04, "Discount rate, r", "a year"),
  substitution: option(numberFrom(1.5, 20), 5, "Elasticity of substitution between places' goods, σ"),
  distanceCost: option(numberFrom(0, 2), 0.38, "Elasticity of shopping cost to distance, κ1"),
  restrictionCost: option(numberFrom(0, 0.5), 0.11, "Elasticity of shopping cost to the restriction, ε"),
  localSpending: option(
    numberFrom(0.01, 0.99),
    0.55,
    "Share of normal spending that is in the buyer's own place",
  ),
  densityFrom: optional(
    isoDate,
    "the weeks of growth",
    "First day of the cases that the density exponent is fitted to",
  ),
  densityTo: optional(isoDate, "the weeks of growth", "Last day of those cases"),
  transmissionFrom: optional(
    isoDate,
    "ten days after the peak; without mobility or activity, the weeks of growth",
    "First day of the cases that R0 is fitted to",
  ),
  transmissionTo: optional(
    isoDate,
    "the last case row; without mobility or activity, the weeks of growth",
    "Last day of those cases",
  ),
};

export type LockdownSettings = Resolved<typeof lockdownOptions>;
export type GivenSettings = Given<typeof lockdownOptions>;

/** The terms of the disease that turn an assumed epidemic's infections into beds. */
export const HOSPITAL_TERMS = [
  "admissionDelay",
  "delayVariation",
  "admissionsPerDeath",
  "hospitalDays",
  "icuShare",
] as const;

export const TRADE_OPTIONS = ["substitution", "distanceCost", "restrictionCost", "localSpending"] as const;

/** The options that only an assumed epidemic takes. */
export const ASSUMED_ONLY = [
  "shopping",
  "robustness",
  "initialShare",
  "densityFrom",
  "densityTo",
  "transmissionFrom",
  "transmissionTo",
] as const;

export const lockdownInputs = {
  name: "lockdown",
  options: lockdownOptions,
  diseaseTerms: {
    r0: { option: "r0" },
    latentDays: { option: "incubationDays" },
    infectiousDays: { option: "recoveryDays" },
    fatality: { option: "fatality" },
    asymptomaticShare: { option: "asymptomatic" },
    ...Object.fromEntries(HOSPITAL_TERMS.map((term) => [term, {}])),
  } satisfies DiseaseTerms<keyof typeof lockdownOptions>,
};

/** The paper's problem has no hospitals, so an assumed epidemic keeps to them only on request. */
export function keepsToCapacity({ epidemic, bedShare, bedPool }: LockdownSettings): boolean {
  return epidemic === "fitted" || bedShare !== null || bedPool.join() !== "region";
}

export const readsHealthTables = (settings: LockdownSettings) =>
  keepsToCapacity(settings) || settings.costModel === "measured";

/** A stored result may be older than some options. */
export function completed(options: LockdownSettings): LockdownSettings {
  return { ...withDefaults(lockdownOptions, {}).values, ...options };
}
