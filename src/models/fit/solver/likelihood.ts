import { OUTCOMES, type OutcomeName } from "../../../epidemic/delays.js";
import { maximiseOnInterval } from "../../../numerics/scalar.js";
import { sum } from "../../../numerics/vectors.js";
import type { FitData } from "../data/fit-data.js";

/** How counts scatter: the variance is (1 + clumping) μ + μ² / size. */
export interface Dispersion {
  size: number;
  clumping: number;
}

const FIRST_DISPERSION: Dispersion = { size: 12, clumping: 0.5 };
/** Errors in neighbouring weeks are alike, so no series is trusted to much better than a tenth. */
const MOST_SIZE = 150;
/** Beyond three standard deviations, a count's pull on the fit fades. */
const OUTLYING_DEVIANCE = 9;
/** How far a survey may be from the truth, in logs, through its sample, its test and its date. */
export const SURVEY_ERROR = 0.15;

/** Places differ in how late they report, by this share of what is lacking. It is assumed. */
const LATENESS_BY_PLACE = 0.3;

const softened = (deviance: number) =>
  deviance <= OUTLYING_DEVIANCE ? deviance : OUTLYING_DEVIANCE * (1 + Math.log(deviance / OUTLYING_DEVIANCE));

/** Negative binomial counts round their means. A survey is a count whose size gives it the right relative error. */
export class Likelihood {
  readonly dispersions = Object.fromEntries(OUTCOMES.map((outcome) => [outcome, FIRST_DISPERSION])) as Record<
    OutcomeName,
    Dispersion
  >;
  /** Least squares on logs finds its way from far off, so the first steps use that. */
  onLogs = true;
  private readonly values: Float64Array;
  private readonly sizes: Float64Array;
  /** The further variance of each count's log, as it is incomplete. */
  private readonly lateness: Float64Array;

  constructor(private readonly data: FitData) {
    const { observations, surveys, population } = data;
    const infected = surveys.map(
      ({ area, share }) => share * sum(area.places.map((place) => population[place])),
    );
    const surveySizes = surveys.map(({ share, interval }) => {
      const sampling = interval && share > 0 ? (interval[1] - interval[0]) / (3.92 * share) : SURVEY_ERROR;
      return 1 / (sampling ** 2 + SURVEY_ERROR ** 2);
    });
    this.lateness = Float64Array.from(
      observations,
      ({ completeness }) => (LATENESS_BY_PLACE * (1 - (completeness?.share ?? 1))) ** 2,
    );
    this.values = Float64Array.from([...observations.map(({ value }) => value), ...infected]);
    this.sizes = Float64Array.from([...observations.map(() => FIRST_DISPERSION.size), ...surveySizes]);
  }

  /** Minus the log-likelihood, up to a constant. Writes its slope and curvature in the log of each mean. */
  loss(means: Float64Array, slopes: Float64Array, curvatures: Float64Array): number {
    const { values, sizes } = this;
    let total = 0;
    for (let k = 0; k < values.length; k++) {
      const y = values[k];
      const mean = means[k];
      const size = sizes[k];
      if (this.onLogs) {
        const weight = 1 / (1 / (y + 1) + 1 / size);
        const miss = Math.log((mean + 1) / (y + 1));
        const damping = mean / (mean + 1);
        total += (weight * miss * miss) / 2;
        slopes[k] = weight * miss * damping;
        curvatures[k] = weight * damping;
        continue;
      }
      const deviance =
        2 * ((y > 0 ? y * Math.log(y / mean) : 0) - (y + size) * Math.log((y + size) / (mean + size)));
      const pull = deviance <= OUTLYING_DEVIANCE ? 1 : OUTLYING_DEVIANCE / deviance;
      const share = size / (mean + size);
      total += softened(deviance) / 2;
      slopes[k] = pull * share * (mean - y);
      // The larger of the expected and the observed curvature, so that no step overshoots.
      curvatures[k] = pull * share * mean * Math.max(1, (y + size) / (mean + size));
    }
    return total;
  }

  /**
   * Takes each outcome's dispersion from the residuals. `leverages` are the shares of each that the fit has absorbed.
   * Returns the mean change in the log of a count's variance, for the outcome where that is largest.
   */
  updateDispersions(means: Float64Array, leverages: Float64Array): number {
    let largest = 0;
    const { observations } = this.data;
    for (const outcome of OUTCOMES) {
      const rows = Int32Array.from(observations.keys()).filter((k) => observations[k].outcome === outcome);
      if (rows.length === 0) continue;
      const score = (size: number, clumping: number) => {
        // A weak prior settles a short series.
        let loss = Math.log(size / 25) ** 2 + Math.log1p(clumping) ** 2;
        for (const k of rows) {
          const variance = means[k] * (1 + clumping + means[k] / size + means[k] * this.lateness[k]);
          loss +=
            (1 - leverages[k]) * Math.log(variance) + softened((this.values[k] - means[k]) ** 2 / variance);
        }
        return -loss;
      };
      const before = this.dispersions[outcome];
      const size = Math.exp(
        maximiseOnInterval((log) => score(Math.exp(log), before.clumping), -1, Math.log(MOST_SIZE)),
      );
      const clumping = Math.expm1(maximiseOnInterval((log) => score(size, Math.expm1(log)), 0, 4));
      this.dispersions[outcome] = { size, clumping };
      let change = 0;
      for (const k of rows) {
        const variance = 1 + means[k] / this.sizes[k];
        this.sizes[k] = sizeAt(this.dispersions[outcome], means[k], this.lateness[k]);
        change += Math.abs(Math.log((1 + means[k] / this.sizes[k]) / variance)) / rows.length;
      }
      largest = Math.max(largest, change);
    }
    return largest;
  }
}

/** The size of the negative binomial that has this dispersion's variance at a mean. */
function sizeAt({ size, clumping }: Dispersion, mean: number, further: number): number {
  return 1 / (1 / size + clumping / Math.max(mean, 1) + further);
}
