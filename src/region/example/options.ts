import { wholeFrom } from "../../core/option-kinds.js";
import { type Given, option } from "../../core/options.js";

export const exampleOptions = {
  places: option(wholeFrom(1, 10_000), 16, "Number of places in the generated city"),
  seed: option(wholeFrom(0, 2 ** 31 - 1), 1, "Seed of the generator"),
};

export type ExampleOptions = Given<typeof exampleOptions>;
