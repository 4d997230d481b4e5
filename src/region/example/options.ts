import { numberFrom, wholeFrom } from "../../core/option-kinds.js";
import { type Given, option } from "../../core/options.js";
import { seedOption } from "../options.js";

export const exampleOptions = {
  places: option(wholeFrom(1, 10_000), 16, "Number of places in the generated city"),
  reportingDelay: option(
    numberFrom(0, 14),
    2.5,
    "Mean time that its cases take to be reported. Deaths take twice as long, and 0 makes every count final",
    "days",
  ),
  seed: seedOption,
};

export type ExampleOptions = Given<typeof exampleOptions>;
