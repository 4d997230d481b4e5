import { dateOf, dayOf } from "../core/days.js";
import { InputError } from "../core/errors.js";
import { listed, quoted } from "../core/words.js";
import type { ImportSettings } from "./options.js";

/** What was taken from one file, and what was not. */
export interface FileReport {
  file: string;
  /** The layout that it was recognised as, in words. */
  layout: string;
  /** The region file that it went into. */
  into: string;
  /** Rows count a wide table's cells. `amount` is people or cases, where they add up. */
  kept: { rows: number; places: number; amount?: number; from?: string; to?: string };
  /** Rows for places outside the region, with the largest of those places. */
  outside: { rows: number; amount?: number; largest: string[] };
  /** Rows before `from` or after `to`. */
  otherDates: number;
  /** In words, how its areas were matched to the places, where that was a choice. */
  matched?: string;
}

const MOST_LABELS = 20_000;
const LABELS_SHOWN = 3;

export function windowOf({ from, to }: Pick<ImportSettings, "from" | "to">): [first: number, last: number] {
  return [from ? dayOf(from) : -Infinity, to ? dayOf(to) : Infinity];
}

/** Counts a file's rows as they are kept or left out. */
export class Tally {
  private readonly kept = { rows: 0, amount: 0, first: Infinity, last: -Infinity };
  private readonly outside = { rows: 0, amount: 0 };
  private readonly labels = new Map<string, number>();
  private readonly parts = new Set<number>();
  otherDates = 0;
  matched?: string;
  /** Rows come here already summed, and each of the file's was one person. */
  countsPeople = false;
  /** Whether values add up to a total. */
  totals: "sum" | "none" = "sum";
  /** The total that was kept, where that is not the sum of the rows. */
  amount?: number;

  constructor(private readonly about: Pick<FileReport, "file" | "layout" | "into">) {}

  /** `part` is undefined for a row that is the total of others. */
  keep(part: number | undefined, amount: number, day?: number): void {
    if (part !== undefined) this.parts.add(part);
    this.kept.rows += this.countsPeople ? amount : 1;
    this.kept.amount += amount;
    if (day === undefined) return;
    this.kept.first = Math.min(this.kept.first, day);
    this.kept.last = Math.max(this.kept.last, day);
  }

  leaveOut(label: string, amount: number, key = label): void {
    this.leaveOutAll(1, [[key, amount]]);
  }

  /** Each key begins with a line that names its rows. */
  leaveOutAll(rows: number, amounts: Iterable<[key: string, amount: number]>): void {
    this.outside.rows += rows;
    for (const [key, amount] of amounts) {
      const before = this.labels.get(key) ?? 0;
      this.outside.amount += amount;
      if (this.labels.size < MOST_LABELS || before > 0) this.labels.set(key, before + amount);
    }
  }

  refuseIfEmpty(example: string | undefined, hint = ""): void {
    if (this.kept.rows > 0) return;
    const { file, layout } = this.about;
    if (this.otherDates > 0)
      throw new InputError(`${file} has no row for the region between --from and --to. Widen them.`);
    if (this.labels.size === 0) throw new InputError(`${file} has no rows with values. Download it again.`);
    throw new InputError(
      `${file}, read as ${layout}, has no row within the region. It has ${listed(this.largestOutside().map(quoted))}, where the region has ids such as ${quoted(example ?? "")}. ${hint || "Map one to the other with --crosswalk, or name another column with --columns."}`,
    );
  }

  private largestOutside(): string[] {
    const byAmount = [...this.labels]
      .sort((a, b) => b[1] - a[1])
      .map(([key]) => key.split("\n")[0] || "no id");
    return [...new Set(byAmount)].slice(0, LABELS_SHOWN);
  }

  report(): FileReport {
    const { rows, first, last } = this.kept;
    const amountOf = ({ amount }: { amount: number }) => (this.totals === "none" ? {} : { amount });
    return {
      ...this.about,
      kept: {
        rows,
        places: this.parts.size,
        ...amountOf({ amount: this.amount ?? this.kept.amount }),
        ...(first <= last && { from: dateOf(first), to: dateOf(last) }),
      },
      outside: { rows: this.outside.rows, ...amountOf(this.outside), largest: this.largestOutside() },
      otherDates: this.otherDates,
      ...(this.matched && { matched: this.matched }),
    };
  }
}
