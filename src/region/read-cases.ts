import { InputError, type Warn } from "../core/errors.js";
import type { Layout } from "../tables/read-table.js";
import type { Table } from "../tables/table.js";
import { repairCumulative, repairDaily } from "./case-repairs.js";
import { DATE_AND_PLACE, readPanel, toDailySeries } from "./panel.js";
import type { PlaceFinder } from "./place-finder.js";
import { type Cases, placeLabels } from "./region.js";
import { withoutTotals } from "./totals.js";

export const CASES_LAYOUT: Layout = {
  columns: {
    ...DATE_AND_PLACE,
    cases: ["new_cases", "daily_cases"],
    cumulative_cases: ["total_cases", "cum_cases", "cumulative"],
  },
  required: ["date", "place", ["cases", "cumulative_cases"]],
};

export function readCases(whole: Table, finder: PlaceFinder, warn: Warn): Cases {
  const table = withoutTotals(whole, ["date"], warn);
  const daily = table.has("cases");
  const column = daily ? "cases" : "cumulative_cases";
  const values = table.numbers(column, {
    least: daily ? -1e10 : 0,
    most: 1e10,
    counts: true,
    optional: true,
  });
  const panel = readPanel(table, values, finder, { counts: true, additive: daily }, warn);
  const warnOfFile: Warn = (message) => warn(`${table.file}: ${message}`);
  const blanks = values.filter(Number.isNaN).length;
  if (blanks === values.length)
    throw new InputError(`${table.file}: the column ${column} is empty. Fill it, or remove the file.`);
  if (blanks > 0) {
    const outcome = daily ? "zero" : "missing days";
    warnOfFile(`${column} has no value in ${blanks} of the rows; these were read as ${outcome}.`);
  }
  const repaired = (daily ? repairDaily : repairCumulative)(panel, placeLabels(finder), warnOfFile);
  return { ...toDailySeries(repaired), startsWithBacklog: !daily };
}
