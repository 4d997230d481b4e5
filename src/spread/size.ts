import { digamma, trigamma } from "../numerics/gamma.js";
import { clamp } from "../numerics/vectors.js";
import type { Likelihood } from "./likelihood.js";

/** At this size the counts are Poisson for every purpose. */
export const POISSON_SIZE = 1e6;
const LEAST_SIZE = 1e-3;

/** The first two derivatives of the log-likelihood by ln size, under constant dispersion. */
export function sizeDerivatives({ tally, design }: Likelihood, means: Float64Array, size: number) {
  const { observed } = design;
  let first = 0;
  let second = 0;
  for (const [count, times] of tally) {
    first += times * (digamma(count + size) - digamma(size));
    second += times * (trigamma(count + size) - trigamma(size));
  }
  for (let k = 0; k < means.length; k++) {
    const inverseSum = 1 / (size + means[k]);
    const excess = (means[k] - observed[k]) * inverseSum;
    first += excess - Math.log1p(means[k] / size);
    second += (means[k] / size - excess) * inverseSum;
  }
  return { slope: size * first, curvature: size * size * second + size * first };
}

/** One safeguarded Newton step in ln size, which leaves the likelihood at the size that it returns. */
export function improveSize(likelihood: Likelihood, means: Float64Array, size: number, value: number) {
  const { slope, curvature } = sizeDerivatives(likelihood, means, size);
  for (
    let step = curvature < 0 ? clamp(-slope / curvature, -2, 2) : 2 * Math.sign(slope);
    Math.abs(step) > 1e-7;
    step /= 4
  ) {
    const trial = clamp(size * Math.exp(step), LEAST_SIZE, POISSON_SIZE);
    if (trial === size) break;
    likelihood.setSize(trial);
    const reached = likelihood.at(means);
    if (reached >= value) return { size: trial, value: reached };
  }
  likelihood.setSize(size);
  return { size, value };
}
