import type { Warn } from "../../core/errors.js";
import { quoted } from "../../core/words.js";
import type { Table } from "../../tables/table.js";
import type { CountForm, CountRows } from "./published.js";
import { risingOf } from "./running-totals.js";
import { isStock, type SeriesName } from "./tables.js";

/** Daily counts can rise for this many days on end, so a shorter wide table is never taken for running totals. */
const DAYS_TO_TELL = 21;

/** The form that the header names, unless the figures rule it out. Undefined for running totals in place of beds in use. */
export function settleForm(
  table: Table,
  name: SeriesName,
  rows: CountRows,
  warn: Warn,
): { form?: CountForm; isFormInDoubt: boolean } {
  const { looksCumulative, isSuspect, isCertain, oftenFalls } = risingOf(rows);
  if (rows.form === "cumulative") {
    if (oftenFalls)
      warn(
        `${table.file}: the column ${table.headingOf(`cumulative_${name}`)} falls often, so it does not look like running totals. If it holds new counts, name it ${name}.`,
      );
    return { form: rows.form, isFormInDoubt: oftenFalls };
  }
  const heading = table.headingOf(name);
  const isLong = table.cells("date").distinct.length >= DAYS_TO_TELL;
  if (!looksCumulative || (isStock(name) && !isSuspect)) return { form: rows.form, isFormInDoubt: false };
  const rises = `${table.file}: the column ${heading} keeps rising, so it looks cumulative.`;
  if (isStock(name)) {
    // Beds in use change little from day to day, so only a long rise rules them out.
    const isRuledOut = isCertain && table.cells("date").distinct.length >= 2 * DAYS_TO_TELL;
    warn(
      `${rises} ${isRuledOut ? "It was not used, as it" : "It"} should give the beds in use on each day. If it counts all who were ever admitted, name it cumulative_admissions.`,
    );
    return isRuledOut ? { isFormInDoubt: false } : { form: "level", isFormInDoubt: true };
  }
  const saysNew = /new|daily|weekly/i.test(heading);
  if ((table.wasWide && isLong) || (isCertain && !saysNew)) {
    const fix =
      name === "cases" ? "set --case-counts daily" : `give them under the header ${quoted(`new_${name}`)}`;
    warn(
      `${table.wasWide ? `${table.file}: the counts keep rising, so they were` : `${rises} It was`} read as running totals. If they are new counts, ${fix}.`,
    );
    return { form: "cumulative", isFormInDoubt: false };
  }
  warn(
    `${rises} If it is, name it cumulative_${name}${name === "cases" ? " or set --case-counts cumulative" : ""}.`,
  );
  return { form: "daily", isFormInDoubt: isSuspect && !saysNew };
}
