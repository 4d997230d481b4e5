import { addScaled, dot, sum, vectors } from "../vectors.js";

const TOLERANCE = 1e-11;
const MOST_STEPS = 5000;

/** Each row's group, numbered from 0. */
export type Grouping = Int32Array;

export function groupCount(grouping: Grouping): number {
  let most = -1;
  for (let row = 0; row < grouping.length; row++) most = Math.max(most, grouping[row]);
  return most + 1;
}

/** Projects columns off several sets of dummies, by conjugate gradients on their normal equations. */
export class FixedEffects {
  /** Where each set's effects begin in the vector of all effects. */
  readonly offsets: number[];
  readonly count: number;
  private readonly inverseTotals: Float64Array;
  private readonly work: Float64Array;

  constructor(
    private readonly sets: readonly Grouping[],
    private readonly weights: Float64Array,
  ) {
    const counts = sets.map(groupCount);
    this.offsets = counts.map((_, k) => sum(counts.slice(0, k)));
    this.count = sum(counts);
    this.work = new Float64Array(weights.length).fill(1);
    this.inverseTotals = this.gather(this.work, new Float64Array(this.count)).map((total) =>
      total > 0 ? 1 / total : 0,
    );
  }

  /** The column less its weighted projection. `effects` holds a starting guess, and is left holding the projection's. */
  residualise(
    column: Float64Array,
    effects: Float64Array = new Float64Array(this.count),
  ): { residual: Float64Array; converged: boolean } {
    const { inverseTotals, work, weights } = this;
    const residual = column.slice();
    if (this.count === 0) return { residual, converged: true };
    addScaled(residual, -1, this.spread(effects, work));
    let size = 0;
    for (let row = 0; row < column.length; row++) size += weights[row] * column[row] ** 2;
    const [gradient, direction, image] = vectors(3, this.count);
    this.gather(residual, gradient);
    for (let step = 0, last = 1; step < MOST_STEPS; step++) {
      const scaled = gradient.map((value, k) => value * inverseTotals[k]);
      const squares = dot(gradient, scaled);
      if (squares <= TOLERANCE ** 2 * size) return { residual, converged: true };
      for (let k = 0; k < direction.length; k++) direction[k] = scaled[k] + (squares / last) * direction[k];
      last = squares;
      const length = squares / dot(direction, this.gather(this.spread(direction, work), image));
      addScaled(effects, length, direction);
      addScaled(gradient, -length, image);
      addScaled(residual, -length, work);
    }
    return { residual, converged: false };
  }

  /** The number of independent dummies: exact for two sets, and never too low for more. */
  rank(): number {
    const { sets, inverseTotals, offsets } = this;
    const levels = sets.map(
      (_, k) => inverseTotals.subarray(offsets[k], offsets[k + 1]).filter((value) => value > 0).length,
    );
    return sum(
      levels.map(
        (count, k) =>
          count - Math.max(0, ...sets.slice(0, k).map((_, earlier) => this.components(earlier, k))),
      ),
    );
  }

  /** Connected parts of the graph in which each row joins its groups in two sets. */
  private components(a: number, b: number): number {
    const { sets, offsets, weights } = this;
    const parent = Int32Array.from({ length: this.count }, (_, k) => k);
    const root = (node: number) => {
      let at = node;
      while (parent[at] !== at) at = parent[at] = parent[parent[at]];
      return at;
    };
    for (let row = 0; row < weights.length; row++) {
      if (weights[row] > 0) parent[root(offsets[b] + sets[b][row])] = root(offsets[a] + sets[a][row]);
    }
    const used = Array.from(parent.keys())
      .slice(offsets[a], offsets[a + 1])
      .filter((node) => this.inverseTotals[node] > 0);
    return new Set(used.map(root)).size;
  }

  /** out ← D effects */
  private spread(effects: Float64Array, out: Float64Array): Float64Array {
    out.fill(0);
    this.sets.forEach((set, k) => {
      const own = effects.subarray(this.offsets[k]);
      for (let row = 0; row < out.length; row++) out[row] += own[set[row]];
    });
    return out;
  }

  /** out ← D' W column */
  private gather(column: Float64Array, out: Float64Array): Float64Array {
    const { weights } = this;
    out.fill(0);
    this.sets.forEach((set, k) => {
      const own = out.subarray(this.offsets[k]);
      for (let row = 0; row < column.length; row++) own[set[row]] += weights[row] * column[row];
    });
    return out;
  }
}
