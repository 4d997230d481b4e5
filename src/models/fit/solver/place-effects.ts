import { contactRates } from "../../../epidemic/contact.js";
import { forceAtWork } from "../../../epidemic/force.js";
import { forEachEntry, multiply, type SparseMatrix, workspaceLike } from "../../../numerics/sparse.js";
import { logistic, timesEach, vectors } from "../../../numerics/vectors.js";
import type { FitData } from "../data/fit-data.js";
import { drivenAt } from "../drivers/drivers.js";
import type { Parameters } from "./parameters.js";

/**
 * What is left of each place's force of infection once the transmission model has had its say, at each knot but the first:
 *
 *     ln u(i) = ln f(i) − ln( γ b(i) [(1 − h) Σ_j H(i,j) c_j Σ_k H(k,j) I(k) + h I(i)/N(i)] + imports )
 *
 * The sum over j is Fajgelbaum and others' equation 18. Values are at knot · places + place.
 */
export class PlaceEffects {
  readonly logEffects: Float64Array;
  /** The share of the force that is not imported: minus the derivative of ln u by ln b. */
  readonly localShare: Float64Array;
  /** Minus its derivatives by the logits of h and θ. */
  readonly byHomeShare: Float64Array;
  readonly byExponent: Float64Array;
  /** γ b over the whole force. */
  private readonly rates: Float64Array;
  private readonly travels: SparseMatrix[];
  private readonly inversePopulation: Float64Array;
  private readonly scratch: Float64Array[];
  private contact: Float64Array = new Float64Array();
  private home = 0;

  constructor(
    private readonly data: FitData,
    private readonly parameters: Parameters,
  ) {
    const { population, shares, levels } = data;
    const { count } = parameters.force;
    [this.logEffects, this.localShare, this.byHomeShare, this.byExponent, this.rates] = vectors(
      5,
      population.length * count,
    );
    const normal = workspaceLike(shares);
    normal.values.set(shares.values);
    this.travels = Array.from({ length: count }, (_, knot) =>
      levels ? { ...shares, values: shares.values.map((share, pair) => share * levels[knot][pair]) } : normal,
    );
    this.inversePopulation = population.map((people) => (people > 0 ? 1 / people : 0));
    this.scratch = vectors(4, population.length);
  }

  run(x: Float64Array, infectious: Float64Array): void {
    const { data, parameters, inversePopulation, travels } = this;
    const [, hazard, atWork, workByExponent] = this.scratch;
    const n = hazard.length;
    const exponent = data.heldDensityExponent ?? logistic(x[parameters.densityExponent]);
    const exponentSlope = data.heldDensityExponent === null ? exponent * (1 - exponent) : 0;
    const { contact, logSlopes } = contactRates(data, exponent);
    const [home, imports] = [logistic(x[parameters.homeShare]), Math.exp(x[parameters.imports])];
    this.contact = contact;
    this.home = home;
    for (let knot = 1; knot < travels.length; knot++) {
      this.throughWork(knot, infectious.subarray(knot * n, (knot + 1) * n));
      multiply(travels[knot], timesEach(hazard, logSlopes, hazard), workByExponent);
      const common = x[parameters.transmission.first + knot];
      const driven = drivenAt(parameters.drivers, parameters.effectsIn(x), knot, n, "atKnots");
      for (let i = 0, at = knot * n; i < n; i++, at++) {
        const rate = Math.exp(common + driven[i]) / data.compartments.infectiousDays;
        const atHome = infectious[at] * inversePopulation[i];
        const force = rate * ((1 - home) * atWork[i] + home * atHome) + imports;
        this.logEffects[at] = x[parameters.blockOf(i) + knot] - Math.log(force);
        this.rates[at] = rate / force;
        this.localShare[at] = 1 - imports / force;
        this.byHomeShare[at] = this.rates[at] * (atHome - atWork[i]) * home * (1 - home);
        this.byExponent[at] = this.rates[at] * (1 - home) * workByExponent[i] * exponentSlope;
      }
    }
  }

  /** out ← the change in `logEffects` along a direction that changes the infectious by `dInfectious`. */
  tangent(direction: Float64Array, dInfectious: Float64Array, out: Float64Array): void {
    const { parameters, inversePopulation, travels, home, rates } = this;
    const n = inversePopulation.length;
    for (let knot = 1; knot < travels.length; knot++) {
      const atWork = this.throughWork(knot, dInfectious.subarray(knot * n, (knot + 1) * n));
      for (let i = 0, at = knot * n; i < n; i++, at++) {
        const carried = rates[at] * ((1 - home) * atWork[i] + home * dInfectious[at] * inversePopulation[i]);
        out[at] = direction[parameters.blockOf(i) + knot] - carried - this.directChange(direction, knot, at);
      }
    }
  }

  /** The change in the log of the modelled force along a direction, with the infectious held. */
  directChange(direction: Float64Array, knot: number, at: number): number {
    const { transmission, homeShare, densityExponent, imports, drivers, effects } = this.parameters;
    let local = direction[transmission.first + knot];
    for (let k = 0, i = at % this.contact.length; k < drivers.length; k++)
      local += direction[effects + k] * drivers[k].atKnots[knot][i];
    return (
      this.localShare[at] * local +
      (1 - this.localShare[at]) * direction[imports] +
      this.byHomeShare[at] * direction[homeShare] +
      this.byExponent[at] * direction[densityExponent]
    );
  }

  /** For Σ weights · logEffects: adds its direct part to `gradient`, and writes its derivative by the infectious. */
  addAdjoint(weights: Float64Array, gradient: Float64Array, infectiousAdjoint: Float64Array): void {
    const { parameters, inversePopulation, travels, home, rates, localShare } = this;
    const [scaled] = this.scratch;
    const n = scaled.length;
    for (let knot = 1; knot < travels.length; knot++) {
      for (let i = 0, at = knot * n; i < n; i++, at++) {
        gradient[parameters.blockOf(i) + knot] += weights[at];
        gradient[parameters.transmission.first + knot] -= weights[at] * localShare[at];
        gradient[parameters.imports] -= weights[at] * (1 - localShare[at]);
        gradient[parameters.homeShare] -= weights[at] * this.byHomeShare[at];
        gradient[parameters.densityExponent] -= weights[at] * this.byExponent[at];
        scaled[i] = -weights[at] * rates[at];
      }
      for (let k = 0; k < parameters.drivers.length; k++) {
        const values = parameters.drivers[k].atKnots[knot];
        let total = 0;
        for (let i = 0, at = knot * n; i < n; i++, at++) total += weights[at] * localShare[at] * values[i];
        gradient[parameters.effects + k] -= total;
      }
      const atWork = this.throughWork(knot, scaled);
      for (let i = 0; i < n; i++)
        infectiousAdjoint[knot * n + i] = (1 - home) * atWork[i] + home * scaled[i] * inversePopulation[i];
    }
  }

  /** Of each place's force, the share that its own infectious cause; and how much each place adds to the force in the others. */
  ownAndExported(infectious: Float64Array): { own: Float64Array; exported: Float64Array } {
    const { travels, contact, home, rates, inversePopulation, data } = this;
    const n = contact.length;
    const [own, exported] = vectors(2, infectious.length);
    const selfContact = new Float64Array(n);
    for (let knot = 1; knot < travels.length; knot++) {
      if (knot === 1 || data.levels) {
        selfContact.fill(0);
        forEachEntry(travels[knot], (i, j, share) => {
          selfContact[i] += share * share * contact[j];
        });
      }
      const everywhere = this.throughWork(knot, rates.subarray(knot * n, (knot + 1) * n));
      for (let i = 0, at = knot * n; i < n; i++, at++) {
        own[at] = rates[at] * infectious[at] * ((1 - home) * selfContact[i] + home * inversePopulation[i]);
        exported[at] = Math.max(infectious[at] * (everywhere[i] - rates[at] * selfContact[i]), 0);
      }
    }
    return { own, exported };
  }

  /** H diag(c) H' v, which is its own transpose. The result is overwritten by the next call. */
  private throughWork(knot: number, v: Float64Array): Float64Array {
    const [, hazard, atWork] = this.scratch;
    return forceAtWork(this.travels[knot], this.contact, v, hazard, atWork);
  }
}
