import {
  isoDate,
  listOf,
  numberAbove,
  numberFrom,
  oneOf,
  onOrOff,
  wholeFrom,
} from "../../core/option-kinds.js";
import { type Given, option, optional, type Resolved } from "../../core/options.js";
import { DISEASE_PRESETS } from "../../epidemic/disease.js";
import type { WithDisease } from "../../epidemic/options.js";
import { NON_COMMUTERS_HELP, nonCommutersKind, seedOption } from "../../region/options.js";

export const TABLES = ["cases", "deaths", "hospital", "surveys"] as const;

export const fitOptions = {
  to: optional(
    isoDate,
    "the last case row, or a later count's if that runs on for a week",
    "Last day that is fitted. No later row is fitted",
  ),
  asOf: optional(isoDate, "the latest release", "Read only what had been published by this day"),
  reportingDelay: optional(
    numberFrom(0, 28),
    "learnt from releases, or found from the counts",
    "Mean time from a count's date to its publication. With 0, the last days are taken as complete",
    "days",
  ),
  use: optional(listOf(oneOf(TABLES)), "all that the region has", "The tables to fit"),
  forecastWeeks: option(
    wholeFrom(1, 12),
    4,
    "Length of the projection, the forecast and each backtest",
    "weeks",
  ),
  futureMobility: option(
    oneOf(["last", "observed"]),
    "last",
    "Whether the projection holds the last week's mobility, or takes the mobility that really followed",
  ),
  futureMeasures: option(
    oneOf(["last", "observed"]),
    "last",
    "Whether the projection holds the last day's measures, or takes those that really followed",
  ),
  drivers: option(
    onOrOff,
    true,
    "Explain transmission by measures, caution and season. Without them, it is a random walk alone",
  ),
  backtests: optional(
    wholeFrom(0, 52),
    "4, or fewer in a large region",
    "Earlier dates from which forecasts are made and scored",
  ),
  ascertainment: optional(
    numberAbove(0, 1),
    "0.2",
    "Share of infections that are reported as cases. It is held if cases are all there is, and is otherwise a first guess",
  ),
  densityExponent: optional(
    numberFrom(0, 1),
    "estimated",
    "Hold the effect of crowding on contagion, θ, at this",
  ),
  homeShare: optional(
    numberFrom(0.001, 0.999),
    "estimated from mobility, else 0.1",
    "Hold the share of spread that no limit on commuting reaches, h, at this",
  ),
  nonCommuters: option(nonCommutersKind, "follow", NON_COMMUTERS_HELP),
  seed: seedOption,
};

export type FitSettings = Resolved<typeof fitOptions>;
export type FitOptions = WithDisease<Given<typeof fitOptions>>;

const terms = Object.keys(DISEASE_PRESETS["covid-19"]).filter((term) => !term.startsWith("asymptomatic"));

export const fitInputs = {
  name: "fit",
  options: fitOptions,
  diseaseTerms: Object.fromEntries(terms.map((term) => [term, {}])),
};

export const FEWEST_EVENTS = 20;
