import { dateOf } from "../../core/days.js";
import type { Warn } from "../../core/errors.js";
import type { Layout } from "../../tables/header.js";
import type { Table } from "../../tables/table.js";
import { DATE_AND_PLACE } from "../date-and-place.js";
import { warnOfUnreadColumns } from "../unread-columns.js";
import { type AreaFinder, areasOfRows } from "./areas.js";
import type { Output } from "./health-tables.js";

export const OUTPUT_LAYOUT: Layout = {
  columns: { ...DATE_AND_PLACE, level: ["output", "gdp"] },
  required: ["date", "place", "level"],
};

/** No economy has doubled within an epidemic, so a higher level is an index of 100 or an amount of money. */
const MOST_LEVEL = 2;
/** A period that is this much longer than the area's shortest has a missing row before it. */
const GAP = 1.5;

/** A row's period runs from the area's row before it. The first, and one after a gap, is as long as the area's shortest. */
export function readOutput(table: Table, finder: AreaFinder, warn: Warn): Output[] {
  const [days, levels] = [table.days("date"), table.numbers("level", { least: 0, optional: true })];
  warnOfUnreadColumns(table, ["level"], warn);
  const tooHigh = levels.findIndex((level) => level > MOST_LEVEL);
  if (tooHigh >= 0)
    throw table.error(
      tooHigh,
      `level is ${levels[tooHigh]}. Divide output by its normal value, so that 1 is normal.`,
    );
  if (days.every((day) => dateOf(day).endsWith("-01")))
    throw table.error(0, "every date is the first of a month. Date each period by its last day.");
  const byArea = new Map<string, ReturnType<typeof areasOfRows>>();
  for (const one of areasOfRows(table, finder, warn).sort((a, b) => days[a.row] - days[b.row])) {
    const rows = byArea.get(one.area.id) ?? [];
    const earlier = rows.at(-1)?.row;
    if (earlier === undefined || days[earlier] < days[one.row]) rows.push(one);
    else if (!Object.is(levels[earlier], levels[one.row]))
      throw table.error(
        one.row,
        `this place has another level for ${dateOf(days[earlier])}. Keep one of them.`,
      );
    byArea.set(one.area.id, rows);
  }
  return [...byArea.keys()].sort().flatMap((id) => {
    const rows = byArea.get(id) ?? [];
    if (rows.length < 2)
      throw table.error(
        rows[0].row,
        "one row cannot show how long its period is. Add this place's period before it.",
      );
    const lengths = rows.map(({ row }, k) => (k > 0 ? days[row] - days[rows[k - 1].row] : Infinity));
    const shortest = Math.min(...lengths);
    return rows.flatMap(({ row, area }, k) => {
      const length = lengths[k] > GAP * shortest ? shortest : lengths[k];
      return Number.isNaN(levels[row])
        ? []
        : { area, from: days[row] - length + 1, to: days[row], level: levels[row] };
    });
  });
}
