import type { Warn } from "../../core/errors.js";
import type { Table } from "../../tables/table.js";
import { locate } from "../one-row-each.js";
import { AREA_TABLES } from "./area-tables.js";
import { type AreaFinder, areasOfRows } from "./areas.js";
import type { Survey } from "./health-tables.js";

export function readSurveys(given: Table, finder: AreaFinder, warn: Warn): Survey[] {
  const { table, values } = AREA_TABLES.surveys(given, (rows) => locate(rows, finder), warn);
  const [shares, lows, highs] = ["share", "low", "high"].map(
    (column) => values[column] ?? new Float64Array(table.length).fill(Number.NaN),
  );
  const days = table.days("date");
  const rows = areasOfRows(table, finder, warn);
  table.account(
    "empty",
    rows.map(({ row }) => row).filter((row) => Number.isNaN(shares[row])),
  );
  const surveys = rows.flatMap(({ row, area }): Survey[] => {
    const [share, low, high] = [shares[row], lows[row], highs[row]];
    if (Number.isNaN(share)) return [];
    if (Number.isNaN(low) !== Number.isNaN(high) || low > share || high < share)
      throw table.error(
        row,
        "low and high must lie on each side of share. Correct them, or leave both empty.",
      );
    return [{ area, day: days[row], share, ...(!Number.isNaN(low) && { interval: [low, high] }) }];
  });
  return surveys.sort(
    (a, b) => a.day - b.day || (a.area.id === b.area.id ? a.share - b.share : a.area.id < b.area.id ? -1 : 1),
  );
}
