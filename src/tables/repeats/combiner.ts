import type { Warn } from "../../core/errors.js";
import { counted, listed, quoted } from "../../core/words.js";
import { sum } from "../../numerics/vectors.js";
import { rowIndices } from "../column.js";
import { PERIOD_WORDS } from "../periods.js";
import type { Table } from "../table.js";
import { agree, firstKnown, hidesTotal, nestsInPlaces, sharesNames } from "./evidence.js";
import type { Group } from "./other-columns.js";
import {
  inOrderOfTime,
  isFacility,
  isStratum,
  isSummedOver,
  type OtherColumn,
  otherColumns,
  splitBy,
  tellingColumns,
} from "./other-columns.js";
import type { Combined, Repeats } from "./repeats.js";
import { keepTotals, namedTotal, overlapIn } from "./total-strata.js";
import { MEASURE, RELEASE } from "./words.js";

const MOST_NUMBERED_RELEASES = 50;
export const LEAST_AFTER_REVISION = 0.7;

const described = ({ heading, labels }: OtherColumn) =>
  `${quoted(heading)} (${listed(labels.map((label) => label || "empty"))})`;

/** Settles, column by column, what the repeated rows of one table mean. */
export class Combiner {
  /** Rows leave these as totals, earlier releases and copies are found. */
  private groups: Group[];
  private readonly totals = new Map<OtherColumn, string>();
  private beforeTotals?: Group[];
  private divisor = 1;
  private accounted?: number[];

  constructor(
    private readonly table: Table,
    private readonly repeats: Repeats,
    private readonly repeated: Group[],
    private readonly warn: Warn,
  ) {
    this.groups = repeated;
  }

  combine(): Combined {
    const { table, repeats } = this;
    const varying = () => otherColumns(table, this.groups, repeats.columns);
    if (repeats.form === "attributes") {
      if (varying().length === 0) return { table, values: repeats.values };
      if (this.groups.every((rows) => agree(rows, repeats.values[0]))) {
        this.say(`each ${repeats.about} comes on several rows with the same figure, which was taken once.`);
        return this.joined([]);
      }
    }
    const dates = varying().filter((column) => !this.isSummed(column) && this.settleTime(column));
    for (const column of varying())
      this.dropParts(column, namedTotal(this.groups, column, repeats.values[0], repeats.form !== "levels"));
    const byDate = () => dates.reduce(splitBy, this.groups);
    const others = varying().filter(({ name }) => !dates.some((date) => date.name === name));
    const telling = tellingColumns(byDate(), others, (column) => this.isSummed(column) || isStratum(column));
    for (const column of telling) this.settleStratum(column);
    const strata = telling.filter((column) => splitBy(this.groups, column).length > this.groups.length);
    for (const { name } of strata) table.use(name, "parts that were summed");
    for (const { name } of dates) table.use(name, "dates whose mean was taken");
    if (strata.length > 0)
      this.say(
        `the rows for one ${repeats.about} differ in ${listed(strata.map(described), 4)}, and were summed.${strata.every((column) => this.isSummed(column) || isStratum(column) || isFacility(column)) ? "" : " If they overlap, keep some with --where."}`,
      );
    this.account("parts of a total");
    this.settleRest(telling.reduce(splitBy, byDate()));
    return this.joined(strata);
  }

  private isSummed({ heading }: OtherColumn): boolean {
    const isNamed = isSummedOver(this.table, heading);
    if (isNamed) this.table.format.onUse?.("sumOver");
    return isNamed;
  }

  /** Keeps the latest release. True for a column of days, over which the mean is to be taken. */
  private settleTime(column: OtherColumn): boolean {
    const { overDates, values, form } = this.repeats;
    const isRelease =
      RELEASE.test(column.heading) &&
      !(column.holds === "numbers" && column.labels.length > MOST_NUMBERED_RELEASES);
    const isTime =
      column.holds === "dates" || (column.holds === "years" && PERIOD_WORDS.year.test(column.heading));
    if (!isRelease && !isTime) return false;
    if (overDates === "mean" && column.holds === "dates" && !isRelease) {
      this.divisor = column.labels.length;
      this.say(
        `${quoted(column.heading)} has ${counted(this.divisor, "date")}, so their mean was taken. Trips by day belong in mobility.csv.`,
      );
      return true;
    }
    const order = inOrderOfTime(column);
    if (!order || (!isRelease && !overDates))
      throw this.refusal(column, "it is not known whether later rows replace earlier ones or add to them");
    const rankOf = new Map(order.map((label, k) => [label, k]));
    const releases = this.groups.map((rows) =>
      splitBy([rows], column).sort(
        (a, b) => (rankOf.get(column.cells[b[0]]) ?? 0) - (rankOf.get(column.cells[a[0]]) ?? 0),
      ),
    );
    const size = (rows: Group) => sum(rows.map((row) => values[0][row] || 0));
    // A revision stays near the figure that it revises. Much smaller rows are late additions.
    if (
      form === "counts" &&
      !overDates &&
      sum(releases.map(([latest]) => size(latest))) <
        LEAST_AFTER_REVISION * sum(releases.map((all) => Math.max(...all.map(size))))
    )
      throw this.refusal(column, "the later rows are too small to replace the earlier ones");
    this.groups = releases.map(([latest]) => latest);
    this.table.use(column.name, "the version");
    this.account("replaced by a later figure");
    this.say(
      `${quoted(column.heading)} gives several figures for one ${this.repeats.about}. The latest was kept, up to ${order.at(-1)}.`,
    );
    return false;
  }

  private dropParts(column: OtherColumn, total: string | undefined): void {
    if (total === undefined) return;
    this.totals.set(column, total);
    this.say(
      `${quoted(total)} under ${quoted(column.heading)} is the total, so the other rows beside it were left out.`,
    );
    // All totals are weighed together, since a table may give each column's only for the whole of the others.
    this.beforeTotals ??= this.groups;
    this.groups = keepTotals(this.beforeTotals, this.totals);
    this.table.use(column.name, "a total and its parts");
  }

  private settleStratum(column: OtherColumn): void {
    const { form, values, isStrict, places } = this.repeats;
    if (splitBy(this.groups, column).length === this.groups.length) return;
    if (form === "levels") {
      if (this.groups.every((rows) => agree(rows, values[0]))) return;
      throw this.refusal(column, "such figures cannot be added up", false);
    }
    if (this.isSummed(column) || (isFacility(column) && !hidesTotal(this.groups, values[0]))) return;
    if (MEASURE.test(column.heading) && !isStratum(column))
      throw this.refusal(column, "they seem to count different things");
    if (places && !isStratum(column) && sharesNames(this.groups, column, places))
      throw this.refusal(column, "they may be different places of the same name");
    const overlap = overlapIn(this.groups, column, values[0]);
    if (overlap && "doubt" in overlap) throw this.refusal(column, overlap.doubt);
    if (overlap) this.dropParts(column, overlap.total);
    else if (isStrict && !isStratum(column) && !(places && nestsInPlaces(this.groups, column, places.of)))
      throw this.refusal(column, "it is not known whether they overlap");
  }

  /** Rows that no column tells apart. */
  private settleRest(parts: Group[]): void {
    const { form, values, about, refusesUnexplained } = this.repeats;
    const live = new Set(this.groups.flat());
    const alike = parts.map((rows) => rows.filter((row) => live.has(row))).filter(({ length }) => length > 1);
    if (alike.length === 0) return;
    const again = `a ${about} came again in ${counted(sum(alike.map(({ length }) => length - 1)), "row")}`;
    const differing = alike.find((rows) => !values.every((column) => agree(rows, column)));
    // Rows that each count one are people, and not copies.
    if (!differing && !(form === "counts" && values[0].every((value) => value === 1))) {
      const copies = new Set(alike.flatMap((rows) => rows.slice(1)));
      for (const rows of alike) for (const column of values) column[rows[0]] = firstKnown(rows, column);
      this.groups = this.groups.map((rows) => rows.filter((row) => !copies.has(row)));
      this.account("copies");
      this.say(`${again}, with the same figure. Each was counted once.`);
    } else if (form === "counts" && !refusesUnexplained && !hidesTotal(alike, values[0])) {
      this.say(`${again}, and no column tells them apart. They were summed.`);
    } else {
      const [first, second] = differing ?? alike[0];
      const fault =
        form === "counts" && !refusesUnexplained
          ? "and one such row is always the sum of the others"
          : "with another value";
      throw this.table.error(
        second,
        `row ${this.table.rowNumber(first)} has this ${about} too, ${fault}. Keep one.`,
      );
    }
  }

  /** The first of each group's rows, with the group's sums. */
  private joined(strata: OtherColumn[]): Combined {
    const { table, repeats, groups } = this;
    const isKept = new Uint8Array(table.length).fill(1);
    for (const row of this.repeated.flat()) isKept[row] = 0;
    for (const [first] of groups) isKept[first] = 1;
    const values = repeats.values.map((column, k) => {
      const sums = column.slice();
      const isOnce =
        repeats.form === "levels" ||
        (repeats.form === "attributes" && groups.every((rows) => agree(rows, column)));
      for (const rows of groups)
        sums[rows[0]] =
          isOnce || Number.isNaN(firstKnown(rows, column))
            ? firstKnown(rows, column)
            : sum(rows.map((row) => column[row] || 0));
      for (const rows of !isOnce && repeats.isAdditive?.[k] === false ? groups : []) {
        const weights = rows.map((row) =>
          Number.isNaN(column[row]) ? 0 : k > 0 ? repeats.values[0][row] : 1,
        );
        sums[rows[0]] = sum(rows.map((row, at) => weights[at] * (column[row] || 0))) / sum(weights);
      }
      if (repeats.form === "running" && strata.length > 0) this.carryStrata(sums, column, isKept, strata);
      return sums.filter((_, row) => isKept[row]).map((value) => value / this.divisor);
    });
    const kept = rowIndices(table.length).filter((row) => isKept[row]);
    return { table: table.filter((row) => isKept[row] === 1), values, kept };
  }

  /** A stratum with no row on a date keeps its last running total. Keys rise with the date within a place. */
  private carryStrata(
    sums: Float64Array,
    column: Float64Array,
    isKept: Uint8Array,
    strata: OtherColumn[],
  ): void {
    const { keys, places, series = places?.of } = this.repeats;
    const groupOf = new Map(this.groups.map((rows) => [rows[0], rows]));
    const isTotal = (row: number) =>
      [...this.totals].some(
        ([{ cells, name }, label]) => cells[row] === label && strata.some((one) => one.name === name),
      );
    const lastByPlace = new Map<number, Map<string, number>>();
    const firsts = [...keys.keys()].filter((row) => isKept[row] && keys[row] >= 0 && !isTotal(row));
    for (const first of firsts.sort((a, b) => keys[a] - keys[b])) {
      const last = lastByPlace.get(series?.[first] ?? 0) ?? new Map<string, number>();
      lastByPlace.set(series?.[first] ?? 0, last);
      for (const row of groupOf.get(first) ?? [first])
        if (!Number.isNaN(column[row]))
          last.set(strata.map(({ cells }) => cells[row]).join("\n"), column[row]);
      if (!Number.isNaN(sums[first])) sums[first] = sum([...last.values()]);
    }
  }

  /** Enters in the ledger the rows that have left their groups since the last entry. */
  private account(reason: string): void {
    if (!this.table.format.ledger) return;
    const live = new Set(this.groups.flat());
    this.table.account(
      reason,
      (this.accounted ?? this.repeated.flat()).filter((row) => !live.has(row)),
    );
    this.accounted = [...live];
  }

  private say(message: string): void {
    this.warn(`${this.table.file}: ${message}`);
  }

  private refusal(column: OtherColumn, reason: string, canSum = true): Error {
    const { heading, cells } = column;
    const rows = this.groups.find((group) => splitBy([group], column).length > 1) ?? this.repeated[0];
    const other = rows.find((row) => cells[row] !== cells[rows[0]]) ?? rows[1];
    const fix = `Keep some rows, as with --where ${quoted(`${heading}=${cells[rows[0]]}`)}${canSum ? `, or add them all up with --sum-over ${quoted(heading)}` : ""}.`;
    return this.table.error(
      other,
      `row ${this.table.rowNumber(rows[0])} has this ${this.repeats.about} too. They differ in ${described(column)}, and ${reason}. ${fix}`,
    );
  }
}
