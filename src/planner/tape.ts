import { Arena } from "../numerics/arena.js";
import { type Problem, type Transmission, transmissionOn } from "./problem.js";

/** The vectors that assembly/epidemic.ts works on, in its order. */
const SHARED = ["susceptible", "exposed", "infectious", "living", "force", "work", "home"] as const;
const FORWARD = [...SHARED, "infections", "livingDays", "infectiousDays"] as const;
const BACKWARD = [...SHARED, "infectionPrice", "workerPrice", "livingPrice"] as const;

/** The daily step in each place given the force from workplaces, with the record that its adjoint needs. */
export class Tape {
  /** The state. `livingDays` and `infectiousDays` add up each day's state times its weight. */
  readonly state: Record<(typeof FORWARD)[number], Float64Array>;
  /** ∂W/∂ each part of the state on the day after the one being swept, and the prices that the caller sets. */
  readonly costate: Record<(typeof BACKWARD)[number], Float64Array>;
  private readonly kernels: Arena["kernels"];
  private readonly bytes: number;
  private readonly record: number;

  constructor(private readonly problem: Problem) {
    const { size } = problem.pairs;
    const stride = size + (size % 2);
    const arena = Arena.withRoom(stride * (FORWARD.length + BACKWARD.length + 2 * problem.horizon));
    const blockOf = <Name extends string>(names: readonly Name[]) => {
      const block = arena.vector(stride * names.length);
      return Object.fromEntries(
        names.map((name, k) => [name, block.subarray(k * stride, k * stride + size)]),
      ) as Record<Name, Float64Array>;
    };
    [this.state, this.costate] = [blockOf(FORWARD), blockOf(BACKWARD)];
    this.record = arena.vector(2 * stride * problem.horizon).byteOffset;
    [this.kernels, this.bytes] = [arena.kernels, 8 * stride];
  }

  restart(): void {
    for (const part of ["susceptible", "exposed", "infectious", "living"] as const) {
      this.state[part].set(this.problem.initial[part]);
      this.costate[part].fill(0);
    }
  }

  forward(day: number, weight: number): void {
    const { state, bytes, problem } = this;
    const { onset, removal, death } = problem.disease;
    if (day % 7 === 0 && day < 7 * problem.transmission.length) this.setTransmission(state, day);
    this.kernels.stepForward(
      state.susceptible.byteOffset,
      bytes,
      this.record + 2 * bytes * day,
      weight,
      problem.imports,
      onset,
      removal,
      death,
    );
  }

  back(day: number, weight: number): void {
    const { costate, bytes, problem } = this;
    const { onset, removal, death, asymptomatic } = problem.disease;
    if (day === problem.horizon - 1 || (day % 7 === 6 && day < 7 * problem.transmission.length))
      this.setTransmission(costate, day);
    this.kernels.stepBack(
      costate.susceptible.byteOffset,
      bytes,
      this.record + 2 * bytes * day,
      weight,
      1 - asymptomatic,
      problem.deathCost * death,
      onset,
      removal,
      death,
    );
  }

  private setTransmission(block: Transmission, day: number): void {
    const { work, home } = transmissionOn(this.problem, day);
    block.work.set(work);
    block.home.set(home);
  }
}
