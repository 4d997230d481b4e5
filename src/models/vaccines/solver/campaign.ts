import { NEWLY_INFECTED } from "../../../epidemic/compartments.js";
import { Mixing } from "../../../epidemic/mixing.js";
import { type Draw, dynamicsOf, infectionRates } from "../../../epidemic/parameters.js";
import { levelsIn, periodOn } from "../../../epidemic/policy.js";
import type { Dynamics } from "../../../epidemic/simulator.js";
import { Simulator } from "../../../epidemic/simulator.js";
import { sum, vectors } from "../../../numerics/vectors.js";
import { Coverage } from "./age-order.js";
import type { Problem } from "./problem.js";

/**
 * The fitted epidemic under an allocation, and the gradient of its deaths by the discrete adjoint.
 *
 * A dose goes to the immune as readily as to others. It makes a share e of its takers immune, and lowers their deaths by d in all.
 * Everyone else in a place then has one chance of still being susceptible. So the simulator runs as if nobody were protected,
 * and with c people protected, who bear a share F(c) of the place's risk, each infection that it finds stands for
 *
 *     1 − e c / N infections        f (1 − d F(c)) deaths
 */
export class Campaign {
  /** At the last `run`: each day's infections, and the deaths that they will cause, by day and by place. */
  readonly infections: Float64Array;
  readonly caused: Float64Array;
  readonly byPlace: Float64Array;
  private readonly days: number;
  private readonly simulator: Simulator;
  private readonly mixing: Mixing;
  private readonly coverage: Coverage[];
  /** For each day and place: the infections with nobody protected, e c / N, f (1 − d F(c)), and the slope of the last by c. */
  private readonly record: Record<"unprotected" | "immune" | "fatality" | "fatalitySlope", Float64Array>;
  private draw: Draw;
  private period = -1;

  constructor(private readonly problem: Problem) {
    const { travel, orders, limits, best } = problem;
    this.days = 7 * limits.supply.length;
    [this.infections, this.caused] = vectors(2, this.days);
    this.byPlace = new Float64Array(travel.size);
    this.coverage = orders.map((order) => new Coverage(order));
    const [unprotected, immune, fatality, fatalitySlope] = vectors(4, this.days * travel.size);
    this.record = { unprotected, immune, fatality, fatalitySlope };
    this.draw = best;
    this.simulator = new Simulator(this.dynamics(), this.days);
    this.mixing = new Mixing(travel, best.parameters.contact);
  }

  /** Takes another draw of the epidemic. */
  follow(draw: Draw): void {
    [this.draw, this.mixing.normalContact, this.period] = [draw, draw.parameters.contact, -1];
    this.simulator.restart(this.dynamics());
  }

  /** The deaths that the infections of these weeks will cause. */
  run(doses: Float64Array): number {
    const { simulator, coverage, byPlace, record } = this;
    const { population, outcomes } = this.draw.parameters;
    const { delay, infectionEfficacy, deathEfficacy } = this.problem;
    const { infectious, atWork, newInfections } = simulator.state;
    const n = population.length;
    const [protectedPeople, averted] = vectors(2, n);
    simulator.restart();
    for (const place of coverage) place.restart();
    byPlace.fill(0);
    for (let day = 0; day < this.days; day++) {
      this.mixingOn(day).forceFrom(infectious, atWork);
      simulator.step(day);
      let [infected, dying] = [0, 0];
      for (let i = 0, at = day * n, given = n * weekOf(day - delay); i < n; i++, at++) {
        if (day >= delay) protectedPeople[i] += doses[given + i] / 7;
        coverage[i].reach(protectedPeople[i]);
        record.unprotected[at] = newInfections[i];
        record.immune[at] = (infectionEfficacy * protectedPeople[i]) / (population[i] || 1);
        record.fatality[at] = outcomes.deaths.rates[i] * (1 - deathEfficacy * coverage[i].covered);
        record.fatalitySlope[at] = -outcomes.deaths.rates[i] * deathEfficacy * coverage[i].slope;
        averted[i] = newInfections[i] * record.immune[at];
        infected += newInfections[i] - averted[i];
        dying += newInfections[i] * record.fatality[at];
        byPlace[i] += newInfections[i] * record.fatality[at];
      }
      simulator.addInfections(averted, -1);
      [this.infections[day], this.caused[day]] = [infected, dying];
    }
    return sum(this.caused);
  }

  /** gradient ← ∂deaths/∂doses at the last `run`. */
  differentiate(gradient: Float64Array): void {
    const { simulator, record } = this;
    const { population } = this.draw.parameters;
    const { delay, infectionEfficacy } = this.problem;
    const { people, atWork, newInfections: prices } = simulator.costate;
    const [n, byInfected] = [population.length, people[NEWLY_INFECTED]];
    const [byProtected, byInfectious] = vectors(2, n);
    for (const costate of people) costate.fill(0);
    gradient.fill(0);
    for (let day = this.days - 1; day >= delay; day--) {
      for (let i = 0, at = day * n, given = n * weekOf(day - delay); i < n; i++, at++) {
        const byImmune = (infectionEfficacy * byInfected[i]) / (population[i] || 1);
        byProtected[i] += record.unprotected[at] * (record.fatalitySlope[at] - byImmune);
        gradient[given + i] += byProtected[i] / 7;
        prices[i] = record.fatality[at] - record.immune[at] * byInfected[i];
      }
      simulator.stepBack(day);
      simulator.addPrice(this.mixingOn(day).forceFrom(atWork, byInfectious));
      atWork.fill(0);
    }
  }

  private dynamics(): Dynamics {
    const { draw, problem } = this;
    return dynamicsOf(
      draw,
      Array.from(problem.limits.supply, (_, week) => infectionRates(draw.parameters, week)),
    );
  }

  private mixingOn(day: number): Mixing {
    const { restriction } = this.problem;
    const period = periodOn(restriction.breaks, day);
    if (period !== this.period) this.mixing.restrict(restriction.family, levelsIn(restriction, period));
    this.period = period;
    return this.mixing;
  }
}

const weekOf = (day: number) => Math.floor(day / 7);
