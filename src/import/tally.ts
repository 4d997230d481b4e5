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
  /** For each part kept, its highest value. */
  private readonly parts = new Map<number, number>();
  otherDates = 0;
  matched?: string;
  /** Rows come here already summed, and each of the file's was one person. */
  countsPeople = false;
  /** How values make a total: added up, the highest of each place's running totals, or not at all. */
  totals: "sum" | "highest" | "none" = "sum";

  constructor(private readonly about: Pick<FileReport, "file" | "layout" | "into">) {}

  keep(part: number, amount: number, day?: number): void {
    const highest = this.parts.get(part);
    if (highest === undefined || amount > highest) this.parts.set(part, amount);
    this.kept.rows += this.countsPeople ? amount : 1;
    this.kept.amount += this.totals === "highest" ? Math.max(amount - (highest ?? 0), 0) : amount;
    if (day === undefined) return;
    this.kept.first = Math.min(this.kept.first, day);
    this.kept.last = Math.max(this.kept.last, day);
  }

  /** For a running total that another part has taken over. */
  countOnce(part: number): void {
    this.kept.amount -= this.parts.get(part) ?? 0;
  }

  leaveOut(label: string, amount: number, key = label): void {
    const before = this.labels.get(key) ?? 0;
    const added = this.totals === "highest" ? Math.max(amount - before, 0) : amount;
    this.outside.rows++;
    this.outside.amount += added;
    if (this.labels.size < MOST_LABELS || before > 0) this.labels.set(key, before + added);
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
        ...amountOf(this.kept),
        ...(first <= last && { from: dateOf(first), to: dateOf(last) }),
      },
      outside: { rows: this.outside.rows, ...amountOf(this.outside), largest: this.largestOutside() },
      otherDates: this.otherDates,
      ...(this.matched && { matched: this.matched }),
    };
  }
}
