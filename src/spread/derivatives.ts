import { addScaled, vectors } from "../numerics/vectors.js";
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
  const { design, means, sizes } = likelihood;
  const { study, regressors, observed } = design;
  const { population, localByPlace } = study;
  const n = population.length;
  const width = parameters.shared.length;
  const first = firstCoefficient(design);
  const block = (count: number): PlaceBlock => {
    const [gradient, diagonal, safeDiagonal] = vectors(3, n);
    return { gradient, diagonal, safeDiagonal, cross: vectors(width, count) };
  };
  const out = {
    gradient: new Float64Array(width),
    shared: new Float64Array(width * width),
    rates: block(n),
    local: block(localByPlace ? n : 0),
    between: new Float64Array(n),
  };
  // For one day: ∂ℓ/∂μ, the weights on μ, and ∂μ/∂ the local effect, a rate, and ln of the endemic factor.
  const [score, weight, safe, bend, byLocal, byRate, byFactor, work, pull, withFactor] = vectors(10, n);

  for (let day = 0; day < study.days; day++) {
    const start = day * n;
    const factor = endemicFactor(design, parameters, day);
    const slot = regimeOf(study, day) * regressors.length;
    const active = regressors[0].subarray(start, start + n);
    for (let i = 0; i < n; i++) {
      const y = observed[start + i];
      const size = sizes[start + i];
      const inverseMean = 1 / means[start + i];
      const inverseSum = 1 / (means[start + i] + size);
      score[i] = y * inverseMean - (y + size) * inverseSum;
      safe[i] = y * (inverseMean * inverseMean - inverseSum * inverseSum);
      weight[i] =
        kind === "safe"
          ? safe[i]
          : kind === "outer"
            ? score[i] * score[i]
            : safe[i] - size * inverseSum * inverseSum;
      // Where μ is a product of two parameters, the Hessian also has the score times ∂²μ.
      bend[i] = kind === "observed" ? score[i] : 0;
      byLocal[i] = parameters.local[i] * active[i];
      byRate[i] = population[i] * factor;
      byFactor[i] = parameters.rates[i] * byRate[i];
    }
    const { columns, values } = design.endemic.rows[day];
    const slopes = regressors.map((regressor, g) =>
      g === 0 ? byLocal : regressor.subarray(start, start + n),
    );

    const addShared = (a: number, b: number, value: number) => {
      out.shared[a * width + b] += value;
      if (a !== b) out.shared[b * width + a] += value;
    };
    slopes.forEach((slope, g) => {
      out.gradient[slot + g] += weighted(score, slope);
      for (let h = 0; h <= g; h++) addShared(slot + g, slot + h, weighted(weight, slope, slopes[h]));
      const shared = weighted(weight, slope, byFactor);
      for (const [k, column] of columns.entries()) addShared(first + column, slot + g, shared * values[k]);
    });
    const factorScore = weighted(score, byFactor);
    const factorWeight = weighted(weight, byFactor, byFactor) - weighted(bend, byFactor);
    columns.forEach((column, k) => {
      out.gradient[first + column] += factorScore * values[k];
      for (let l = 0; l <= k; l++)
        addShared(first + column, first + columns[l], factorWeight * values[k] * values[l]);
    });

    const addPlaceTerms = (terms: PlaceBlock, slope: Float64Array, bendsWithFactor: number) => {
      addProducts(terms.gradient, score, slope);
      for (let i = 0; i < n; i++) {
        pull[i] = weight[i] * slope[i];
        terms.diagonal[i] += pull[i] * slope[i];
        terms.safeDiagonal[i] += safe[i] * slope[i] * slope[i];
        withFactor[i] = pull[i] * byFactor[i] - bendsWithFactor * bend[i] * slope[i];
      }
      for (let g = 0; g < slopes.length; g++) addProducts(terms.cross[slot + g], pull, slopes[g]);
      for (let k = 0; k < columns.length; k++)
        addScaled(terms.cross[first + columns[k]], values[k], withFactor);
    };
    addPlaceTerms(out.rates, byRate, 1);
    if (!localByPlace) continue;
    for (let i = 0; i < n; i++) {
      work[i] = parameters.shared[slot] * active[i];
      out.between[i] += weight[i] * work[i] * byRate[i];
      out.local.cross[slot][i] -= bend[i] * active[i];
    }
    addPlaceTerms(out.local, work, 0);
  }
  for (let k = first; study.prior && k < width; k++) {
    out.gradient[k] -= PRIOR_PRECISION * parameters.shared[k];
    out.shared[k * width + k] += PRIOR_PRECISION;
  }
  return out;
}

/** Σ weight · a, or Σ weight · a · b */
function weighted(weight: Float64Array, a: Float64Array, b?: Float64Array): number {
  let total = 0;
  if (b) for (let i = 0; i < weight.length; i++) total += weight[i] * a[i] * b[i];
  else for (let i = 0; i < weight.length; i++) total += weight[i] * a[i];
  return total;
}

function addProducts(out: Float64Array, a: Float64Array, b: Float64Array): void {
  for (let i = 0; i < out.length; i++) out[i] += a[i] * b[i];
}
