import {
  isoDate,
  numberAbove,
  numberFrom,
  oneOrTwo,
  onOrOff,
  orEstimate,
  wholeFrom,
} from "../../core/option-kinds.js";
import { type Given, option, optional, type Resolved } from "../../core/options.js";
import { DISEASE_PRESETS } from "../../epidemic/disease.js";
import type { DiseaseTerms } from "../../epidemic/given-disease.js";
import type { WithDisease } from "../../epidemic/options.js";
import { NON_COMMUTERS_HELP, nonCommutersKind } from "../../region/options.js";

const PAPER = DISEASE_PRESETS["argente-2020"];
const share = numberFrom(0.001, 0.999);
const response = numberFrom(0, 10);

/** An option that takes two values gives the first to those aged 20 to 59, and the second to those 60 and over. */
export const disclosureOptions = {
  start: optional(
    isoDate,
    "the day of the first case",
    "First simulated day. Cases reported up to it are in quarantine",
  ),
  days: option(wholeFrom(14, 3650), 730, "Length of the simulation", "days"),
  beta: option(numberAbove(0, 10), 0.1524, "Chance of infection in a day out among the infectious, β"),
  detection: option(numberFrom(0, 0.5), 0.0163, "Share of the infectious who are detected, d", "a day"),
  caution: option(
    response,
    0.005,
    "Response of the cost of going out to the log of region-wide cases. The default is an assumption",
  ),
  calibrate: option(
    onOrOff,
    false,
    "Set β and d to match the detected cases and the undetected share on the target date",
  ),
  targetDate: optional(
    isoDate,
    "122 days after the start, or the last case row",
    "Date on which the model is compared with the cases",
  ),
  targetCases: optional(numberAbove(0, 1e10), "as in cases.csv", "Cases detected by the target date"),
  undetected: option(
    numberFrom(0.05, 0.995),
    0.9,
    "Share of current infections that are undetected on the target date",
  ),
  lockdownFrom: option(
    orEstimate(wholeFrom(0, 3650)),
    280,
    "First day of the lockdown; estimate puts it just before the peak",
    "days from the start",
  ),
  lockdownDays: option(wholeFrom(1, 3650), 100, "Length of the lockdown", "days"),
  lockdownShare: optional(
    numberFrom(0, 1),
    "the least that matches disclosure",
    "Share of people whom the lockdown keeps home",
  ),
  casesResponse: option(
    oneOrTwo(response),
    [0.00209, 0.00247],
    "Response of a trip's cost to the log of the destination's cases, δ, by age",
  ),
  visitsResponse: option(
    oneOrTwo(response),
    [0.00138, 0.00096],
    "Its response to the log of visits there by cases, ξ, by age",
  ),
  weekdayElasticity: option(numberFrom(1.01, 50), 4.1642, "Elasticity of weekday trips to their cost, ε"),
  weekendElasticity: option(numberFrom(1.01, 50), 4.9144, "Elasticity of weekend trips to their cost"),
  weekdayHome: option(oneOrTwo(share), [0.17, 0.61], "Share who stay home on a normal weekday, h, by age"),
  weekendHome: option(oneOrTwo(share), [0.46, 0.67], "Share who stay home on a normal weekend day, by age"),
  recoveryDays: option(
    numberFrom(2, 365),
    PAPER.infectiousDays,
    "Mean time for an undetected case to recover, 1/γ",
    "days",
  ),
  quarantineDays: option(
    oneOrTwo(numberFrom(1, 365)),
    PAPER.isolationDays,
    "Mean time in quarantine, 1/ρ, by age",
    "days",
  ),
  fatality: option(
    oneOrTwo(numberFrom(0, 1)),
    PAPER.fatalityByAge,
    "Share of infections that end in death, by age",
  ),
  ageShares: option(
    oneOrTwo(numberFrom(0, 1)),
    [0.55, 0.22],
    "Each age group's share of a place's population, where places.csv has none",
  ),
  gravityShares: option(
    onOrOff,
    false,
    "Use the commuting shares that a gravity equation predicts, as the paper does",
  ),
  nonCommuters: option(nonCommutersKind, "follow", NON_COMMUTERS_HELP),
};

/** The options whose defaults were measured in Seoul. */
export const BEHAVIOUR_OPTIONS = [
  "casesResponse",
  "visitsResponse",
  "weekdayElasticity",
  "weekendElasticity",
  "weekdayHome",
  "weekendHome",
] as const;

export type DisclosureSettings = Resolved<typeof disclosureOptions>;
export type GivenDisclosure = Given<typeof disclosureOptions>;
export type DisclosureOptions = WithDisease<GivenDisclosure>;

export const disclosureInputs = {
  name: "disclosure",
  options: disclosureOptions,
  diseaseTerms: {
    infectiousDays: { option: "recoveryDays" },
    fatality: { option: "fatality" },
    fatalityByAge: { option: "fatality" },
    isolationDays: { option: "quarantineDays" },
  } satisfies DiseaseTerms<keyof typeof disclosureOptions>,
};
