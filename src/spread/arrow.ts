import { Cholesky } from "../numerics/cholesky.js";
import { vectors } from "../numerics/vectors.js";
import type { Derivatives } from "./derivatives.js";

/** One value for each parameter that a Newton step can move. */
export interface PerParameter<Values> {
  shared: Values;
  rates: Values;
  local: Values;
}

/** The information matrix with the place terms eliminated, so that a solve is linear in the number of places. */
export class Arrow {
  private constructor(
    private readonly derivatives: Derivatives,
    private readonly free: PerParameter<boolean[]>,
    /** Each place's 2 × 2 block, inverted: rate with rate, rate with local, local with local. */
    private readonly inverses: Float64Array[],
    /** Of the Schur complement. Its inverse is the shared parameters' covariance. */
    readonly factor: Cholesky,
  ) {}

  /** Undefined unless the information is positive semidefinite among the free parameters. */
  static of(derivatives: Derivatives, free: PerParameter<boolean[]>): Arrow | undefined {
    const { rates, local, between } = derivatives;
    const width = free.shared.length;
    const inverses = vectors(3, free.rates.length);
    const [rateRate, rateLocal, localLocal] = inverses;
    const reduced = derivatives.shared.slice();
    const subtract = (u: Float64Array, v: Float64Array, factor: number) => {
      for (let a = 0; a < width && factor !== 0; a++) {
        const scaled = factor * u[a];
        for (let b = 0; b <= a; b++) reduced[a * width + b] -= scaled * v[b];
      }
    };
    for (let i = 0; i < free.rates.length; i++) {
      // A place far from its own optimum may curve the wrong way. The safe curvature then stands in for it alone.
      const [p, q] = [rates, local].map(({ diagonal, safeDiagonal }) =>
        diagonal[i] > 0.1 * safeDiagonal[i] ? diagonal[i] : safeDiagonal[i],
      );
      const [hasRate, hasLocal] = [free.rates[i] && p > 0, free.local[i] && q > 0];
      const r =
        hasRate && hasLocal
          ? Math.sign(between[i]) * Math.min(Math.abs(between[i]), (1 - 1e-9) * Math.sqrt(p * q))
          : 0;
      if (hasRate) rateRate[i] = 1 / (p - (r === 0 ? 0 : (r * r) / q));
      if (hasLocal) localLocal[i] = 1 / (q - (r === 0 ? 0 : (r * r) / p));
      if (r !== 0) rateLocal[i] = -r / (p * q - r * r);
      const [u, v] = [rates, local].map(({ cross }) => cross.subarray(i * width, (i + 1) * width));
      subtract(u, u, rateRate[i]);
      subtract(v, v, localLocal[i]);
      subtract(u, v, rateLocal[i]);
      subtract(v, u, rateLocal[i]);
    }
    for (let a = 0; a < width; a++) {
      for (let b = 0; b <= a; b++) if (!free.shared[a] || !free.shared[b]) reduced[a * width + b] = 0;
    }
    const factor = Cholesky.of(reduced, width, 1e-9);
    return factor && new Arrow(derivatives, free, inverses, factor);
  }

  /** The information's inverse times the gradient. */
  newtonStep(): PerParameter<Float64Array> {
    const { derivatives, free } = this;
    const [rateRate, rateLocal, localLocal] = this.inverses;
    const width = free.shared.length;
    const [rates, local] = vectors(2, free.rates.length);
    const blocks = [
      [derivatives.rates, rates],
      [derivatives.local, local],
    ] as const;
    const solvePlaces = (shared: Float64Array) => {
      for (let i = 0; i < rates.length; i++) {
        const [p, q] = blocks.map(([{ gradient, cross }]) => {
          let rest = gradient[i];
          for (let a = 0; a < width && cross.length > 0; a++) rest -= cross[i * width + a] * shared[a];
          return rest;
        });
        rates[i] = rateRate[i] * p + rateLocal[i] * q;
        local[i] = rateLocal[i] * p + localLocal[i] * q;
      }
    };
    solvePlaces(new Float64Array(width));
    const reduced = derivatives.gradient.slice();
    for (const [{ cross }, steps] of blocks) {
      for (let k = 0; k < cross.length; k++) reduced[k % width] -= cross[k] * steps[Math.floor(k / width)];
    }
    const shared = this.factor.solve(reduced);
    solvePlaces(shared);
    return { shared, rates, local };
  }
}
