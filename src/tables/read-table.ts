import Papa from "papaparse";
import { InputError, type Warn } from "../core/errors.js";
import { counted, listed, quoted } from "../core/words.js";
import { decodeText } from "./decode.js";
import { type Grid, Table, type TableFormat } from "./table.js";

export interface Layout {
  /** Each known column, with the other headers that mean it. */
  columns: Record<string, readonly string[]>;
  /** Columns that must be there. A list within means any one of them. */
  required: readonly (string | readonly string[])[];
}

const SEPARATORS = [",", ";", "\t", "|"];
const ROWS_SEARCHED_FOR_HEADER = 40;

/** Reads delimited text, whatever its encoding and separator, and whatever stands above and below the table. */
export function readTable(
  file: string,
  content: Uint8Array | string,
  layout: Layout,
  format: TableFormat,
  warn: Warn,
): Table {
  const decoded = typeof content === "string" ? content : decodeText(file, content, format.encoding, warn);
  const text = decoded.replace(/^\uFEFF+/, "").replace(/\r+\n?/g, "\n");
  const { separator, index, header } = findHeader(file, text, layout);
  const { data, errors } = split(text, separator);
  const broken = errors.find(({ row }) => (row ?? 0) >= index);
  if (broken) {
    const fix = 'Close the quote, and double any quote inside it ("").';
    throw new InputError(
      `${file}, row ${(broken.row ?? 0) + 1}: a quoted cell does not end properly. ${fix}`,
    );
  }
  const grid: Grid = { file, separator, header, rows: [], rowNumbers: [] };
  const end = endOfTable(data, index);
  for (let i = index + 1; i < end; i++) {
    const row = data[i];
    if (isBlank(row) || (row[0] === data[index][0] && row.join() === data[index].join())) continue;
    if (row.length > header.length && !isBlank(row.slice(header.length))) {
      const fault = `${row.length} cells under ${counted(header.length, "header")}`;
      throw new InputError(
        `${file}, row ${i + 1}: ${fault}. Put quotes round any cell that holds ${quoted(separator)}.`,
      );
    }
    grid.rows.push(row);
    grid.rowNumbers.push(i + 1);
  }
  const notes = data.slice(end).filter((row) => !isBlank(row));
  if (notes.length > 0) {
    warn(
      `${file}: left out ${counted(notes.length, "line")} of notes below the table, from ${quoted(notes[0][0])}.`,
    );
  }
  return new Table(grid, format, warn);
}

function split(text: string, separator: string, preview = 0) {
  const unpadded = text.includes(`${separator} "`) ? dropSpacesBeforeQuotes(text, separator) : text;
  return Papa.parse<string[]>(unpadded, { delimiter: separator, newline: "\n", preview });
}

/** `a, "b, c"` has two cells, but a quote opens a cell only straight after the separator. */
function dropSpacesBeforeQuotes(text: string, separator: string): string {
  return text.replace(new RegExp(`(^|[${separator}]) *("(?:[^"]|"")*")`, "gm"), "$1$2");
}

function isBlank(row: string[]): boolean {
  return row.every((cell) => cell.trim() === "");
}

/** Notes under a table are trailing rows of words in the first cell alone, or comments. */
function endOfTable(rows: string[][], headerIndex: number): number {
  const isNote = ([first, ...rest]: string[]) =>
    /^(#|(source|note)s?\s*:)/i.test(first) || (isBlank(rest) && /\p{L}\S*\s+\S/u.test(first));
  let end = rows.length;
  while (end > headerIndex + 1 && (isBlank(rows[end - 1]) || isNote(rows[end - 1]))) end--;
  return end;
}

function findHeader(file: string, text: string, layout: Layout) {
  const top = text.slice(0, 200_000);
  const candidates = SEPARATORS.flatMap((separator) =>
    split(top, separator, ROWS_SEARCHED_FOR_HEADER).data.map((cells, index) => {
      const header = nameColumns(cells, layout);
      const missing = layout.required
        .map((names) => [names].flat())
        .filter((names) => !names.some((name) => header.includes(name)));
      return { separator, index, cells, header, missing };
    }),
  ).filter(({ cells }) => !isBlank(cells));
  const [best] = candidates.sort((a, b) => a.missing.length - b.missing.length || a.index - b.index);
  const needed = layout.required.map((names) => [names].flat()[0]).join(",");
  if (!best) throw new InputError(`${file} is empty. It needs the header ${needed} and rows under it.`);
  const where = `${file}, row ${best.index + 1}`;
  if (best.missing.length > 0) {
    const missing = listed(
      best.missing.map((names) => names.join(" or ")),
      9,
    );
    const found = listed(best.cells.map(quoted), 8);
    throw new InputError(
      `${where}: no column for ${missing} among ${found}. The header must include ${needed}.`,
    );
  }
  const repeated = best.header.find((name, i) => name !== "" && best.header.indexOf(name) < i);
  if (repeated && Object.hasOwn(layout.columns, repeated)) {
    throw new InputError(`${where}: two columns are both ${repeated}. Remove or rename one.`);
  }
  return best;
}

/** A column's own name wins over any other header that could mean it. */
function nameColumns(cells: string[], { columns }: Layout): string[] {
  const key = (name: string) =>
    name
      .normalize("NFKC")
      .toLowerCase()
      .replace(/[^\p{L}\p{N}]/gu, "");
  const keys = cells.map(key);
  const header = cells.map((cell) => cell.trim());
  for (const [name, aliases] of Object.entries(columns)) {
    const used = [name, ...aliases].map(key).find((candidate) => keys.includes(candidate));
    keys.forEach((candidate, i) => {
      if (candidate === used) header[i] = name;
    });
  }
  return header;
}
