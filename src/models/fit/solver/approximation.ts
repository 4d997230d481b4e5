import { BlockArrowhead } from "../../../numerics/block-arrowhead.js";
import { Cholesky } from "../../../numerics/cholesky.js";
import { addScaled, sum } from "../../../numerics/vectors.js";
import type { Posterior } from "./posterior.js";
import { type PriorTerm, precisionOf } from "./prior.js";
import { addByKnot } from "./trajectory.js";

/** The prior gives each own part a million times as much. */
const LEAST_OWN_PRECISION = 1e-4;

/** A departure from the posterior's point, with the changes that follow from it to first order. */
export interface Departure {
  parameters: Float64Array;
  infections: Float64Array;
  infectious: Float64Array;
  /** In each place's ln u at the last knot. */
  lastEffects: Float64Array;
}

/**
 * A normal approximation to the posterior at one point, with a block for each place. It preconditions the Newton
 * steps and gives the draws.
 *
 * A change in the log force is split into a common part and each place's own, whose weighted mean is zero. The common
 * part reaches every place; a place's own part reaches only that place. A group's count is split among its places.
 * Its unknowns are the common part at each knot, and then the parameters.
 */
export class Approximation {
  private readonly matrix: BlockArrowhead;
  private readonly knots: number;
  private readonly ownShares: Float64Array;
  /** Each place's weight in the mean at each knot; with C those means, the columns of A⁻¹C' and the factor of C A⁻¹C'. */
  private readonly weights: Float64Array;
  private readonly columns: Float64Array[];
  private readonly factor?: Cholesky;
  private readonly work: Float64Array;

  /** `damping` is added to the curvature of each log force. */
  constructor(
    private readonly posterior: Posterior,
    private readonly damping = 0,
  ) {
    const { parameters, data, effects, trajectory } = posterior;
    const n = data.population.length;
    this.knots = parameters.force.count;
    this.work = new Float64Array(this.knots + parameters.length);
    const { own, exported } = effects.ownAndExported(trajectory.infectious);
    this.ownShares = own;
    this.weights = new Float64Array(exported.length);
    for (let knot = 0; knot < this.knots; knot++) {
      // A knot's infections reach others around the next one.
      const next = Math.min(knot + 1, this.knots - 1);
      const weights = exported.slice(next * n, (next + 1) * n).map((value) => value + 1e-30);
      addScaled(this.weights.subarray(knot * n, (knot + 1) * n), 1 / sum(weights), weights);
    }
    this.matrix = new BlockArrowhead(this.knots + parameters.shared, parameters.blockSize);
    this.assemble();
    this.columns = Array.from({ length: this.knots }, (_, knot) => {
      const column = new Float64Array(this.work.length);
      for (let i = 0; i < n; i++)
        column[this.knots + parameters.blockOf(i) + knot] = this.weights[knot * n + i];
      this.matrix.solve(column);
      return column;
    });
    this.factor = Cholesky.of(
      Float64Array.from(this.columns.flatMap((column) => this.meansOf(column))),
      this.knots,
    );
  }

  /** x ← the approximation's covariance times x. */
  readonly solve = (x: Float64Array): void => {
    const { work, knots } = this;
    const { parameters, data } = this.posterior;
    work.fill(0, 0, knots).set(x, knots);
    for (let i = 0; i < data.population.length; i++)
      for (let knot = 0; knot < knots; knot++) work[knot] += x[parameters.blockOf(i) + knot];
    this.matrix.solve(work);
    this.collect(x);
  };

  emptyDeparture(): Departure {
    const { x, trajectory, data } = this.posterior;
    const [parameters, infections, infectious, lastEffects] = [
      x,
      trajectory.infections,
      trajectory.infectious,
      data.population,
    ].map(({ length }) => new Float64Array(length));
    return { parameters, infections, infectious, lastEffects };
  }

  /** Overwrites `departure` with a draw. */
  draw(normal: () => number, departure: Departure): void {
    const { work, knots } = this;
    const { parameters, trajectory, effects } = this.posterior;
    for (let k = 0; k < work.length; k++) work[k] = normal();
    this.matrix.correlate(work);
    this.collect(departure.parameters);
    trajectory.tangent(departure.parameters, departure.infections, departure.infectious);
    const n = departure.lastEffects.length;
    const last = (knots - 1) * n;
    const relative = departure.lastEffects.map(
      (_, i) => departure.infectious[last + i] / (trajectory.infectious[last + i] || 1),
    );
    const common = sum(relative.map((change, i) => change * this.weights[last + i]));
    for (let i = 0, at = last; i < n; i++, at++) {
      const carried =
        this.ownShares[at] * relative[i] + (effects.localShare[at] - this.ownShares[at]) * common;
      departure.lastEffects[i] =
        departure.parameters[parameters.blockOf(i) + knots - 1] -
        carried -
        effects.directChange(departure.parameters, knots - 1, at);
    }
  }

  private meansOf(v: Float64Array): number[] {
    const { parameters, data } = this.posterior;
    const n = data.population.length;
    return Array.from({ length: this.knots }, (_, knot) => {
      let total = 0;
      for (let i = 0; i < n; i++)
        total += this.weights[knot * n + i] * v[this.knots + parameters.blockOf(i) + knot];
      return total;
    });
  }

  /** Brings the own parts' means to zero, and writes the parameters with the common part added back. */
  private collect(x: Float64Array): void {
    const { work, knots } = this;
    const { parameters, data } = this.posterior;
    this.factor?.solve(this.meansOf(work)).forEach((amount, knot) => {
      addScaled(work, -amount, this.columns[knot]);
    });
    x.set(work.subarray(knots));
    for (let i = 0; i < data.population.length; i++)
      for (let knot = 0; knot < knots; knot++) x[parameters.blockOf(i) + knot] += work[knot];
  }

  private assemble(): void {
    const { knots, matrix } = this;
    const { parameters, counts, trajectory, effects, prior, curvatures, extended, data } = this.posterior;
    const { firstPart, partPlaces, partMeans, firstSlope, slopeIndices, slopes, means } = counts;
    const n = data.population.length;
    const own = knots + parameters.shared;
    const row = new Float64Array(own + parameters.blockSize);
    const columnOf = (index: number) =>
      index < parameters.shared ? knots + index : own + ((index - parameters.shared) % parameters.blockSize);
    /** The row so far is by a place's whole log force, which the common part moves too. */
    const addRow = (weight: number) => {
      for (let knot = 0; knot < knots; knot++) row[knot] += row[own + knot];
      matrix.addProduct(weight, row);
    };

    const stillInfectious = trajectory.infectiousWeights();
    const addEffect = (at: number, amount: number) => {
      const [knot, place] = [Math.floor(at / n), at % n];
      const local = effects.localShare[at];
      row[own + knot] += amount;
      row[knots + parameters.transmission.first + knot] -= amount * local;
      for (let k = 0; k < parameters.drivers.length; k++)
        row[knots + parameters.effects + k] -= amount * local * parameters.drivers[k].atKnots[knot][place];
      row[knots + parameters.imports] -= amount * (1 - local);
      row[knots + parameters.homeShare] -= amount * effects.byHomeShare[at];
      row[knots + parameters.densityExponent] -= amount * effects.byExponent[at];
      // ln I moves by a weighted mean of the recent log force.
      recent.fill(0);
      addByKnot(stillInfectious, trajectory.response, place * data.days, 7 * knot - 1, 1, recent, 0);
      const total = sum(recent);
      for (let k = 0; k <= knot; k++) {
        const share = total > 0 ? recent[k] / total : Number(k === knot - 1);
        row[own + k] -= amount * share * this.ownShares[at];
        row[k] -= amount * share * (local - this.ownShares[at]);
      }
    };
    const recent = new Float64Array(knots);
    const addTerm = (term: PriorTerm) => {
      term.indices.forEach((index, k) => {
        if (index < parameters.length) row[columnOf(index)] += term.coefficients[k];
        else addEffect(index - parameters.length, term.coefficients[k]);
      });
      addRow(precisionOf(term, extended));
    };

    const partsByPlace = Array.from(
      data.population,
      (): [count: number, part: number, weight: number][] => [],
    );
    for (let k = 0; k < means.length; k++) {
      const explained = sum(partMeans.subarray(firstPart[k], firstPart[k + 1])) / means[k];
      for (let part = firstPart[k]; part < firstPart[k + 1]; part++)
        if (partMeans[part] > 1e-20)
          partsByPlace[partPlaces[part]].push([
            k,
            part,
            (curvatures[k] * explained) / (means[k] * partMeans[part]),
          ]);
    }
    prior.groups[0].forEach(addTerm);
    partsByPlace.forEach((parts, place) => {
      prior.groups[place + 1].forEach(addTerm);
      for (let knot = 0; knot < knots && this.damping > 0; knot++) {
        row[own + knot] = 1;
        addRow(this.damping);
      }
      // The own parts' mean is held at zero later. Until then nothing may tell it from the common part: not in a
      // lone place, and not at a knot with no count after it.
      for (let knot = 0; knot < knots; knot++) {
        row[own + knot] = 1;
        matrix.addProduct(n === 1 ? 1 : LEAST_OWN_PRECISION, row);
      }
      for (const [count, part, weight] of parts) {
        counts.addKnotSlopes(count, part, trajectory.response, row, own);
        for (let j = firstSlope[part]; j < firstSlope[part + 1]; j++)
          row[columnOf(slopeIndices[j])] += slopes[j];
        addRow(weight);
      }
      matrix.finishBlock();
    });
    matrix.finish();
  }
}
