import { type Range, read } from "@e965/xlsx";
import { isBlank, type Sheet } from "./sheet.js";
import { cellText } from "./typed-cell.js";

/** The visible sheets of an .xlsx, .xls or .ods file. Formulas give the values that were saved with them. */
export function readWorkbook(bytes: Uint8Array): Sheet[] {
  const book = read(bytes, {
    dense: true,
    cellDates: true,
    UTC: true,
    cellFormula: false,
    cellHTML: false,
    cellText: false,
  });
  return book.SheetNames.filter((_, k) => !book.Workbook?.Sheets?.[k]?.Hidden).map((name) => ({
    name,
    // An error cell's value is the error's code, which must not pass for a count.
    rows: unmerged(
      Array.from(book.Sheets[name]["!data"] ?? [], (row) =>
        Array.from(row ?? [], (cell) => (cell?.t === "e" ? "#N/A" : cellText(cell?.v))),
      ),
      book.Sheets[name]["!merges"] ?? [],
    ),
  }));
}

/** A label that is merged down its rows holds for each of them. A figure does not, as it would be counted again. */
function unmerged(rows: string[][], merges: Range[]): string[][] {
  for (const { s: first, e: last } of merges.toSorted((a, b) => a.s.c - b.s.c)) {
    const [top = [], ...below] = rows.slice(first.r, last.r + 1);
    const value = top[first.c] ?? "";
    // A number is an id or a year only if it stands before all that tells its rows apart.
    const isLabel =
      Number.isNaN(Number(value)) ||
      below.every((row) => row.slice(0, first.c).every((cell, k) => cell === top[k]));
    for (const row of isLabel ? below.filter((one) => !isBlank(one)) : []) {
      while (row.length <= first.c) row.push("");
      row[first.c] = value;
    }
  }
  return rows;
}
