import { anyText, isoDate, numberAbove, numberFrom, wholeFrom } from "../../core/option-kinds.js";
import { option, optional, type Resolved } from "../../core/options.js";
import { epidemicOptions } from "../../epidemic/fitted.js";
export const vaccinesOptions = {
  start: optional(isoDate, "the day after the last count", "Day on which the first doses are given"),
  dosesPerWeek: optional(
    numberFrom(0, 1e10),
    "as in doses.csv, else 1% of the people",
    "Supply. A dose stands for one person's whole course",
    "doses a week",
  ),
  weeks: option(wholeFrom(1, 104), 26, "Time over which doses are given and infections count", "weeks"),
  pace: option(
    numberAbove(0, 1),
    0.05,
    "Most doses that a place can give in a week, as a share of its people",
  ),
  uptake: option(numberAbove(0, 1), 0.85, "Share of each age who accept a dose"),
  youngest: option(wholeFrom(0, 90), 16, "Least age at which a dose is given", "years"),
  delay: option(wholeFrom(0, 90), 14, "Time until a dose protects", "days"),
  infectionEfficacy: option(numberFrom(0, 1), 0.7, "Share of infections that a dose prevents"),
  deathEfficacy: option(numberFrom(0, 1), 0.9, "Share of deaths that a dose prevents, in all"),
  floor: option(
    numberFrom(0, 1),
    0.5,
    "For the allocation with a floor: the share of its doses by population that each place is sure of",
  ),
  restriction: optional(
    anyText("FILE"),
    "today's commuting",
    "A policy file of the restriction that holds meanwhile",
  ),
  transmission: epidemicOptions.transmission,
  draws: option(wholeFrom(0, 200), 100, "Draws of the fit on which the allocations are compared"),
};

export type VaccinesSettings = Resolved<typeof vaccinesOptions>;

/** It has no terms of its own, and hands the disease on to the fit. */
export const vaccinesInputs = { name: "vaccines", options: vaccinesOptions, diseaseTerms: {} };
