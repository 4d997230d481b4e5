import { mapEntries, type SparseMatrix } from "../numerics/sparse.js";
import { clamp, dot, vectors } from "../numerics/vectors.js";
import type { Region } from "../region/region.js";
import { forceOfInfection } from "./epidemic.js";
import { replayCases, type Window } from "./history.js";
import type { Disease } from "./problem.js";

/**
 * β by least squares of new infections on S·f (the paper's equation 18), with χ(i,j) = √(level_i level_j)
 * where the region has activity. `unitContact` is ζ β_j at β = 1. NaN if nobody is infectious in the window.
 */
export function estimateTransmission(
  region: Region,
  shares: SparseMatrix,
  unitContact: Float64Array,
  disease: Disease,
  ascertainment: number,
  window: Window,
): number {
  const { activity } = region;
  const [hazard, force] = vectors(2, shares.size);
  let cross = 0;
  let squares = 0;
  replayCases(region, disease, ascertainment, window.to, ({ day, state, infections }) => {
    if (day < window.from) return;
    const levels = activity?.rows[clamp(day - activity.firstDay, -1, activity.rows.length - 1)];
    const travel = levels
      ? mapEntries(shares, (i, j, share) => share * Math.sqrt(levels[i] * levels[j]))
      : shares;
    forceOfInfection(travel, unitContact, state.infectious, hazard, force);
    const predicted = force.map((value, i) => value * state.susceptible[i]);
    cross += dot(predicted, infections);
    squares += dot(predicted, predicted);
  });
  return cross / squares;
}
