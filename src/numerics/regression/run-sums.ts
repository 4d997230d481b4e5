import { Arena } from "../arena.js";
import { dotAt, sum, vectors } from "../vectors.js";

/** Rows in runs that share one fixed effect, such as an origin and date, with a second effect by destination. */
export interface RunPanel {
  columns: readonly Float64Array[];
  weights: Float64Array;
  /** Run g is rows runStart[g] to runStart[g + 1]. */
  runStart: Int32Array;
  origins: Int32Array;
  destinations: Int32Array;
}

/** Weighted sums of a panel's columns, each less its run's mean, under any factors on origins and destinations. */
export class RunSums {
  readonly width: number;
  readonly originOfRun: Int32Array;
  /** Each column's weighted sum of squares. */
  readonly spread: number[];
  private readonly kernels: Arena["kernels"];
  /** As sparse matrices of runs by destinations: the pattern, the weights, and the weights times each column. */
  private readonly pattern: [runStart: Int32Array, destinations: Int32Array];
  private readonly weights: Float64Array;
  private readonly weighted: Float64Array[];
  private readonly ofRuns: Float64Array;
  private readonly ofDestinations: Float64Array;
  /** For each origin and destination with a row: the sums of its weights, of its columns and of their products. */
  private readonly pairs: { origin: number; destination: number; sums: Float64Array }[];

  constructor({ columns, weights, runStart, origins, destinations }: RunPanel, size: number) {
    const [runs, width] = [runStart.length - 1, columns.length];
    const arena = new Arena((width + 2) * weights.length + 2 * runs + size);
    [this.width, this.kernels] = [width, arena.kernels];
    this.originOfRun = runStart.subarray(0, runs).map((row) => origins[row]);
    this.pattern = [arena.integers(runs + 1), arena.integers(weights.length)];
    this.pattern[0].set(runStart);
    this.pattern[1].set(destinations);
    [this.weights, ...this.weighted] = Array.from({ length: 1 + width }, () => arena.vector(weights.length));
    this.weights.set(weights);
    [this.ofRuns, this.ofDestinations] = [arena.vector(runs), arena.vector(size)];

    const pairs = new Map<number, (typeof this.pairs)[number]>();
    const centred = new Float64Array(width);
    for (let run = 0; run < runs; run++) {
      const [from, to] = [runStart[run], runStart[run + 1]];
      const weight = sum(weights.subarray(from, to));
      const means = columns.map((column) => dotAt(weights, from, column, from, to - from) / weight);
      for (let row = from; row < to; row++) {
        const key = origins[row] * size + destinations[row];
        const pair = pairs.get(key) ?? {
          origin: origins[row],
          destination: destinations[row],
          sums: new Float64Array(1 + width + width ** 2),
        };
        pairs.set(key, pair);
        pair.sums[0] += weights[row];
        for (let a = 0; a < width; a++) {
          centred[a] = columns[a][row] - means[a];
          const value = weights[row] * centred[a];
          this.weighted[a][row] = value;
          pair.sums[1 + a] += value;
          for (let b = 0; b <= a; b++) pair.sums[1 + width + a * width + b] += value * centred[b];
        }
      }
    }
    this.pairs = [...pairs.values()];
    this.spread = columns.map((_, a) => sum(this.pairs.map(({ sums }) => sums[1 + width + a * width + a])));
  }

  /** By destination, the weights and the columns. And the lower triangle of the columns' products, by rows. */
  overPairs(byOrigin: Float64Array, byDestination: Float64Array) {
    const { width } = this;
    const [diagonal, ...totals] = vectors(1 + width, byDestination.length);
    const products = new Float64Array(width ** 2);
    for (const { origin, destination, sums } of this.pairs) {
      const factor = byOrigin[origin] * byDestination[destination];
      if (factor === 0) continue;
      diagonal[destination] += factor * sums[0];
      for (let a = 0; a < width; a++) totals[a][destination] += factor * sums[1 + a];
      for (let k = 0; k < products.length; k++) products[k] += factor * sums[1 + width + k];
    }
    return { diagonal, totals, products };
  }

  /** Each run's sum of weight × its destination's factor, times a column if one is named. The next call overwrites it. */
  byRun(factors: Float64Array, column?: number): Float64Array {
    this.ofDestinations.set(factors);
    const values = column === undefined ? this.weights : this.weighted[column];
    this.kernels.sparseProduct(
      ...this.matrixOf(values),
      this.ofDestinations.byteOffset,
      this.ofRuns.byteOffset,
    );
    return this.ofRuns;
  }

  /** Each destination's sum of weight × its run's factor. The next call overwrites it. */
  byDestination(factors: Float64Array): Float64Array {
    this.ofRuns.set(factors);
    this.kernels.addSparseTransposedProduct(
      ...this.matrixOf(this.weights),
      this.ofRuns.byteOffset,
      this.ofDestinations.fill(0).byteOffset,
    );
    return this.ofDestinations;
  }

  private matrixOf(values: Float64Array) {
    const [runStart, destinations] = this.pattern;
    return [this.ofRuns.length, runStart.byteOffset, destinations.byteOffset, values.byteOffset] as const;
  }
}
