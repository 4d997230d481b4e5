// How far each measure, habits and caution cut commuting.

import { Cholesky } from "../../../numerics/cholesky.js";
import { dot, sum } from "../../../numerics/vectors.js";
import type { FitData } from "../data/fit-data.js";
import { LEAD } from "./calendar.js";
import { PRIORS } from "./priors.js";

/** Changes over this many weeks are compared, so that neither a slow drift nor a lasting difference between places passes for an effect. */
const WEEKS_APART = 3;
/** The unexplained change in ln commuting: the region's, such as a holiday's, and each place's own. These are assumed. */
const ERROR = { common: 0.08, own: 0.04, mostIndependentPlaces: 10 };

/** The posterior mean of a linear regression over the weeks that have mobility. All are by knot and place, and places are weighed by population. */
export function effectsOnCommuting(
  logCommuting: Float64Array[],
  causes: Float64Array[][],
  { population, firstDay, mobilityTo }: Pick<FitData, "population" | "firstDay" | "mobilityTo">,
): Float64Array {
  const size = causes.length;
  const people = sum(population);
  const shares = population.map((count) => count / people);
  const ownPrecision = Math.min(ERROR.mostIndependentPlaces, population.length) / ERROR.own ** 2;
  const changeAt = (weeks: Float64Array[], knot: number) => {
    const change = weeks[knot].map((value, i) => value - weeks[knot - WEEKS_APART][i]);
    const common = dot(change, shares);
    return { common, own: change.map((value, i) => (value - common) * Math.sqrt(shares[i])) };
  };
  type Change = ReturnType<typeof changeAt>;
  // The spans overlap, so each counts for a part.
  const product = (a: Change, b: Change) =>
    ((a.common * b.common) / ERROR.common ** 2 + ownPrecision * dot(a.own, b.own)) / WEEKS_APART;
  const precision = PRIORS.commuting.scale ** -2;
  const matrix = new Float64Array(size * size).map((_, at) => (at % (size + 1) === 0 ? precision : 0));
  const side = new Float64Array(size).fill(precision * PRIORS.commuting.mean);
  for (let knot = WEEKS_APART; knot < logCommuting.length; knot++) {
    if (firstDay + 7 * knot - LEAD > (mobilityTo ?? 0)) break;
    const [outcome, ...changes] = [logCommuting, ...causes].map((weeks) => changeAt(weeks, knot));
    for (const [a, change] of changes.entries()) {
      side[a] += product(change, outcome);
      for (let b = 0; b <= a; b++) matrix[a * size + b] += product(change, changes[b]);
    }
  }
  return Cholesky.of(matrix, size)?.solve(side) ?? side.fill(0);
}
