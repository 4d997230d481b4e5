import { counted, fixed, rounded } from "../../../core/words.js";
import { calendarFrom } from "../../../render/figures/calendar.js";
import type { ClosuresResult } from "../result.js";
import { rises } from "../solver/simulate.js";
/** R under the plan, and what it counts as susceptible. */
export function onReproduction({ reproductionNumber, r0, fitted }: ClosuresResult): string {
  const own = `R under the plan is ${fixed(reproductionNumber, 2)}`;
  return fitted ? `${own}, with today's immunity.` : `${own} before immunity, at an R0 of ${fixed(r0, 2)}.`;
}

/** The decline goals are set on the first day alone. This says how long they last if the plan is held. */
export function howLongItHolds({ options, courses: { targeted } }: ClosuresResult): string {
  const { infected, firstLocalRise } = targeted;
  if (options.goal === "contain") return "";
  const calendar = calendarFrom(options.date);
  const turn = infected.findIndex((count, day) => day > 0 && rises(infected[day - 1], count));
  const broken = options.goal === "decline" ? (firstLocalRise ?? turn) : turn;
  if (broken < 0)
    return `If the plan is held, infections go on falling for all ${counted(options.days, "day")} that were simulated.`;
  const lasts = broken > 2 ? `for ${counted(broken - 1, "day")}` : "only on its first day";
  const total =
    turn < 0
      ? `The total goes on falling for all ${counted(options.days, "day")} that were simulated.`
      : `The total infected rises from ${calendar.name(turn)}, and reaches ${rounded(Math.max(...infected.slice(turn)) / infected[turn - 1], 2)} times its low point within ${counted(options.days, "day")}.`;
  return `If the plan is held, the goal is met ${lasts}. ${total}`;
}
