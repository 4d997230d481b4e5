import type { Warn } from "../core/errors.js";
import { quoted } from "../core/words.js";
import { inferDateOrder, parseDate, turnsOnOrder } from "./dates.js";
import type { TableFormat } from "./format.js";
import { dayFinder, instantOf } from "./instants.js";
import {
  type DatePeriod,
  PERIOD_WORDS,
  parsePeriod,
  type WeekSystem,
  weekdayIn,
  yearAndNumber,
} from "./periods.js";
export type Refuse = (message: string) => Error;

/** Settles from all of a column's cells how they are written, and gives the way to read each as a day from 1970-01-01. */
export function dateReader(
  cells: readonly string[],
  heading: string,
  format: TableFormat,
  warn: Warn,
): (cell: string, refuse: Refuse) => number {
  if (cells.every((cell) => /^\d{4}-\d\d-\d\d$/.test(cell)))
    return (cell, refuse) => checked(parseDate(cell, "day-first"), cell, refuse);
  const order = format.dateOrder ?? inferDateOrder(cells);
  if (format.dateOrder && cells.some(turnsOnOrder)) format.onUse?.("dateOrder");
  const instants = cells.map(instantOf).filter((instant) => !Number.isNaN(instant));
  const dayOfInstant = instants.length > 0 ? dayFinder(instants, format, warn) : undefined;
  const period = periodOf(cells, heading, format);
  const weeks = weekSystemOf(cells, heading, period, format, warn);
  // One weekday throughout stands for the whole week.
  const byDay = new Set(cells.map(weekdayIn)).size > 1;
  return (cell, refuse) => {
    if (dayOfInstant && !Number.isNaN(instantOf(cell))) return dayOfInstant(instantOf(cell));
    if (!period && yearAndNumber(cell))
      throw refuse(`${quoted(cell)} can be a week or a month. Set --date-period to week or month.`);
    if (!order && turnsOnOrder(cell)) {
      const fix = "Set --date-order to day-first, month-first or year-first, or write dates as YYYY-MM-DD.";
      throw refuse(`the date ${quoted(cell)} can be read in two ways. ${fix}`);
    }
    return checked(
      parseDate(cell, order ?? "day-first") || parsePeriod(cell, period, byDay, weeks),
      cell,
      refuse,
    );
  };
}

function checked(day: number, cell: string, refuse: Refuse): number {
  if (!Number.isNaN(day)) return day;
  const fix = /^\d\d?$/.test(cell)
    ? "With import, name all its parts, as in --columns date=YEAR+WEEK."
    : "Write it as YYYY-MM-DD.";
  throw refuse(`${quoted(cell)} is not a date. ${fix}`);
}

function periodOf(
  cells: readonly string[],
  heading: string,
  { datePeriod, onUse }: TableFormat,
): DatePeriod | undefined {
  const pairs = cells.map(yearAndNumber).filter((pair) => !!pair);
  if (pairs.length === 0) return undefined;
  onUse?.("datePeriod");
  if (datePeriod) return datePeriod === "month" ? "month" : "week";
  if (pairs.some(([, number]) => number > 12) || PERIOD_WORDS.week.test(heading)) return "week";
  // Weeks that stop at 12 and begin again in the next year would be odd.
  const hasTurnOfYear = pairs.some(
    ([year, number]) => number === 12 && pairs.some((next) => next[0] === year + 1 && next[1] === 1),
  );
  return hasTurnOfYear || PERIOD_WORDS.month.test(heading) ? "month" : undefined;
}

const EPIDEMIOLOGICAL = /epi|cdc/i;

/** As the option or the header says, else the system that has every week in the column. */
function weekSystemOf(
  cells: readonly string[],
  heading: string,
  period: DatePeriod | undefined,
  { datePeriod, onUse }: TableFormat,
  warn: Warn,
): WeekSystem {
  const daysIn = (system: WeekSystem) => cells.map((cell) => parsePeriod(cell, period, false, system));
  const [iso, mmwr] = [daysIn("iso"), daysIn("mmwr")];
  if (iso.every((day, k) => Object.is(day, mmwr[k]))) return "iso";
  if (datePeriod === "iso-week" || datePeriod === "mmwr-week") {
    onUse?.("datePeriod");
    return datePeriod === "iso-week" ? "iso" : "mmwr";
  }
  if (/mmwr/i.test(heading)) return "mmwr";
  const [isoFaults, mmwrFaults] = [iso, mmwr].map((days) => days.filter(Number.isNaN).length);
  const isLikelyMmwr = isoFaults === mmwrFaults ? EPIDEMIOLOGICAL.test(heading) : mmwrFaults < isoFaults;
  if (/\biso/i.test(heading) || !isLikelyMmwr) return "iso";
  warn(
    `the weeks under ${quoted(heading)} were read as MMWR weeks, from Sunday to Saturday. If they run from Monday, set --date-period iso-week.`,
  );
  return "mmwr";
}
