import { sum, vectors } from "../numerics/vectors.js";
import type { Epidemic } from "./epidemic.js";
import { transmissionOn } from "./force.js";
import { Mixing } from "./mixing.js";
import type { Family, Policy } from "./policy.js";
import { levelsIn, periodOn } from "./policy.js";
import { Simulator } from "./simulator.js";
import { copyState, susceptibleIn, weightedTotal } from "./state.js";
import type { Tally } from "./tally.js";
import { causedBy, countOn } from "./tally.js";

/** An epidemic that is stepped by a caller, who may change the levels on any day. */
export class Simulation {
  day = 0;
  readonly state: Simulator["state"];
  readonly mixing: Mixing;
  /** For each watched tally, what each day's infections cause. */
  caused: Float64Array[] = [];
  private readonly simulator: Simulator;

  /** `days` is the most that it will count. */
  constructor(
    private epidemic: Epidemic,
    private watched: Tally[],
    private readonly days: number,
  ) {
    this.simulator = new Simulator(epidemic);
    this.state = this.simulator.state;
    this.mixing = new Mixing(epidemic.travel, epidemic.contact);
    this.restart(epidemic, watched);
  }

  /** Begins again from day 0, on this or another draw of the epidemic. */
  restart(epidemic: Epidemic, watched: Tally[]): void {
    [this.epidemic, this.watched, this.day] = [epidemic, watched, 0];
    this.simulator.restart(epidemic);
    this.mixing.normalContact = epidemic.contact;
    this.caused = vectors(watched.length, this.days);
  }

  restrict(family: Family, levels: Float64Array): void {
    this.mixing.restrict(family, levels);
  }

  /** Runs on to a day under a policy. */
  follow(policy: Policy, end: number): void {
    while (this.day < end) {
      const period = periodOn(policy.breaks, this.day);
      this.restrict(policy.family, levelsIn(policy, period));
      this.runTo(Math.min(end, policy.breaks[period + 1]));
    }
  }

  /** Runs on to a day under some levels. */
  hold(family: Family, levels: Float64Array, end: number): void {
    this.restrict(family, levels);
    this.runTo(end);
  }

  runTo(end: number): void {
    const { state, watched, caused } = this;
    for (; this.day < end; this.day++) {
      this.mixing.forceFrom(state.infectious, state.atWork);
      this.simulator.step(this.day);
      for (let k = 0; k < watched.length; k++)
        caused[k][this.day] = causedBy(watched[k], state.newInfections);
    }
  }

  /** Gives a function that goes back to today. */
  bookmark(): () => void {
    const [day, state] = [this.day, copyState(this.state)];
    return () => {
      for (const series of this.caused) series.fill(0, day, this.day);
      this.day = day;
      this.simulator.set(this.state, state);
    };
  }

  /** A watched tally's count on a day, from the infections so far. */
  count(tally: number, day: number): number {
    return countOn(this.watched[tally], this.caused[tally], day);
  }

  /** The people who carry the infection today. */
  infected(): number {
    return weightedTotal(this.state.people, this.epidemic.compartments.infected);
  }

  /** Today's infections over recoveries at the present levels: the part at work, and the part that no level reaches. */
  reproduction(): { work: number; home: number } {
    const [susceptible, { infectious, atWork }] = [susceptibleIn(this.state), this.state];
    const rates = transmissionOn(this.epidemic, this.day);
    this.mixing.forceFrom(infectious, atWork);
    const recoveries = sum(infectious) / this.epidemic.compartments.infectiousDays || Infinity;
    let [work, home] = [0, 0];
    for (let i = 0; i < susceptible.length; i++) {
      work += susceptible[i] * rates.work[i] * atWork[i];
      home += susceptible[i] * rates.home[i] * infectious[i];
    }
    return { work: work / recoveries, home: home / recoveries };
  }
}
