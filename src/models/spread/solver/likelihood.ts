import { Arena } from "../../../numerics/arena.js";
import { digamma, logGamma, trigamma } from "../../../numerics/gamma.js";
import { type Design, regimeOf } from "./design.js";

export const PRIOR_PRECISION = 1 / 5 ** 2;
/** Added to every mean, so that a case which nothing can explain is unlikely rather than impossible. */
const LEAST_MEAN = 1e-10;
const SCRATCH_VECTORS = 20;
/** Whole counts below this are tallied in an array, which is faster than a map. */
const FREQUENT_COUNTS = 1024;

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

/** The negative binomial log-likelihood (Julliard and others, equation 6) of a design's counts, at the parameters last given to `moveTo`. */
export class Likelihood {
  /** Each observation's mean and size. */
  readonly means: Float64Array;
  readonly sizes: Float64Array;
  /** The kernels, and copies of the design's and the parameters' vectors that they can reach. */
  readonly arena: Arena;
  readonly counts: Float64Array;
  readonly regressors: Float64Array[];
  readonly byPlace: Record<"population" | "rates" | "local" | "ones", Float64Array>;
  /** Room for the derivatives. */
  readonly scratch: Float64Array;
  private readonly slopes: Float64Array;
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
    const n = study.population.length;
    const scratchLength =
      (n + 1) *
      (SCRATCH_VECTORS +
        (study.localByPlace ? 2 : 1) * (firstCoefficient(design) + design.endemic.names.length));
    this.arena = new Arena((3 + regressors.length) * observed.length + 4 * n + scratchLength);
    const copyOf = (values: Float64Array) => {
      const copy = this.arena.vector(values.length);
      copy.set(values);
      return copy;
    };
    this.regressors = regressors.map(copyOf);
    const [population, rates, local, ones] = [0, 1, 2, 3].map(() => copyOf(study.population));
    this.byPlace = { population, rates, local, ones: ones.fill(1) };
    this.scratch = this.arena.vector(scratchLength);
    [this.counts, this.means, this.sizes] = [0, 1e-300, 1].map(padded);
    this.slopes = this.arena.vector(2);
    this.counts.set(observed);
    const times = new Int32Array(FREQUENT_COUNTS);
    for (let k = 0; k < observed.length; k++) {
      const count = observed[k];
      if (count < FREQUENT_COUNTS && Number.isInteger(count)) times[count]++;
      else this.tally.set(count, (this.tally.get(count) ?? 0) + 1);
    }
    for (let count = 1; count < FREQUENT_COUNTS; count++)
      if (times[count] > 0) this.tally.set(count, times[count]);
    if (study.dispersion === "constant") return;
    for (const [count, times] of this.tally) this.constant -= times * logGamma(count + 1);
    for (let k = 0; k < observed.length; k++) {
      this.sizes[k] = Math.max(regressors[0][k], study.sizeFloor);
      if (observed[k] > 0) this.constant += logGamma(observed[k] + this.sizes[k]) - logGamma(this.sizes[k]);
    }
  }

  /** Returns the penalised log-likelihood there. */
  moveTo(parameters: Parameters): number {
    this.fillMeans(parameters);
    return this.withSize(parameters.size) + this.prior(parameters);
  }

  /** Julliard and others, equations 12 to 18: μ(i,t) = Σ_g effect_g (W_g x(t−1))_i + N_i exp(z_t·β + η_i) */
  private fillMeans(parameters: Parameters): void {
    const { design, regressors, means } = this;
    const { addProducts } = this.arena.kernels;
    const { population, rates, local, ones } = this.byPlace;
    const n = population.length;
    rates.set(parameters.rates);
    local.set(parameters.local);
    means.fill(LEAST_MEAN);
    for (let day = 0; day < design.study.days; day++) {
      const [slot, start] = [regimeOf(design.study, day) * regressors.length, 8 * day * n];
      const today = means.byteOffset + start;
      addProducts(n, today, endemicFactor(design, parameters, day), population.byteOffset, rates.byteOffset);
      for (let g = 0; g < regressors.length; g++)
        addProducts(
          n,
          today,
          parameters.shared[slot + g],
          (g === 0 ? local : ones).byteOffset,
          regressors[g].byteOffset + start,
        );
    }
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
