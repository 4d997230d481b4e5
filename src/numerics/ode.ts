import { addScaled, clamp, vectors } from "./vectors.js";

/** The Dormand–Prince 5(4) tableau. Its last row is also the fifth-order solution. */
const STAGES = [
  [1 / 5],
  [3 / 40, 9 / 40],
  [44 / 45, -56 / 15, 32 / 9],
  [19372 / 6561, -25360 / 2187, 64448 / 6561, -212 / 729],
  [9017 / 3168, -355 / 33, 46732 / 5247, 49 / 176, -5103 / 18656],
  [35 / 384, 0, 500 / 1113, 125 / 192, -2187 / 6784, 11 / 84],
];
const ERROR_WEIGHTS = [71 / 57600, 0, -71 / 16695, 71 / 1920, -17253 / 339200, 22 / 525, -1 / 40];

export type Slope = (y: Float64Array, out: Float64Array) => void;

/** Integrates y' = slope(y) with steps that keep each entry's local error below absolute + relative · |y|. */
export class Integrator {
  private readonly slopes: Float64Array[];
  private readonly trial: Float64Array;
  private readonly error: Float64Array;
  private step = Infinity;

  constructor(
    size: number,
    private readonly tolerance: { relative: number; absolute: number },
  ) {
    this.slopes = vectors(STAGES.length + 1, size);
    [this.trial, this.error] = vectors(2, size);
  }

  /** Moves y forward by `duration`, in place. */
  advance(y: Float64Array, slope: Slope, duration: number): void {
    const { slopes, trial } = this;
    slope(y, slopes[0]);
    for (let left = duration; left > 0; ) {
      const step = left / Math.max(Math.ceil(left / this.step), 1);
      STAGES.forEach((weights, stage) => {
        trial.set(y);
        for (let k = 0; k <= stage; k++) addScaled(trial, step * weights[k], slopes[k]);
        slope(trial, slopes[stage + 1]);
      });
      const excess = this.errorOverTolerance(step);
      if (excess <= 1) {
        y.set(trial);
        slopes[0].set(slopes[STAGES.length]);
        left -= step;
      } else if (step < 1e-12 * duration) {
        throw new Error("The integrator's step has shrunk to nothing.");
      }
      this.step = step * (Number.isNaN(excess) ? 0.2 : clamp(0.9 * excess ** -0.2, 0.2, 5));
    }
  }

  private errorOverTolerance(step: number): number {
    const { error, trial, slopes, tolerance } = this;
    error.fill(0);
    for (let k = 0; k < slopes.length; k++) addScaled(error, step * ERROR_WEIGHTS[k], slopes[k]);
    let worst = 0;
    for (let i = 0; i < error.length; i++) {
      worst = Math.max(
        worst,
        Math.abs(error[i]) / (tolerance.absolute + tolerance.relative * Math.abs(trial[i])),
      );
    }
    return worst;
  }
}
