// The form that all of the fit's charts over time share.
import { dayOf, midnightOf } from "../../../core/days.js";
import { calendarFrom } from "../../../render/figures/calendar.js";
import { type Line, type LineChart, lineChart } from "../../../render/figures/lines.js";
import type { Html } from "../../../render/html.js";

const SHORT_CHART = 200;

export const on = (date: string, daysLater = 0) => midnightOf(dayOf(date) + daysLater);

export function byDate(
  lines: Line[],
  y: LineChart["y"],
  write: (value: number) => string,
  more: Partial<LineChart> = {},
): Html {
  const calendar = calendarFrom(null);
  return lineChart({
    lines,
    x: { type: "utc", label: null, ticks: 7 },
    y: { zero: true, ...y },
    describe: (date, value) => `${calendar.nameAt(date)}: ${write(value)}`,
    height: SHORT_CHART,
    ...more,
  });
}
