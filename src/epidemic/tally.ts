import { dotAt } from "../numerics/vectors.js";
import { weighUpTo } from "./delays.js";
import type { Outcomes } from "./outcomes.js";

/** A daily count that follows from the infections in some places, such as their beds in use. Day 0 is the start. */
export interface Tally {
  places: Int32Array;
  /** How much one infection adds over time, in each of those places. */
  rates: Float64Array;
  /** The share of that which falls on each day after infection, from the longest lag to none. */
  weights: Float64Array;
  /** What infections before the start add on each day. */
  due: Float64Array;
}

/** Infections on each of the last `recentDays` days, at place · recentDays + day. Some are yet to be counted. */
export interface RecentInfections {
  recent: Float64Array;
  recentDays: number;
}

export function tallyOf(
  { rates, byLag }: Outcomes["deaths"],
  { recent, recentDays }: RecentInfections,
  members: readonly number[] = [...rates.keys()],
): Tally {
  const weights = byLag.toReversed();
  const caused = new Float64Array(recentDays + byLag.length);
  for (const i of members)
    for (let day = 0; day < recentDays; day++) caused[day] += rates[i] * recent[i * recentDays + day];
  return {
    places: Int32Array.from(members),
    rates: Float64Array.from(members, (i) => rates[i]),
    weights,
    due: byLag.map((_, day) => weighUpTo(weights, caused, 0, recentDays + day)),
  };
}

/** All that these people will add to a tally over time, once infected. */
export function causedBy({ places, rates }: Tally, people: Float64Array): number {
  let total = 0;
  for (let k = 0; k < places.length; k++) total += rates[k] * people[places[k]];
  return total;
}

/** The count on a day, from `causedBy` each day's infections. */
export function countOn({ weights, due }: Tally, caused: Float64Array, day: number): number {
  return (day < due.length ? due[day] : 0) + weighUpTo(weights, caused, 0, day);
}

export function dailyCounts(tally: Tally, caused: Float64Array, days: number): Float64Array {
  return new Float64Array(days).map((_, day) => countOn(tally, caused, day));
}

/** The transpose of `dailyCounts`: from a price on each day's count, the price of what each day's infections cause. */
export function priceOfCauses({ weights }: Tally, countPrices: Float64Array, out: Float64Array): void {
  const byLag = weights.toReversed();
  for (let day = 0; day < out.length; day++)
    out[day] = dotAt(byLag, 0, countPrices, day, Math.min(byLag.length, countPrices.length - day));
}

/** New infections themselves, in a region of this many places. */
export function everyInfection(count: number): Tally {
  return {
    places: new Int32Array(count).map((_, i) => i),
    rates: new Float64Array(count).fill(1),
    weights: Float64Array.of(1),
    due: new Float64Array(),
  };
}
