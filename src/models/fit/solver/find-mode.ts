import { randomNormal } from "d3-random";
import type { SearchStatus } from "../../../core/status.js";
import { conjugateGradients } from "../../../numerics/conjugate-gradients.js";
import { seededRandom } from "../../../numerics/random.js";
import { SecantMemory } from "../../../numerics/secant-memory.js";
import { clamp, dot } from "../../../numerics/vectors.js";
import { Approximation } from "./approximation.js";
import { firstGuess } from "./first-guess.js";
import type { Posterior } from "./posterior.js";

export interface Ending {
  status: SearchStatus;
  iterations: number;
  /** The gain in log posterior that one more Newton step promises. */
  residual: number;
}

/** The dispersions are taken from the residuals until they settle, and then held so that the mode is well defined. */
const DISPERSION_UPDATES = { least: 3, most: 8, settled: 0.1 };
/** Chance in the leverages averages out over many counts, so only a short series needs many draws. */
const LEVERAGE_DRAWS = { least: 8, most: 64, timesCounts: 20_000 };
const MOST_STEPS = { rough: 12, final: 150, polish: 25 };
/** Rounding differs between machines, and moves a mode by as much as its tolerance allows. This allows a hundredth of a standard deviation. */
const POLISHED_GAIN = 1e-4;
/** Where counts say little, a log force can drift far at little cost. Damping keeps such steps short enough to be nearly linear. */
const DAMPING = { first: 1, least: 0.05, most: 30 };
const INNER = { tolerance: 0.35, mostIterations: 15 };

/** Moves the posterior to its mode, and gives the approximation there. */
export async function findMode(
  posterior: Posterior,
  checkpoint: (step: number) => Promise<void>,
  isPolished = false,
): Promise<Ending & { approximation: Approximation }> {
  const { likelihood, parameters, counts } = posterior;
  posterior.prior.repeatSharedTerms(true);
  posterior.moveTo(firstGuess(posterior));
  const search = new Search(posterior, checkpoint);
  const roughly = () => search.descend((loss) => 1 + 0.03 * loss, MOST_STEPS.rough);
  await roughly();
  likelihood.onLogs = false;
  for (let update = 0; update < DISPERSION_UPDATES.most; update++) {
    posterior.renewDrivers();
    await roughly();
    const change = likelihood.updateDispersions(
      counts.means,
      leverages(posterior, update === 1 ? search.approximation : search.renewed()),
    );
    if (update + 1 >= DISPERSION_UPDATES.least && change < DISPERSION_UPDATES.settled) break;
  }
  // A gain of 0.005 is a tenth of a standard deviation in one direction, or far less in each of many.
  let ending = await search.descend(() => 0.005 + 4e-5 * parameters.length, MOST_STEPS.final);
  if (isPolished && ending.status === "converged")
    ending = { ...(await search.descend(() => POLISHED_GAIN, MOST_STEPS.polish)), status: "converged" };
  posterior.prior.repeatSharedTerms(false);
  return { ...ending, approximation: new Approximation(posterior) };
}

/**
 * Gauss–Newton steps, each solved by preconditioned conjugate gradients. Gauss–Newton leaves out some curvature
 * where a force of infection has several sources, so the steps are corrected by what earlier ones found.
 */
class Search {
  approximation: Approximation;
  private sweepsSinceBuild = 0;
  private iterations = 0;
  private damping = DAMPING.first;

  constructor(
    private readonly posterior: Posterior,
    private readonly checkpoint: (step: number) => Promise<void>,
  ) {
    this.approximation = new Approximation(posterior, this.damping);
  }

  renewed(): Approximation {
    this.posterior.loss();
    this.approximation = new Approximation(this.posterior, this.damping);
    this.sweepsSinceBuild = 0;
    return this.approximation;
  }

  /** Steps until one promises less than the tolerance at that loss. */
  async descend(tolerance: (loss: number) => number, mostSteps: number): Promise<Ending> {
    const { posterior } = this;
    // About twice what building the approximation costs.
    const sweepsWorthABuild = 40 + posterior.data.days / 8;
    const memory = new SecantMemory();
    let loss = posterior.loss();
    let gradient = posterior.gradient();
    let residual = Infinity;
    const ending = (status: SearchStatus) => ({ status, iterations: this.iterations, residual });
    for (let step = 0; step < mostSteps; step++) {
      await this.checkpoint(++this.iterations);
      if (this.sweepsSinceBuild > sweepsWorthABuild) this.renewed();
      const direction = memory.direction(gradient, (b) => {
        const { x, iterations } = conjugateGradients(
          posterior.curvature(this.damping),
          this.approximation.solve,
          b,
          INNER,
        );
        this.sweepsSinceBuild += iterations;
        return x;
      });
      residual = -dot(gradient, direction) / 2;
      const { length, reached } = searchLine(posterior, direction, loss, 2 * residual);
      if (residual < tolerance(loss)) return ending("converged");
      this.damping = clamp(this.damping * (length === 1 ? 0.6 : 2.5), DAMPING.least, DAMPING.most);
      if (length === 0) return ending("failed");
      const next = posterior.gradient();
      memory.add(
        direction.map((value) => length * value),
        next.map((slope, k) => slope - gradient[k]),
      );
      [loss, gradient] = [reached, next];
    }
    return ending("iteration-limit");
  }
}

/** Shortens a step until it gains some of what its slope promises. If none does, the posterior stays where it was. */
function searchLine(posterior: Posterior, step: Float64Array, loss: number, slope: number) {
  const from = posterior.x;
  for (let length = 1; length > 1e-5; ) {
    const reached = posterior.moveTo(from.map((value, k) => value + length * step[k]));
    if (reached <= loss - 0.05 * length * slope) return { length, reached };
    // The least of the parabola through both ends.
    length *= clamp((length * slope) / (2 * (reached - loss + length * slope)) || 0, 0.1, 0.5);
  }
  return { length: 0, reached: posterior.moveTo(from) };
}

/** For each count, its curvature times the posterior variance of its log mean. */
function leverages({ curvatures, counts }: Posterior, approximation: Approximation): Float64Array {
  const normal = randomNormal.source(seededRandom(0))();
  const departure = approximation.emptyDeparture();
  const [shifts, variances] = [new Float64Array(curvatures.length), new Float64Array(curvatures.length)];
  const { least, most, timesCounts } = LEVERAGE_DRAWS;
  const draws = clamp(Math.round(timesCounts / shifts.length), least, most);
  for (let draw = 0; draw < draws; draw++) {
    approximation.draw(normal, departure);
    counts.tangent(departure.parameters, departure.infections, shifts);
    for (let k = 0; k < shifts.length; k++) variances[k] += shifts[k] ** 2 / draws;
  }
  return variances.map((variance, k) => Math.min(variance * curvatures[k], 0.95));
}
