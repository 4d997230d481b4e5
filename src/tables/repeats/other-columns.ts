import { sum } from "../../numerics/vectors.js";
import type { Column } from "../column.js";
import { inferDateOrder, parseDate } from "../dates.js";
import { headerKey } from "../header.js";
import { isMissing } from "../numbers.js";
import { parsePeriod } from "../periods.js";
import type { Table } from "../table.js";
import { FACILITY, ROW_NUMBER, STRATUM } from "./words.js";
/** Rows that are about the same thing, such as one place on one date. */
export type Group = number[];

/** A column that is neither a key nor a value, and that differs between rows of some group. */
export interface OtherColumn {
  name: string;
  /** As a message names it. */
  heading: string;
  cells: string[];
  labels: string[];
  holds: "dates" | "years" | "numbers" | "words";
}

export function otherColumns(table: Table, groups: Group[], known: readonly string[]): OtherColumn[] {
  return [...new Set(table.columns)].flatMap((name) => {
    if (known.includes(name)) return [];
    const cells = spelledAlike(table.cells(name));
    const labels = [...new Set(cells)];
    const isRowNumber = ROW_NUMBER.test(name) && !FACILITY.test(name) && labels.length === table.length;
    if (isRowNumber || groups.every((rows) => rows.every((row) => cells[row] === cells[rows[0]]))) return [];
    return {
      name,
      heading: table.headingOf(name),
      cells,
      labels,
      holds: contentsOf(labels.filter((label) => !isMissing(label))),
    };
  });
}

/** "All", "ALL" and "All." are one label, spelled as it first is. */
function spelledAlike({ distinct, codes }: Column): string[] {
  const firsts = new Map<string, string>();
  const spellings = distinct.map((cell) => {
    const key = cell
      .normalize("NFKC")
      .toLowerCase()
      .replace(/(?<=\p{L})\.$/u, "");
    if (!firsts.has(key)) firsts.set(key, cell);
    return firsts.get(key) ?? cell;
  });
  return Array.from(codes, (code) => spellings[code]);
}

export function contentsOf(labels: string[]): OtherColumn["holds"] {
  if (labels.every((label) => /^(19[5-9]|20[0-4])\d$/.test(label))) return "years";
  if (labels.every((label) => !/^\d{1,7}(\.\d*)?$/.test(label) && !Number.isNaN(timeOf(label))))
    return "dates";
  return labels.every((label) => /^[-+<]?[\d.,\s]+%?$/.test(label)) ? "numbers" : "words";
}

/** The day that a label names, under whichever order reads it. */
function timeOf(label: string): number {
  return parseDate(label, "day-first") || parseDate(label, "month-first") || parsePeriod(label);
}

/** The labels from the earliest to the latest, for dates, years and numbered versions; else undefined. */
export function inOrderOfTime({ labels, holds }: OtherColumn): string[] | undefined {
  const byText = (a: string, b: string) => a.localeCompare(b, "en", { numeric: true });
  if (holds !== "dates")
    return labels.every((label) => /\d/.test(label)) ? labels.toSorted(byText) : undefined;
  const order = inferDateOrder(labels);
  const dayIn = (label: string) => (order && parseDate(label, order)) || parsePeriod(label) || 0;
  return order && labels.toSorted((a, b) => dayIn(a) - dayIn(b) || byText(a, b));
}

/** The groups, split further by a column. */
export function splitBy(groups: Group[], { cells }: Pick<OtherColumn, "cells">): Group[] {
  return groups.flatMap((rows) => {
    const byLabel = new Map<string, Group>();
    for (const row of rows) if (!byLabel.get(cells[row])?.push(row)) byLabel.set(cells[row], [row]);
    return [...byLabel.values()];
  });
}

export const isFacility = ({ heading }: OtherColumn) => FACILITY.test(heading);

export const isSummedOver = ({ format }: Table, heading: string) =>
  !!format.sumOver?.some((name) => headerKey(name) === headerKey(heading));

export const isStratum = ({ heading }: Pick<OtherColumn, "heading">) =>
  STRATUM.test(heading.replace(/(?<=[a-z])(?=[A-Z])/g, " "));

/**
 * The fewest columns that tell the rows apart, known strata first. Other numbers are mostly further counts,
 * so such a column is taken only if it has few values, and tells all the remaining rows apart.
 */
export function tellingColumns(
  groups: Group[],
  columns: OtherColumn[],
  isNamed: (column: OtherColumn) => boolean,
): OtherColumn[] {
  const rank = (column: OtherColumn) =>
    isFacility(column) ? -1 : isNamed(column) ? 0 : column.holds === "numbers" ? 2 : 1;
  const rows = sum(groups.map(({ length }) => length));
  const largest = groups.reduce((most, { length }) => Math.max(most, length), 0);
  const telling: OtherColumn[] = [];
  let parts = groups;
  for (const column of columns.toSorted((a, b) => rank(a) - rank(b) || a.labels.length - b.labels.length)) {
    const finer = splitBy(parts, column);
    if (
      finer.length === parts.length ||
      (rank(column) === 2 && (finer.length < rows || column.labels.length > 2 * largest))
    )
      continue;
    telling.push(column);
    parts = finer;
  }
  return telling;
}
