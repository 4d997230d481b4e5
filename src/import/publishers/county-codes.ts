import { InputError } from "../../core/errors.js";
import type { Table } from "../../tables/table.js";
import { datedColumns, melt } from "../../tables/wide.js";

/** A FIPS code as the Census Bureau writes it, from 9001, 9001.0 or 009001. */
function fips(cell: string, digits: number): string {
  const number = /^0*(\d+?)(\.0+)?$/.exec(cell)?.[1];
  return number === undefined ? cell : number.padStart(digits, "0");
}

export const countyCodes = (table: Table, column: string) => table.text(column).map((cell) => fips(cell, 5));

export function stateAndCounty(table: Table, state: string, county: string): string[] {
  const counties = table.text(county);
  return table.text(state).map((cell, i) => fips(cell, 2) + fips(counties[i], 3));
}

/** The long form of a table with a column for each date and a row for each county. */
export function byCountyAndDate(table: Table, value: string): Table {
  const coded = table.with("place", countyCodes(table, "place"));
  return coded.changed((grid) => {
    const dates = datedColumns(grid);
    if (dates.length === 0)
      throw new InputError(`${table.file} has no column headed by a date. Download it again.`);
    const [place, date, values] = melt(grid, 0, dates, [], "", false).columns;
    const long = melt(grid, grid.header.indexOf("label"), dates, [], "", false);
    return {
      ...long,
      header: ["place", "date", value, "label"],
      columns: [place, date, values, long.columns[0]],
    };
  });
}
