import Papa from "papaparse";
import { InputError, type Warn } from "../core/errors.js";
import { quoted } from "../core/words.js";
import { asText } from "./decode.js";
import type { TableFormat } from "./format.js";
import { withOneHeaderRow } from "./header-rows.js";
import { jsonSheet, looksLikeJson, parseJson } from "./json-table.js";
import { regularColumns } from "./regular-text.js";
import type { RowSource, Sheet } from "./sheet.js";
import type { Content } from "./unpack.js";
import { rowsWhere } from "./where.js";

const SEPARATORS = [",", ";", "\t", "|"];
const TOP_ROWS = 40;
const PIECE_CHARACTERS = 2 ** 19;
const FEWEST_REGULAR_ROWS = 1000;

export function rowSources(file: string, content: Content, format: TableFormat, warn: Warn): RowSource[] {
  const text = Array.isArray(content) ? "" : plainLines(asText(file, content, format, warn));
  const sheets = looksLikeJson(text) ? [jsonSheet(file, parseJson(file, text))] : content;
  const sources = Array.isArray(sheets)
    ? sheets.map((sheet) =>
        sheetSource(sheets.length > 1 ? `${file}, sheet ${quoted(sheet.name)}` : file, sheet),
      )
    : SEPARATORS.map((separator) => textSource(file, text, separator));
  return sources.map((source) => rowsWhere(withOneHeaderRow(source), format));
}

function sheetSource(label: string, { rows }: Sheet): RowSource {
  return {
    label,
    separator: ",",
    isSheet: true,
    top: rows.slice(0, TOP_ROWS),
    countRows: () => rows.length,
    forEachBelow(headerIndex, visit) {
      for (let i = headerIndex + 1; i < rows.length; i++) visit(rows[i], i);
    },
  };
}

export function plainLines(text: string): string {
  const unmarked = text.replace(/^\uFEFF+/, "");
  // A search for one character is many times faster than a pattern, here and in `unpadded`.
  return unmarked.includes("\r") ? unmarked.replace(/\r+\n?/g, "\n") : unmarked;
}

/** `skipped` is how many of the file's rows lie between the header and this text, if it is a later block. */
export function textSource(file: string, text: string, separator: string, skipped = 0): RowSource {
  const format = { delimiter: separator, newline: "\n" } as const;
  let top: string[][] | undefined;
  let lines: number | undefined;
  const countRows = () => {
    lines ??= countLines(text);
    return lines;
  };
  return {
    label: file,
    separator,
    get top() {
      const firstRows = { ...format, preview: TOP_ROWS, fastMode: false };
      top ??= Papa.parse<string[]>(unpadded(text.slice(0, PIECE_CHARACTERS), separator), firstRows).data;
      return top;
    },
    countRows,
    regularBelow(headerIndex, width) {
      if (text.includes('"')) return undefined;
      const rows = countRows() - headerIndex - 1 - Number(text.endsWith("\n"));
      let from = 0;
      for (let row = 0; row <= headerIndex; row++) from = text.indexOf("\n", from) + 1;
      const columns =
        rows >= FEWEST_REGULAR_ROWS ? regularColumns(text.slice(from), rows, separator, width) : undefined;
      return columns && { columns, firstIndex: skipped + headerIndex + 1 };
    },
    forEachBelow(headerIndex, visit) {
      let index = 0;
      // Parsing in pieces keeps only a few thousand rows alive at once.
      const chunk = ({ data, errors }: Papa.ParseResult<string[]>) => {
        const broken = errors.find(({ row = 0 }) => index + row >= headerIndex && row < data.length);
        if (broken) {
          const fix = 'Close the quote, and double any quote inside it ("").';
          throw new InputError(
            `${file}, row ${skipped + index + (broken.row ?? 0) + 1}: a quoted cell does not end properly. ${fix}`,
          );
        }
        for (const row of data) if (index++ > headerIndex) visit(row, skipped + index - 1);
      };
      Papa.parse(unpadded(text, separator), {
        ...format,
        chunkSize: PIECE_CHARACTERS,
        chunk,
      } as Papa.ParseConfig);
    },
  };
}

function countLines(text: string): number {
  let count = 1;
  for (let at = text.indexOf("\n"); at >= 0; at = text.indexOf("\n", at + 1)) count++;
  return count;
}

/** `a, "b, c"` has two cells, but a quote opens a cell only straight after the separator. */
function unpadded(text: string, separator: string): string {
  if (!text.includes('"') || !text.includes(`${separator} "`)) return text;
  return text.replace(new RegExp(`(^|[${separator}]) *("(?:[^"]|"")*")`, "gm"), "$1$2");
}
