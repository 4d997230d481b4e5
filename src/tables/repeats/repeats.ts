import type { Table } from "../table.js";
/**
 * `counts` add up. So do `running` totals and `stocks`, such as beds in use, but only over strata.
 * `levels` never do. `attributes` are those of a place, which a longer table may repeat on each of its rows.
 */
export type Form = "counts" | "running" | "stocks" | "levels" | "attributes";

export interface Repeats {
  /** The same whole number for rows that are about the same thing, or −1 for a row to leave alone. */
  keys: Float64Array;
  /** What they share, in words, as in "place and date"; and the columns that say it or hold values. */
  about: string;
  columns: readonly string[];
  /** The first is the one by which totals are recognised. */
  values: Float64Array[];
  form: Form;
  /** Among attributes, those that add up. The others are averaged by the first. */
  isAdditive?: boolean[];
  /** In a table with no date of its own, what stands for rows on several dates. */
  overDates?: "mean" | "latest";
  /** In a table of places: each row's place, and whether it was found by its name. */
  places?: { of: Int32Array; byName(row: number): boolean };
  /** Which rows make one running total, if not all those of a place. */
  series?: ArrayLike<number>;
  /** Refuses a column that is not known to add up, where a region's own file only draws a warning. */
  isStrict?: boolean;
  /** Refuses different counts that no column tells apart, which are otherwise summed with a warning. */
  refusesUnexplained?: boolean;
}

export interface Combined {
  table: Table;
  values: Float64Array[];
  /** The given table's row that each stands for. Undefined if all were kept. */
  kept?: Int32Array;
}
