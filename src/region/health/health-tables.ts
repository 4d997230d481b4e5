import type { Area } from "../area.js";
import type { PublishedCounts } from "../counts/published.js";
import type { SeriesName } from "../counts/tables.js";

/** The share ever infected by a day. */
export interface Survey {
  area: Area;
  day: number;
  share: number;
  interval?: [low: number, high: number];
}

export interface Ages {
  /** In years, both included. `to` is null for the open band of the oldest. */
  bands: { from: number; to: number | null }[];
  rows: { area: Area; people: number[] }[];
}

export interface Beds {
  area: Area;
  beds?: number;
  icuBeds?: number;
}

export interface MeasureInForce {
  measure: string;
  area: Area;
  /** Both days are included. Null while it is still in force. */
  from: number;
  to: number | null;
  /** From 0 to 1. */
  level: number;
}

/** Real output over a period, both of whose days are included, where 1 is normal. */
export interface Output {
  area: Area;
  from: number;
  to: number;
  level: number;
}

/**
 * The tables that the fitted epidemic reads. Their inputs, warnings and faults are kept apart from the region's
 * own, so that they never stop or change a model that does not read them.
 */
export interface HealthTables extends Partial<Record<Exclude<SeriesName, "cases">, PublishedCounts>> {
  groups: Area[];
  surveys: Survey[];
  ages?: Ages;
  beds: Beds[];
  measures?: MeasureInForce[];
  output?: Output[];
  inputs: Record<string, string>;
  warnings: string[];
  /** Why a file could not be read, by its plain name. */
  faults: Record<string, string>;
}

export const HEALTH_FILES = [
  "groups.csv",
  "deaths.csv",
  "hospital.csv",
  "cases-releases.csv",
  "deaths-releases.csv",
  "hospital-releases.csv",
  "surveys.csv",
  "ages.csv",
  "beds.csv",
  "measures.csv",
  "output.csv",
];

export function noHealthTables(): HealthTables {
  return { groups: [], surveys: [], beds: [], inputs: {}, warnings: [], faults: {} };
}
