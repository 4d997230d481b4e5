import type { MultiPolygon } from "geojson";
import type { SparseMatrix } from "../numerics/sparse.js";
import type { TableFormat } from "../tables/format.js";
import type { FileAccount } from "../tables/ledger.js";
import type { Content } from "../tables/unpack.js";
import type { PublishedCounts } from "./counts/published.js";
import type { AppliedEstimate } from "./estimates.js";
import type { HealthTables } from "./health/health-tables.js";

export interface Place {
  id: string;
  /** The id, if places.csv gives no name. */
  name: string;
  /** From further columns whose headers begin with "name". Other files may use them for the place. */
  otherNames?: string[];
  population: number;
  areaKm2?: number;
  lat?: number;
  lon?: number;
  jobs?: number;
  /** Annual, by workplace. */
  wage?: number;
  population20To59?: number;
  population60Plus?: number;
  homeHours?: number;
  fixedActivity?: number;
  minActivity?: number;
  /** The share of its jobs that can be done from home. */
  telework?: number;
  ascertainment?: number;
  /** Longitude and latitude, with outer rings clockwise. */
  boundary?: MultiPolygon;
}

/** A value for every place on each of a run of days. */
export interface DailySeries {
  /** Days since 1970-01-01. */
  firstDay: number;
  /** One row a day, in the order of the region's places. */
  rows: Float64Array[];
  /** How many places had a value in the file on each day, before gaps were filled. */
  reported?: Int32Array;
  /** The same before any repair. */
  published?: PublishedCounts;
}

export interface Cases extends DailySeries {
  /** The counts were cumulative, so the first day holds all that came before it. */
  startsWithBacklog: boolean;
}

/** A value for pairs of places, on some days. */
export interface PairSeries {
  /** The pairs that have any, with their totals. */
  pairs: SparseMatrix;
  /** Rising, and empty if the file has no dates. */
  days: number[];
  /** For each of those days, a value for each pair. */
  rows: Float64Array[];
}

/** Region-wide series, with a value for each day. */
export interface Covariates {
  firstDay: number;
  lastDay: number;
  columns: { name: string; values: Float64Array }[];
}

/** A file that is kept as it came, so that a fault in it stops only the model that reads it. */
export interface FurtherTable {
  name: string;
  sha256: string;
  content: Content;
  format: TableFormat;
  /** Why it could not even be unpacked. */
  fault?: string;
}

/** Everything the models know about a region. Build one with `readRegion` or `exampleCity`. */
export interface Region {
  name: string;
  /** What reports call it, where its name is only that of a folder. */
  title?: string;
  /** The data describe no real place. */
  generated: boolean;
  /** In order of id. Every vector and matrix follows this order. */
  places: Place[];
  /** Commuters from home (row) to work (column). Empty if the region has none. */
  flows: SparseMatrix;
  /** The model that generated them, if they were not counted. */
  generatedFlows?: "gravity" | "radiation";
  /** In words, the property by which the boundaries were matched to the places. */
  boundaryKey?: string;
  weekendFlows?: SparseMatrix;
  /** New reported cases, never negative. */
  cases?: Cases;
  /** Activity, where 1 is normal. */
  activity?: DailySeries;
  /** Daily trips, and the last date on which they were normal if the user gave one. */
  mobility?: PairSeries;
  /** The trips of people under 60, and of the older, where mobility.csv tells them apart. */
  mobilityByAge?: [young: PairSeries, old: PairSeries];
  normalUntil?: string;
  spending?: PairSeries;
  /** Visits by confirmed cases. */
  visits?: DailySeries;
  covariates?: Covariates;
  /** Deaths, hospitals, surveys, ages and beds. */
  health?: HealthTables;
  /** By their plain names. */
  further?: Record<string, FurtherTable>;
  /** The tables of cordon.toml, by command. */
  settings: Record<string, Record<string, unknown>>;
  /** Those of them that `withEstimates` set, by name. */
  estimated?: Record<string, unknown>;
  estimates?: AppliedEstimate[];
  /** SHA-256 of each file read. */
  inputs: Record<string, string>;
  /** What became of the rows and columns of each table. */
  accounts?: FileAccount[];
  /** Every repair and doubt from reading. */
  warnings: string[];
}

export function lastDayOf(series: DailySeries): number {
  return series.firstDay + series.rows.length - 1;
}

export function populations({ places }: Pick<Region, "places">): Float64Array {
  return Float64Array.from(places, (place) => place.population);
}

/** Names for readers: the id is added where two places share a name. */
export function placeLabels({ places }: { places: readonly Pick<Place, "id" | "name">[] }): string[] {
  const uses = new Map<string, number>();
  for (const { name } of places) uses.set(name, (uses.get(name) ?? 0) + 1);
  return places.map(({ id, name }) => (uses.get(name) === 1 ? name : `${name} (${id})`));
}

export function everyPlaceHas({ places }: Pick<Region, "places">, field: keyof Place): boolean {
  return places.every((place) => place[field] !== undefined);
}
