import type { Weights } from "../../../epidemic/compartments.js";
import { SUSCEPTIBLE, steadyGrowth } from "../../../epidemic/compartments.js";
import { Simulator, underGivenForce } from "../../../epidemic/simulator.js";
import type { State } from "../../../epidemic/state.js";
import { seededState, susceptibleIn, weightedTotal } from "../../../epidemic/state.js";
import { timesEach, vectors } from "../../../numerics/vectors.js";
import type { FitData } from "../data/fit-data.js";
import type { Parameters } from "./parameters.js";

/**
 * Each place's epidemic under a given force of infection f, whose log runs straight between weekly knots. It begins
 * as if it had been growing at the disease's R0.
 *
 * Knot k falls on day 7k − 1. Daily values are at place · days + day, and weekly ones at knot · places + place.
 */
export class Trajectory {
  readonly infections: Float64Array;
  /** The infectious as each knot's day begins. */
  readonly infectious: Float64Array;
  /** The derivative of a day's infections by the log of its force, S f exp(−f). */
  readonly response: Float64Array;
  private readonly simulator: Simulator;
  private readonly forces: Float64Array[];
  private readonly initial: State;
  private readonly firstPeople: Weights;

  constructor(
    private readonly data: FitData,
    private readonly parameters: Parameters,
  ) {
    const { population, days, disease, compartments } = data;
    [this.infections, this.response] = vectors(2, population.length * days);
    this.infectious = new Float64Array(population.length * parameters.force.count);
    const forces = new Float64Array(population.length * days);
    this.forces = Array.from({ length: days }, (_, day) =>
      forces.subarray(day * population.length, (day + 1) * population.length),
    );
    this.firstPeople = steadyGrowth(compartments, disease.r0);
    this.initial = seededState(compartments, population);
    this.simulator = new Simulator(underGivenForce(compartments, this.initial), days);
  }

  run(x: Float64Array): void {
    const { data, simulator, infections, response, forces } = this;
    const { population, days } = data;
    const [{ state }, n] = [simulator, population.length];
    const [force, growth, susceptible] = [
      this.atKnot(x, 0).map(Math.exp),
      new Float64Array(n),
      susceptibleIn(state),
    ];
    for (const [k, people] of this.initial.people.entries())
      if (k !== SUSCEPTIBLE) people.set(force.map((risk, i) => this.firstPeople[k] * risk * population[i]));
    simulator.restart();
    this.infectious.set(state.infectious);
    for (let day = 0; day < days; day++) {
      for (let i = 0; day % 7 === 0 && i < n; i++) {
        const at = this.parameters.blockOf(i) + day / 7;
        force[i] = Math.exp(x[at]);
        growth[i] = Math.exp((x[at + 1] - x[at]) / 7);
      }
      if (day % 7 === 6) this.infectious.set(state.infectious, (n * (day + 1)) / 7);
      forces[day].set(timesEach(force, growth, force));
      state.atWork.set(force);
      simulator.step(day);
      for (let i = 0, at = day; i < n; i++, at += days) {
        infections[at] = state.newInfections[i];
        response[at] = susceptible[i] * force[i];
      }
    }
  }

  /** Writes the changes in `infections` and `infectious` along a direction. */
  tangent(direction: Float64Array, dInfections: Float64Array, dInfectious: Float64Array): void {
    const { simulator, initial, forces } = this;
    const { days } = this.data;
    const { infectious, atWork, newInfections } = simulator.tangent;
    const n = atWork.length;
    const [before, after] = [new Float64Array(n), this.atKnot(direction, 0)];
    const people = initial.people.map((first, k) =>
      first.map((count, i) => (k === SUSCEPTIBLE ? 0 : count * after[i])),
    );
    simulator.set(simulator.tangent, { ...initial, people });
    dInfectious.set(infectious);
    for (let day = 0; day < days; day++) {
      if (day % 7 === 0) {
        before.set(after);
        this.atKnot(direction, day / 7 + 1, after);
      }
      if (day % 7 === 6) dInfectious.set(infectious, (n * (day + 1)) / 7);
      const along = ((day % 7) + 1) / 7;
      for (let i = 0, force = forces[day]; i < n; i++)
        atWork[i] = force[i] * (before[i] + along * (after[i] - before[i]));
      simulator.stepTangent(day);
      for (let i = 0, at = day; i < n; i++, at += days) dInfections[at] = newInfections[i];
    }
  }

  /** Adds to `gradient` the derivative of a weighted sum of `infections` and `infectious`. */
  addAdjoint(infectionsAdjoint: Float64Array, infectiousAdjoint: Float64Array, gradient: Float64Array): void {
    const { simulator, initial, forces } = this;
    const [{ days }, { shared, blockSize }] = [this.data, this.parameters];
    const { people, atWork, newInfections: prices } = simulator.costate;
    const n = atWork.length;
    for (const costate of people) costate.fill(0);
    for (let day = days - 1; day >= 0; day--) {
      for (let i = 0, at = day; i < n; i++, at += days) prices[i] = infectionsAdjoint[at];
      simulator.stepBack(day);
      const knot = (day / 7) | 0;
      const along = ((day % 7) + 1) / 7;
      for (let i = 0, at = shared + knot, force = forces[day]; i < n; i++, at += blockSize) {
        const byLog = atWork[i] * force[i];
        gradient[at] += byLog * (1 - along);
        gradient[at + 1] += byLog * along;
        atWork[i] = 0;
      }
      if (day % 7 === 6) simulator.addPrice(infectiousAdjoint.subarray(n * (knot + 1), n * (knot + 2)));
    }
    for (let k = 0; k < people.length; k++)
      for (let i = 0; k !== SUSCEPTIBLE && i < n; i++)
        gradient[shared + i * blockSize] += people[k][i] * initial.people[k][i];
  }

  /** Gives the state after the last day, had the infections been others. */
  replayer(): (infections: Float64Array) => State {
    const { compartments, days, population } = this.data;
    const [simulator, today] = [
      new Simulator(underGivenForce(compartments, this.initial)),
      population.slice(),
    ];
    return (infections) => {
      simulator.restart();
      for (let day = 0; day < days; day++) {
        for (let i = 0; i < today.length; i++) today[i] = infections[i * days + day];
        simulator.stepWith(today);
      }
      return simulator.state;
    };
  }

  /** The share of each earlier day's infections who are infectious as a day begins. That day is last. */
  infectiousWeights(): Float64Array {
    const { compartments, days } = this.data;
    const simulator = new Simulator(
      underGivenForce(compartments, seededState(compartments, Float64Array.of(1))),
    );
    const [{ state }, shares] = [simulator, [0]];
    simulator.stepWith(Float64Array.of(1));
    for (
      ;
      weightedTotal(state.people, compartments.infected) > 1e-3 && shares.length < days;
      simulator.step(0)
    )
      shares.push(state.infectious[0]);
    return Float64Array.from(shares).reverse();
  }

  private atKnot(
    x: Float64Array,
    knot: number,
    out: Float64Array = new Float64Array(this.data.population.length),
  ): Float64Array {
    for (let i = 0; i < out.length; i++) out[i] = x[this.parameters.blockOf(i) + knot];
    return out;
  }
}

/** Spreads factor · weighUpTo(weights, response, first, end) over the knots on each side of its days. */
export function addByKnot(
  weights: Float64Array,
  response: Float64Array,
  first: number,
  end: number,
  factor: number,
  row: Float64Array,
  offset: number,
): void {
  for (let day = Math.max(end - weights.length + 1, 0); day <= end; day++) {
    const amount = factor * weights[weights.length - 1 - end + day] * response[first + day];
    const knot = (day / 7) | 0;
    const along = (day - 7 * knot + 1) / 7;
    row[offset + knot] += amount * (1 - along);
    row[offset + knot + 1] += amount * along;
  }
}
