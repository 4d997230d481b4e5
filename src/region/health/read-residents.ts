// The health tables that have one row for an area, and no date.
import { InputError, type Warn } from "../../core/errors.js";
import { listed, quoted } from "../../core/words.js";
import { sum } from "../../numerics/vectors.js";
import type { Layout } from "../../tables/header.js";
import type { Table } from "../../tables/table.js";
import { DATE_AND_PLACE } from "../panel.js";
import { type AreaFinder, areasOfRows } from "./areas.js";
import type { Ages, Beds } from "./health-tables.js";

export const AGES_LAYOUT: Layout = { columns: { place: DATE_AND_PLACE.place }, required: ["place"] };

export const BEDS_LAYOUT: Layout = {
  columns: { place: DATE_AND_PLACE.place, beds: ["hospital_beds"], icu_beds: [] },
  required: ["place", ["beds", "icu_beds"]],
};

const LEAST_OLDEST_AGE = 84;
const COUNT = { least: 0, most: 1e10, counts: true, optional: true };

/** The band that a header such as age_0_9, 10-19, age_80_plus or 80+ names. */
export function bandOf(header: string): Ages["bands"][number] | undefined {
  const [, from, to, open] =
    /^(?:ages?[\s_]*)?(\d{1,3})(?:[\s_–-]+(?:to[\s_]+)?(\d{1,3})|([\s_-]*(?:\+|plus|and[\s_]over)))?$/i.exec(
      header,
    ) ?? [];
  return from ? { from: Number(from), to: open ? null : Number(to ?? from) } : undefined;
}

function oneRowEach(table: Table, finder: AreaFinder, warn: Warn) {
  const rows = areasOfRows(table, finder, warn);
  const rowOfArea = new Map<string, number>();
  for (const { row, area } of rows) {
    const earlier = rowOfArea.get(area.id);
    if (earlier !== undefined)
      throw table.error(row, `${area.name} is also on row ${table.rowNumber(earlier)}. Give it one row.`);
    rowOfArea.set(area.id, row);
  }
  return rows.sort((a, b) => (a.area.id < b.area.id ? -1 : 1));
}

export function readAges(table: Table, finder: AreaFinder, warn: Warn): Ages {
  const columns = table.columns
    .flatMap((header) => {
      const band = bandOf(header);
      return band ? [{ header, band }] : [];
    })
    .sort((a, b) => a.band.from - b.band.from);
  if (columns.length < 2)
    throw new InputError(
      `${table.file} needs at least two bands of age. Head them as in age_0_9 and age_80_plus.`,
    );
  columns.forEach(({ header, band }, k) => {
    const expected = k === 0 ? 0 : (columns[k - 1].band.to ?? Infinity) + 1;
    if (band.from === expected && (band.to ?? Infinity) >= band.from) return;
    const where = k === 0 ? "at age 0" : `right after ${quoted(columns[k - 1].header)}`;
    throw new InputError(
      `${table.file}: the band ${quoted(header)} does not begin ${where}. Give each age one band, with no gap.`,
    );
  });
  const { header: oldest, band } = columns[columns.length - 1];
  if ((band.to ?? Infinity) < LEAST_OLDEST_AGE)
    throw new InputError(
      `${table.file}: the oldest band is ${quoted(oldest)}, and most deaths are at higher ages. Add a band such as age_${(band.to ?? 0) + 1}_plus.`,
    );
  for (const { header } of columns) table.use(header, "a band of age");
  const counts = columns.map(({ header }) => table.numbers(header, COUNT));
  const rows = oneRowEach(table, finder, warn).map(({ row, area }) => ({
    area,
    people: counts.map((column) => column[row]),
  }));
  const incomplete = rows.filter(({ people }) => people.some(Number.isNaN));
  if (incomplete.length > 0)
    warn(
      `${table.file}: left out ${listed(incomplete.map(({ area }) => area.name))}, where a band is empty.`,
    );
  return { bands: columns.map(({ band }) => band), rows: rows.filter(({ people }) => sum(people) > 0) };
}

export function readBeds(table: Table, finder: AreaFinder, warn: Warn): Beds[] {
  const [beds, icuBeds] = ["beds", "icu_beds"].map((column) => table.numbers(column, COUNT));
  const known = (value: number) => (Number.isNaN(value) ? undefined : value);
  return oneRowEach(table, finder, warn)
    .map(({ row, area }) => ({
      area,
      beds: known(beds[row]),
      icuBeds: known(icuBeds[row]),
    }))
    .filter((one) => (one.beds ?? one.icuBeds) !== undefined);
}
