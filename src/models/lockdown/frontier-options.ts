import { isoDate, listOf, numberFrom } from "../../core/option-kinds.js";
import { option, optional, without } from "../../core/options.js";
import { lockdownInputs, lockdownOptions } from "./options.js";

export const frontierOptions = {
  until: optional(
    isoDate,
    "the last day with cases and mobility, else 40 days on",
    "Last day on which infections and lost income are counted",
  ),
  valuesOfLife: option(
    listOf(numberFrom(0, 100_000)),
    [0.45, 4.5, 15, 45, 80, 150, 450, 1500, 4500],
    "Values of life to solve for",
    "mean annual wages",
  ),
  ...without(lockdownOptions, [
    "valueOfLife",
    "evaluate",
    "compareExponent",
    "robustness",
    "tiers",
    "tierDays",
  ]),
};

export const frontierInputs = { ...lockdownInputs, name: "frontier", options: frontierOptions };
