import { wholeFrom } from "../../core/option-kinds.js";
import { type Given, option } from "../../core/options.js";
import { seedOption } from "../options.js";

export const exampleOptions = {
  places: option(wholeFrom(1, 10_000), 16, "Number of places in the generated city"),
  seed: seedOption,
};

export type ExampleOptions = Given<typeof exampleOptions>;
