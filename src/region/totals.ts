import type { Warn } from "../core/errors.js";
import { counted, listed, quoted } from "../core/words.js";
import { descendingOrder, sum } from "../numerics/vectors.js";
import type { Layout } from "../tables/header.js";
import { isMissing } from "../tables/numbers.js";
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

/** Whether a population is that of the rows just above or below it together. */
function sumsItsNeighbours(populations: number[], index: number): boolean {
  return [1, -1].some((step) => {
    let [left, members] = [populations[index], 0];
    for (let k = index + step; k in populations && left > 0; k += step, members++) left -= populations[k];
    // Two round numbers may add up to a third by chance.
    return left === 0 && members >= (populations[index] % 100 === 0 ? 3 : 2);
  });
}

/** A country's row may leave out an island, or be of another year, and so miss the sum of its parts by this share. */
const NEARLY_ALL = 0.05;

/** The row that is as populous as all the others together, or nearly. It is exact if the gap is just one of them. */
function rowForAll(populations: number[]): { index: number; isExact: boolean } | undefined {
  const [index] = descendingOrder(populations);
  const gap = sum(populations) - 2 * populations[index];
  return populations.length > 3 && Math.abs(gap) <= NEARLY_ALL * populations[index]
    ? { index, isExact: gap === 0 || (populations.length > 4 && populations.includes(gap)) }
    : undefined;
}

export const mayHoldTotals = (populations: number[]) =>
  !!rowForAll(populations) || populations.some((_, index) => sumsItsNeighbours(populations, index));

/** Leaves out a place that is in no flow and is as populous as others together. `inFlows` is empty if there are no flows. */
export function withoutParents(places: Place[], inFlows: Set<number>, warn: Warn): Place[] {
  const populations = places.map(({ population }) => population);
  const all = rowForAll(populations);
  const isParent = (i: number) =>
    sumsItsNeighbours(populations, i) || (i === all?.index && (all.isExact || inFlows.size > 0));
  const parents = places.filter((_, i) => !inFlows.has(i) && isParent(i));
  if (parents.length > 0)
    warn(
      `places.csv: left out ${listed(parents.map(({ name }) => quoted(name)))} as a total, being in no flow and as populous as the rows beside it together.`,
    );
  else if (all && inFlows.size === 0)
    warn(
      `places.csv: ${quoted(places[all.index].name)} has about as many people as all the other places together. If it is their total, remove its row.`,
    );
  return places.filter((place) => !parents.includes(place));
}

/** The table without rows such as "Not stated", which have no id or name of a place, and no population. */
export function withoutPlaceholders(table: Table, warn: Warn): Table {
  const [ids, names, people] = ["id", "name", "population"].map((column) => table.text(column));
  const isPlaceholder = (row: number) =>
    table.has("population") &&
    (ids[row] === ""
      ? isMissing(people[row]) || people[row] === "0"
      : isMissing(people[row]) && NO_PLACE.test(names[row] || ids[row]));
  const rows = [...ids.keys()].filter(isPlaceholder);
  if (rows.length > 0)
    warn(
      `${table.file}, row ${listed(rows.map((row) => String(table.rowNumber(row))))}: left out ${counted(rows.length, "row")} for no place and with no population (${listed(rows.map((row) => quoted(names[row] || ids[row])))}).`,
    );
  return table.leaveOut("no place", isPlaceholder);
}

const NO_PLACE =
  /not (stated|known|specified|assigned)|un(known|assigned|allocated|specified)|^out of|^other\b/i;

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
