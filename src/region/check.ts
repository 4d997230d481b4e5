import { dateOf } from "../core/days.js";
import { columnSums, rowSums } from "../numerics/sparse.js";
import { casesThrough } from "./infections.js";
import { lastDayOf, type Region } from "./region.js";
import { type RunRecord, runRecord } from "./run-record.js";

export interface CheckResult extends RunRecord<"check", Record<string, unknown>> {
  /** Flows include the own place. `cases` is the total over all dates. */
  places: { id: string; name: string; population: number; inflow: number; outflow: number; cases: number }[];
  /** Pairs of places with any commuter. */
  flows: number;
  /** First and last date of the case counts, if there are any. */
  caseDates: { from: string; to: string } | null;
}

/** The region as Cordon has read it, for comparing with the source files. */
export function checkRegion(region: Region): CheckResult {
  const inflow = columnSums(region.flows);
  const outflow = rowSums(region.flows);
  const totals = casesThrough(region, Infinity);
  const { cases } = region;
  return {
    ...runRecord("check", region, { values: {}, defaults: [] }, []),
    places: region.places.map(({ id, name, population }, i) => ({
      id,
      name,
      population,
      inflow: inflow[i],
      outflow: outflow[i],
      // Interpolated days are fractions, whose sum misses the whole total by rounding.
      cases: Number(totals[i].toPrecision(12)),
    })),
    flows: region.flows.values.length,
    caseDates: cases ? { from: dateOf(cases.firstDay), to: dateOf(lastDayOf(cases)) } : null,
  };
}
