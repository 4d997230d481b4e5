import { calendarDay } from "../core/days.js";

export type DateOrder = "day-first" | "month-first";

const MONTHS = "january february march april may june july august september october november december".split(
  " ",
);
const TIME_OF_DAY =
  /[T\s]\s*\d{1,2}:\d\d(?::\d\d(?:\.\d+)?)?\s*(?:[ap]m)?\s*(?:Z|UTC|[+-]\d\d(?::?\d\d)?)?$/i;
const WEEKDAY = /^(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*,?\s+/i;
const SPREADSHEET_EPOCH = calendarDay(1899, 12, 30);

/** The day (from 1970-01-01) that a cell names, or NaN. `order` matters only for dates such as 3/4/20. */
export function parseDate(cell: string, order: DateOrder): number {
  const text = cell.replace(TIME_OF_DAY, "").replace(WEEKDAY, "");
  // Spreadsheets count days from 1900. This range is 1982 to 2064, so no year or small count falls in it.
  if (/^[345]\d{4}(?:\.0+)?$/.test(text)) return SPREADSHEET_EPOCH + Number(text);
  // Seoul's releases: year, month, day and hour.
  const hourly = /^(\d\d|\d{4})\.(\d\d)\.(\d\d)\.\d\d$/.exec(text);
  if (hourly) return dayFromParts(hourly[1], hourly[2], hourly[3]);
  const compact = /^(\d{4})(\d\d)(\d\d)$/.exec(text);
  const parts = compact?.slice(1) ?? text.replace(/(?<=\d)(st|nd|rd|th)\b/i, "").match(/\d+|[a-z]+/gi) ?? [];
  if (parts.length !== 3) return Number.NaN;
  const [a, b, c] = parts;
  if (/^\d{4}$/.test(a)) return dayFromParts(a, b, c);
  const monthFirst = /^\D/.test(a) || (order === "month-first" && /^\d/.test(b));
  return monthFirst ? dayFromParts(c, a, b) : dayFromParts(c, b, a);
}

function dayFromParts(year: string, month: string, day: string): number {
  if (!/^(\d\d|19\d\d|2[01]\d\d)$/.test(year) || !/^\d\d?$/.test(day)) return Number.NaN;
  const named = month.length < 3 ? -1 : MONTHS.findIndex((name) => name.startsWith(month.toLowerCase()));
  const century = year.length === 4 ? 0 : Number(year) < 70 ? 2000 : 1900;
  return calendarDay(century + Number(year), named >= 0 ? named + 1 : Number(month), Number(day));
}

/**
 * The order under which more of these distinct cells are dates. If both read them all, and
 * differently, the order that makes three or more into an unbroken run of days; else undefined.
 */
export function inferDateOrder(cells: readonly string[]): DateOrder | undefined {
  const [dayFirst, monthFirst] = (["day-first", "month-first"] as const).map((order) =>
    cells.map((cell) => parseDate(cell, order)).filter((day) => !Number.isNaN(day)),
  );
  if (dayFirst.length !== monthFirst.length) {
    return dayFirst.length > monthFirst.length ? "day-first" : "month-first";
  }
  if (dayFirst.every((day, i) => day === monthFirst[i])) return "day-first";
  if (isUnbrokenRun(dayFirst)) return "day-first";
  return isUnbrokenRun(monthFirst) ? "month-first" : undefined;
}

function isUnbrokenRun(days: number[]): boolean {
  const distinct = [...new Set(days)].sort((a, b) => a - b);
  return distinct.length >= 3 && distinct[distinct.length - 1] - distinct[0] === distinct.length - 1;
}
