import { InputError, type Warn } from "../../core/errors.js";
import type { Layout } from "../../tables/header.js";
import type { Table } from "../../tables/table.js";
import { type Open, openCounts } from "../counts/open-counts.js";
import { repairCounts, warnOfRepairs } from "../counts/repair.js";
import { COUNT_TABLES } from "../counts/tables.js";
import type { PlaceFinder } from "../place-finder.js";
import { AGES_LAYOUT, BEDS_LAYOUT, SURVEYS_LAYOUT } from "./area-tables.js";
import { areaFinder, GROUPS_LAYOUT, readGroups } from "./areas.js";
import type { HealthTables } from "./health-tables.js";
import { MEASURES_LAYOUT, readMeasures } from "./read-measures.js";
import { OUTPUT_LAYOUT, readOutput } from "./read-output.js";
import { readAges, readBeds } from "./read-residents.js";
import { readSurveys } from "./read-surveys.js";

/** Adds each table to `health`, or else its fault. */
export function readHealthTables(open: Open, places: PlaceFinder, health: HealthTables, warn: Warn): void {
  const attempt = (file: string, read: () => Partial<HealthTables> | undefined) => {
    try {
      Object.assign(health, read());
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      health.faults[file] = error.message;
    }
  };
  const read = (file: string, layout: Layout, parse: (table: Table) => Partial<HealthTables>) =>
    attempt(file, () => {
      const table = open(file, layout, warn);
      return table && parse(table);
    });
  read("groups.csv", GROUPS_LAYOUT, (table) => ({ groups: readGroups(table, places, warn) }));
  const areas = areaFinder(places.places, health.groups);
  for (const kind of ["deaths", "hospital"] as const) {
    attempt(`${kind}.csv`, () => openCounts(open, kind, areas, { caseCounts: null }, warn));
    for (const name of COUNT_TABLES[kind])
      if (health[name]) warnOfRepairs(repairCounts(health[name]), name, warn);
  }
  read("surveys.csv", SURVEYS_LAYOUT, (table) => ({ surveys: readSurveys(table, areas, warn) }));
  read("measures.csv", MEASURES_LAYOUT, (table) => ({ measures: readMeasures(table, areas, warn) }));
  read("output.csv", OUTPUT_LAYOUT, (table) => ({ output: readOutput(table, areas, warn) }));
  read("ages.csv", AGES_LAYOUT, (table) => ({ ages: readAges(table, areas, warn) }));
  read("beds.csv", BEDS_LAYOUT, (table) => ({ beds: readBeds(table, areas, warn) }));
}
