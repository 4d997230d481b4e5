import { InputError, type Warn } from "../core/errors.js";
import { counted, listed, quoted, whole } from "../core/words.js";
import { fromTriplets, mapEntries, rowSums, type SparseMatrix, type Triplets } from "../numerics/sparse.js";
import type { Layout } from "../tables/header.js";
import type { NumberRule, Table } from "../tables/table.js";
import { oneRowAPair } from "./one-row-each.js";
import type { Reading } from "./options.js";
import { OUTSIDE, type PlaceFinder, UNKNOWN_PLACE } from "./place-finder.js";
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
  const flows = fromTriplets(finder.places.length, entries);
  if (flows.values.length === 0) {
    throw new InputError(`${table.file} has no commuters. Add a row for each pair of home and workplace.`);
  }
  return countsFromShares(table.file, flows, finder.places, warn);
}

/** The rows whose two ends are places, as a table and as entries in the same order. No pair comes twice on a date. */
export function entriesInRegion(
  rows: Table,
  amounts: string,
  finder: PlaceFinder,
  { outsideFlows, onOutsideFlow }: Pick<Reading, "outsideFlows" | "onOutsideFlow">,
  warn: Warn,
  isDated = false,
): { table: Table; entries: Triplets } {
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
  const entries = { rows: origins, columns: destinations, values: values[0] };
  if (!origins.includes(UNKNOWN_PLACE) && !destinations.includes(UNKNOWN_PLACE)) return { table, entries };

  const isInside = (i: number) => origins[i] !== UNKNOWN_PLACE && destinations[i] !== UNKNOWN_PLACE;
  const outside = { rows: 0, commuters: 0, ids: new Set<string>() };
  values[0].forEach((value, i) => {
    if (isInside(i)) return;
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
  onOutsideFlow?.();
  const amount = `${counted(outside.rows, "row")} with ${whole(outside.commuters)} ${amounts}`;
  warn(`${table.file}: left out ${amount}, for ${listed([...outside.ids].sort())}, not in places.csv.`);
  const keeps = (_: number, i: number) => isInside(i);
  return {
    table: table.leaveOut(OUTSIDE, (i) => !isInside(i)),
    entries: {
      rows: origins.filter(keeps),
      columns: destinations.filter(keeps),
      values: values[0].filter(keeps),
    },
  };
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
