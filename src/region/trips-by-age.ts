import { InputError } from "../core/errors.js";
import { agesIn, namesTotal } from "../tables/repeats/words.js";
import type { Table } from "../tables/table.js";
import type { Reading } from "./options.js";
import type { PlaceFinder } from "./place-finder.js";
import { readPairSeries } from "./read-pair-series.js";
import type { Region } from "./region.js";

const AGE_HEADER = /^(age|age[ _-]?(group|band|class)|group)$/i;
const OLD_FROM = 60;
/** The models leave children out. */
const ADULT_FROM = 20;

/** 0 for adults under 60 and 1 for the older. −1 for children or a total, and NaN for a band that straddles 60. */
function groupOf(label: string): number {
  if (/^(young(er)?|under[ _-]?60|<\s*60)$/i.test(label)) return 0;
  if (/^(old(er)?|(over|above)[ _-]?(59|60)|(>=?|≥)\s*60)$/i.test(label)) return 1;
  const [from, to] = agesIn(label) ?? [0, 0];
  if (to < ADULT_FROM || namesTotal(label)) return -1;
  return from >= OLD_FROM ? 1 : to <= OLD_FROM ? 0 : Number.NaN;
}

/** Undefined unless a column of ages splits the trips at 60. The whole table's reader has already warned of its faults. */
export function readTripsByAge(table: Table, finder: PlaceFinder, reading: Reading): Region["mobilityByAge"] {
  const column = table.columns.find((name) => AGE_HEADER.test(name));
  if (!column) return undefined;
  const groups = table.convert(column, groupOf);
  if (groups.some(Number.isNaN) || !groups.includes(0) || !groups.includes(1)) return undefined;
  try {
    const [young, old] = [0, 1].map((group) =>
      readPairSeries(
        table.filter((row) => groups[row] === group).unaccounted(),
        "trips",
        finder,
        reading,
        () => {},
      ),
    );
    return [young, old];
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
}
