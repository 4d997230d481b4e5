import { InputError, type Warn } from "../../core/errors.js";
import type { Layout } from "../../tables/header.js";
import type { Table } from "../../tables/table.js";
import { locate, panelOf } from "../one-row-each.js";
import { DATE_AND_PLACE, publishedCounts, readPanel } from "../panel.js";
import { readCounts } from "../read-cases.js";
import { oneTierEach } from "../totals.js";
import type { AreaFinder } from "./areas.js";
import { type HealthTables, HOSPITAL_SERIES, type PublishedCounts } from "./health-tables.js";

export const DEATHS_LAYOUT: Layout = {
  columns: {
    ...DATE_AND_PLACE,
    tier: ["area_type"],
    deaths: ["new_deaths", "daily_deaths"],
    cumulative_deaths: ["total_deaths", "cum_deaths", "cumulative"],
  },
  required: ["date", "place", ["deaths", "cumulative_deaths"]],
};

export const HOSPITAL_LAYOUT: Layout = {
  columns: {
    ...DATE_AND_PLACE,
    admissions: ["new_admissions"],
    occupied: ["occupied_beds", "in_hospital"],
    icu: ["in_icu", "icu_occupied"],
  },
  required: ["date", "place", HOSPITAL_SERIES],
};

export function readDeaths(whole: Table, finder: AreaFinder, warn: Warn): PublishedCounts {
  const rows = oneTierEach(whole, finder.column(whole, "place"), warn);
  const { table, values, daily } = readCounts(
    rows,
    locate(rows, finder),
    { caseCounts: null },
    warn,
    "deaths",
  );
  return publishedCounts(
    table.file,
    readPanel(table, values, finder, daily, warn),
    daily ? "daily" : "cumulative",
    finder.places,
  );
}

export function readHospital(
  table: Table,
  finder: AreaFinder,
  warn: Warn,
): Pick<HealthTables, (typeof HOSPITAL_SERIES)[number]> {
  const columns = HOSPITAL_SERIES.flatMap((column) => {
    const isFlow = column === "admissions";
    const values = table.numbers(column, {
      least: isFlow ? -1e10 : 0,
      most: 1e10,
      counts: true,
      optional: true,
      hideable: true,
    });
    if (values.every(Number.isNaN)) return [];
    const panel = panelOf(table, finder, [column, values], isFlow ? "counts" : "stocks", warn);
    return [[column, publishedCounts(table.file, panel, isFlow ? "daily" : "level", finder.places)]];
  });
  if (columns.length === 0)
    throw new InputError(
      `${table.file} has no value under admissions, occupied or icu. Fill one, or remove the file.`,
    );
  return Object.fromEntries(columns);
}
