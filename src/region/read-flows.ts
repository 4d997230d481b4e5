import { InputError, type Warn } from "../core/errors.js";
import { counted, listed, quoted, whole } from "../core/words.js";
import { type Entry, fromEntries, mapEntries, rowSums, type SparseMatrix } from "../numerics/sparse.js";
import type { Layout } from "../tables/header.js";
import type { NumberRule, Table } from "../tables/table.js";
import { oneRowAPair } from "./one-row-each.js";
import type { Reading } from "./options.js";
import { type PlaceFinder, UNKNOWN_PLACE } from "./place-finder.js";
import type { Place } from "./region.js";
import { isTotalLabel } from "./totals.js";

export const ORIGIN_AND_DESTINATION = {
  origin: ["ori", "from", "home", "residence"],
  destination: ["dest", "to", "work", "workplace"],
};

export const FLOWS_LAYOUT: Layout = {
  columns: {
    ...ORIGIN_AND_DESTINATION,
    commuters: ["count", "amount", "flow", "workers", "trips", "share"],
  },
  required: ["origin", "destination", "commuters"],
};

export const PAIR_COUNTS: NumberRule = { least: 0, most: 1e18, counts: true, hideable: true };

export function readFlows(table: Table, finder: PlaceFinder, reading: Reading, warn: Warn): SparseMatrix {
  const { entries } = entriesInRegion(table, "commuters", finder, reading, warn);
  const flows = fromEntries(finder.places.length, entries);
  if (flows.values.length === 0) {
    throw new InputError(`${table.file} has no commuters. Add a row for each pair of home and workplace.`);
  }
  return countsFromShares(table.file, flows, finder.places, warn);
}

/** The rows whose two ends are places, each with its index in the table that is given back, where no pair comes twice. */
export function entriesInRegion(
  rows: Table,
  amounts: string,
  finder: PlaceFinder,
  { outsideFlows, onOutsideFlow }: Pick<Reading, "outsideFlows" | "onOutsideFlow">,
  warn: Warn,
  isDated = false,
): { table: Table; entries: (Entry & { source: number })[] } {
  const { table, values } = oneRowAPair(
    rows,
    {
      ends: ["origin", "destination"].map((column) => finder.column(rows, column)),
      days: isDated ? rows.days("date") : undefined,
    },
    amounts,
    rows.numbers(amounts, PAIR_COUNTS),
    warn,
  );
  const [origins, destinations] = ["origin", "destination"].map((column) => finder.column(table, column));
  const entries: (Entry & { source: number })[] = [];
  const outside = { rows: 0, commuters: 0, ids: new Set<string>() };
  values[0].forEach((value, i) => {
    if (origins[i] !== UNKNOWN_PLACE && destinations[i] !== UNKNOWN_PLACE) {
      entries.push({ row: origins[i], column: destinations[i], value, source: i });
      return;
    }
    const end = origins[i] === UNKNOWN_PLACE ? "origin" : "destination";
    const { distinct, codes } = table.cells(end);
    const cell = distinct[codes[i]];
    if (outsideFlows === "refuse" && !isTotalLabel(cell)) {
      const fix = "Correct the id, add the place, or leave such rows out with --outside-flows drop.";
      throw table.error(i, `${end} ${quoted(cell)} is not in places.csv. ${fix}`);
    }
    outside.rows++;
    outside.commuters += value;
    outside.ids.add(quoted(cell));
  });
  if (outside.rows > 0) {
    onOutsideFlow?.();
    const amount = `${counted(outside.rows, "row")} with ${whole(outside.commuters)} ${amounts}`;
    warn(`${table.file}: left out ${amount}, for ${listed([...outside.ids].sort())}, not in places.csv.`);
  }
  return { table, entries };
}

function countsFromShares(
  file: string,
  flows: SparseMatrix,
  places: readonly Place[],
  warn: Warn,
): SparseMatrix {
  const outflows = rowSums(flows);
  const areShares = outflows.every((total) => total < 1.02) && flows.values.some((value) => value < 1);
  if (!areShares) return flows;
  warn(`${file}: no origin's flows sum to more than 1, so they were read as shares of its population.`);
  return mapEntries(flows, (i, _, share) => (share / Math.max(outflows[i], 1)) * places[i].population);
}
