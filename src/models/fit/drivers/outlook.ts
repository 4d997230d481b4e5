// How the drivers move transmission in the weeks after the fit.

import type { Draw } from "../../../epidemic/parameters.js";
import { addScaled } from "../../../numerics/vectors.js";
import type { FitData } from "../data/fit-data.js";
import { LEAD } from "./calendar.js";
import { alarmFrom } from "./caution.js";
import { type Driver, elasticityUnder, logCommuting } from "./drivers.js";

/** The change in each place's ln transmission from today to a week ahead, given the infections up to a day. */
export type Outlook = (week: number, infections: Float64Array, day: number) => Float64Array;

/** `observed` are the weeks' χ where the projection is given the mobility that followed. Otherwise commuting moves as the drivers make it. */
export function outlooksOf(
  drivers: Driver[],
  { shares, days }: FitData,
  observed: (Float64Array | null)[] | null,
) {
  const today = days / 7;
  const commuting = observed?.map((levels) => levels && logCommuting(shares, levels));
  return ({ state, parameters }: Draw, effects: Float64Array): Outlook => {
    const alarmOn = alarmFrom(parameters.outcomes.deaths, parameters.population);
    const alarmToday = alarmOn(state.recent, state.recentDays - LEAD);
    const elasticity = commuting ? 0 : elasticityUnder(drivers, effects);
    return (week, infections, day) => {
      const change = new Float64Array(alarmToday.length);
      for (const [k, { kind, values, onCommuting }] of drivers.entries()) {
        const effect = effects[k] + elasticity * onCommuting;
        // Caution counts down, so today's alarm stands where the later value would.
        const [later, now] =
          kind === "caution"
            ? [alarmToday, alarmOn(infections, day)]
            : [kind === "commuting" ? commuting?.[week] : values[today + 1 + week], values[today]];
        if (!later) continue;
        addScaled(change, effect, later);
        addScaled(change, -effect, now);
      }
      return change;
    };
  };
}
