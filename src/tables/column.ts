/** A column's cells, each distinct one held once. Ids, dates and small counts repeat, so each is also parsed once. */
export interface Column {
  distinct: string[];
  /** For each row, its cell's index in `distinct`. */
  codes: Int32Array;
}

export class ColumnBuilder {
  private readonly codeOf = new Map<string, number>();
  private readonly distinct: string[] = [];
  private readonly codes: Int32Array;
  private length = 0;

  constructor(capacity: number) {
    this.codes = new Int32Array(capacity);
  }

  push(raw: string): void {
    let code = this.codeOf.get(raw);
    if (code === undefined) {
      code = this.distinct.push(cleanCell(raw)) - 1;
      this.codeOf.set(raw, code);
    }
    this.codes[this.length++] = code;
  }

  finish(): Column {
    return { distinct: this.distinct, codes: this.codes.subarray(0, this.length) };
  }
}

export function columnOf(cells: readonly string[]): Column {
  const builder = new ColumnBuilder(cells.length);
  for (const cell of cells) builder.push(cell);
  return builder.finish();
}

export function rowIndices(length: number, first = 0): Int32Array {
  const rows = new Int32Array(length);
  for (let row = 0; row < length; row++) rows[row] = first + row;
  return rows;
}

/** Some rows of a column, without the cells that only other rows had. */
export function pickRows({ distinct, codes }: Column, rows: Int32Array): Column {
  const renumbered = new Int32Array(distinct.length).fill(-1);
  const kept: string[] = [];
  const picked = rows.map((row) => {
    const code = codes[row];
    if (renumbered[code] < 0) renumbered[code] = kept.push(distinct[code]) - 1;
    return renumbered[code];
  });
  return { distinct: kept, codes: picked };
}

/** Undoes the guards that keep a cell as text in a spreadsheet: ="01001" and a leading apostrophe. */
export function cleanCell(raw: string): string {
  const cell = raw.trim();
  if (cell.startsWith('="') && cell.endsWith('"')) return cell.slice(2, -1);
  return cell.startsWith("'") && /^'+[=+\-@\d]/.test(cell) ? cell.slice(1) : cell;
}
