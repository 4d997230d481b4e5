import { abortCheckpoint, type Task } from "../../../core/context.js";
import { chanceOfInfection } from "../../../epidemic/force.js";
import { causedBy, dailyCounts } from "../../../epidemic/tally.js";
import { Integrator } from "../../../numerics/ode.js";
import { multiply, multiplyTransposed } from "../../../numerics/sparse.js";
import { addScaled, roundTo, sum, vectors } from "../../../numerics/vectors.js";
import type { Compartments, Problem, Rates } from "./problem.js";

/** The absolute tolerance is in people. */
const TOLERANCE = { relative: 1e-7, absolute: 1e-6 };

/** The region's totals on each day, from day 0. */
export interface DailyTotals {
  /** Exposed and infectious: the number that the decline goals bring down. */
  infected: number[];
  /** Infections since day 0. */
  newInfections: number[];
  /** Deaths on each day, and beds in use. */
  deaths?: number[];
  beds?: number[];
  /** Deaths from day 0 on, whenever they come: of people already infected, and of those infected within the days. */
  allDeaths?: number;
  /** The first day with more infected than the day before in a place that `decline` covers. Null if there is none. */
  firstLocalRise: number | null;
}

/** By more than the integrator's error, or the last traces of an epidemic. */
export const rises = (before: number, after: number) => after > (1 + 1e-5) * before + 1e-3;

/**
 * Birge and others' equations 1 to 5, with μ = 0 and the state laid out as S, E, Ic, Isc, R:
 *
 *     new_i = β S_i Σ_j τ(i,j) x_j (τ'(Ic + α Isc))_j / P_j
 *     S' = −new    E' = new − κE    Ic' = ρκE − γIc    Isc' = (1−ρ)κE − γIsc    R' = γ(Ic + Isc)
 */
export class ClosuresSimulation {
  readonly course: DailyTotals = { infected: [], newInfections: [], firstLocalRise: null };
  readonly state: Float64Array;
  private readonly lastInfected: Float64Array;
  private readonly integrator: Integrator;
  /** For deaths and for beds, what the infections up to each day will cause. */
  private readonly caused: [number[], number[]] = [[], []];

  constructor(
    private readonly problem: Problem,
    private readonly disease: Rates = problem.disease,
  ) {
    const { susceptible, exposed, infectious } = problem.state;
    const n = susceptible.length;
    const clinical = infectious.map((count) => disease.clinicalShare * count);
    const subclinical = infectious.map((count, i) => count - clinical[i]);
    const recovered = problem.population.map(
      (people, i) => people - susceptible[i] - exposed[i] - infectious[i],
    );
    this.state = new Float64Array(5 * n);
    for (const [k, part] of [susceptible, exposed, clinical, subclinical, recovered].entries())
      this.state.set(part, k * n);
    this.integrator = new Integrator(5 * n, TOLERANCE);
    this.lastInfected = new Float64Array(n).fill(Infinity);
    this.record();
  }

  compartments(): Compartments {
    const n = this.problem.time.size;
    const part = (k: number) => this.state.slice(k * n, (k + 1) * n).map((count) => Math.max(count, 0));
    const subclinical = part(3);
    return {
      susceptible: part(0),
      exposed: part(1),
      infectious: part(2).map((count, i) => count + subclinical[i]),
    };
  }

  /** Runs some days at fixed levels. */
  run(levels: Float64Array, days: number): void {
    const { time, present, susceptibility, daily } = this.problem;
    const { contactRate, clinicalShare, subclinicalDiscount } = this.disease;
    const [onsetRate, recoveryRate] = [this.disease.onsetRate, this.disease.recoveryRate].map((rate) =>
      daily ? Math.min(rate, 1) : rate,
    );
    const n = time.size;
    const exposure = present.map((people, j) => (people > 0 ? (contactRate * levels[j]) / people : 0));
    const [force, risk] = vectors(2, n);
    const slope = (y: Float64Array, out: Float64Array) => {
      for (let i = 0; i < n; i++) force[i] = y[2 * n + i] + subclinicalDiscount * y[3 * n + i];
      multiplyTransposed(time, force, risk);
      for (let j = 0; j < n; j++) risk[j] *= exposure[j];
      multiply(time, risk, force);
      for (let i = 0; i < n; i++) {
        const own = susceptibility[i] * force[i];
        const infections = y[i] * (daily ? chanceOfInfection(own + daily.imports) : own);
        const onsets = onsetRate * y[n + i];
        out[i] = -infections;
        out[n + i] = infections - onsets;
        out[2 * n + i] = clinicalShare * onsets - recoveryRate * y[2 * n + i];
        out[3 * n + i] = (1 - clinicalShare) * onsets - recoveryRate * y[3 * n + i];
        out[4 * n + i] = recoveryRate * (y[2 * n + i] + y[3 * n + i]);
      }
    };
    const change = new Float64Array(5 * n);
    for (let day = 0; day < days; day++) {
      if (daily) {
        slope(this.state, change);
        addScaled(this.state, 1, change);
      } else this.integrator.advance(this.state, slope, 1);
      this.record();
    }
    this.countPatients();
  }

  private countPatients(): void {
    const { patients } = this.problem;
    if (!patients) return;
    const [deaths, beds] = [patients.deaths, patients.occupied].map((tally, k) => {
      const totals = this.caused[k];
      const byDay = Float64Array.from(totals, (total, day) => (totals[day + 1] ?? total) - total);
      return Array.from(dailyCounts(tally, byDay, totals.length), (count) => roundTo(count, 3));
    });
    Object.assign(this.course, {
      deaths,
      beds,
      allDeaths: sum(patients.deaths.due) + (this.caused[0].at(-1) ?? 0),
    });
  }

  private record(): void {
    const { state, course, lastInfected } = this;
    const { susceptible, infectious } = this.problem.state;
    const n = susceptible.length;
    for (let i = 0; i < n; i++) {
      const infected = state[n + i] + state[2 * n + i] + state[3 * n + i];
      if (infectious[i] > this.problem.fewestInfectious && rises(lastInfected[i], infected))
        course.firstLocalRise ??= course.infected.length;
      lastInfected[i] = infected;
    }
    this.course.infected.push(Math.max(sum(this.state.subarray(n, 4 * n)), 0));
    const infections = susceptible.map((count, i) => count - this.state[i]);
    this.course.newInfections.push(sum(infections));
    const { patients } = this.problem;
    for (const [k, tally] of patients ? [patients.deaths, patients.occupied].entries() : [])
      this.caused[k].push(causedBy(tally, infections));
  }
}

export interface SimulationInput {
  problem: Problem;
  days: number;
  runs: { levels: Float64Array; disease?: Rates }[];
}

/** The course under each of some fixed plans. */
export const simulationTask: Task<SimulationInput, DailyTotals[]> = {
  name: "closures.course",
  async run({ problem, days, runs }, context) {
    const checkpoint = abortCheckpoint(context);
    const courses: DailyTotals[] = [];
    for (const { levels, disease } of runs) {
      const epidemic = new ClosuresSimulation(problem, disease);
      epidemic.run(levels, days);
      courses.push(epidemic.course);
      await checkpoint();
    }
    return courses;
  },
};
