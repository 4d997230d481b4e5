const MILLISECONDS_A_DAY = 86_400_000;

/** Days since 1970-01-01, or NaN if the calendar has no such date. `month` counts from 1. */
export function calendarDay(year: number, month: number, day: number): number {
  const date = new Date(Date.UTC(year, month - 1, day));
  const exists = date.getUTCFullYear() === year && date.getUTCMonth() === month - 1;
  return exists ? date.getTime() / MILLISECONDS_A_DAY : Number.NaN;
}

/** Days since 1970-01-01 of a YYYY-MM-DD date. */
export function dayOf(date: string): number {
  return Date.parse(`${date}T00:00:00Z`) / MILLISECONDS_A_DAY;
}

/** Midnight UTC on a day counted from 1970-01-01. */
export function midnightOf(day: number): Date {
  return new Date(day * MILLISECONDS_A_DAY);
}

/** YYYY-MM-DD of a day counted from 1970-01-01. */
export function dateOf(day: number): string {
  return midnightOf(day).toISOString().slice(0, 10);
}

/** The date some days after another; null if there is no date to count from. */
export function dateAfter(start: string | null, days: number): string | null {
  return start && dateOf(dayOf(start) + days);
}

/** 1 on Saturday and Sunday, else 0. Day 0 was a Thursday. */
export function kindOfDay(day: number): number {
  return Number((((day + 3) % 7) + 7) % 7 >= 5);
}
