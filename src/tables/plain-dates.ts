import { dateOf, midnightOf } from "../core/days.js";
import type { Warn } from "../core/errors.js";
import { counted, listed, quoted, whole } from "../core/words.js";
import { columnOf } from "./column.js";
import { DATE_PARTS } from "./header.js";
import { isMissing } from "./numbers.js";
import { lastOfMonth, PERIOD_WORDS, parsePeriod } from "./periods.js";
import { ADDITIVE, type Table } from "./table.js";
/** Other headers for the date, best first. A week or a month may need the year from a column beside it. */
export const DATE_HEADERS = [
  "day",
  "time",
  "datum",
  "fecha",
  "data",
  "jour",
  "week_ending",
  "week_end",
  "week_start",
  "week_beginning",
  "year_week",
  "iso_week",
  "mmwr_week",
  "epi_week",
  "week",
  "semaine",
  "woche",
  "semana",
  "month",
];

const NO_DATE =
  /^(unknown|missing|undated|not (known|available|stated)|inconnue?|unbekannt|onbekend|desconocid[oa]|nat)$/i;
const MARKS_START = /start|begin|commenc|week.?of|^w.?c$|d[ée]but|anfang|inicio|inizio|monday|lundi/i;

/** The table with its dates as YYYY-MM-DD, each the last day that its row covers. Rows with no date are left out. */
export function withPlainDates(given: Table, warn: Warn): Table {
  if (!given.has("date")) return given;
  const table = withoutUndated(withWholeDates(given), warn);
  const { distinct, codes } = table.cells("date");
  const dayOfCell = table.distinctDays("date");
  const namesPeriods = distinct.some((cell) => !Number.isNaN(parsePeriod(cell, "week")));
  const ends = namesPeriods ? dayOfCell : periodEnds(table, dayOfCell, warn);
  const plain = columnOf(ends.map(dateOf));
  if (
    plain.distinct.length === distinct.length &&
    plain.distinct.every((date, k) => date === distinct[k]) &&
    table.columns[0] === "date"
  )
    return table;
  return table.withColumn("date", {
    distinct: plain.distinct,
    codes: codes.map((code) => plain.codes[code]),
  });
}

/** Joins a date that stands in several columns: those that were named, or else a year and a month beside a day or a week. */
function withWholeDates(table: Table): Table {
  const isPart =
    table.cells("date").distinct.some((cell) => /^\d\d?$/.test(cell)) || kindOf(table, "date") === "month";
  const beside = (kind: "year" | "month") =>
    table.columns.filter((name) => name !== "date" && kindOf(table, name) === kind).slice(0, 1);
  const named = DATE_PARTS.filter((name) => table.has(name));
  const found =
    isPart && beside("year").length > 0
      ? [...beside("year"), ...(kindOf(table, "date") ? [] : beside("month"))]
      : [];
  const parts = ["date", ...(named.length > 0 ? named : found)];
  if (parts.length === 1) return table;
  const isYear = (name: string) => table.cells(name).distinct.some((cell) => /^\d{4}(\.0+)?$/.test(cell));
  const rank = (name: string) =>
    isYear(name) || kindOf(table, name) === "year" ? 0 : kindOf(table, name) === "month" ? 1 : 2;
  const ordered = parts.toSorted((a, b) => rank(a) - rank(b));
  const texts = ordered.map((name) => table.text(name).map((cell) => cell.replace(/\.0+$/, "")));
  const kind = ordered.length === 2 && kindOf(table, ordered[1]);
  const mark = (cell: string) => (kind && /^\d/.test(cell) ? kind[0].toUpperCase() : "") + cell;
  const joined = texts[0].map((year, row) =>
    texts.some((part) => isMissing(part[row]))
      ? ""
      : [year, ...texts.slice(1).map((part) => mark(part[row]))].join("-"),
  );
  for (const name of parts) table.use(name, "date");
  const heading = ordered.map((name) => table.headingOf(name)).join(" + ");
  return table
    .without(parts)
    .with("date", joined)
    .changed((grid) => ({ ...grid, headings: { ...grid.headings, date: heading } }));
}

function kindOf(table: Table, column: string) {
  return (["year", "week", "month"] as const).find((kind) =>
    PERIOD_WORDS[kind].test(table.headingOf(column)),
  );
}

function withoutUndated(table: Table, warn: Warn): Table {
  const { distinct, codes } = table.cells("date");
  const isUndated = distinct.map((cell) => isMissing(cell) || NO_DATE.test(cell));
  const rows = isUndated.includes(true) ? [...codes.keys()].filter((row) => isUndated[codes[row]]) : [];
  if (rows.length === 0) return table;
  // Dates that are written once for a run of rows, as under merged cells, are not unknown.
  if (rows.length >= table.length / 2)
    throw table.error(
      rows[0],
      `the date is missing, here and in ${whole(rows.length - 1)} other rows. Give each row its date.`,
    );
  const noun = ADDITIVE.find((column) => table.has(column));
  const total = noun ? ` with ${whole(table.totalIn(rows) ?? 0)} ${noun}` : "";
  const where = listed(rows.map((row) => String(table.rowNumber(row))));
  warn(`${table.file}, row ${where}: left out ${counted(rows.length, "row")}${total} and no date.`);
  return table.leaveOut("undated", (row) => isUndated[codes[row]]);
}

/** Where dates begin their weeks or months, the last day of each. */
function periodEnds(table: Table, days: number[], warn: Warn): number[] {
  const { dateMarks, onUse } = table.format;
  const distinct = [...new Set(days)];
  const isWeekly = distinct.length > 1 && distinct.every((day) => (day - distinct[0]) % 7 === 0);
  const isMonthly = distinct.length > 1 && distinct.every((day) => dateOf(day).endsWith("-01"));
  if (!isWeekly && !isMonthly) return days;
  onUse?.("dateMarks");
  const heading = table.headingOf("date");
  if ((dateMarks ?? (MARKS_START.test(heading) ? "start" : "end")) === "end") return days;
  if (!dateMarks)
    warn(
      `${table.file}: each date under ${quoted(heading)} was taken to begin its ${isMonthly ? "month" : "week"}. If it ends it, set --date-marks end.`,
    );
  return days.map((day) =>
    isMonthly ? lastOfMonth(midnightOf(day).getUTCFullYear(), midnightOf(day).getUTCMonth() + 1) : day + 6,
  );
}
