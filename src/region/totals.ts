import type { Warn } from "../core/errors.js";
import { listed } from "../core/words.js";
import type { Table } from "../tables/table.js";

export function isTotalLabel(text: string): boolean {
  return /^(grand |sub-?)?totals?:?$|^(sum|all places)$/i.test(text);
}

/** The table without the rows that any of these columns labels as a total. */
export function withoutTotals(table: Table, columns: string[], warn: Warn): Table {
  const totals = new Set(
    columns.flatMap((column) => table.text(column).flatMap((cell, i) => (isTotalLabel(cell) ? [i] : []))),
  );
  if (totals.size === 0) return table;
  const rows = listed([...totals].map((i) => String(table.rowNumber(i))));
  warn(`${table.file}, row ${rows}: left out as a total, so that nothing is counted twice.`);
  return table.filter((i) => !totals.has(i));
}
