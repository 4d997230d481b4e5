import { mapValues } from "../../../core/records.js";
import { vectors } from "../../../numerics/vectors.js";
import { regimeOf } from "./design.js";
import {
  endemicFactor,
  firstCoefficient,
  type Likelihood,
  type Parameters,
  PRIOR_PRECISION,
} from "./likelihood.js";

/**
 * `observed` is minus the Hessian. `safe` drops from it whatever could make it indefinite.
 * `outer` is the sum of the scores' outer products.
 */
export type Information = "observed" | "safe" | "outer";

/** The part of the gradient and the information that belongs to one kind of place term. */
export interface PlaceBlock {
  gradient: Float64Array;
  /** What the gradient subtracts from Σ (y/μ) ∂μ. */
  drag: Float64Array;
  diagonal: Float64Array;
  /** The diagonal of the `safe` information, whichever was asked for. */
  safeDiagonal: Float64Array;
  /** For each shared parameter, its entry against each place. */
  cross: Float64Array[];
}

/** Gradient and information of the penalised log-likelihood. No two places' terms meet, so the matrix is an arrow. */
export interface Derivatives {
  gradient: Float64Array;
  /** Among the shared parameters, by rows. */
  shared: Float64Array;
  rates: PlaceBlock;
  local: PlaceBlock;
  /** Between each place's rate and its local effect. */
  between: Float64Array;
}

/** The likelihood must have been moved to these parameters. */
export function derivativesAt(
  likelihood: Likelihood,
  parameters: Parameters,
  kind: Information,
): Derivatives {
  const { design, means, sizes, counts, regressors, scratch } = likelihood;
  const { study } = design;
  const { addProducts, sumOfProducts, meanSlopes } = likelihood.arena.kernels;
  const n = study.population.length;
  const width = parameters.shared.length;
  const first = firstCoefficient(design);

  // Vectors over places are named by their addresses, which is how the kernels take them.
  const { population, rates, local, ones } = mapValues(likelihood.byPlace, ({ byteOffset }) => byteOffset);
  const bytes = 8 * (n + 1);
  let free = scratch.fill(0).byteOffset;
  const claim = (count: number) => {
    free += count * bytes;
    return Array.from({ length: count }, (_, k) => free - (count - k) * bytes);
  };
  const entry = (vector: number) => (vector - scratch.byteOffset) / 8;
  const setProducts = (out: number, factor: number, a: number, b: number) => {
    scratch.fill(0, entry(out), entry(out) + n);
    addProducts(n, out, factor, a, b);
  };
  const block = (crosses: number) => {
    const [gradient, drag, diagonal, safeDiagonal, ...cross] = claim(4 + crosses);
    return { own: { gradient, drag, diagonal, safeDiagonal }, cross };
  };
  const [score, drag, safe, curvature] = claim(4);
  const weight = kind === "safe" ? safe : curvature;
  // For one day: ∂μ/∂ the shared local effect, a place's own, a rate, and ln of the endemic factor.
  const [byLocal, byOwnLocal, byRate, byFactor, pull, withFactor, between] = claim(7);
  const [ofRates, ofLocal] = [block(width), block(study.localByPlace ? width : 0)];
  // Where μ is a product of two parameters, the Hessian also has the score times ∂²μ.
  const bend = kind === "observed" ? 1 : 0;
  const [gradient, shared] = [new Float64Array(width), new Float64Array(width * width)];
  const addShared = (a: number, b: number, value: number) => {
    shared[a * width + b] += value;
    if (a !== b) shared[b * width + a] += value;
  };

  for (let day = 0; day < study.days; day++) {
    const today = ({ byteOffset }: Float64Array) => byteOffset + 8 * day * n;
    const slot = regimeOf(study, day) * regressors.length;
    const { columns, values } = design.endemic.rows[day];
    const [active, ...imported] = regressors.map(today);
    const slopes = [byLocal, ...imported];
    meanSlopes(n, today(counts), today(means), today(sizes), score, bytes);
    if (kind === "outer") setProducts(weight, 1, score, score);
    setProducts(byLocal, 1, local, active);
    setProducts(byRate, endemicFactor(design, parameters, day), population, ones);
    setProducts(byFactor, 1, rates, byRate);

    for (let g = 0; g < slopes.length; g++) {
      gradient[slot + g] += sumOfProducts(n, score, slopes[g], ones);
      for (let h = 0; h <= g; h++)
        addShared(slot + g, slot + h, sumOfProducts(n, weight, slopes[g], slopes[h]));
      const withEndemic = sumOfProducts(n, weight, slopes[g], byFactor);
      for (let k = 0; k < columns.length; k++)
        addShared(first + columns[k], slot + g, withEndemic * values[k]);
    }
    const factorScore = sumOfProducts(n, score, byFactor, ones);
    const factorWeight = sumOfProducts(n, weight, byFactor, byFactor) - bend * factorScore;
    for (let k = 0; k < columns.length; k++) {
      gradient[first + columns[k]] += factorScore * values[k];
      for (let l = 0; l <= k; l++)
        addShared(first + columns[k], first + columns[l], factorWeight * values[k] * values[l]);
    }

    const addPlaceTerms = ({ own, cross }: typeof ofRates, slope: number, bendWithFactor: number) => {
      setProducts(pull, 1, safe, slope);
      addProducts(n, own.safeDiagonal, 1, pull, slope);
      setProducts(pull, 1, weight, slope);
      addProducts(n, own.diagonal, 1, pull, slope);
      addProducts(n, own.gradient, 1, score, slope);
      addProducts(n, own.drag, 1, drag, slope);
      setProducts(withFactor, 1, pull, byFactor);
      addProducts(n, withFactor, -bendWithFactor, score, slope);
      for (let g = 0; g < slopes.length; g++) addProducts(n, cross[slot + g], 1, pull, slopes[g]);
      for (let k = 0; k < columns.length; k++)
        addProducts(n, cross[first + columns[k]], values[k], withFactor, ones);
    };
    addPlaceTerms(ofRates, byRate, bend);
    if (!study.localByPlace) continue;
    setProducts(byOwnLocal, parameters.shared[slot], active, ones);
    addProducts(n, ofLocal.cross[slot], -bend, score, active);
    addPlaceTerms(ofLocal, byOwnLocal, 0);
    addProducts(n, between, 1, pull, byRate);
  }
  for (let k = first; study.prior && k < width; k++) {
    gradient[k] -= PRIOR_PRECISION * parameters.shared[k];
    shared[k * width + k] += PRIOR_PRECISION;
  }
  const read = (vector: number) => scratch.slice(entry(vector), entry(vector) + n);
  const readBlock = ({ own, cross }: typeof ofRates): PlaceBlock => ({
    ...mapValues(own, read),
    cross: cross.length > 0 ? cross.map(read) : vectors(width, 0),
  });
  return { gradient, shared, rates: readBlock(ofRates), local: readBlock(ofLocal), between: read(between) };
}
