import type { Warn } from "../../core/errors.js";
import { maxAbs } from "../../numerics/vectors.js";
import type { Table } from "../table.js";
import { Combiner } from "./combiner.js";
import type { Group } from "./other-columns.js";
import type { Combined, Repeats } from "./repeats.js";
/** One row for each key. Finds what tells repeated rows apart, and sums them only where that is right. */
export function combineRepeats(table: Table, repeats: Repeats, warn: Warn): Combined {
  const groups = repeatedRows(repeats.keys);
  return groups.length === 0
    ? { table, values: repeats.values }
    : new Combiner(table, repeats, groups, warn).combine();
}

const MOST_KEYS_MARKED = 2 ** 27;

function repeatedRows(keys: Float64Array): Group[] {
  // Most tables have no repeat, and marking keys shows that fastest.
  const most = maxAbs(keys);
  const marks = most < MOST_KEYS_MARKED ? new Uint8Array(most + 1) : undefined;
  for (let row = 0; marks && row < keys.length; row++)
    if (keys[row] >= 0 && marks[keys[row]] < 2) marks[keys[row]]++;
  if (marks?.includes(2) === false) return [];
  const byKey = new Map<number, Group>();
  keys.forEach((key, row) => {
    if (key >= 0 && (!marks || marks[key] > 1) && !byKey.get(key)?.push(row)) byKey.set(key, [row]);
  });
  return [...byKey.values()].filter(({ length }) => length > 1);
}
