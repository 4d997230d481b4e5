import type { Warn } from "../core/errors.js";
import { counted, listed, quoted } from "../core/words.js";
import type { Layout } from "../tables/header.js";
import { withPlainDates } from "../tables/plain-dates.js";
import type { Table } from "../tables/table.js";
import type { Place } from "./region.js";

export function isTotalLabel(text: string): boolean {
  return /^(grand |sub-?)?totals?:?$|^(sum|all places|column total|row total|totale|gesamt|insgesamt|합계|총계)$/i.test(
    text,
  );
}

/** The table without the rows that any of these columns labels as a total. */
export function withoutTotals(table: Table, columns: string[], warn: Warn): Table {
  const totals = new Set<number>();
  for (const column of columns) {
    if (!table.cells(column).distinct.some(isTotalLabel)) continue;
    const flags = table.convert(column, (cell) => Number(isTotalLabel(cell)));
    for (let i = flags.indexOf(1); i >= 0; i = flags.indexOf(1, i + 1)) totals.add(i);
  }
  if (totals.size === 0) return table;
  const rows = listed([...totals].map((i) => String(table.rowNumber(i))));
  warn(`${table.file}, row ${rows}: left out as a total, so that nothing is counted twice.`);
  return table.leaveOut("totals", (i) => totals.has(i));
}

/** Leaves out a place that is in no flow and whose population is that of the rows just above or below it together. */
export function withoutParents(places: Place[], isInFlows: (index: number) => boolean, warn: Warn): Place[] {
  const sumsRun = (index: number, step: number) => {
    const { population } = places[index];
    let left = population;
    let members = 0;
    for (let k = index + step; places[k] && left > 0; k += step, members++) left -= places[k].population;
    // Two round numbers may add up to a third by chance.
    return left === 0 && members >= (population % 100 === 0 ? 3 : 2);
  };
  const parents = places.filter((_, i) => !isInFlows(i) && (sumsRun(i, 1) || sumsRun(i, -1)));
  if (parents.length === 0) return places;
  warn(
    `places.csv: left out ${listed(parents.map(({ name }) => quoted(name)))} as a total, being in no flow and as populous as the rows beside it together.`,
  );
  return places.filter((place) => !parents.includes(place));
}

/** Where a column `tier` shows a place at two tiers of government on one date, keeps the lowest, or else the first. */
export function oneTierEach(table: Table, places: Int32Array, warn: Warn): Table {
  if (!table.has("tier")) return table;
  const { distinct, codes } = table.cells("tier");
  const isLowest = distinct.map((tier) => /lower|ltla/i.test(tier));
  const tierOf = new Map<number, number>();
  const dates = table.cells("date");
  const firstTier = new Map<number, number>();
  const doubled = new Set<number>();
  places.forEach((place, i) => {
    const placeAndDate = place * dates.distinct.length + dates.codes[i];
    if ((firstTier.get(placeAndDate) ?? codes[i]) !== codes[i]) doubled.add(place);
    firstTier.set(placeAndDate, codes[i]);
    if (!tierOf.has(place) || isLowest[codes[i]]) tierOf.set(place, codes[i]);
  });
  const kept = table.leaveOut(
    "a second tier of government",
    (i) => places[i] >= 0 && doubled.has(places[i]) && tierOf.get(places[i]) !== codes[i],
  );
  if (kept.length < table.length)
    warn(
      `${table.file}: left out ${counted(table.length - kept.length, "row")} for places that are also listed at another tier.`,
    );
  return kept;
}

/** A table without its total rows, and with plain dates if its layout has any. */
export function withDates(table: Table, { columns }: Layout, warn: Warn): Table {
  const rows = withoutTotals(table, ["date"], warn);
  return "date" in columns ? withPlainDates(rows, warn) : rows;
}
