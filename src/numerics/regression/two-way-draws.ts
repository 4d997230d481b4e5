import { Cholesky } from "../cholesky.js";
import { conjugateGradients } from "../conjugate-gradients.js";
import { dot, dotAt, sum, timesEach, vectors } from "../vectors.js";
import { type Resampling, resampler } from "./bootstrap.js";

/** The products are quadratic in the solver's error, so this leaves them right to about 1e-8. */
const INNER = { tolerance: 1e-4, mostIterations: 500 };

/** Rows in runs that share one fixed effect, such as an origin and date, with a second effect by destination. */
export interface RunPanel {
  columns: readonly Float64Array[];
  weights: Float64Array;
  /** Run g is rows runStart[g] to runStart[g + 1]. */
  runStart: Int32Array;
  origins: Int32Array;
  destinations: Int32Array;
}

/**
 * For each draw of the pigeonhole bootstrap over origins and destinations, the weighted products of the columns once both effects are taken out.
 * Any regression among the columns follows from those. A run's effect is its mean, so only the destinations' effects need a solver.
 */
export async function productDraws(
  panel: RunPanel,
  { draws, random, checkpoint }: Omit<Resampling, "ways">,
): Promise<Float64Array[]> {
  const resamplers = [panel.origins, panel.destinations].map((way) => resampler(way, random));
  const samples: Float64Array[] = [];
  for (let draw = 0; draw < draws; draw++) {
    const [byOrigin, byDestination] = resamplers.map((resample) => resample());
    samples.push(absorbedProducts(panel, byOrigin, byDestination));
    await checkpoint();
  }
  return samples;
}

/** By rows of a square matrix. Each row counts its weight times the two factors. */
export function absorbedProducts(
  panel: RunPanel,
  byOrigin: Float64Array,
  byDestination: Float64Array,
): Float64Array {
  const { columns, weights, runStart, origins, destinations } = panel;
  const [width, size] = [columns.length, byDestination.length];
  const products = new Float64Array(width * width);
  const totals = vectors(width, size);
  const diagonal = new Float64Array(size);
  /** The runs that were drawn, with each one's origin factor over its weight. */
  const runs: [from: number, to: number, factor: number, inverse: number][] = [];
  const longest = runStart.reduce((most, start, g) => Math.max(most, start - (runStart[g - 1] ?? 0)), 0);
  const [own, ...centred] = vectors(1 + width, longest);
  for (let g = 0; g + 1 < runStart.length; g++) {
    const [from, to] = [runStart[g], runStart[g + 1]];
    const factor = byOrigin[origins[from]];
    let weight = 0;
    for (let row = from; factor > 0 && row < to; row++) {
      own[row - from] = factor * weights[row] * byDestination[destinations[row]];
      weight += own[row - from];
    }
    if (weight === 0) continue;
    runs.push([from, to, factor, 1 / weight]);
    for (let row = from; row < to; row++) diagonal[destinations[row]] += own[row - from];
    for (let a = 0; a < width; a++) {
      const [column, total, left] = [columns[a], totals[a], centred[a]];
      const mean = dotAt(own, 0, column, from, to - from) / weight;
      for (let row = from; row < to; row++) {
        left[row - from] = own[row - from] * (column[row] - mean);
        total[destinations[row]] += left[row - from];
      }
      for (let b = 0; b <= a; b++) products[a * width + b] += dotAt(left, 0, columns[b], from, to - from);
    }
  }
  const scaled = new Float64Array(size);
  const apply = (effects: Float64Array, out: Float64Array) => {
    timesEach(byDestination, effects, scaled);
    out.fill(0);
    for (const [from, to, factor, inverse] of runs) {
      let mean = 0;
      for (let row = from; row < to; row++) mean += weights[row] * scaled[destinations[row]];
      mean *= factor * factor * inverse;
      for (let row = from; row < to; row++) out[destinations[row]] += weights[row] * mean;
    }
    for (let j = 0; j < size; j++) out[j] = diagonal[j] * effects[j] - byDestination[j] * out[j];
  };
  const precondition = (x: Float64Array) => {
    for (let j = 0; j < size; j++) x[j] = diagonal[j] > 0 ? x[j] / diagonal[j] : 0;
  };
  // A total that is only rounding has no effect to find.
  const effects = totals.map((total, a) => {
    const explained = sum(total.map((value, j) => (diagonal[j] > 0 ? value ** 2 / diagonal[j] : 0)));
    return explained > 1e-20 * products[a * width + a]
      ? conjugateGradients(apply, precondition, total, INNER).x
      : total.fill(0);
  });
  for (let a = 0; a < width; a++) {
    for (let b = 0; b <= a; b++) {
      products[a * width + b] -= (dot(effects[a], totals[b]) + dot(effects[b], totals[a])) / 2;
      products[b * width + a] = products[a * width + b];
    }
  }
  return products;
}

/** Least squares of the last column on some combinations of the others. Undefined if one of them has almost no variation left, against its `usual` products. */
export function regressProducts(
  products: Float64Array,
  combinations: readonly (readonly number[])[],
  usual = products,
): Float64Array | undefined {
  const width = Math.sqrt(products.length);
  const between = (of: Float64Array, u: readonly number[], v: readonly number[]) =>
    sum(u.flatMap((x, a) => v.map((y, b) => x * y * of[a * width + b])));
  const outcome = Array.from({ length: width }, (_, a) => Number(a === width - 1));
  if (combinations.some((u) => !(between(products, u, u) > 1e-9 * between(usual, u, u)))) return undefined;
  const gram = Float64Array.from(
    combinations.flatMap((u) => combinations.map((v) => between(products, u, v))),
  );
  const factor = Cholesky.of(gram, combinations.length, 1e-7);
  return factor && !factor.aliased.includes(true)
    ? factor.solve(combinations.map((u) => between(products, u, outcome)))
    : undefined;
}
