import { InputError, type Warn } from "../core/errors.js";
import { quoted, rounded } from "../core/words.js";
import { type Column, columnOf, pickRows } from "./column.js";
import { type DateOrder, inferDateOrder, parseDate } from "./dates.js";
import { type DecimalMark, isMissing, parseNumber, weighDecimalMarks } from "./numbers.js";

export type FormatOption = "encoding" | "decimal" | "dateOrder";

/** What the user has said about how their files are written. Null leaves it to be inferred. */
export interface TableFormat {
  encoding: string | null;
  decimal: DecimalMark | null;
  dateOrder: DateOrder | null;
  /** Told when one of these, as given, had something to decide. */
  onUse?(name: FormatOption): void;
}

export interface Grid {
  file: string;
  separator: string;
  /** Column names as Cordon knows them, or as written where it does not. */
  header: string[];
  columns: Column[];
  /** Each row's number as a spreadsheet shows it. */
  rowNumbers: Int32Array;
  /** It was a wide table, so no header said what its values are. */
  wide?: boolean;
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
    return this.grid.rowNumbers.length;
  }

  get wasWide(): boolean {
    return this.grid.wide ?? false;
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
    const rows = this.grid.rowNumbers.map((_, i) => i).filter(keep);
    const columns = this.grid.columns.map((column) => pickRows(column, rows));
    return this.changed({ columns, rowNumbers: rows.map((i) => this.grid.rowNumbers[i]) });
  }

  /** The table with a column added or replaced. */
  with(name: string, cells: readonly string[]): Table {
    return this.changed({
      header: [name, ...this.grid.header],
      columns: [columnOf(cells), ...this.grid.columns],
    });
  }

  changed(parts: Partial<Grid> | ((grid: Grid) => Grid)): Table {
    return new Table(
      typeof parts === "function" ? parts(this.grid) : { ...this.grid, ...parts },
      this.format,
      this.warn,
    );
  }

  /** Trimmed cells; all empty if the column is absent. */
  cells(column: string): Column {
    return (
      this.grid.columns[this.grid.header.indexOf(column)] ?? {
        distinct: [""],
        codes: new Int32Array(this.length),
      }
    );
  }

  text(column: string): string[] {
    const { distinct, codes } = this.cells(column);
    return Array.from(codes, (code) => distinct[code]);
  }

  /** A number for each row, worked out once for each distinct cell. `refuse` names the first row with that cell. */
  convert(
    column: string,
    read: (cell: string, refuse: (message: string) => InputError) => number,
  ): Float64Array {
    const { distinct, codes } = this.cells(column);
    const values = new Float64Array(codes.length);
    if (codes.length === 0) return values;
    const known = distinct.map((cell, code) =>
      read(cell, (message) => this.error(codes.indexOf(code), message)),
    );
    for (let i = 0; i < codes.length; i++) values[i] = known[codes[i]];
    return values;
  }

  numbers(column: string, rule: NumberRule = {}): Float64Array {
    const { least = -Infinity, most = Infinity } = rule;
    const mark = this.decimalMark(column, rule);
    return this.convert(column, (cell, refuse) => {
      const value = parseNumber(cell, mark);
      if (Number.isNaN(value) && !(rule.optional && isMissing(cell))) {
        const fault = cell === "" ? "is empty" : `is ${quoted(cell)}, which is not a number`;
        throw refuse(`${column} ${fault}. Write a number such as 1250 or 0.5, or remove the row.`);
      }
      if (value < least || value > most) {
        const range = most === Infinity ? "or more" : `to ${rounded(most, 10)}`;
        throw refuse(`${column} is ${cell}. Correct it: it must be ${rounded(least, 10)} ${range}.`);
      }
      return value;
    });
  }

  /** Days since 1970-01-01. */
  days(column: string): Int32Array {
    const { distinct } = this.cells(column);
    const order = this.format.dateOrder ?? inferDateOrder(distinct);
    const turnsOnOrder = (cell: string) =>
      !Object.is(parseDate(cell, "day-first"), parseDate(cell, "month-first"));
    if (this.format.dateOrder && distinct.some(turnsOnOrder)) this.format.onUse?.("dateOrder");
    const days = this.convert(column, (cell, refuse) => {
      const day = parseDate(cell, order ?? "day-first");
      if (!order && turnsOnOrder(cell)) {
        const fix = "Set --date-order to day-first or month-first, or write dates as YYYY-MM-DD.";
        throw refuse(`the date ${quoted(cell)} can be read in two ways. ${fix}`);
      }
      if (Number.isNaN(day)) throw refuse(`${quoted(cell)} is not a date. Write it as YYYY-MM-DD.`);
      return day;
    });
    return new Int32Array(days);
  }

  private decimalMark(column: string, { counts }: NumberRule): DecimalMark {
    const { distinct, codes } = this.cells(column);
    if (this.format.decimal) {
      if (distinct.some((cell) => /[.,]/.test(cell))) this.format.onUse?.("decimal");
      return this.format.decimal;
    }
    const { mark, ambiguous } = weighDecimalMarks(distinct);
    if (mark || ambiguous < 0) return mark ?? "point";
    const inFile = weighDecimalMarks(this.grid.columns.flatMap((other) => other.distinct)).mark;
    if (inFile) return inFile;
    const cell = distinct[ambiguous];
    const hasComma = cell.includes(",");
    if (counts ? hasComma : !hasComma) return "point";
    if (counts && this.grid.separator === ";") {
      this.warn(
        `${this.file}: ${column} such as ${cell} was read as thousands. If not, set --decimal point.`,
      );
      return "comma";
    }
    const fix = "Set --decimal to point or comma, or write numbers without thousands separators.";
    throw this.error(
      codes.indexOf(ambiguous),
      `${column} is ${cell}, which may be thousands or a fraction. ${fix}`,
    );
  }
}
