import type * as Plot from "@observablehq/plot";
import { dayOf, midnightOf } from "../../core/days.js";

/** Turns days from the start into dates, or leaves them as day numbers if there is no start date. */
export interface Calendar {
  position(day: number): Date | number;
  name(day: number): string;
  nameAt(position: Date | number): string;
  /** A run of days, `to` excluded. */
  span(from: number, to: number): string;
  axis: Plot.ScaleOptions;
}

const MONTHS = "Jan Feb Mar Apr May Jun Jul Aug Sep Oct Nov Dec".split(" ");

export function calendarFrom(start: string | null): Calendar {
  const position = (day: number) => (start ? midnightOf(dayOf(start) + day) : day);
  const nameAt = (at: Date | number) =>
    at instanceof Date
      ? `${at.getUTCDate()} ${MONTHS[at.getUTCMonth()]} ${at.getUTCFullYear()}`
      : `day ${at}`;
  const name = (day: number) => nameAt(position(day));
  return {
    position,
    name,
    nameAt,
    span: (from, to) => (to - from === 1 ? name(from) : `${name(from)} to ${name(to - 1)}`),
    axis: start ? { type: "utc", label: null } : { label: "Days from the start" },
  };
}

/** "5 days", "6 weeks", "14 months". */
export function duration(days: number): string {
  if (days < 14) return days === 1 ? "1 day" : `${days} days`;
  return days < 80 ? `${Math.round(days / 7)} weeks` : `${Math.round(days / 30.44)} months`;
}

export const dateInWords = (date: string) => calendarFrom(date).name(0);
