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
import { type Given, option, optional, type Resolved } from "../../core/options.js";
import { seedOption } from "../../region/options.js";

export const NETWORKS = ["work-to-home", "home-to-work", "home-to-home"] as const;
export type CommutingNetwork = (typeof NETWORKS)[number];
/** One of those, or the NAME of a region's network-NAME.csv. */
export type NetworkName = CommutingNetwork | (string & {});
export type EffectName = "local" | NetworkName;

export const isCommuting = (name: string): name is CommutingNetwork => NETWORKS.some((own) => own === name);

export const spreadOptions = {
  from: optional(
    isoDate,
    "the day after the 20th case",
    "First day that is fitted. Earlier days still count as active cases",
  ),
  to: optional(isoDate, "the last case row", "Last day that is fitted"),
  policyDate: optional(isoDate, "none", "First day of a restriction that may have changed the effects"),
  networks: option(
    listOf(anyText("NAME")),
    ["work-to-home", "home-to-work"],
    `Networks along which cases spread: ${NETWORKS.join(", ")}, none, or the NAME of a network-NAME.csv`,
  ),
  lags: option(wholeFrom(1, 60), 14, "Days for which a case stays active, L", "days"),
  decay: option(orEstimate(numberFrom(0, 10)), "estimate", "Rate at which a case's activity fades", "a day"),
  dispersion: option(
    oneOf(["active", "constant"]),
    "active",
    "Whether the counts' size parameter is the active cases, or one estimated number",
  ),
  sizeFloor: option(numberAbove(0, 1000), 0.01, "Least size, where a place has no active case"),
  time: {
    ...option(
      oneOf(["trend", "spline", "day", "week", "none"]),
      "trend",
      "How endemic cases vary in time: a quadratic trend, a spline that can follow several waves, or day or week effects",
    ),
    otherwise: "trend, or spline if the trend narrows to a spike",
  },
  covariates: option(onOrOff, true, "Let endemic cases depend on the day before's row of covariates.csv"),
  prior: option(onOrOff, true, "Put a normal prior with standard deviation 5 on the endemic coefficients"),
  localByPlace: option(onOrOff, false, "Give each place its own local effect"),
  close: option(wholeFrom(0, 20), 0, "Find the best places to close, for each number up to this"),
  closePlaces: optional(listOf(anyText("ID")), "none", "Places of your own choice to close, and to score"),
  closeFrom: optional(
    oneOf(["policy-date", "today"]),
    "the policy date if there is one, else today",
    "Whether places close in place of the past policy, or after the last fitted day",
  ),
  closeDays: option(wholeFrom(1, 182), 28, "Time over which closing from today is followed", "days"),
  closing: option(
    oneOf(["cut", "scale"]),
    "cut",
    "Whether closing a place cuts its links, or scales them by the fitted policy multipliers",
  ),
  paths: optional(
    wholeFrom(0, 100_000),
    "2,000, or fewer in a large region",
    "Simulated paths behind each main interval; 0 for none",
  ),
  forecastDays: option(
    wholeFrom(0, 28),
    7,
    "Length of the forecast and of each backtest; 0 for none",
    "days",
  ),
  backtests: option(wholeFrom(0, 52), 4, "Held-out periods at the end on which forecasts are scored"),
  seed: seedOption,
};

export type SpreadSettings = Resolved<typeof spreadOptions>;
export type SpreadOptions = Given<typeof spreadOptions>;

/** It is fitted to the cases alone, and assumes nothing about the disease. */
export const spreadInputs = { name: "spread", options: spreadOptions, diseaseTerms: {} };

export const FEWEST_CASES = 20;

export const FEWEST_DAYS = 10;
