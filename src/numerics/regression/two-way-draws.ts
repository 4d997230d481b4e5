import { Cholesky } from "../cholesky.js";
import { conjugateGradients } from "../conjugate-gradients.js";
import { addScaled, dot, sum, timesEach } from "../vectors.js";
import { type Resampling, resampler } from "./bootstrap.js";
import { type RunPanel, RunSums } from "./run-sums.js";

/** The products are quadratic in the solver's error, so this leaves them right to about 1e-8. */
const INNER = { tolerance: 1e-4, mostIterations: 500 };

/**
 * The weighted products of the columns once both effects are taken out: as they stand, and for each draw of the pigeonhole bootstrap over
 * origins and destinations. Any regression among the columns follows from those.
 */
export async function productDraws(
  panel: RunPanel,
  size: number,
  { draws, random, checkpoint }: Omit<Resampling, "ways">,
): Promise<{ usual: Float64Array; samples: Float64Array[] }> {
  const sums = new RunSums(panel, size);
  const resamplers = [panel.origins, panel.destinations].map((way) => resampler(way, random));
  const samples: Float64Array[] = [];
  for (let draw = 0; draw < draws; draw++) {
    const [byOrigin, byDestination] = resamplers.map((resample) => {
      const counts = new Float64Array(size);
      counts.set(resample());
      return counts;
    });
    samples.push(absorbedProducts(sums, byOrigin, byDestination));
    await checkpoint();
  }
  const ones = new Float64Array(size).fill(1);
  return { usual: absorbedProducts(sums, ones, ones), samples };
}

/** By rows of a square matrix. Each row counts its weight times the two factors. A run's effect is its mean, so only the destinations' effects need a solver. */
function absorbedProducts(sums: RunSums, byOrigin: Float64Array, byDestination: Float64Array): Float64Array {
  const { width, originOfRun } = sums;
  const { diagonal, totals, products } = sums.overPairs(byOrigin, byDestination);
  // Each run's origin factor over its weight.
  const shares = sums
    .byRun(byDestination)
    .map((weight, run) => (weight > 0 ? byOrigin[originOfRun[run]] / weight : 0));
  const [scaled, means] = [new Float64Array(diagonal.length), new Float64Array(shares.length)];
  const ofRuns = totals.map((_, a) => sums.byRun(byDestination, a).slice());
  for (let a = 0; a < width; a++) {
    timesEach(shares, ofRuns[a], means);
    for (let b = 0; b <= a; b++) products[a * width + b] -= dot(means, ofRuns[b]);
    addScaled(totals[a], -1, timesEach(byDestination, sums.byDestination(means), scaled));
  }
  const apply = (effects: Float64Array, out: Float64Array) => {
    const through = sums.byDestination(
      timesEach(shares, sums.byRun(timesEach(byDestination, effects, scaled)), means),
    );
    for (let j = 0; j < out.length; j++) out[j] = diagonal[j] * effects[j] - byDestination[j] * through[j];
  };
  const precondition = (x: Float64Array) => {
    for (let j = 0; j < x.length; j++) x[j] = diagonal[j] > 0 ? x[j] / diagonal[j] : 0;
  };
  // A total that is only rounding has no effect to find.
  const effects = totals.map((total, a) => {
    const explained = sum(total.map((value, j) => (diagonal[j] > 0 ? value ** 2 / diagonal[j] : 0)));
    return explained > 1e-20 * sums.spread[a]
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
