import { causedBy, dailyCounts, type Tally } from "../epidemic/tally.js";
import { maxAbs, roundTo, sum } from "../numerics/vectors.js";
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

/** Follows a simulation's infections, and turns them into deaths and beds. */
export class HealthRecord {
  private readonly caused: Map<Tally, Float64Array>;
  /** γD I on each day: the deaths of the paper's model. */
  private readonly dying: Float64Array;

  constructor(private readonly problem: Problem) {
    const { tallies, wards, limits, horizon } = problem;
    const watched = [tallies.deaths, tallies.occupied, tallies.icu, ...wards, ...limits];
    this.caused = new Map(watched.map((tally) => [tally, new Float64Array(horizon)]));
    this.dying = new Float64Array(horizon);
  }

  record(day: number, infections: Float64Array, infectious: Float64Array): void {
    for (const [tally, caused] of this.caused) caused[day] = causedBy(tally, infections);
    this.dying[day] = this.problem.disease.death * sum(infectious);
  }

  /** Deaths from the start on, each weighed by e^(−rate · day). At an equal price, the day is that of infection. */
  private deathsDiscountedAt(rate: number): number {
    const { deathPricing, tallies } = this.problem;
    const [due, byDay] =
      deathPricing === "equal" ? [sum(tallies.deaths.due), this.caused.get(tallies.deaths)] : [0, this.dying];
    return byDay?.reduce((total, deaths, day) => total + Math.exp(-rate * day) * deaths, due) ?? 0;
  }

  finish(): Health & { daily: { deaths: number[]; beds: number[]; icuBeds: number[] } } {
    const { tallies, wards, limits, horizon, deathPricing, vaccineRate, interest } = this.problem;
    const countsOf = (tally: Tally) => dailyCounts(tally, this.caused.get(tally) ?? this.dying, horizon);
    const [beds, icuBeds] = [tallies.occupied, tallies.icu].map(countsOf);
    const inUse = wards.map(countsOf);
    const peakLoad = maxAbs(wards.map(({ available }, k) => maxAbs(inUse[k]) / available));
    const listOf = (counts: Float64Array) => Array.from(counts, (count) => roundTo(count, 2));
    return {
      expectedDeaths: this.deathsDiscountedAt(vaccineRate),
      discountedDeaths: this.deathsDiscountedAt(vaccineRate + interest),
      peakBeds: maxAbs(beds),
      peakIcuBeds: maxAbs(icuBeds),
      peakLoad,
      withinCapacity: peakLoad <= 1,
      overflow: sum(
        wards.map(({ available }, k) => sum(inUse[k].map((count) => Math.max(count - available, 0)))),
      ),
      keepsLimits: limits.every((limit) =>
        countsOf(limit).every((count, day) => count <= (1 + 1e-9) * limit.ceiling[day]),
      ),
      daily: {
        deaths: listOf(deathPricing === "equal" ? countsOf(tallies.deaths) : this.dying),
        beds: listOf(beds),
        icuBeds: listOf(icuBeds),
      },
    };
  }
}
