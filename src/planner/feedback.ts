import { LEAST_LEVEL } from "../epidemic/policy.js";
import { response } from "../epidemic/response.js";
import { sum, vectors } from "../numerics/vectors.js";

/** The most of a gap that one period closes, and the generations over which a gap is closed otherwise. */
const MOST_GAIN = 0.8;
const SETTLING_GENERATIONS = 1.5;
/** A plan that cuts less than this is steered as if it cut this much. */
const SMALLEST_CUT = 0.1;
const RANGE = 1 - LEAST_LEVEL;

/**
 * A change of variables for the search. One early level moves the whole later epidemic exponentially, which leaves
 * L-BFGS crawling. So the search sets levels x, and each period applies χ with
 *
 *     odds(χ) = odds(x) · (L̄ / L)^K
 *
 * where L is the number infected as the period begins and L̄ its value at the last `anchor`. A change then fades within
 * weeks. The odds keep χ within its bounds, and the optimum is the same.
 */
export class Feedback {
  /** χ at the last evaluation. */
  readonly applied: Float64Array;
  private readonly infected: Float64Array;
  private readonly anchors: Float64Array;
  private readonly gains: Float64Array;
  private readonly factors: Float64Array;
  private readonly width: number;

  constructor(
    private readonly breaks: number[],
    /** The income that each level governs. */
    private readonly stakes: Float64Array,
    private readonly generationDays: number,
  ) {
    const periods = breaks.length - 1;
    this.width = stakes.length / periods;
    this.applied = new Float64Array(stakes.length);
    [this.infected, this.anchors, this.gains, this.factors] = vectors(4, periods);
  }

  /** Makes the last evaluation the one that is steered towards, so that x = χ there. */
  anchor(): void {
    const { breaks, width, applied } = this;
    this.anchors.set(this.infected);
    for (let p = 0; p < this.gains.length; p++) {
      const stakes = this.stakes.subarray(p * width, (p + 1) * width);
      const cut = sum(stakes.map((stake, k) => stake * (1 - applied[p * width + k]))) / sum(stakes);
      const generations = (breaks[p + 1] - breaks[p]) / this.generationDays;
      // Near R = 1, a unit of log odds moves ln R by about 2 (1 − χ), and ln L by that in each generation.
      const effect = response.elasticity * Math.max(cut, SMALLEST_CUT) * generations;
      this.gains[p] =
        this.infected[p] > 0 ? Math.min(generations / SETTLING_GENERATIONS, MOST_GAIN) / effect : 0;
    }
  }

  apply(period: number, set: Float64Array, infected: number): void {
    const gain = this.gains[period];
    const factor = gain > 0 ? (this.anchors[period] / infected) ** gain : 1;
    [this.infected[period], this.factors[period]] = [infected, factor];
    for (let k = period * this.width; k < (period + 1) * this.width; k++) {
      const share = (set[k] - LEAST_LEVEL) / RANGE;
      this.applied[k] = LEAST_LEVEL + (RANGE * share * factor) / (1 - share + share * factor);
    }
  }

  /** Turns a period's ∂W/∂ln χ into ∂W/∂ln x, in place, and returns ∂W/∂L. */
  differentiate(period: number, set: Float64Array, gradient: Float64Array): number {
    const factor = this.factors[period];
    let byLogFactor = 0;
    for (let k = period * this.width; k < (period + 1) * this.width; k++) {
      const share = (set[k] - LEAST_LEVEL) / RANGE;
      const byShare = ((gradient[k] / this.applied[k]) * factor) / (1 - share + share * factor) ** 2;
      byLogFactor += byShare * RANGE * share * (1 - share);
      gradient[k] = byShare * set[k];
    }
    return this.gains[period] > 0 ? (-this.gains[period] * byLogFactor) / this.infected[period] : 0;
  }
}
