import { dateOf } from "../core/days.js";
import type { Readiness } from "../models/readiness.js";
import { MODELS, type ModelName } from "../models/registry.js";
import { columnSums, rowSums } from "../numerics/sparse.js";
import { casesThrough } from "../region/infections.js";
import { lastDayOf, type Region } from "../region/region.js";
import { FLOWS_NEEDED, hasFlows } from "../region/require-flows.js";
import { type RunRecord, runRecord, withHealthRecords } from "../region/run-record.js";
import type { FileAccount } from "../tables/ledger.js";
import { describeHealthTables, type HealthTableSummary } from "./health.js";
import { accountForSeries, type SeriesAccount } from "./series.js";

export interface CheckResult extends RunRecord<"check", Record<string, unknown>> {
  /** Flows include the own place. `cases` is the total over all dates. */
  places: { id: string; name: string; population: number; inflow: number; outflow: number; cases: number }[];
  /** Pairs of places with any commuter. */
  flows: number;
  /** In words, the property by which the boundaries were matched to the places. */
  boundaryKey: string | null;
  /** First and last date of the case counts, if there are any. */
  caseDates: { from: string; to: string } | null;
  coverage: Coverage[];
  /** Each series or column of the health tables. */
  health: HealthTableSummary[];
  /** What became of each file's rows and columns, and of each counted series. An older stored result lacks both. */
  files?: FileAccount[];
  series?: SeriesAccount[];
  models: Record<ModelName, Readiness>;
}

export interface Coverage {
  table: "cases" | "activity" | "visits" | "mobility" | "spending";
  from: string;
  to: string;
  /** For each day from `from` to `to`, how many places have a row. For pairs, how many are an origin. */
  places: number[];
}

function coverageOf(region: Region): Coverage[] {
  const covering = (table: Coverage["table"], first: number, places: number[]) => [
    { table, from: dateOf(first), to: dateOf(first + places.length - 1), places },
  ];
  const series = (["cases", "activity", "visits"] as const).flatMap((table) => {
    const own = region[table];
    return own
      ? covering(
          table,
          own.firstDay,
          own.rows.map((row, day) => own.reported?.[day] ?? row.length),
        )
      : [];
  });
  const pairs = (["mobility", "spending"] as const).flatMap((table) => {
    const own = region[table];
    if (!own || own.days.length === 0) return [];
    const places = new Array<number>(own.days[own.days.length - 1] - own.days[0] + 1).fill(0);
    own.days.forEach((day, k) => {
      places[day - own.days[0]] = rowSums({ ...own.pairs, values: own.rows[k] }).filter(Boolean).length;
    });
    return covering(table, own.days[0], places);
  });
  return [...series, ...pairs];
}

/** The region as Cordon has read it, for comparing with the source files. */
export function checkRegion(region: Region): CheckResult {
  const inflow = columnSums(region.flows);
  const outflow = rowSums(region.flows);
  const totals = casesThrough(region, Infinity);
  const { cases } = region;
  const series = accountForSeries(region);
  const unreadable = Object.values(region.health?.faults ?? {}).map((fault) => `Not read: ${fault}`);
  return {
    ...runRecord("check", withHealthRecords(region), { values: {}, defaults: [] }, unreadable),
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
    boundaryKey: region.boundaryKey ?? null,
    caseDates: cases ? { from: dateOf(cases.firstDay), to: dateOf(lastDayOf(cases)) } : null,
    coverage: coverageOf(region),
    health: describeHealthTables(region, series),
    files: region.accounts ?? [],
    series,
    models: Object.fromEntries(
      MODELS.map(({ name, readiness }) => [
        name,
        hasFlows(region) ? readiness(region) : { runs: false, lacks: [FLOWS_NEEDED] },
      ]),
    ) as CheckResult["models"],
  };
}
