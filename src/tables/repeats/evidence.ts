// What the figures and the places show about rows that repeat.
import { maxAbs, sum } from "../../numerics/vectors.js";
import type { Group, OtherColumn } from "./other-columns.js";
import type { Repeats } from "./repeats.js";

export const firstKnown = (rows: Group, values: Float64Array) =>
  values[rows.find((row) => !Number.isNaN(values[row])) ?? rows[0]];

/** Empty cells aside. */
export function agree(rows: Group, values: Float64Array): boolean {
  const first = firstKnown(rows, values);
  return rows.every((row) => Number.isNaN(values[row]) || values[row] === first);
}

const FEWEST_GROUPS = 3;

/** Whether one row of each group is the sum of two or more others. */
export function hidesTotal(groups: Group[], values: Float64Array): boolean {
  const figures = groups.map((rows) => rows.map((row) => values[row] || 0));
  const addsUp = (own: number[]) => 2 * maxAbs(own) === sum(own);
  return (
    figures.filter((own) => own.filter(Boolean).length > 2).length >= FEWEST_GROUPS && figures.every(addsUp)
  );
}

/** The repeats are among places given by name, while most places have one label of the column: their province, say. */
export function sharesNames(
  groups: Group[],
  { cells }: OtherColumn,
  { of, byName }: NonNullable<Repeats["places"]>,
): boolean {
  const repeated = new Set(
    groups.filter((rows) => rows.some((row) => cells[row] !== cells[rows[0]])).map(([row]) => of[row]),
  );
  const all = new Set(of.filter((place) => place >= 0));
  return groups.every(([row]) => byName(row)) && repeated.size <= all.size / 2;
}

/** Each label belongs to one place, as a town does to its province. */
export function nestsInPlaces(groups: Group[], { cells }: OtherColumn, places: Int32Array): boolean {
  const placeOf = new Map<string, number>();
  const rows = groups.flat().filter((row) => cells[row] !== "");
  for (const row of rows) if (!placeOf.has(cells[row])) placeOf.set(cells[row], places[row]);
  return new Set(placeOf.values()).size > 1 && rows.every((row) => placeOf.get(cells[row]) === places[row]);
}
