import { vectors } from "../../../numerics/vectors.js";
import type { FitData } from "../data/fit-data.js";
import { driversOf, renewDrivers } from "../drivers/drivers.js";
import { ExpectedCounts } from "./expected-counts.js";
import { Likelihood } from "./likelihood.js";
import { Parameters } from "./parameters.js";
import { PlaceEffects } from "./place-effects.js";
import { Prior } from "./prior.js";
import { Trajectory } from "./trajectory.js";

/**
 * Minus the log posterior, with its gradient and Gauss–Newton curvature at the point last given to `moveTo`.
 *
 * The unknowns are each place's force of infection, and the place effects follow from them. The other way round,
 * an early error would grow through every later week, and Newton steps would make little headway.
 */
export class Posterior {
  readonly parameters: Parameters;
  readonly trajectory: Trajectory;
  readonly effects: PlaceEffects;
  readonly counts: ExpectedCounts;
  readonly likelihood: Likelihood;
  readonly prior: Prior;
  x: Float64Array;
  /** The parameters and then the log place effects: what the prior reads. */
  readonly extended: Float64Array;
  /** Of the loss, by the log of each count's mean. */
  readonly curvatures: Float64Array;
  private readonly slopes: Float64Array;
  private readonly daily: Float64Array;
  private readonly weekly: Float64Array;

  constructor(readonly data: FitData) {
    this.parameters = new Parameters(data, driversOf(data));
    this.trajectory = new Trajectory(data, this.parameters);
    this.effects = new PlaceEffects(data, this.parameters);
    this.counts = new ExpectedCounts(data, this.parameters);
    this.likelihood = new Likelihood(data);
    this.prior = new Prior(data, this.parameters);
    this.x = new Float64Array(this.parameters.length);
    this.slopes = new Float64Array(this.counts.means.length);
    this.curvatures = new Float64Array(this.counts.means.length);
    this.daily = new Float64Array(this.trajectory.infections.length);
    this.weekly = new Float64Array(this.trajectory.infectious.length);
    this.extended = new Float64Array(this.x.length + this.weekly.length);
  }

  moveTo(x: Float64Array): number {
    this.x = x;
    this.trajectory.run(x);
    this.effects.run(x, this.trajectory.infectious);
    this.counts.run(x, this.trajectory.infections);
    this.extended.set(x);
    this.extended.set(this.effects.logEffects, x.length);
    return this.loss();
  }

  /** Caution and habits follow the fit itself. They are taken from the present point, and then held. */
  renewDrivers(): void {
    if (this.parameters.drivers.length === 0) return;
    renewDrivers(
      this.parameters.drivers,
      this.data,
      this.trajectory.infections,
      this.parameters.effectsIn(this.x),
    );
    this.prior.renewDrivers();
    this.moveTo(this.x);
  }

  /** At the same point, under the likelihood as it now is. */
  loss(): number {
    return (
      this.likelihood.loss(this.counts.means, this.slopes, this.curvatures) + this.prior.loss(this.extended)
    );
  }

  gradient(): Float64Array {
    const fromPrior = new Float64Array(this.extended.length);
    this.prior.addGradient(this.extended, fromPrior);
    const gradient = new Float64Array(this.x.length);
    this.adjoint(this.slopes, fromPrior, gradient);
    return gradient;
  }

  /** out ← J' W J · direction, over the counts and the prior's terms, by one sweep forward and one back.
   * `damping` is added to the curvature of each log force. */
  curvature(damping = 0): (direction: Float64Array, out: Float64Array) => void {
    const addPrior = this.prior.curvatureAt(this.extended);
    const changes = new Float64Array(this.slopes.length);
    const [extended, fromPrior] = vectors(2, this.extended.length);
    return (direction, out) => {
      this.trajectory.tangent(direction, this.daily, this.weekly);
      this.counts.tangent(direction, this.daily, changes);
      for (let k = 0; k < changes.length; k++) changes[k] *= this.curvatures[k];
      extended.set(direction);
      this.effects.tangent(direction, this.weekly, extended.subarray(direction.length));
      addPrior(extended, fromPrior.fill(0));
      this.adjoint(changes, fromPrior, out);
      const { shared, blockSize, force } = this.parameters;
      for (let block = shared; block < out.length; block += blockSize)
        for (let at = block; at < block + force.count; at++) out[at] += damping * direction[at];
    };
  }

  private adjoint(countWeights: Float64Array, fromPrior: Float64Array, out: Float64Array): void {
    out.set(fromPrior.subarray(0, out.length));
    this.counts.addAdjoint(countWeights, out, this.daily);
    this.effects.addAdjoint(fromPrior.subarray(out.length), out, this.weekly);
    this.trajectory.addAdjoint(this.daily, this.weekly, out);
  }
}
