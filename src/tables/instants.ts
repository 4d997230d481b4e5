import { dayOf } from "../core/days.js";
import { InputError, type Warn } from "../core/errors.js";
import { quoted } from "../core/words.js";
import type { TableFormat } from "./format.js";

// An instant in UTC falls on different dates in different places.

const IN_UTC = /^\d{4}-\d\d-\d\d[T ]\d\d:\d\d(:\d\d(\.\d+)?)?\s*(Z|UTC|\+00(:?00)?)$/i;
const HOUR = 3_600_000;
const DAY = 24 * HOUR;

/** Milliseconds from 1970, for an instant in UTC or such a count itself; else NaN. */
export function instantOf(cell: string): number {
  if (/^1\d{12}$/.test(cell)) return Number(cell);
  return IN_UTC.test(cell)
    ? Date.parse(cell.replace(" ", "T").replace(/\s*(UTC|\+00(:?00)?)$/i, "Z"))
    : Number.NaN;
}

/** How to find the day of each of a column's instants. */
export function dayFinder(
  instants: number[],
  { timeZone, onUse }: TableFormat,
  warn: Warn,
): (instant: number) => number {
  if (timeZone) {
    onUse?.("timeZone");
    const format = formatIn(timeZone);
    return (instant) => dayOf(format.format(instant));
  }
  const fromMidnight = [
    ...new Set(instants.map((instant) => instant - DAY * Math.round(instant / DAY))),
  ].sort((a, b) => a - b);
  // Local midnight is at one time of day in UTC, or at two an hour apart where the clocks change.
  const isMidnight = fromMidnight.every(
    (time) => time % (HOUR / 4) === 0 && [0, HOUR].includes(time - fromMidnight[0]),
  );
  if (isMidnight && fromMidnight[0] < 0 && fromMidnight[0] > -DAY / 2 && instants.length > 1) {
    const clock = new Date(fromMidnight[0]).toISOString().slice(11, 16);
    warn(
      `the dates are instants at ${clock} UTC. They were read as local midnight, on the next day. If that is wrong, set --time-zone.`,
    );
    return (instant) => Math.round(instant / DAY);
  }
  if (!isMidnight)
    warn(
      "the dates are instants that are not at midnight. Each was given its date in UTC. For local dates, set --time-zone.",
    );
  return (instant) => Math.floor(instant / DAY);
}

function formatIn(timeZone: string): Intl.DateTimeFormat {
  try {
    // Swedish dates are written as YYYY-MM-DD.
    return new Intl.DateTimeFormat("sv", { timeZone });
  } catch {
    throw new InputError(
      `--time-zone ${quoted(timeZone)} is not known. Use a name such as Europe/London, or UTC.`,
    );
  }
}
