import { dot, vectors } from "../vectors.js";
import { type Grouping, groupCount } from "./fixed-effects.js";
import { type Model, type Regression, weightedDot } from "./regress.js";

/** One or two ways of clustering, and for two their intersection, each with its sign in the covariance. */
export class Clusters {
  readonly parts: { grouping: Grouping; count: number; occupied: number; sign: number }[];

  /** Only rows with weight count toward the number of clusters. */
  constructor(ways: readonly Grouping[], weights: Float64Array) {
    const groupings = ways.length === 2 ? [...ways, intersection(ways[0], ways[1])] : ways;
    this.parts = groupings.map((grouping, k) => {
      const used = new Uint8Array(groupCount(grouping));
      for (let row = 0; row < grouping.length; row++) if (weights[row] > 0) used[grouping[row]] = 1;
      return {
        grouping,
        count: used.length,
        occupied: used.reduce((a, b) => a + b, 0),
        sign: k === 2 ? -1 : 1,
      };
    });
  }

  /** The way with the fewest clusters. */
  get coarsest() {
    return this.parts.slice(0, 2).reduce((a, b) => (b.occupied < a.occupied ? b : a));
  }

  /**
   * The variance of Σ_row influence, with each part scaled by G/(G − 1) as in R's sandwich::vcovCL. Two-way
   * clustering can make it negative; the larger one-way variance then stands in.
   */
  variance(influence: Float64Array): number {
    const terms = this.parts.map(({ grouping, count, occupied, sign }) => {
      const totals = new Float64Array(count);
      for (let row = 0; row < grouping.length; row++) totals[grouping[row]] += influence[row];
      return (sign * dot(totals, totals) * occupied) / (occupied - 1);
    });
    const total = terms.reduce((a, b) => a + b);
    return total > 0 ? total : Math.max(...terms);
  }
}

function intersection(a: Grouping, b: Grouping): Grouping {
  const width = groupCount(b);
  const numbers = new Map<number, number>();
  return a.map((group, row) => {
    const key = group * width + b[row];
    if (!numbers.has(key)) numbers.set(key, numbers.size);
    return numbers.get(key) ?? 0;
  });
}

/** For each coefficient, the weights that turn residuals into its error: the rows of (X'WX)⁻¹X'W. */
export function leverages({ working: { columns, weights, bread } }: Regression): Float64Array[] {
  const rows = vectors(columns.length, weights.length);
  rows.forEach((out, a) => {
    columns.forEach((column, b) => {
      for (let row = 0; row < out.length; row++) out[row] += bread[a][b] * weights[row] * column[row];
    });
  });
  return rows;
}

/**
 * Clustered one or two ways, as R's vcovCL gives by default: least squares also takes the factor (n − 1)/(n − k).
 * Without clusters, the classical errors for least squares and the robust ones for Poisson.
 */
export function standardErrors(
  { poisson }: Pick<Model, "poisson">,
  fit: Regression,
  ways: readonly Grouping[] = [],
): Float64Array {
  const { weights, residuals, bread } = fit.working;
  if (ways.length === 0 && !poisson) {
    const noise = weightedDot(weights, residuals, residuals) / fit.freedom;
    return fit.coefficients.map((_, k) => Math.sqrt(noise * bread[k][k]));
  }
  const clusters = ways.length > 0 && new Clusters(ways, weights);
  const adjustment = poisson ? 1 : (fit.observations - 1) / fit.freedom;
  return Float64Array.from(leverages(fit), (leverage) => {
    const influence = leverage.map((weight, row) => weight * residuals[row]);
    return Math.sqrt(adjustment * (clusters ? clusters.variance(influence) : dot(influence, influence)));
  });
}
