import { dateAfter, dayOf } from "../../core/days.js";
import { InputError, type Warn } from "../../core/errors.js";
import { counted } from "../../core/words.js";
import { sum } from "../../numerics/vectors.js";
import { openFurther } from "../../region/further-tables.js";
import { populations, type Region } from "../../region/region.js";
import type { Layout } from "../../tables/header.js";
import { DATE_HEADERS } from "../../tables/plain-dates.js";
import { combineRepeats } from "../../tables/repeats/combine.js";
import type { VaccinesSettings } from "./options.js";
export const DOSES_FILE = "doses.csv";
const LAYOUT: Layout = { columns: { date: DATE_HEADERS, doses: ["supply"] }, required: ["date", "doses"] };
const USUAL_SHARE = 0.01;

/** Each week's doses. A row of doses.csv is a delivery, and counts in the week of the plan in which its date falls. */
export function weeklySupply(
  region: Region,
  { dosesPerWeek, weeks }: VaccinesSettings,
  start: string,
  warn: Warn,
): Float64Array {
  const file = region.further?.[DOSES_FILE];
  const supply = new Float64Array(weeks);
  if (file && dosesPerWeek !== null)
    warn(`${file.name} was not read, because --doses-per-week sets the supply.`);
  if (!file || dosesPerWeek !== null)
    return supply.fill(dosesPerWeek ?? Math.round(USUAL_SHARE * sum(populations(region))));
  // A date is the day of a delivery, and not the start of a week that is counted at its end.
  const table = openFurther({ ...file, format: { ...file.format, dateMarks: "end" } }, LAYOUT, warn);
  const days = table.days("date");
  const repeats = {
    keys: Float64Array.from(days, (day) => Math.max(day, 0)),
    about: "date",
    columns: ["date", "doses"],
    form: "counts" as const,
  };
  const {
    table: rows,
    values: [doses],
  } = combineRepeats(
    table,
    { ...repeats, values: [table.numbers("doses", { least: 0, most: 1e10, counts: true })] },
    warn,
  );
  let outside = 0;
  rows.days("date").forEach((day, row) => {
    const week = Math.floor((day - dayOf(start)) / 7);
    if (week >= 0 && week < weeks) supply[week] += doses[row];
    else outside += doses[row];
  });
  const span = `from ${start} to ${dateAfter(start, 7 * weeks - 1)}`;
  if (sum(supply) === 0)
    throw new InputError(`${file.name} has no dose ${span}. Correct its dates, or change --start.`);
  if (outside > 0) warn(`${file.name}: left out ${counted(outside, "dose")} that are not dated ${span}.`);
  return supply;
}
