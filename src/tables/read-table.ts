import { InputError, type Warn } from "../core/errors.js";
import { counted, quoted } from "../core/words.js";
import { type Column, ColumnBuilder, cleanCell, rowIndices } from "./column.js";
import type { TableFormat } from "./format.js";
import { bestHeader, DATE_PARTS, type Header, type Layout, requireHeader } from "./header.js";
import { isTagRow } from "./header-rows.js";
import { checkRows } from "./limits.js";
import { rowSources } from "./rows.js";
import type { RowSource } from "./sheet.js";
import { isBlank } from "./sheet.js";
import { type Grid, Table } from "./table.js";
import type { Content } from "./unpack.js";

/** Finds a wide table where the layout's header is absent, and gives its long form. */
export type Reshape = (sources: readonly RowSource[], warn: Warn) => Grid | undefined;

/** Reads a table, whatever its encoding and separator, and whatever stands above and below it. */
export function readTable(
  file: string,
  content: Content,
  layout: Layout,
  format: TableFormat,
  warn: Warn,
  reshape?: Reshape,
): Table {
  const sources = rowSources(file, content, format, warn);
  const header = bestHeader(sources, layout);
  const reshaped = header?.missing.length === 0 ? undefined : reshape?.(sources, warn);
  return openTable(
    reshaped ?? readGrid(requireHeader(file, header, layout), layout, warn),
    layout,
    format,
    warn,
  );
}

/** The table of a grid, with its rows and columns entered in the ledger. */
export function openTable(grid: Grid, layout: Layout, format: TableFormat, warn: Warn): Table {
  const table = new Table(grid, format, warn);
  const columns = grid.header.map((name) => ({
    header: table.headingOf(name),
    usedAs: Object.hasOwn(layout.columns, name) || DATE_PARTS.includes(name) ? name : null,
  }));
  format.ledger?.open(
    table.length,
    (grid.written ?? columns).filter(({ header }) => header !== ""),
  );
  format.ledger?.passOver("notes", grid.notes ?? 0);
  return table;
}

/** The rows under a header, as columns. */
export function readGrid(
  { source, index, names }: Omit<Header, "missing">,
  layout: Partial<Layout>,
  warn: Warn,
): Grid {
  const { label, separator } = source;
  const capacity = source.countRows();
  checkRows(label, capacity - index - 2, layout.mostRows);
  const kept = [...names.keys()].filter(
    (k) => !layout.knownOnly || Object.hasOwn(layout.columns ?? {}, names[k]),
  );
  const headerRow = source.top[index];
  const headed = {
    file: label,
    separator,
    header: kept.map((k) => names[k]),
    headings: Object.fromEntries(kept.map((k) => [names[k], headerRow[k]?.trim() ?? ""])),
  };
  const regular = names.length > 1 ? source.regularBelow?.(index, names.length) : undefined;
  if (regular && holdsOnlyData(regular.columns, headerRow)) {
    const { columns, firstIndex } = regular;
    return {
      ...headed,
      columns: kept.map((k) => ({ distinct: columns[k].distinct.map(cleanCell), codes: columns[k].codes })),
      rowNumbers: rowIndices(columns[0].codes.length, firstIndex + 1),
    };
  }

  const builders = kept.map(() => new ColumnBuilder(capacity));
  const rowNumbers = new Int32Array(capacity);
  let length = 0;
  const add = (row: string[], i: number) => {
    if (row.length > names.length && !isBlank(row.slice(names.length))) {
      const fault = `${row.length} cells under ${counted(names.length, "header")}`;
      const fix = source.isSheet
        ? "Give each column a header, on one row."
        : `Put quotes round any cell that holds ${quoted(separator)}.`;
      throw new InputError(`${label}, row ${i + 1}: ${fault}. ${fix}`);
    }
    for (let k = 0; k < kept.length; k++) builders[k].push(row[kept[k]] ?? "");
    rowNumbers[length++] = i + 1;
  };

  let tags = 0;
  const notes: [string[], number][] = [];
  source.forEachBelow(index, (row, i) => {
    if (isBlank(row) || (row[0] === headerRow[0] && row.join() === headerRow.join())) return;
    if (length === 0 && isTagRow(row)) {
      tags++;
      return;
    }
    if (isNote(row, headerRow, names.length)) {
      notes.push([row, i]);
      return;
    }
    // A note is one only if no row of the table follows it.
    if (notes.length > 0) for (const held of notes.splice(0)) add(...held);
    add(row, i);
  });
  if (notes.length > 0) {
    warn(
      `${label}: left out ${counted(notes.length, "line")} of notes below the table, from ${quoted(notes[0][0].join("").trim())}.`,
    );
  }
  return {
    ...headed,
    columns: builders.map((builder) => builder.finish()),
    rowNumbers: rowNumbers.subarray(0, length),
    notes: tags + notes.length,
  };
}

/** Whether the first two columns alone show that no row is blank, a note or the header again. */
function holdsOnlyData([first, second]: Column[], headerRow: string[]): boolean {
  return (
    first.distinct.every(
      (cell) => cell !== "" && cell !== headerRow[0] && !NOTE_MARK.test(cell) && !THREE_WORDS.test(cell),
    ) && second.distinct.every((cell) => cell.trim() !== "")
  );
}

const NOTE_MARK = /^(#|(source|(foot)?note|quelle|fuente|fonte|bron)s?\s*\d*\s*:|footnotes?:?$)/i;
const THREE_WORDS = /\S\s+\S+\s+\S/;

/** A comment, a sentence, or a row with words in one cell alone, unless they stand under `name`. */
function isNote(row: string[], headerRow: string[], width: number): boolean {
  if (NOTE_MARK.test(row[0])) return true;
  // A comma in a sentence splits it over cells, none of which is then a number or a date.
  if (
    THREE_WORDS.test(row[0]) &&
    /\p{L}\S*(\s+\S+){2}.*[.:]/u.test(row.join()) &&
    row.every((cell) => !/^[\d\W]*\d[\d\W]*$/.test(cell)) &&
    (isBlank(row.slice(2)) || /\p{Ll}{3}\.[,\s]*$/u.test(row.join())) &&
    width > 2
  )
    return true;
  if (row[0] && row[1]?.trim()) return false;
  const filled = row.filter((cell) => cell.trim() !== "");
  const isName =
    /^name/i.test(headerRow[row.indexOf(filled[0])] ?? "") && row.length === width && row[0] === "";
  return filled.length === 1 && !isName && /\p{L}\S*\s+\S/u.test(filled[0]);
}
