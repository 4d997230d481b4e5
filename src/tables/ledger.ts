/** Rows of a file that were not used. */
export interface LeftOut {
  /** Follows "left out as". */
  reason: string;
  rows: number;
  /** The people or events in them, where those add up. */
  total: number | null;
}

/** What became of each row and column of one file. */
export interface FileAccount {
  file: string;
  /** Under the header. A wide table has a row for each cell. */
  rows: number;
  rowsUsed: number;
  leftOut: LeftOut[];
  /** By their headers as written. `usedAs` is null for one that was not read. */
  columns: { header: string; usedAs: string | null }[];
}

/** Kept while a file is read. A table may be gone through more than once, so an entry that is made again replaces itself. */
export class Ledger {
  private rows = 0;
  private readonly columns = new Map<string, string | null>();
  private readonly entries = new Map<string, LeftOut>();
  private readonly filtered = new Map<string, number>();

  constructor(private readonly file: string) {}

  open(rows: number, columns: FileAccount["columns"]): void {
    this.rows = rows;
    for (const { header, usedAs } of columns) this.columns.set(header, this.columns.get(header) ?? usedAs);
  }

  use(header: string, usedAs: string | null): void {
    this.columns.set(header, usedAs);
  }

  isUsed(header: string): boolean {
    return !!this.columns.get(header);
  }

  leaveOut(reason: string, rows: number, total: number | null = null): void {
    if (rows > 0) this.entries.set(reason, { reason, rows, total });
  }

  /** For rows that never reach the table. */
  passOver(reason: string, rows: number): void {
    this.filtered.set(reason, rows);
    this.leaveOut(reason, rows);
  }

  close(): FileAccount {
    const leftOut = [...this.entries.values()];
    const rows = [...this.filtered.values()].reduce((all, some) => all + some, this.rows);
    return {
      file: this.file,
      rows,
      rowsUsed: leftOut.reduce((left, entry) => left - entry.rows, rows),
      leftOut,
      columns: Array.from(this.columns, ([header, usedAs]) => ({ header, usedAs })),
    };
  }
}
