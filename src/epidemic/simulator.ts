// The one daily step, with its tangent and adjoint. assembly/epidemic.ts does the arithmetic.
import { Arena } from "../numerics/arena.js";
import { addScaled } from "../numerics/vectors.js";
import { type Compartments, NEWLY_INFECTED, SUSCEPTIBLE, type Weights } from "./compartments.js";
import { type Transmission, transmissionOn } from "./force.js";
import type { State } from "./state.js";

/** All that decides the epidemic in each place, given the force at work. */
export interface Dynamics {
  compartments: Compartments;
  /** For each week, with the last standing for all later ones. */
  transmission: Transmission[];
  /** A person's daily risk of infection from outside the region. */
  imports: number;
  initial: State;
}

/** The vectors of one sweep, by place. The comments are those of the state. In a costate, each is a price. */
interface Block extends State {
  /** As the day begins, each weighed by their infectiousness. */
  infectious: Float64Array;
  /** Those of the last step. */
  newInfections: Float64Array;
  /** The caller sets it before a step. */
  atWork: Float64Array;
  /** For the compartments that are ill, dying or dead: the sum of each day's people times that day's weight. */
  personDays: Float64Array[];
}

/**
 * On each day people move along the declared flows, and the susceptible are infected with the chance 1 − exp(−force):
 *
 *     force = work · atWork + home · infectious + imports
 */
export class Simulator {
  readonly state: Block;
  /** A small change in the state, which `stepTangent` carries forward. */
  readonly tangent: Block;
  /**
   * The derivative of some loss by the state, which `stepBack` carries back. The caller sets the prices of
   * `newInfections` and `personDays`, and reads and clears that of `atWork`.
   */
  readonly costate: Block;
  private readonly kernels: Arena["kernels"];
  private readonly bytes: number;
  private readonly model: number;
  private readonly rates: Float64Array;
  private readonly record: Float64Array;
  private loaded?: Transmission;

  /** The tangent and the adjoint need `recordedDays` to cover the run. */
  constructor(
    private dynamics: Dynamics,
    private readonly recordedDays = 0,
  ) {
    const { length: size } = dynamics.initial.infections;
    const [stride, count] = [size + (size % 2), dynamics.initial.people.length];
    const table = tableOf(dynamics.compartments);
    const arena = Arena.withRoom(table.length + stride * (16 + 6 * count + 2 * recordedDays));
    [this.state, this.tangent, this.costate] = [0, 1, 2].map(() => {
      const block = arena.vector(stride * (4 + 2 * count));
      const [infectious, newInfections, atWork, infections, ...rest] = Array.from(
        { length: 4 + 2 * count },
        (_, k) => block.subarray(k * stride, k * stride + size),
      );
      return {
        infectious,
        newInfections,
        atWork,
        infections,
        people: rest.slice(0, count),
        personDays: rest.slice(count),
      };
    });
    const model = arena.vector(table.length);
    model.set(table);
    [this.rates, this.record] = [1, Math.max(recordedDays, 1)].map((days) => arena.vector(2 * stride * days));
    [this.kernels, this.bytes, this.model] = [arena.kernels, 8 * stride, model.byteOffset];
    this.restart();
  }

  /** Begins again, on these or other dynamics with the same compartments. */
  restart(dynamics = this.dynamics): void {
    this.dynamics = dynamics;
    this.set(this.state, dynamics.initial);
    for (const prices of [...this.costate.people, this.costate.atWork]) prices.fill(0);
  }

  /** Sets the state, or the tangent. */
  set(block: Block, { people, infections }: State): void {
    for (const [k, counts] of people.entries()) block.people[k].set(counts);
    block.infections.set(infections);
    this.kernels.countInfectious(block.infectious.byteOffset, this.bytes, this.model);
  }

  step(day: number, weight = 0): void {
    const { state, bytes, model, dynamics } = this;
    this.kernels.stepForward(
      state.infectious.byteOffset,
      bytes,
      model,
      this.ratesOn(day),
      this.recordOf(day),
      weight,
      dynamics.imports,
    );
  }

  stepTangent(day: number): void {
    this.kernels.stepTangent(
      this.tangent.infectious.byteOffset,
      this.bytes,
      this.model,
      this.ratesOn(day),
      this.recordOf(day),
    );
  }

  stepBack(day: number, weight = 0): void {
    this.kernels.stepBack(
      this.costate.infectious.byteOffset,
      this.bytes,
      this.model,
      this.ratesOn(day),
      this.recordOf(day),
      weight,
    );
  }

  /** After a `stepBack`: adds a price on the people of that morning, by default the infectious. */
  addPrice(prices: Float64Array, weights: Weights = this.dynamics.compartments.infectiousness): void {
    for (let k = 0; k < weights.length; k++)
      if (weights[k]) addScaled(this.costate.people[k], weights[k], prices);
  }

  /** A day whose infections are known. The dynamics must have no force of their own. */
  stepWith(infections: Float64Array): void {
    this.step(0);
    addScaled(this.state.people[SUSCEPTIBLE], -1, infections);
    this.addInfections(infections);
  }

  /** With a factor of −1 it takes back some of the last step's, whose people are then immune. */
  addInfections(counts: Float64Array, factor = 1): void {
    const { state, dynamics } = this;
    addScaled(state.people[NEWLY_INFECTED], factor, counts);
    addScaled(state.infections, factor, counts);
    const spreading = dynamics.compartments.infectiousness[NEWLY_INFECTED];
    if (spreading) addScaled(state.infectious, factor * spreading, counts);
  }

  private recordOf(day: number): number {
    return this.record.byteOffset + (this.recordedDays > 0 ? 2 * this.bytes * day : 0);
  }

  private ratesOn(day: number): number {
    const transmission = transmissionOn(this.dynamics, day);
    if (transmission !== this.loaded) {
      this.rates.set(transmission.work);
      this.rates.set(transmission.home, this.bytes / 8);
      this.loaded = transmission;
    }
    return this.rates.byteOffset;
  }
}

/** Dynamics whose whole force is the one that the caller sets as `atWork`. */
export function underGivenForce(compartments: Compartments, initial: State): Dynamics {
  const [work, home] = [1, 0].map((rate) => initial.infections.map(() => rate));
  return { compartments, initial, transmission: [{ work, home }], imports: 0 };
}

/** Flows are applied last to first, so that nobody moves twice in a day. Each takes its share of those that are left. */
function tableOf({ infectiousness, ill, dying, dead, flows }: Compartments): number[] {
  const left = infectiousness.map(() => 1);
  return [
    infectiousness.length,
    flows.length,
    ...infectiousness.flatMap((weight, k) => [weight, Number(ill[k] + dying[k] + dead[k] > 0)]),
    ...flows.toReversed().flatMap(({ from, to, rate }) => {
      const share = rate / (left[from] || 1);
      left[from] -= rate;
      return [from, to, share];
    }),
  ];
}
