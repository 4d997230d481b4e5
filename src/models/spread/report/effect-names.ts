import { capitalised } from "../../../core/words.js";

const NAMES = new Map([
  ["local", "Within a place"],
  ["work-to-home", "Work to home"],
  ["home-to-work", "Home to work"],
  ["home-to-home", "Home to home"],
]);

/** A network from a file goes by its own name. */
export const effectName = (name: string) => NAMES.get(name) ?? capitalised(name);
