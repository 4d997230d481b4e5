import { dateOf, dayOf } from "../../../core/days.js";
import { InputError } from "../../../core/errors.js";
import type { Compartments } from "../../../epidemic/compartments.js";
import { Simulator, underGivenForce } from "../../../epidemic/simulator.js";
import type { State } from "../../../epidemic/state.js";
import { copyState, seededState } from "../../../epidemic/state.js";
import type { Window } from "../../../region/growth.js";
import { ascertainments } from "../../../region/infections.js";
import { type Cases, lastDayOf, populations, type Region } from "../../../region/region.js";

export interface PastDay {
  day: number;
  /** As the day began. */
  state: Simulator["state"];
  reported: Float64Array;
  /** Reported cases over ascertainment. */
  infections: Float64Array;
  ascertainment: Float64Array;
}

/** Runs the epidemic's recursion on the reported cases of every day up to `lastDay`, and returns the state after it. */
export function replayCases(
  region: Region,
  disease: Compartments,
  regionAscertainment: number,
  lastDay: number,
  visit?: (past: PastDay) => void,
): State {
  const { cases } = region;
  const simulator = new Simulator(underGivenForce(disease, seededState(disease, populations(region))));
  const { state } = simulator;
  const ascertainment = ascertainments(region, regionAscertainment, lastDay);
  const none = new Float64Array(ascertainment.length);
  for (let day = cases?.firstDay ?? Infinity; cases && day <= lastDay; day++) {
    const reported = cases.rows[day - cases.firstDay] ?? none;
    const infections = reported.map((count, i) => count / ascertainment[i]);
    visit?.({ day, state, reported, infections, ascertainment });
    simulator.stepWith(infections);
  }
  return copyState(state);
}

/** The window that a pair of flags such as --density-from and --density-to ask for, within the cases' dates. */
export function chosenWindow(
  cases: Cases,
  flag: string,
  [from, to]: (string | null)[],
  fallback: Window | undefined,
): Window | undefined {
  if (!from && !to) return fallback;
  const all = { from: cases.firstDay, to: lastDayOf(cases) };
  const fits = fallback && (!from || dayOf(from) <= fallback.to) && (!to || dayOf(to) >= fallback.from);
  const rest = fits ? fallback : all;
  const window = {
    from: Math.max(from ? dayOf(from) : rest.from, all.from),
    to: Math.min(to ? dayOf(to) : rest.to, all.to),
  };
  if (window.from <= window.to) return window;
  throw new InputError(
    `--${flag}-from and --${flag}-to cover no day of cases.csv. Choose dates, in order, from ${dateOf(all.from)} to ${dateOf(all.to)}.`,
  );
}
