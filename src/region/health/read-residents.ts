// The health tables that have one row for an area, and no date.
import type { Warn } from "../../core/errors.js";
import { listed } from "../../core/words.js";
import { sum } from "../../numerics/vectors.js";
import type { Table } from "../../tables/table.js";
import { locate } from "../one-row-each.js";
import { bandOf } from "./age-bands.js";
import { AREA_TABLES } from "./area-tables.js";
import { type AreaFinder, areasOfRows } from "./areas.js";
import type { Ages, Beds } from "./health-tables.js";

function readByArea(name: "ages" | "beds", given: Table, finder: AreaFinder, warn: Warn) {
  const { table, values } = AREA_TABLES[name](given, (rows) => locate(rows, finder), warn);
  return {
    table,
    values,
    rows: areasOfRows(table, finder, warn).sort((a, b) => (a.area.id < b.area.id ? -1 : 1)),
  };
}

export function readAges(given: Table, finder: AreaFinder, warn: Warn): Ages {
  const { table, values, rows } = readByArea("ages", given, finder, warn);
  const all = rows.map(({ row, area }) => ({
    row,
    area,
    people: Object.values(values).map((column) => column[row]),
  }));
  const incomplete = all.filter(({ people }) => people.some(Number.isNaN));
  table.account(
    "having an empty band",
    incomplete.map(({ row }) => row),
  );
  if (incomplete.length > 0)
    warn(
      `${table.file}: left out ${listed(incomplete.map(({ area }) => area.name))}, where a band is empty.`,
    );
  return {
    bands: Object.keys(values).flatMap((header) => bandOf(header) ?? []),
    rows: all.filter(({ people }) => sum(people) > 0).map(({ area, people }) => ({ area, people })),
  };
}

export function readBeds(given: Table, finder: AreaFinder, warn: Warn): Beds[] {
  const { table, values, rows } = readByArea("beds", given, finder, warn);
  const known = (value = Number.NaN) => (Number.isNaN(value) ? undefined : value);
  const all = rows.map(({ row, area }) => ({
    area,
    beds: known(values.beds?.[row]),
    icuBeds: known(values.icu_beds?.[row]),
  }));
  const isEmpty = ({ beds, icuBeds }: Beds) => (beds ?? icuBeds) === undefined;
  table.account(
    "empty",
    rows.filter((_, k) => isEmpty(all[k])).map(({ row }) => row),
  );
  if (all.length > 0 && all.every(isEmpty))
    warn(`${table.file} has no number of beds in any row, so it was not used.`);
  return all.filter((one) => !isEmpty(one));
}
