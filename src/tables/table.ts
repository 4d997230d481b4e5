import { InputError, type Warn } from "../core/errors.js";
import { quoted, rounded } from "../core/words.js";
import { sum } from "../numerics/vectors.js";
import { type Column, columnOf, pickRows, rowIndices } from "./column.js";
import { dateReader } from "./date-reader.js";
import type { TableFormat } from "./format.js";
import { describeHidden, hiddenCounts } from "./hidden-counts.js";
import type { FileAccount } from "./ledger.js";
import { type DecimalMark, isMissing, parseNumber, weighDecimalMarks } from "./numbers.js";

export interface Grid {
  file: string;
  separator: string;
  /** Column names as Cordon knows them, or as written where it does not. */
  header: string[];
  columns: Column[];
  /** Each row's number as a spreadsheet shows it. */
  rowNumbers: Int32Array;
  /** For each known column, its header as written. */
  headings?: Record<string, string>;
  /** It was a wide table, so no header said what its values are. */
  wide?: boolean;
  /** For a wide table, its columns as written. */
  written?: FileAccount["columns"];
  /** Rows under the header that are no data. */
  notes?: number;
}

export interface NumberRule {
  least?: number;
  most?: number;
  /** Empty cells read as NaN instead of being refused. */
  optional?: boolean;
  /** The column counts people or money, so 1,234 is likelier a thousand than a fraction. */
  counts?: boolean;
  /** Its publisher may hide small counts. One that is unknown is 0, unless the column is optional. */
  hideable?: boolean;
}

/** Columns whose figures add up over rows. */
export const ADDITIVE = [
  "cases",
  "deaths",
  "admissions",
  "visits",
  "trips",
  "commuters",
  "population",
  "beds",
];

type CellReader = (cell: string, refuse: (message: string) => InputError) => number;

function lookUp<Values extends Int32Array | Float64Array>(
  known: number[],
  codes: Int32Array,
  out: Values,
): Values {
  const table = new Float64Array(known);
  for (let row = 0; row < codes.length; row++) out[row] = table[codes[row]];
  return out;
}

/** A file's rows, read one typed column at a time. Every refusal names the file and the row. */
export class Table {
  private readonly daysRead = new Map<string, number[]>();

  constructor(
    private readonly grid: Grid,
    readonly format: TableFormat,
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
    const rows = rowIndices(this.length).filter(keep);
    const columns = this.grid.columns.map((column) => pickRows(column, rows));
    return this.changed({ columns, rowNumbers: rows.map((i) => this.grid.rowNumbers[i]) });
  }

  /** The table without some rows, which the ledger then accounts for. `reason` follows "left out as". */
  leaveOut(reason: string, isLeftOut: (index: number) => boolean): Table {
    const rows = rowIndices(this.length).filter(isLeftOut);
    this.account(reason, rows);
    return rows.length === 0 ? this : this.filter((row) => !isLeftOut(row));
  }

  /** Enters rows in the ledger as left out. */
  account(reason: string, rows: ArrayLike<number>, total = this.totalIn(rows)): void {
    this.format.ledger?.leaveOut(reason, rows.length, total);
  }

  /** The people or events in some rows, if a column holds such. */
  totalIn(rows: ArrayLike<number>): number | null {
    const column = ADDITIVE.find((name) => this.has(name));
    if (!column) return null;
    const { distinct, codes } = this.cells(column);
    const mark = this.format.decimal ?? weighDecimalMarks(rows.length > 0 ? distinct : []).mark ?? "point";
    return sum(Array.from(rows, (row) => parseNumber(distinct[codes[row]], mark) || 0));
  }

  /** Enters in the ledger what a column was read as, where the layout does not say. Null if it was not read. */
  use(column: string, usedAs: string | null): void {
    this.format.ledger?.use(this.headingOf(column), usedAs);
  }

  /** For a second reading, of which the ledger need not know. */
  unaccounted(): Table {
    return new Table(this.grid, { ...this.format, ledger: undefined }, this.warn);
  }

  isUsed(column: string): boolean {
    return this.format.ledger?.isUsed(this.headingOf(column)) ?? true;
  }

  /** The table with a column added or replaced. */
  with(name: string, cells: readonly string[]): Table {
    return this.withColumn(name, columnOf(cells));
  }

  withColumn(name: string, column: Column): Table {
    const { header, columns } = this.without([name]).grid;
    return this.changed({ header: [name, ...header], columns: [column, ...columns] });
  }

  without(names: readonly string[]): Table {
    const isKept = (_: unknown, k: number) => !names.includes(this.grid.header[k]);
    return this.changed({
      header: this.grid.header.filter(isKept),
      columns: this.grid.columns.filter(isKept),
    });
  }

  /** The column's header as the file has it. */
  headingOf(column: string): string {
    return new Map(Object.entries(this.grid.headings ?? {})).get(column) ?? column;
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
  convert(column: string, read: CellReader): Float64Array {
    return lookUp(this.readDistinct(column, read), this.cells(column).codes, new Float64Array(this.length));
  }

  numbers(column: string, rule: NumberRule = {}): Float64Array {
    const { least = -Infinity, most = Infinity } = rule;
    const mark = this.decimalMark(column, rule);
    const hidden = rule.hideable ? this.hiddenIn(column) : undefined;
    return this.convert(column, (cell, refuse) => {
      const standIn = hidden?.get(cell);
      if (standIn !== undefined) return this.format.hiddenCount ?? (rule.optional ? standIn : standIn || 0);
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
    return lookUp(this.distinctDays(column), this.cells(column).codes, new Int32Array(this.length));
  }

  /** The day of each of the column's distinct cells. */
  distinctDays(column: string): number[] {
    const warn: Warn = (message) => this.warn(`${this.file}: ${message}`);
    const days =
      this.daysRead.get(column) ??
      this.readDistinct(
        column,
        dateReader(this.cells(column).distinct, this.headingOf(column), this.format, warn),
      );
    this.daysRead.set(column, days);
    return days;
  }

  private readDistinct(column: string, read: CellReader): number[] {
    const { distinct, codes } = this.cells(column);
    if (codes.length === 0) return [];
    return distinct.map((cell, code) => read(cell, (message) => this.error(codes.indexOf(code), message)));
  }

  private hiddenIn(column: string): Map<string, number> {
    const { distinct, codes } = this.cells(column);
    const hidden = hiddenCounts({ distinct, codes });
    if (hidden.size === 0) return hidden;
    const rows = codes.filter((code) => hidden.has(distinct[code])).length;
    this.format.onUse?.("hiddenCount");
    this.warn(
      `${this.file}: ${describeHidden(this.headingOf(column), hidden, rows, this.format.hiddenCount)}`,
    );
    return hidden;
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
