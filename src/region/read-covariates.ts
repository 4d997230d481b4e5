import { dateOf } from "../core/days.js";
import { InputError, type Warn } from "../core/errors.js";
import { listed } from "../core/words.js";
import type { Layout } from "../tables/header.js";
import { isMissing } from "../tables/numbers.js";
import type { Table } from "../tables/table.js";
import { dateRange, fillGaps } from "./panel.js";
import type { Covariates } from "./region.js";

export const COVARIATES_LAYOUT: Layout = { columns: { date: ["day", "time"] }, required: ["date"] };

export function readCovariates(table: Table, warn: Warn): Covariates {
  const days = table.days("date");
  const { firstDay, length } = dateRange(table, 1);
  const rowOfDay = new Map<number, number>();
  days.forEach((day, i) => {
    if (rowOfDay.has(day))
      throw table.error(
        i,
        `${dateOf(day)} is also on row ${rowOfDay.get(day)}. Give each date one row, for the whole region.`,
      );
    rowOfDay.set(day, table.rowNumber(i));
  });
  // An unnamed column is the row index that R and pandas write.
  const named = [...new Set(table.columns)].filter((name) => !/^(date|unnamed: ?\d+|)$/i.test(name));
  const remarks = named.filter((name) => holdsOnlyWords(table.cells(name).distinct));
  if (remarks.length > 0) warn(`${table.file}: left out ${listed(remarks)}, with words in place of numbers.`);
  const names = named.filter((name) => !remarks.includes(name));
  const gappy: string[] = [];
  const columns = names.map((name) => {
    table.use(name, "a covariate");
    const values = new Float64Array(length).fill(Number.NaN);
    for (const [i, value] of table.numbers(name, { optional: true }).entries())
      values[days[i] - firstDay] = value;
    const first = values.find((value) => !Number.isNaN(value));
    if (first === undefined)
      throw new InputError(`${table.file}: the column ${name} is empty. Fill it, or remove it.`);
    if (values.some(Number.isNaN)) gappy.push(name);
    fillGaps(values, first);
    return { name, values };
  });
  if (gappy.length > 0) warn(`${table.file}: days are missing in ${listed(gappy)}. They were interpolated.`);
  return { firstDay, lastDay: firstDay + length - 1, columns };
}

function holdsOnlyWords(cells: readonly string[]): boolean {
  const filled = cells.filter((cell) => !isMissing(cell));
  return filled.length > 0 && filled.every((cell) => /\p{L}/u.test(cell) && !/^\W*\d/.test(cell));
}
