import type { Column } from "./column.js";

/** Cells that need no splitting: a workbook's sheet, or a Parquet table under its header. */
export interface Sheet {
  name: string;
  rows: string[][];
}

/** One way to see a file as rows of cells: a sheet, or the text split at one separator. */
export interface RowSource {
  /** The file, and the sheet if there are several. */
  label: string;
  separator: string;
  isSheet?: boolean;
  /** The first rows, among which the header must be. */
  top: string[][];
  /** No fewer than the rows that it has. */
  countRows(): number;
  /** Visits every row after the one at `headerIndex`. */
  forEachBelow(headerIndex: number, visit: (row: string[], index: number) => void): void;
  /** The same rows, much faster, as columns of uncleaned cells. Undefined unless they are many, and each has `width` cells. */
  regularBelow?(headerIndex: number, width: number): { columns: Column[]; firstIndex: number } | undefined;
}

export function isBlank(row: readonly string[]): boolean {
  return row.every((cell) => cell.trim() === "");
}
