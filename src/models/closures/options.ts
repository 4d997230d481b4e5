import {
  anyText,
  isoDate,
  listOf,
  numberAbove,
  numberFrom,
  oneOf,
  wholeFrom,
} from "../../core/option-kinds.js";
import { type Given, option, optional, type Resolved } from "../../core/options.js";
import { DISEASE_PRESETS } from "../../epidemic/disease.js";
import { epidemicOptions } from "../../epidemic/fitted.js";
import type { DiseaseTerms } from "../../epidemic/given-disease.js";
import { roundTo } from "../../numerics/vectors.js";
import {
  ascertainmentOption,
  NON_COMMUTERS_HELP,
  nonCommutersKind,
  seedOption,
} from "../../region/options.js";

const GOALS = ["decline", "decline-total", "contain"] as const;
export type GoalName = (typeof GOALS)[number];

const PAPER = DISEASE_PRESETS["birge-2020"];
// Rounding undoes the last binary digit of these conversions, so that 1 − 0.86 is 0.14.
const rateOf = (days: number) => roundTo(1 / days, 12);
const complementOf = (share: number) => roundTo(1 - share, 12);

export const closuresOptions = {
  goal: optional(
    oneOf(GOALS),
    "decline, or contain if no case is active",
    "Make infections fall in every place, make them fall in total, or keep R at most 1",
  ),
  date: optional(isoDate, "three days before the last case row", "Day on which the closures begin"),
  ...epidemicOptions,
  ascertainment: ascertainmentOption,
  seroprevalence: optional(
    numberAbove(0, 1),
    "none",
    "Share of people ever infected by the date. It sets the ascertainment",
  ),
  r0: optional(
    numberAbove(0, 30),
    "as the contact rate implies",
    "Reproduction number with everything open. It rescales the contact rate",
  ),
  floor: option(numberFrom(0, 1), 0, "Least activity of any place that the planner controls"),
  tiers: optional(
    listOf(numberFrom(0, 1)),
    "any level",
    "The only levels that a place may be given, such as 0,0.5,1",
  ),
  outside: optional(
    listOf(anyText("ID")),
    "none",
    "Places outside the planner's control, besides those with fixed_activity",
  ),
  outsideLevel: optional(
    numberFrom(0, 1),
    "each one's fixed_activity, else 1",
    "Activity of every place outside the plan",
  ),
  evaluate: optional(
    anyText("FILE"),
    "none",
    "A file of id and level to score and simulate beside the best plan",
  ),
  days: option(wholeFrom(1, 730), 56, "Length of the simulation", "days"),
  resolveEvery: optional(
    wholeFrom(0, 730),
    "7; 0 for contain, or over 1,000 places",
    "Time between the solves of the schedule; 0 for no schedule",
    "days",
  ),
  draws: option(wholeFrom(0, 10_000), 0, "Draws of the disease's parameters, for 95% bands"),
  seed: seedOption,
  nonCommuters: option(nonCommutersKind, "local", NON_COMMUTERS_HELP),
  homeHours: option(
    numberFrom(0, 23.9),
    12,
    "Time spent at home, where places.csv gives none",
    "hours a day",
  ),
  contactRate: option(numberAbove(0, 100), 1.12, "Infectious contacts of a clinical case, β", "a day"),
  onsetRate: option(
    numberFrom(0.001, 10),
    rateOf(PAPER.latentDays),
    "Rate at which the exposed become infectious, κ",
    "a day",
  ),
  recoveryRate: option(
    numberFrom(0.001, 10),
    rateOf(PAPER.infectiousDays),
    "Rate at which the infectious recover, γ",
    "a day",
  ),
  clinicalShare: option(
    numberAbove(0, 1),
    complementOf(PAPER.asymptomaticShare),
    "Share of infections with symptoms, ρ",
  ),
  subclinicalDiscount: option(
    numberFrom(0, 1),
    PAPER.asymptomaticInfectiousness,
    "Infectiousness without symptoms, relative to with, α",
  ),
  initialShare: option(
    numberAbove(0, 1),
    0.0001,
    "Share of people infectious as the simulation begins, if no case is active",
  ),
};

export type ClosuresSettings = Resolved<typeof closuresOptions> & { readonly goal: GoalName };
export type GivenClosures = Given<typeof closuresOptions>;

/** The terms of the disease that turn an assumed epidemic's infections into deaths and beds. */
export const SEVERITY_TERMS = [
  "fatality",
  "deathDelay",
  "admissionDelay",
  "delayVariation",
  "admissionsPerDeath",
  "hospitalDays",
] as const;

export const closuresInputs = {
  name: "closures",
  options: closuresOptions,
  diseaseTerms: {
    r0: { option: "r0" },
    latentDays: { option: "onsetRate", convert: rateOf },
    infectiousDays: { option: "recoveryRate", convert: rateOf },
    asymptomaticShare: { option: "clinicalShare", convert: complementOf },
    asymptomaticInfectiousness: { option: "subclinicalDiscount" },
    ...Object.fromEntries(SEVERITY_TERMS.map((term) => [term, {}])),
  } satisfies DiseaseTerms<keyof typeof closuresOptions>,
};
