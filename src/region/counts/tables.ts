// The counted series, and the tables that hold them.
import type { Layout } from "../../tables/header.js";
import { DATE_AND_PLACE } from "../date-and-place.js";

export const SERIES = ["cases", "deaths", "admissions", "occupied", "icu"] as const;
export type SeriesName = (typeof SERIES)[number];

export const COUNT_TABLES = {
  cases: ["cases"],
  deaths: ["deaths"],
  hospital: ["admissions", "occupied", "icu"],
} as const satisfies Record<string, readonly SeriesName[]>;
export type CountTable = keyof typeof COUNT_TABLES;

export const isCountTable = (name: string): name is CountTable => Object.hasOwn(COUNT_TABLES, name);
export const tableOf = (series: SeriesName): CountTable =>
  series === "cases" || series === "deaths" ? series : "hospital";

/** Beds in use are a number on the day. The other series count new events. */
export const isStock = (series: string) => series === "occupied" || series === "icu";

export const SERIES_WORDS: Record<SeriesName, string> = {
  cases: "cases",
  deaths: "deaths",
  admissions: "admissions",
  occupied: "hospital beds in use",
  icu: "intensive care beds in use",
};

/** Where a table's earlier releases may be kept apart from it. */
export const releasesFileOf = (table: string) => `${table}-releases.csv`;

/** The columns that may hold a series. The first that a table has is used. */
export const columnsOf = (series: SeriesName): string[] =>
  isStock(series) ? [series] : [series, `cumulative_${series}`];

const eventColumns = (name: string, others: string[] = []) => ({
  [name]: [`new_${name}`, `daily_${name}`, `weekly_${name}`, `${name}_new`, ...others],
  [`cumulative_${name}`]: [
    `total_${name}`,
    `cum_${name}`,
    `${name}_total`,
    `${name}_cumulative`,
    "cumulative",
  ],
});

const layoutOf = (table: CountTable, columns: Layout["columns"]): Layout => ({
  columns: { ...DATE_AND_PLACE, tier: ["area_type"], as_of: [], ...columns },
  required: ["date", "place", COUNT_TABLES[table].flatMap(columnsOf)],
});

export const COUNT_LAYOUTS: Record<CountTable, Layout> = {
  cases: layoutOf("cases", eventColumns("cases")),
  deaths: layoutOf("deaths", eventColumns("deaths")),
  hospital: layoutOf("hospital", {
    ...eventColumns("admissions", ["hospital_admissions"]),
    occupied: [
      "occupied_beds",
      "in_hospital",
      "hospital_patients",
      "hosp_patients",
      "inpatients",
      "hospitalized",
      "hospitalised",
    ],
    icu: ["in_icu", "icu_occupied", "icu_patients", "intensive_care"],
  }),
};
