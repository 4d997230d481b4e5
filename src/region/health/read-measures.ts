import type { Warn } from "../../core/errors.js";
import { quoted } from "../../core/words.js";
import type { Layout } from "../../tables/header.js";
import { isMissing } from "../../tables/numbers.js";
import type { Table } from "../../tables/table.js";
import { DATE_AND_PLACE } from "../date-and-place.js";
import { warnOfUnreadColumns } from "../unread-columns.js";
import { type AreaFinder, areasOfRows, firstSpellings } from "./areas.js";
import type { MeasureInForce } from "./health-tables.js";
import { measureNamed } from "./measure-names.js";

export const MEASURES_LAYOUT: Layout = {
  columns: {
    measure: ["intervention", "policy", "npi"],
    place: DATE_AND_PLACE.place,
    start: ["start_date", "date_start", "from"],
    end: ["end_date", "date_end", "to", "until"],
    level: ["strength", "intensity"],
  },
  required: ["measure", "place", "start"],
};

/** Each row but for its place. A region's own file and those that `import` is given both come through here. */
export function measureRows(table: Table, warn: Warn): Omit<MeasureInForce, "area">[] {
  const [names, starts, spelled] = [table.text("measure"), table.days("start"), firstSpellings()];
  const levels = table.has("level") ? table.numbers("level", { least: 0, most: 1, optional: true }) : [];
  const hasEnd = table.text("end").map((cell) => !isMissing(cell));
  const ends = hasEnd.includes(true) ? table.filter((row) => hasEnd[row]).days("end") : [];
  warnOfUnreadColumns(table, ["level"], warn);
  let ended = 0;
  return names.map((name, row) => {
    const [from, to] = [starts[row], hasEnd[row] ? ends[ended++] : null];
    if (name === "") throw table.error(row, "the measure is empty. Name it, or remove the row.");
    if (to !== null && to < from)
      throw table.error(
        row,
        `${quoted(name)} ends before it starts. Correct a date, or leave the end empty.`,
      );
    return {
      measure: spelled(measureNamed(name)),
      from,
      to,
      level: Number.isNaN(levels[row] ?? 1) ? 1 : (levels[row] ?? 1),
    };
  });
}

export function readMeasures(table: Table, finder: AreaFinder, warn: Warn): MeasureInForce[] {
  const rows = measureRows(table, warn);
  return areasOfRows(table, finder, warn).map(({ row, area }) => ({ ...rows[row], area }));
}

/** A measure's level in each place on a day. Where rows overlap, the strictest holds. */
export function measureLevels(rows: readonly MeasureInForce[], places: number, day: number): Float64Array {
  const levels = new Float64Array(places);
  for (const { area, from, to, level } of rows)
    if (from <= day && day <= (to ?? day))
      for (const place of area.places) levels[place] = Math.max(levels[place], level);
  return levels;
}
