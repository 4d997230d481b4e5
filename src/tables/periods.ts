import { calendarDay } from "../core/days.js";
import { monthNamed } from "./calendar-words.js";
// Dates that name a week or a month. Each is read as its last day, since a count covers the days up to its date.

export type DatePeriod = "week" | "month";
/** ISO weeks run from Monday. MMWR weeks, which the Americas call epidemiological, run from Sunday. */
export type WeekSystem = "iso" | "mmwr";

const WEEK = "(?:w|wk|week|s|sem|semaine|semana|kw|woche|uge|uke|v)";
const YEAR = "((?:19|20)\\d\\d)";
const YEAR_AND_WEEK = new RegExp(`^${YEAR}\\W*${WEEK}\\W*(\\d\\d?)(?:-?([1-7]))?$`, "i");
const WEEK_AND_YEAR = new RegExp(`^${WEEK}\\W*(\\d\\d?)\\W+${YEAR}$`, "i");
const YEAR_AND_MONTH = new RegExp(`^${YEAR}\\W*(?:m(\\d\\d?)|(\\p{L}{3,}))$|^(\\p{L}{3,})\\W*${YEAR}$`, "iu");
const YEAR_AND_NUMBER = new RegExp(`^${YEAR}(?:[-/_ ](\\d\\d?)|(\\d\\d))$|^(\\d\\d?)[-/]${YEAR}$`);

/** The word for each in a header, in the main European languages. */
export const PERIOD_WORDS = {
  week: /week|wk|semaine|woche|^kw|semana|settimana|vecka|^u[gk]e|tydzie|yrwk/i,
  month: /month|^mois|monat|^mes|maand|m[åa]n[ae]d|miesi/i,
  year: /^(?:iso|epi|mmwr|report|melde)?[ _]?(?:year|yr|ann[ée]e|jahr|a[ñn]{1,2}o|jaar|år|rok)$/i,
};

/** A day of a week, from 1 to 7. In both systems, week 1 holds 4 January. NaN if the year has no such week. */
function weekDay(system: WeekSystem, year: number, week: number, weekday: number): number {
  // Day 0 was a Thursday: three days after a Monday, and four after a Sunday.
  const firstDayOf = (of: number) =>
    calendarDay(of, 1, 4) - ((calendarDay(of, 1, 4) + (system === "iso" ? 3 : 4)) % 7);
  const first = firstDayOf(year) + 7 * (week - 1);
  return week >= 1 && first < firstDayOf(year + 1) ? first + weekday - 1 : Number.NaN;
}

export function lastOfMonth(year: number, month: number): number {
  return month >= 1 && month <= 12
    ? calendarDay(year + Number(month === 12), (month % 12) + 1, 1) - 1
    : Number.NaN;
}

/** For 2021-10, 202110 or 10/2021, which can be a week or a month. */
export function yearAndNumber(cell: string): [year: number, number: number] | undefined {
  const [, year, after, joined, before, lateYear] = YEAR_AND_NUMBER.exec(cell) ?? [];
  return year || lateYear ? [Number(year ?? lateYear), Number(after ?? joined ?? before)] : undefined;
}

export const weekdayIn = (cell: string): string | undefined => YEAR_AND_WEEK.exec(cell)?.[3];

/** The last day of the week or month that a cell names, or NaN. `byDay` reads 2021-W10-3 as that Wednesday. */
export function parsePeriod(
  cell: string,
  period?: DatePeriod,
  byDay = false,
  weeks: WeekSystem = "iso",
): number {
  const dayOfWeek = (year: number, week: number, weekday = 7) => weekDay(weeks, year, week, weekday);
  const [, year, week, weekday] = YEAR_AND_WEEK.exec(cell) ?? [];
  if (year) return dayOfWeek(Number(year), Number(week), byDay ? Number(weekday ?? 7) : 7);
  const [, firstWeek, lateYear] = WEEK_AND_YEAR.exec(cell) ?? [];
  if (lateYear) return dayOfWeek(Number(lateYear), Number(firstWeek));
  const [, ownYear, number, name, firstName, nameYear] = YEAR_AND_MONTH.exec(cell) ?? [];
  if (ownYear || nameYear)
    return lastOfMonth(Number(ownYear ?? nameYear), number ? Number(number) : monthNamed(name ?? firstName));
  const pair = period && yearAndNumber(cell);
  return pair ? (period === "week" ? dayOfWeek : lastOfMonth)(...pair) : Number.NaN;
}
