import { calendarDay } from "../core/days.js";
import { isWeekday, monthNamed } from "./calendar-words.js";
export const DATE_ORDERS = ["day-first", "month-first", "year-first"] as const;
export type DateOrder = (typeof DATE_ORDERS)[number];

const TIME_OF_DAY =
  /[T\s]\s*\d{1,2}:\d\d(?::\d\d(?:\.\d+)?)?\s*(?:[ap]m)?\s*(?:Z|UTC|[+-]\d\d(?::?\d\d)?)?$/i;
/** As in 4th, 1er, 1º, "4 de marzo de 2021", "2021 г." and 2021年3月4日. */
const FILLER =
  /(?<=\d)(?:st|nd|rd|th|er|[º°])(?!\p{L})|\s(?:de|del|of)(?=\s)|\sd['’]|\s[грr]\.?$|[年月日년월일]/giu;
const SPREADSHEET_EPOCH = calendarDay(1899, 12, 30);

/** The day (from 1970-01-01) that a cell names, or NaN. `order` matters only for dates such as 3/4/20. */
export function parseDate(cell: string, order: DateOrder): number {
  const text = cell.replace(TIME_OF_DAY, "");
  // Spreadsheets count days from 1900. This range is 1982 to 2064, so no year or small count falls in it.
  if (/^[345]\d{4}(?:\.0+)?$/.test(text)) return SPREADSHEET_EPOCH + Number(text);
  // Seoul's releases: year, month, day and hour.
  const hourly = /^(\d\d|\d{4})\.(\d\d)\.(\d\d)\.\d\d$/.exec(text);
  if (hourly) return dayFromParts(hourly[1], hourly[2], hourly[3]);
  const compact = /^(\d{4})(\d\d)(\d\d)$/.exec(text);
  const words =
    compact?.slice(1) ?? text.replace(FILLER, " ").match(/\d+|\p{L}[\p{L}\p{M}]*(?:-feira)?/gu) ?? [];
  const parts =
    words.length === 4 && /^\D/.test(words[0]) && /\d/.test(words[3]) && isWeekday(words[0])
      ? words.slice(1)
      : words;
  if (parts.length !== 3) return Number.NaN;
  const [a, b, c] = parts;
  if (/^\d{4}$/.test(a) || (order === "year-first" && /^\d\d \d\d? \d\d?$/.test(parts.join(" "))))
    return dayFromParts(a, b, c);
  const monthFirst = /^\D/.test(a) || (order === "month-first" && /^\d/.test(b));
  return monthFirst ? dayFromParts(c, a, b) : dayFromParts(c, b, a);
}

function dayFromParts(year: string, month: string, day: string): number {
  if (!/^(\d\d|19\d\d|2[01]\d\d)$/.test(year) || !/^\d\d?$/.test(day)) return Number.NaN;
  const century = year.length === 4 ? 0 : Number(year) < 70 ? 2000 : 1900;
  return calendarDay(
    century + Number(year),
    /^\d/.test(month) ? Number(month) : monthNamed(month),
    Number(day),
  );
}

export const turnsOnOrder = (cell: string) =>
  new Set(DATE_ORDERS.map((order) => parseDate(cell, order))).size > 1;

/**
 * The order under which more of these distinct cells are dates. The year is first only if that also makes their span far shorter.
 * If day and month can both be first, the order that makes three or more into an even run of days; else undefined.
 */
export function inferDateOrder(cells: readonly string[]): DateOrder | undefined {
  const [dayFirst, monthFirst, yearFirst] = DATE_ORDERS.map((order) =>
    cells.map((cell) => parseDate(cell, order)).filter((day) => !Number.isNaN(day)),
  );
  const most = Math.max(dayFirst.length, monthFirst.length);
  const isFarShorter = [dayFirst, monthFirst].every(
    (days) => days.length < most || 2 * spanOf(yearFirst) < spanOf(days),
  );
  if (yearFirst.length > most || (yearFirst.length === most && isFarShorter)) return "year-first";
  if (dayFirst.length !== monthFirst.length)
    return dayFirst.length > monthFirst.length ? "day-first" : "month-first";
  if (dayFirst.every((day, i) => day === monthFirst[i])) return "day-first";
  if (isEvenRun(dayFirst)) return "day-first";
  return isEvenRun(monthFirst) ? "month-first" : undefined;
}

const spanOf = (days: number[]) =>
  days.reduce((a, b) => Math.max(a, b), -Infinity) - days.reduce((a, b) => Math.min(a, b), Infinity);

function isEvenRun(days: number[]): boolean {
  const distinct = [...new Set(days)].sort((a, b) => a - b);
  return (
    distinct.length >= 3 && [1, 7].some((step) => distinct.every((day, k) => day === distinct[0] + step * k))
  );
}
