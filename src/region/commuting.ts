import type { UnusedRule } from "../core/unused-options.js";
import {
  entriesOf,
  fromEntries,
  indexOfEntry,
  mapEntries,
  rowSums,
  type SparseMatrix,
} from "../numerics/sparse.js";
import type { Region } from "./region.js";
import { requireFlows } from "./require-flows.js";

export function hasOwnPlaceFlows(flows: SparseMatrix): boolean {
  for (let i = 0; i < flows.size; i++) if (indexOfEntry(flows, i, i) >= 0) return true;
  return false;
}

/**
 * λ: the share of each place's residents who spend their days in each place. Rows sum to one.
 * `follow` splits everyone as the flows split; `local` first adds residents in no flow to their own place.
 */
export function commutingShares(
  { places, flows }: Pick<Region, "places" | "flows">,
  nonCommuters: "follow" | "local",
): SparseMatrix {
  requireFlows({ flows });
  const outflow = rowSums(flows);
  const stayLocal = nonCommuters === "local" || !hasOwnPlaceFlows(flows);
  const stayers = places.map(({ population }, i) => {
    const value = outflow[i] === 0 ? 1 : stayLocal ? Math.max(population - outflow[i], 0) : 0;
    return { row: i, column: i, value };
  });
  const people = fromEntries(flows.size, entriesOf(flows).concat(stayers));
  const totals = rowSums(people);
  return mapEntries(people, (i, _, value) => value / totals[i]);
}

export function nonCommutersRule({
  places,
  flows,
}: Pick<Region, "places" | "flows">): UnusedRule<"nonCommuters"> {
  const outflow = rowSums(flows);
  return hasOwnPlaceFlows(flows)
    ? {
        when: places.every(({ population }, i) => outflow[i] >= population || outflow[i] === 0),
        names: ["nonCommuters"],
        because: "flows.csv leaves no resident out",
      }
    : {
        when: true,
        names: ["nonCommuters"],
        because: "flows.csv has no flow within a place, so all who do not commute stay there",
      };
}
