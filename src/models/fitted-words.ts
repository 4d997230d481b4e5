import { fixed, rounded } from "../core/words.js";
import { calendarFrom } from "../render/figures/calendar.js";
import type { FittedBasis } from "./fitted-epidemic.js";

/** Says, in a model's own report, which epidemic it ran on. */
export function onFittedState({ options, infected, reproductionNumber, verdict }: FittedBasis): string {
  const state = `${rounded(100 * infected.estimate, 2)}% of people had been infected and R was ${fixed(reproductionNumber.estimate, 2)}`;
  return `The epidemic is fitted to the counts up to ${calendarFrom(options.to).name(0)}, when ${state}. The fit is ${verdict.grade}.`;
}

/** The same, and what a level means there. */
export function onFittedBasis(basis: FittedBasis): string {
  const levels =
    basis.relativeTo === "normal"
      ? "Levels are shares of normal activity."
      : "With no current mobility data, levels are shares of today's activity, and nothing here says what lifting today's measures would do.";
  return `${onFittedState(basis)} ${levels}`;
}
