// A header may stand on two rows, as where "Deaths" spans the columns "New" and "Total".
import { isBlank, type RowSource } from "./sheet.js";

const isWord = (cell: string) => /\p{L}/u.test(cell) && !/\d{4}/.test(cell);

/** The source with its two rows of headers, if it has them, joined on the lower one. */
export function withOneHeaderRow(source: RowSource): RowSource {
  let top: string[][] | undefined;
  const joinedTop = () => {
    const rows = source.top;
    const firstData = rows.findIndex(
      (row) => row.some((cell) => /^\s*\d/.test(cell)) && filled(row).length > 1,
    );
    const joined = firstData >= 2 && joinedHeaders(rows[firstData - 2], rows[firstData - 1]);
    return joined ? rows.toSpliced(firstData - 2, 2, [], joined) : rows;
  };
  // The first rows are parsed only for a separator that is tried.
  const { label, separator, isSheet, countRows, forEachBelow, regularBelow } = source;
  return {
    label,
    separator,
    isSheet,
    countRows,
    forEachBelow,
    regularBelow,
    get top() {
      top ??= joinedTop();
      return top;
    },
  };
}

const filled = (row: string[]) => row.map((cell) => cell.trim()).filter(Boolean);

function joinedHeaders(upperRow: string[], lowerRow: string[]): string[] | undefined {
  const width = Math.max(upperRow.length, lowerRow.length);
  const [upper, lower] = [upperRow, lowerRow].map((row) =>
    Array.from({ length: width }, (_, k) => row[k]?.trim() ?? ""),
  );
  // A title has one cell, and stands over the first column.
  const beginsOnce =
    upper[0] === ""
      ? new Set(filled(lower)).size < filled(lower).length
      : ["", upper[0]].includes(lower[0]) && filled(upper).length > 1;
  const spans = lower.some((cell, k) => cell !== "" && (upper[k] === "" || upper[k] === upper[k - 1]));
  if (!beginsOnce || !spans || isBlank(upper) || !filled([...upper, ...lower]).every(isWord))
    return undefined;
  let above = "";
  return lower.map((cell, k) => {
    above = upper[k] || (cell && above);
    return above === cell ? cell : `${above} ${cell}`.trim();
  });
}

/** The Humanitarian Exchange Language puts a row of tags, such as #date, under the header. */
export function isTagRow(row: string[]): boolean {
  const cells = filled(row);
  return cells.length > 1 && cells.every((cell) => /^#[a-z][\w +]*$/i.test(cell));
}
