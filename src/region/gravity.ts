import { MissingDataError } from "../core/errors.js";
import { listed, whole } from "../core/words.js";
import type { Model } from "../numerics/regression/regress.js";
import { regress } from "../numerics/regression/regress.js";
import { entriesOf, mapEntries, rowSums, type SparseMatrix, withEveryEntry } from "../numerics/sparse.js";
import { hasPosition, kilometresBetween } from "./distances.js";
import { type Place, placeLabels, type Region } from "./region.js";
import { requireFlows } from "./require-flows.js";

/** Zeros count in a Poisson fit, and gravity shares link every pair, so both are dense. */
const MOST_PLACES_DENSE = 1500;

export function requirePositions({ places }: { places: readonly Place[] }, purpose: string): void {
  const without = placeLabels({ places }).filter((_, i) => !hasPosition(places[i]));
  if (without.length > 0)
    throw new MissingDataError(
      `${purpose} needs positions, and places.csv has no lat and lon for ${listed(without)}. Add them, or boundaries.geojson.`,
    );
}

function everyPair(flows: SparseMatrix, purpose: string): SparseMatrix {
  if (flows.size <= MOST_PLACES_DENSE) return withEveryEntry(flows);
  throw new MissingDataError(
    `${purpose} takes at most ${whole(MOST_PLACES_DENSE)} places, and this region has ${whole(flows.size)}. Leave it out, or merge places.`,
  );
}

/** Flows on kilometres (0 within a place), with origin and destination effects: in logs, or by Poisson with the zeros. */
export function gravityModel(
  region: Pick<Region, "places">,
  flows: SparseMatrix,
  poisson: boolean,
): Model & { effects: Int32Array[] } {
  requireFlows({ flows });
  requirePositions(region, "The gravity equation");
  const { places } = region;
  const pairs = entriesOf(poisson ? everyPair(flows, "--poisson") : flows);
  return {
    outcome: Float64Array.from(pairs, ({ value }) => (poisson ? value : Math.log(value))),
    columns: [Float64Array.from(pairs, ({ row, column }) => kilometresBetween(places[row], places[column]))],
    effects: [Int32Array.from(pairs, ({ row }) => row), Int32Array.from(pairs, ({ column }) => column)],
    poisson,
  };
}

/** The commuting shares that the fitted gravity equation predicts, to every place that anyone works in. */
export function gravityShares(region: Pick<Region, "places">, flows: SparseMatrix): SparseMatrix {
  const { places } = region;
  const { coefficients, effects } = regress(gravityModel(region, flows, false));
  const workplaces = new Set(flows.columns);
  const pull = mapEntries(everyPair(flows, "--gravity-shares"), (i, j) =>
    workplaces.has(j)
      ? Math.exp(Math.max(effects[1][j] + coefficients[0] * kilometresBetween(places[i], places[j]), -600))
      : 0,
  );
  const totals = rowSums(pull);
  return mapEntries(pull, (i, _, value) => value / totals[i]);
}
