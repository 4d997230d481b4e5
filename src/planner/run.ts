import type { Family } from "../epidemic/policy.js";
import { copyState, type State } from "../epidemic/state.js";
import { advance, chanceOfInfection, forceOfInfection } from "../epidemic/step.js";
import { causedBy, countOn, type Tally } from "../epidemic/tally.js";
import { forEachEntry, type SparseMatrix, workspaceLike } from "../numerics/sparse.js";
import { sum, vectors } from "../numerics/vectors.js";
import { type Outbreak, type Problem, transmissionOn } from "./problem.js";

/** out ← the day's infections, given the force from workplaces. */
export function infect(
  outbreak: Outbreak,
  day: number,
  state: State,
  force: Float64Array,
  out: Float64Array,
): void {
  const { work, home } = transmissionOn(outbreak, day);
  const { susceptible, infectious } = state;
  const { imports } = outbreak;
  for (let i = 0; i < out.length; i++)
    out[i] = susceptible[i] * chanceOfInfection(work[i] * force[i] + home[i] * infectious[i] + imports);
}

/** The epidemic alone, without the economy or shopping, stepped by a caller who may change the levels on any day. */
export class Run {
  day = 0;
  state: State;
  /** For each watched tally, what each day's infections cause. */
  caused: Float64Array[] = [];
  /** The last day's, by place. */
  readonly infections: Float64Array;
  private outbreak: Outbreak;
  private watched: Tally[] = [];
  private readonly travel: SparseMatrix;
  private readonly contact: Float64Array;
  private readonly hazard: Float64Array;
  private readonly force: Float64Array;
  private isTravelCut = true;

  /** `days` is the most that it will count. */
  constructor(
    private readonly problem: Problem,
    watched: Tally[],
    private readonly days: number,
  ) {
    this.travel = workspaceLike(problem.pairs);
    [this.contact, this.hazard, this.force, this.infections] = vectors(4, problem.pairs.size);
    [this.outbreak, this.state] = [problem, problem.initial];
    this.restart(problem, watched);
  }

  /** Begins again from day 0, on this or another draw of the epidemic. */
  restart(outbreak: Outbreak, watched: Tally[]): void {
    [this.outbreak, this.watched, this.day] = [outbreak, watched, 0];
    this.state = copyState(outbreak.initial);
    this.caused = vectors(watched.length, this.days);
  }

  /** Sets one period's levels. */
  restrict(family: Family, levels: Float64Array): void {
    const { travelShares } = this.problem;
    const { contact } = this.outbreak;
    if (family === "origin" || family === "bilateral") {
      forEachEntry(this.travel, (origin, _, __, pair) => {
        this.travel.values[pair] = travelShares[pair] * levels[family === "origin" ? origin : pair];
      });
      this.contact.set(contact);
      this.isTravelCut = true;
      return;
    }
    if (this.isTravelCut) this.travel.values.set(travelShares);
    this.isTravelCut = false;
    // A workplace's level thins both those who are exposed there and those who infect them.
    for (let j = 0; j < contact.length; j++)
      this.contact[j] = contact[j] * levels[family === "uniform" ? 0 : j] ** 2;
  }

  runTo(end: number): void {
    const { state, outbreak, infections, watched, caused } = this;
    for (; this.day < end; this.day++) {
      forceOfInfection(this.travel, this.contact, state.infectious, this.hazard, this.force);
      infect(outbreak, this.day, state, this.force, infections);
      for (let k = 0; k < watched.length; k++) caused[k][this.day] = causedBy(watched[k], infections);
      advance(state, infections, outbreak.disease);
    }
  }

  /** Gives a function that goes back to today. */
  bookmark(): () => void {
    const [day, state] = [this.day, copyState(this.state)];
    return () => {
      for (const series of this.caused) series.fill(0, day, this.day);
      [this.day, this.state] = [day, copyState(state)];
    };
  }

  /** A watched tally's count on a day, from the infections so far. */
  count(tally: number, day: number): number {
    return countOn(this.watched[tally], this.caused[tally], day);
  }

  /** Today's infections over recoveries at the present levels: the part at work, and the part that no level reaches. */
  reproduction(): { work: number; home: number } {
    const { susceptible, infectious } = this.state;
    const rates = transmissionOn(this.outbreak, this.day);
    forceOfInfection(this.travel, this.contact, infectious, this.hazard, this.force);
    const recoveries = this.outbreak.disease.removal * sum(infectious) || Infinity;
    let [work, home] = [0, 0];
    for (let i = 0; i < susceptible.length; i++) {
      work += susceptible[i] * rates.work[i] * this.force[i];
      home += susceptible[i] * rates.home[i] * infectious[i];
    }
    return { work: work / recoveries, home: home / recoveries };
  }
}
