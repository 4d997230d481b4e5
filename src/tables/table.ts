import { InputError, type Warn } from "../core/errors.js";
import { quoted, rounded } from "../core/words.js";
import { type DateOrder, inferDateOrder, parseDate } from "./dates.js";
import { type DecimalMark, isMissing, parseNumber, weighDecimalMarks } from "./numbers.js";

/** What the user has said about how their files are written. Null leaves it to be inferred. */
export interface TableFormat {
  encoding: string | null;
  decimal: DecimalMark | null;
  dateOrder: DateOrder | null;
}

export interface Grid {
  file: string;
  separator: string;
  /** Column names as Cordon knows them, or as written where it does not. */
  header: string[];
  rows: string[][];
  /** Each row's number as a spreadsheet shows it. */
  rowNumbers: number[];
}

export interface NumberRule {
  least?: number;
  most?: number;
  /** Empty cells read as NaN instead of being refused. */
  optional?: boolean;
  /** The column counts people or money, so 1,234 is likelier a thousand than a fraction. */
  counts?: boolean;
}

/** A file's rows, read one typed column at a time. Every refusal names the file and the row. */
export class Table {
  constructor(
    private readonly grid: Grid,
    private readonly format: TableFormat,
    private readonly warn: Warn,
  ) {}

  get file(): string {
    return this.grid.file;
  }

  get length(): number {
    return this.grid.rows.length;
  }

  get columns(): readonly string[] {
    return this.grid.header;
  }

  has(column: string): boolean {
    return this.grid.header.includes(column);
  }

  rowNumber(index: number): number {
    return this.grid.rowNumbers[index];
  }

  error(index: number, message: string): InputError {
    return new InputError(`${this.file}, row ${this.rowNumber(index)}: ${message}`);
  }

  filter(keep: (index: number) => boolean): Table {
    const rows = this.grid.rows.filter((_, i) => keep(i));
    const rowNumbers = this.grid.rowNumbers.filter((_, i) => keep(i));
    return new Table({ ...this.grid, rows, rowNumbers }, this.format, this.warn);
  }

  /** Trimmed cells; all empty if the column is absent. */
  text(column: string): string[] {
    const at = this.grid.header.indexOf(column);
    return this.grid.rows.map((row) => (at < 0 ? "" : cleanCell(row[at] ?? "")));
  }

  numbers(column: string, rule: NumberRule = {}): Float64Array {
    const { least = -Infinity, most = Infinity } = rule;
    const cells = this.text(column);
    const mark = this.decimalMark(column, cells, rule);
    const values = new Float64Array(cells.length);
    cells.forEach((cell, i) => {
      const value = parseNumber(cell, mark);
      if (Number.isNaN(value) && !(rule.optional && isMissing(cell))) {
        const fault = cell === "" ? "is empty" : `is ${quoted(cell)}, which is not a number`;
        throw this.error(i, `${column} ${fault}. Write a number such as 1250 or 0.5, or remove the row.`);
      }
      if (value < least || value > most) {
        const range = most === Infinity ? "or more" : `to ${rounded(most, 10)}`;
        throw this.error(i, `${column} is ${cell}. Correct it: it must be ${rounded(least, 10)} ${range}.`);
      }
      values[i] = value;
    });
    return values;
  }

  /** Days since 1970-01-01. */
  days(column: string): Int32Array {
    const cells = this.text(column);
    const distinct = [...new Set(cells)];
    const order = this.format.dateOrder ?? inferDateOrder(distinct);
    if (!order) {
      const at = cells.findIndex((cell) => parseDate(cell, "day-first") !== parseDate(cell, "month-first"));
      const fix = "Set --date-order to day-first or month-first, or write dates as YYYY-MM-DD.";
      throw this.error(at, `the date ${quoted(cells[at])} can be read in two ways. ${fix}`);
    }
    const dayByCell = new Map(distinct.map((cell) => [cell, parseDate(cell, order)]));
    const days = new Int32Array(cells.length);
    cells.forEach((cell, i) => {
      const day = dayByCell.get(cell) ?? Number.NaN;
      if (Number.isNaN(day)) throw this.error(i, `${quoted(cell)} is not a date. Write it as YYYY-MM-DD.`);
      days[i] = day;
    });
    return days;
  }

  private decimalMark(column: string, cells: string[], { counts }: NumberRule): DecimalMark {
    if (this.format.decimal) return this.format.decimal;
    const { mark, ambiguous } = weighDecimalMarks(cells);
    if (mark || ambiguous < 0) return mark ?? "point";
    const inFile = weighDecimalMarks(this.grid.rows.flat().map(cleanCell)).mark;
    if (inFile) return inFile;
    const cell = cells[ambiguous];
    const hasComma = cell.includes(",");
    if (counts ? hasComma : !hasComma) return "point";
    if (counts && this.grid.separator === ";") {
      this.warn(
        `${this.file}: ${column} such as ${cell} was read as thousands. If not, set --decimal point.`,
      );
      return "comma";
    }
    const fix = "Set --decimal to point or comma, or write numbers without thousands separators.";
    throw this.error(ambiguous, `${column} is ${cell}, which may be thousands or a fraction. ${fix}`);
  }
}

/** Undoes the guards that keep a cell as text in a spreadsheet: ="01001" and a leading apostrophe. */
function cleanCell(raw: string): string {
  const cell = raw.trim();
  if (cell.startsWith('="') && cell.endsWith('"')) return cell.slice(2, -1);
  return cell.startsWith("'") && /^'+[=+\-@\d]/.test(cell) ? cell.slice(1) : cell;
}
