import { discountsAt } from "../economy/cost.js";
import { dailyCounts, type Tally } from "../epidemic/tally.js";
import { dot, maxAbs, roundTo, sum } from "../numerics/vectors.js";
import type { Problem } from "./problem.js";

/** What a policy means for lives and hospitals, from the start. */
export interface Health {
  /** Deaths from the start on, as a mean over when the vaccine may come. */
  expectedDeaths: number;
  /** The same, each also discounted at the interest rate. */
  discountedDeaths: number;
  /** The most beds, and intensive care beds, that the region has in use on one day if no vaccine comes. */
  peakBeds: number;
  peakIcuBeds: number;
  /** The most that any pool has in use of either kind, over what it has available. */
  peakLoad: number;
  withinCapacity: boolean;
  /** Bed-days beyond the beds available, over all pools and both kinds. */
  overflow: number;
  /** It is within capacity, or as near as any plan can be. True of any policy if the search has no limit. */
  keepsLimits: boolean;
}

/** What a simulation must watch for `healthOf`. */
export const talliesOfHealth = ({ tallies, wards, limits }: Problem): Tally[] => [
  ...[tallies.deaths, tallies.occupied, tallies.icu],
  ...wards,
  ...limits,
];

/** `dying` are the daily deaths of the paper's model. At an equal price, a death is discounted from the day of its infection. */
export function healthOf(
  problem: Problem,
  caused: Float64Array[],
  dying: Float64Array,
): Health & { daily: Record<"deaths" | "beds" | "icuBeds", number[]> } {
  const { tallies, wards, limits, horizon, deathPricing, vaccineRate, interest } = problem;
  const [deaths, beds, icuBeds, ...inUse] = talliesOfHealth(problem).map((tally, k) =>
    dailyCounts(tally, caused[k], horizon),
  );
  const [due, byDay] = deathPricing === "equal" ? [sum(tallies.deaths.due), caused[0]] : [0, dying];
  const peakLoad = maxAbs(wards.map(({ available }, k) => maxAbs(inUse[k]) / available));
  const listOf = (counts: Float64Array) => Array.from(counts, (count) => roundTo(count, 2));
  return {
    expectedDeaths: due + dot(byDay, discountsAt(vaccineRate, horizon)),
    discountedDeaths: due + dot(byDay, discountsAt(vaccineRate + interest, horizon)),
    peakBeds: maxAbs(beds),
    peakIcuBeds: maxAbs(icuBeds),
    peakLoad,
    withinCapacity: peakLoad <= 1,
    overflow: sum(
      wards.map(({ available }, k) => sum(inUse[k].map((count) => Math.max(count - available, 0)))),
    ),
    keepsLimits: limits.every(({ ceiling }, k) =>
      inUse[wards.length + k].every((count, day) => count <= (1 + 1e-9) * ceiling[day]),
    ),
    daily: {
      deaths: listOf(deathPricing === "equal" ? deaths : dying),
      beds: listOf(beds),
      icuBeds: listOf(icuBeds),
    },
  };
}
