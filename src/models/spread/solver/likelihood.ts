import { Arena } from "../../../numerics/arena.js";
import { digamma, logGamma, trigamma } from "../../../numerics/gamma.js";
import { type Design, regimeOf } from "./design.js";

export const PRIOR_PRECISION = 1 / 5 ** 2;
/** Added to every mean, so that a case which nothing can explain is unlikely rather than impossible. */
const LEAST_MEAN = 1e-10;

/**
 * The effects are kept as exp(a) and exp(a + b), and the place terms as exp(η), so that one which ends at zero is
 * a plain bound rather than a coefficient that runs to −∞.
 */
export interface Parameters {
  /** Each regime's effects, then the endemic coefficients β. */
  shared: Float64Array;
  /** Each place's endemic rate exp(η), and its own local effect (1 unless they differ by place). */
  rates: Float64Array;
  local: Float64Array;
  /** The size under constant dispersion. */
  size: number;
}

export function firstCoefficient({ effects, regimes }: Design): number {
  return effects.length * regimes;
}

/** exp(z_t · β) */
export function endemicFactor(design: Design, { shared }: Parameters, day: number): number {
  const { columns, values } = design.endemic.rows[day];
  const first = firstCoefficient(design);
  return Math.exp(columns.reduce((total, column, k) => total + shared[first + column] * values[k], 0));
}

export function factorsByDay(design: Design, parameters: Parameters): Float64Array {
  return Float64Array.from(design.endemic.rows, (_, day) => endemicFactor(design, parameters, day));
}

/** Julliard and others, equations 12 to 18: means ← μ(i,t) = Σ_g effect_g (W_g x(t−1))_i + N_i exp(z_t·β + η_i) */
export function fillMeans(design: Design, parameters: Parameters, means: Float64Array): void {
  const { study, regressors } = design;
  const { population } = study;
  const { shared, rates, local } = parameters;
  const n = population.length;
  const [active] = regressors;
  for (let day = 0; day < study.days; day++) {
    const factor = endemicFactor(design, parameters, day);
    const [slot, start] = [regimeOf(study, day) * regressors.length, day * n];
    for (let i = 0; i < n; i++)
      means[start + i] =
        LEAST_MEAN + population[i] * rates[i] * factor + shared[slot] * local[i] * active[start + i];
    for (let g = 1; g < regressors.length; g++) {
      const [effect, regressor] = [shared[slot + g], regressors[g]];
      for (let k = start; k < start + n; k++) means[k] += effect * regressor[k];
    }
  }
}

/** The negative binomial log-likelihood (Julliard and others, equation 6) of a design's counts, at the parameters last given to `moveTo`. */
export class Likelihood {
  /** Each observation's mean and size. */
  readonly means: Float64Array;
  readonly sizes: Float64Array;
  private readonly counts: Float64Array;
  private readonly slopes: Float64Array;
  private readonly arena: Arena;
  /** How often each positive count occurs. */
  private readonly tally = new Map<number, number>();
  /** The terms that do not involve the means. */
  private constant = 0;
  private size = Number.NaN;

  constructor(readonly design: Design) {
    const { observed, regressors, study } = design;
    // The kernels work in pairs, so an odd count is padded with an observation that adds nothing.
    const padded = (filler: number) =>
      this.arena
        .vector(observed.length + 1)
        .fill(filler)
        .subarray(0, observed.length);
    this.arena = new Arena(3 * observed.length);
    [this.counts, this.means, this.sizes] = [0, 1e-300, 1].map(padded);
    this.slopes = this.arena.vector(2);
    this.counts.set(observed);
    for (const count of observed) if (count > 0) this.tally.set(count, (this.tally.get(count) ?? 0) + 1);
    if (study.dispersion === "constant") return;
    for (const [count, times] of this.tally) this.constant -= times * logGamma(count + 1);
    for (let k = 0; k < observed.length; k++) {
      this.sizes[k] = Math.max(regressors[0][k], study.sizeFloor);
      if (observed[k] > 0) this.constant += logGamma(observed[k] + this.sizes[k]) - logGamma(this.sizes[k]);
    }
  }

  /** Returns the penalised log-likelihood there. */
  moveTo(parameters: Parameters): number {
    fillMeans(this.design, parameters, this.means);
    return this.withSize(parameters.size) + this.prior(parameters);
  }

  /** Σ ln Γ(y + r) − ln Γ(r) − ln y! + r ln(r/(r + μ)) + y ln(μ/(r + μ)), at the current means. */
  withSize(size: number): number {
    const { counts, means, sizes } = this;
    if (this.design.study.dispersion === "constant" && size !== this.size) {
      this.size = size;
      sizes.fill(size);
      this.constant = 0;
      for (const [count, times] of this.tally)
        this.constant += times * (logGamma(count + size) - logGamma(size) - logGamma(count + 1));
    }
    return (
      this.constant +
      this.arena.kernels.countsLogLikelihood(
        Math.ceil(counts.length / 2),
        counts.byteOffset,
        means.byteOffset,
        sizes.byteOffset,
      )
    );
  }

  /** The first two derivatives by ln size, under constant dispersion. */
  bySize(): { slope: number; curvature: number } {
    const { counts, means, slopes, size } = this;
    this.arena.kernels.sizeSlopes(
      Math.ceil(counts.length / 2),
      counts.byteOffset,
      means.byteOffset,
      size,
      slopes.byteOffset,
    );
    let [first, second] = slopes;
    for (const [count, times] of this.tally) {
      first += times * (digamma(count + size) - digamma(size));
      second += times * (trigamma(count + size) - trigamma(size));
    }
    return { slope: size * first, curvature: size * size * second + size * first };
  }

  /** The log prior, up to a constant. */
  prior({ shared }: Parameters): number {
    if (!this.design.study.prior) return 0;
    return (
      (-PRIOR_PRECISION / 2) *
      shared.subarray(firstCoefficient(this.design)).reduce((total, value) => total + value * value, 0)
    );
  }
}
