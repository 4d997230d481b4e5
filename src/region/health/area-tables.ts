// Surveys, ages and beds, as one row for each area. A region's own files and those that `import` is given both come through here.
import type { Warn } from "../../core/errors.js";
import { counted, listed, quoted } from "../../core/words.js";
import { rowIndices } from "../../tables/column.js";
import type { Layout } from "../../tables/header.js";
import { isStratum } from "../../tables/repeats/other-columns.js";
import { namesTotal } from "../../tables/repeats/words.js";
import type { Table } from "../../tables/table.js";
import { DATE_AND_PLACE } from "../date-and-place.js";
import { type Located, oneRowADay } from "../one-row-each.js";
import { warnOfUnreadColumns } from "../unread-columns.js";
import { bandHeader, bandsAmong, listsBands } from "./age-bands.js";

const bound = (...words: string[]) =>
  words.flatMap((word) => [word, `${word}_ci`, `ci_${word}`, `${word}_95`, `${word}_bound`, `${word}_limit`]);

export const SURVEYS_LAYOUT: Layout = {
  columns: {
    ...DATE_AND_PLACE,
    share: ["seroprevalence", "prevalence"],
    low: [...bound("lower", "low"), "lcl", "lci"],
    high: [...bound("upper", "high"), "ucl", "uci"],
  },
  required: ["date", "place", "share"],
};

export const AGES_LAYOUT: Layout = {
  columns: {
    place: DATE_AND_PLACE.place,
    age: ["age_group", "age_band", "age_class", "age_range"],
    people: ["population", "pop", "persons", "count", "value"],
  },
  required: ["place"],
};

export const BEDS_LAYOUT: Layout = {
  columns: {
    place: DATE_AND_PLACE.place,
    beds: ["hospital_beds", "total_beds"],
    icu_beds: ["icu", "intensive_care_beds", "intensive_care", "critical_care_beds"],
  },
  required: ["place", ["beds", "icu_beds"]],
};

export interface AreaRows {
  table: Table;
  /** By the header that Cordon would write. */
  values: Record<string, Float64Array>;
}

type Locate = (table: Table) => Located;
const COUNT = { least: 0, most: 1e10, counts: true, optional: true };

function oneRowAnArea(rows: Table, read: AreaRows["values"], locate: Locate, warn: Warn): AreaRows {
  const located = { ...locate(rows), refusesUnexplained: true };
  const { table, values } = oneRowADay(rows, located, read, "stocks", warn, false);
  return { table, values: Object.fromEntries(Object.keys(read).map((name, k) => [name, values[k]])) };
}

function beds(rows: Table, locate: Locate, warn: Warn): AreaRows {
  const known = ["beds", "icu_beds"];
  const read = known.filter((name) => rows.has(name)).map((name) => [name, rows.numbers(name, COUNT)]);
  const found = oneRowAnArea(rows, Object.fromEntries(read), locate, warn);
  warnOfUnreadColumns(rows, known, warn);
  return found;
}

function ages(given: Table, locate: Locate, warn: Warn): AreaRows {
  if (listsBands(given.columns)) return listedAges(given, locate, warn);
  for (const name of ["age", "people"].filter((one) => given.has(one))) given.use(name, null);
  const bands = bandsAmong(given, given.columns);
  for (const { label } of bands) given.use(label, "a band of age");
  const read = bands.map(({ label, band }) => [bandHeader(band), given.numbers(label, COUNT)]);
  const rows = given.without([...bands.map(({ label }) => label), "people"]);
  return oneRowAnArea(rows, Object.fromEntries(read), locate, warn);
}

/** From a row for each place and band. Each band is read as a table of its own, and may be split further, as by sex. */
function listedAges(given: Table, locate: Locate, warn: Warn): AreaRows {
  const labels = given.text("age");
  const bands = bandsAmong(given, [...new Set(labels)]);
  const isBand = new Set(bands.map(({ label }) => label));
  const others = [...new Set(labels)].filter((label) => !isBand.has(label) && !namesTotal(label));
  if (others.length > 0)
    warn(`${given.file}: left out the rows for ${listed(others.map(quoted))}, which is no band of age.`);
  const rows = given.leaveOut("no band of age", (row) => !isBand.has(labels[row]));
  const [cells, ownLabels] = [rows.text("place"), rows.text("age")];
  const places = [...new Set(cells)];
  const values = bands.map(({ label, band }) => {
    const own = rows.filter((row) => ownLabels[row] === label).unaccounted();
    const { table, values: counts } = oneRowAnArea(
      own,
      { people: own.numbers("people", COUNT) },
      locate,
      warn,
    );
    const byPlace = new Map(table.text("place").map((cell, row) => [cell, counts.people[row]]));
    return [bandHeader(band), Float64Array.from(places, (cell) => byPlace.get(cell) ?? Number.NaN)];
  });
  const firstRows = new Map(cells.map((cell, row): [string, number] => [cell, row]).reverse());
  return {
    table: rows.filter((row) => firstRows.get(cells[row]) === row),
    values: Object.fromEntries(values),
  };
}

function surveys(given: Table, locate: Locate, warn: Warn): AreaRows {
  const table = given.columns
    .filter((heading) => isStratum({ heading }))
    .reduce((rows, column) => withoutStrata(rows, column, locate, warn), given);
  const known = ["share", "low", "high"];
  // The upper limit catches percentages given in place of shares.
  const read = known
    .filter((name) => table.has(name))
    .map((name) => [name, table.numbers(name, { least: 0, most: 1, optional: true })]);
  if (!table.has("low") || !table.has("high")) warnOfUnreadColumns(table, known, warn);
  return { table, values: Object.fromEntries(read) };
}

/** Several surveys may share a place and date, but the ages or sexes within one are no surveys of everybody. */
function withoutStrata(table: Table, column: string, locate: Locate, warn: Warn): Table {
  const [labels, days, { places }] = [table.text(column), table.days("date"), locate(table)];
  const labelsOf = new Map<string, Set<string>>();
  const keyOf = (row: number) => `${places[row]} ${days[row]}`;
  for (const [row, label] of labels.entries())
    labelsOf.set(keyOf(row), (labelsOf.get(keyOf(row)) ?? new Set<string>()).add(label));
  const isTotal = (label: string) => label === "" || namesTotal(label);
  const besides = (row: number) => [...(labelsOf.get(keyOf(row)) ?? [])];
  const isPart = (row: number) => places[row] >= 0 && besides(row).length > 1 && !isTotal(labels[row]);
  const parts = rowIndices(table.length).filter(isPart);
  if (parts.length === 0) return table;
  const lacksTotal = parts.some((row) => !besides(row).some(isTotal));
  table.use(column, "a total and its parts");
  warn(
    `${table.file}: left out ${counted(parts.length, "row")} that ${parts.length === 1 ? "is" : "are"} for one ${quoted(column)} alone, such as ${quoted(labels[parts[0]])}. ${lacksTotal ? "Some have no row for everybody beside them: add one, or keep the nearest with --where." : "The total beside them was kept."}`,
  );
  return table.leaveOut("parts of a total", isPart);
}

export const AREA_TABLES = { surveys, beds, ages };
export type AreaTable = keyof typeof AREA_TABLES;
