import { governingLevel, spreadOverPairs } from "../../../epidemic/policy.js";
import { exposure, infectionRates, type PresentEpidemic } from "../../../epidemic/present.js";
import { chanceOfInfection } from "../../../epidemic/step.js";
import { workspaceLike } from "../../../numerics/sparse.js";
import type { SparseMatrix } from "../../../numerics/sparse-matrix.js";
import { sum, timesEach, vectors } from "../../../numerics/vectors.js";
import { Coverage } from "./age-order.js";
import type { Problem } from "./problem.js";

/**
 * The fitted epidemic under an allocation, and the gradient of its deaths by the discrete adjoint.
 *
 * A dose goes to the immune as readily as to others. It makes a share e of its takers immune, and lowers their deaths by d in all.
 * Everyone else in a place then has one chance s of still being susceptible, so with c people protected, who bear a share F(c) of its risk:
 *
 *     infections = s p (N − e c)        deaths that follow = s p N f (1 − d F(c))        s' = s (1 − p)
 */
export class Campaign {
  /** At the last `run`: each day's infections, and the deaths that they will cause, by day and by place. */
  readonly infections: Float64Array;
  readonly caused: Float64Array;
  readonly byPlace: Float64Array;
  private readonly days: number;
  private readonly travel: SparseMatrix;
  private readonly slots: Int32Array;
  private readonly coverage: Coverage[];
  /** For each day and place: s, p, N − e c, N f (1 − d F(c)), and the slope of the last by c. */
  private readonly tape: Record<"spared" | "chance" | "open" | "lethal" | "lethalSlope", Float64Array>;
  private present: PresentEpidemic;
  private rates: Float64Array[] = [];
  private period = -1;

  constructor(private readonly problem: Problem) {
    const { travel, restriction, orders, limits, present } = problem;
    this.days = 7 * limits.supply.length;
    [this.infections, this.caused] = vectors(2, this.days);
    this.byPlace = new Float64Array(travel.size);
    this.travel = workspaceLike(travel);
    this.slots = governingLevel(restriction.family, travel);
    this.coverage = orders.map((order) => new Coverage(order));
    const [spared, chance, open, lethal, lethalSlope] = vectors(5, this.days * travel.size);
    this.tape = { spared, chance, open, lethal, lethalSlope };
    this.present = present;
    this.follow(present);
  }

  /** Takes another draw of the epidemic. */
  follow(present: PresentEpidemic): void {
    this.present = present;
    this.rates = Array.from(this.problem.limits.supply, (_, week) => infectionRates(present, week));
  }

  /** The deaths that the infections of these weeks will cause. */
  run(doses: Float64Array): number {
    const { present, coverage, byPlace, tape } = this;
    const { population, imports, outcomes } = present;
    const { delay, infectionEfficacy, deathEfficacy } = this.problem;
    const [onset, removal] = [1 / present.latentDays, 1 / present.infectiousDays];
    const n = population.length;
    const spared = present.susceptible.map((people, i) => (population[i] > 0 ? people / population[i] : 0));
    const [exposed, infectious] = [present.exposed.slice(), present.infectious.slice()];
    const [protectedPeople, hazard, met] = vectors(3, n);
    for (const place of coverage) place.restart();
    byPlace.fill(0);
    for (let day = 0; day < this.days; day++) {
      exposure(present, this.travelOn(day), infectious, hazard, met);
      const [rates, given] = [this.rates[weekOf(day)], n * weekOf(day - delay)];
      let [infected, dying] = [0, 0];
      for (let i = 0, at = day * n; i < n; i++, at++) {
        if (day >= delay) protectedPeople[i] += doses[given + i] / 7;
        coverage[i].reach(protectedPeople[i]);
        const atRisk = population[i] * outcomes.deaths.rates[i];
        const chance = chanceOfInfection(rates[i] * met[i] + imports);
        tape.spared[at] = spared[i];
        tape.chance[at] = chance;
        tape.open[at] = population[i] - infectionEfficacy * protectedPeople[i];
        tape.lethal[at] = atRisk * (1 - deathEfficacy * coverage[i].covered);
        tape.lethalSlope[at] = -atRisk * deathEfficacy * coverage[i].slope;
        const struck = spared[i] * chance;
        spared[i] -= struck;
        infectious[i] += onset * exposed[i] - removal * infectious[i];
        exposed[i] += struck * tape.open[at] - onset * exposed[i];
        infected += struck * tape.open[at];
        dying += struck * tape.lethal[at];
        byPlace[i] += struck * tape.lethal[at];
      }
      [this.infections[day], this.caused[day]] = [infected, dying];
    }
    return sum(this.caused);
  }

  /** gradient ← ∂deaths/∂doses at the last `run`. */
  differentiate(gradient: Float64Array): void {
    const { present, tape } = this;
    const { delay, infectionEfficacy } = this.problem;
    const [onset, removal] = [1 / present.latentDays, 1 / present.infectiousDays];
    const n = present.population.length;
    const [bySpared, byExposed, byInfectious, byProtected, byMet, hazard, carried] = vectors(7, n);
    gradient.fill(0);
    for (let day = this.days - 1; day >= delay; day--) {
      const [rates, given] = [this.rates[weekOf(day)], n * weekOf(day - delay)];
      for (let i = 0, at = day * n; i < n; i++, at++) {
        const spared = tape.spared[at];
        const chance = tape.chance[at];
        const byStruck = tape.lethal[at] + byExposed[i] * tape.open[at] - bySpared[i];
        byProtected[i] += spared * chance * (tape.lethalSlope[at] - infectionEfficacy * byExposed[i]);
        gradient[given + i] += byProtected[i] / 7;
        byMet[i] = byStruck * spared * (1 - chance) * rates[i];
        bySpared[i] += byStruck * chance;
      }
      // Exposure is symmetric in the two places that meet, so it is its own transpose.
      exposure(present, this.travelOn(day), byMet, hazard, carried);
      for (let i = 0; i < n; i++) {
        byExposed[i] += onset * (byInfectious[i] - byExposed[i]);
        byInfectious[i] += carried[i] - removal * byInfectious[i];
      }
    }
  }

  private travelOn(day: number): SparseMatrix {
    const { restriction, travel: shares } = this.problem;
    const period = restriction.breaks.findLastIndex((first) => first <= day);
    if (period !== this.period) {
      spreadOverPairs(restriction, period, this.slots, this.travel.values);
      timesEach(shares.values, this.travel.values, this.travel.values);
    }
    this.period = period;
    return this.travel;
  }
}

const weekOf = (day: number) => Math.floor(day / 7);
