// Rows with an empty place are the whole region's, or a remainder that could not be placed. Their size tells which.
import { sum } from "../../numerics/vectors.js";
import type { CountRows } from "./published.js";

/** A total from another source may lie a little under the sum of its parts, but not under this share of it. */
const LEAST_TOTAL = 0.8;
const FEWEST_TELLING = 20;

/** `isPart` marks the rows of the places, or else of the groups, that those without one are compared with. */
export function areRemainder(
  { days, values, form }: Pick<CountRows, "days" | "values" | "form">,
  hasNoPlace: (row: number) => boolean,
  isPart: (row: number) => boolean,
): boolean {
  const [own, parts] = [hasNoPlace, isPart].map((counts) => {
    const byDay = new Map<number, number>();
    for (let row = 0; row < days.length; row++)
      if (counts(row) && !Number.isNaN(values[row]))
        byDay.set(days[row], (byDay.get(days[row]) ?? 0) + values[row]);
    return byDay;
  });
  const isSmaller = (isCompared: (day: number) => boolean) => {
    const [ownTotal, partsTotal] = [own, parts].map((byDay) =>
      sum([...byDay].map(([day, value]) => (isCompared(day) ? value : 0))),
    );
    return ownTotal < LEAST_TOTAL * partsTotal;
  };
  const isShared = (day: number) => own.has(day) && parts.has(day);
  if (form !== "daily") return isSmaller(isShared);
  // A daily total is smaller than weekly parts on their dates, but not over the weeks.
  const [from, to] = [
    Math.max(Math.min(...own.keys()), Math.min(...parts.keys())),
    Math.min(Math.max(...own.keys()), Math.max(...parts.keys())),
  ];
  // A total that is given on some days only is as large as its parts on those. A few strays may be so by chance.
  const shared = [...own].filter(([day]) => isShared(day));
  const areTooFew =
    sum(shared.map(([, value]) => value)) < FEWEST_TELLING &&
    shared.some(([day, value]) => value !== parts.get(day));
  return (
    isSmaller((day) => day >= from && day <= to) && (shared.length === 0 || areTooFew || isSmaller(isShared))
  );
}

/** What some rows count in all, for each key. Of a running total that is the last, and of several releases the latest. */
export function totalsOfRows<Key>(
  { form, days, values, released }: Omit<CountRows, "areas" | "file">,
  rows: Iterable<number>,
  keyOf: (row: number) => Key,
): Map<Key, number> {
  const cells = new Map<Key, Map<number, { release: number; value: number }>>();
  for (const row of rows) {
    const byDay = cells.get(keyOf(row)) ?? new Map();
    cells.set(keyOf(row), byDay);
    const [release, cell] = [released?.[row] ?? 0, byDay.get(days[row])];
    if (!cell || release > cell.release) byDay.set(days[row], { release, value: values[row] || 0 });
    else if (release === cell.release) cell.value += values[row] || 0;
  }
  return new Map(
    Array.from(cells, ([key, byDay]) => {
      const inOrder = [...byDay].sort(([a], [b]) => a - b).map(([, { value }]) => value);
      return [key, form === "daily" ? sum(inOrder) : (inOrder.findLast(Boolean) ?? 0)];
    }),
  );
}
