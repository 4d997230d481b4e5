import { copyState } from "../../../epidemic/state.js";
import { advance, chanceOfInfection, countWorkers, forceOfInfection } from "../../../epidemic/step.js";
import {
  addOuterProducts,
  multiply,
  multiplyTransposed,
  type SparseMatrix,
  workspaceLike,
} from "../../../numerics/sparse.js";
import { addScaled, scale, sum, vectors } from "../../../numerics/vectors.js";
import { type Family, governingLevel, levelsInPeriod, spreadOverPairs } from "../policy.js";
import { Burden } from "./burden.js";
import type { Economy } from "./economy.js";
import type { Feedback } from "./feedback.js";
import { deathsBy, type Problem, transmissionOn, welfareWeights } from "./problem.js";
import { infect } from "./run.js";
import { Shopping, type Span, spansOf } from "./shopping.js";
import { createEconomy } from "./trade-economy.js";

/** The value's error is the square of this, thanks to the economy's correction. */
const MARKET_TOLERANCE = 1e-5;

/** What the backward sweep needs of one day. */
interface Day {
  susceptible: Float64Array;
  infectious: Float64Array;
  hazard: Float64Array;
  force: Float64Array;
}

/**
 * The welfare loss that the search minimises (Fajgelbaum and others, equation 11), and its exact gradient by the
 * discrete adjoint. It includes the `Burden`.
 *
 * The epidemic is daily. Income is homogeneous of degree one in workers and nearly linear, so the economy
 * is solved once a period at the discounted mean of its workers, and once for Ū at the mean of the living.
 */
export class Objective {
  /** Deaths by the horizon at the last evaluation. */
  deaths = 0;
  readonly burden: Burden;
  /** If set, the levels that are evaluated pass through it. */
  feedback?: Feedback;
  private readonly economy: Economy;
  private readonly spans: Span[];
  private readonly shopping?: Shopping;
  /** Whether the epidemic's gradient is needed pair by pair. Without shopping, the narrower families need only its sums. */
  private readonly pairwise: boolean;
  private readonly weights: ReturnType<typeof welfareWeights>;
  private readonly slots: Int32Array;
  private readonly width: number;
  private readonly days: Day[];
  private readonly periodWeights: number[];
  private readonly meanWorkers: Float64Array[];
  /** χ, H = χ λ, and ∂W/∂ln χ through the economy and through H, each by pair. */
  private readonly levels: Float64Array;
  private readonly travel: SparseMatrix;
  private readonly pairAdjoint: Float64Array;
  private readonly travelAdjoint: SparseMatrix;
  /** ∂W/∂ each vector; the states' are those of the day after the one being swept. */
  private readonly adjoint: Record<
    | "susceptible"
    | "exposed"
    | "infectious"
    | "living"
    | "workers"
    | "cured"
    | "force"
    | "load"
    | "carriers"
    | "housemates",
    Float64Array
  >;
  private readonly meanLiving: Float64Array;
  private readonly newlyExposed: Float64Array;
  private readonly infectionPrices: Float64Array;

  constructor(
    private readonly problem: Problem,
    private readonly family: Family,
    private readonly breaks: number[],
    marketTolerance = MARKET_TOLERANCE,
  ) {
    const { pairs, horizon } = problem;
    const n = pairs.size;
    const zeros = () => new Float64Array(n);
    this.economy = createEconomy(problem, marketTolerance);
    this.burden = new Burden(problem);
    this.spans = spansOf(breaks, problem);
    this.shopping = Shopping.of(problem, this.spans.length, marketTolerance);
    this.pairwise = family === "bilateral" || !!this.shopping;
    this.weights = welfareWeights(problem);
    this.slots = governingLevel(family, pairs);
    this.width = levelsInPeriod(family, pairs);
    const tape = new Float64Array(4 * n * horizon);
    this.days = Array.from({ length: horizon }, (_, t) => {
      const part = (k: number) => tape.subarray((4 * t + k) * n, (4 * t + k + 1) * n);
      return { susceptible: part(0), infectious: part(1), hazard: part(2), force: part(3) };
    });
    this.periodWeights = breaks.slice(1).map((end, p) => sum(this.weights.day.subarray(breaks[p], end)));
    this.meanWorkers = vectors(breaks.length - 1, n);
    [this.levels, this.pairAdjoint] = vectors(2, pairs.values.length);
    this.travelAdjoint = { ...pairs, values: new Float64Array(pairs.values.length) };
    this.travel = workspaceLike(pairs);
    [this.meanLiving, this.newlyExposed, this.infectionPrices] = vectors(3, n);
    this.adjoint = {
      susceptible: zeros(),
      exposed: zeros(),
      infectious: zeros(),
      living: zeros(),
      workers: zeros(),
      cured: zeros(),
      force: zeros(),
      load: zeros(),
      carriers: zeros(),
      housemates: zeros(),
    };
  }

  /** The welfare loss of the family's policy with these levels. Writes its gradient. */
  evaluate(levels: Float64Array, gradient: Float64Array): number {
    const { problem, economy, weights, adjoint, breaks, width, pairAdjoint, slots } = this;
    const { normalIncome, deathCost, disease } = problem;
    const periods = breaks.length - 1;
    let welfare = -deathCost * disease.death * this.runForward(levels);
    welfare -= normalIncome * this.burden.settle();

    const curedWeight = weights.cure * sum(this.periodWeights) + weights.end;
    scale(this.meanLiving, 1 / curedWeight);
    economy.restrict(this.levels.fill(1));
    const curedIncome =
      economy.income(this.meanLiving, periods) + economy.differentiate(adjoint.cured, pairAdjoint);
    welfare += curedWeight * (curedIncome - normalIncome);

    for (const costate of [
      adjoint.susceptible,
      adjoint.exposed,
      adjoint.infectious,
      adjoint.living,
      gradient,
    ])
      costate.fill(0);
    addScaled(adjoint.living, weights.end, adjoint.cured);
    for (let span = this.spans.length - 1; span >= 0; span--) {
      const { from, to, period } = this.spans[span];
      const periodGradient = gradient.subarray(period * width, (period + 1) * width);
      this.enterSpan(levels, span);
      if (to === breaks[period + 1]) {
        const weight = this.periodWeights[period];
        economy.restrict(this.levels);
        const income =
          economy.income(this.meanWorkers[period], period) +
          economy.differentiate(adjoint.workers, pairAdjoint);
        welfare += weight * (income - normalIncome);
        for (let pair = 0; pair < slots.length; pair++)
          periodGradient[slots[pair]] += weight * pairAdjoint[pair];
      }
      for (let t = to - 1; t >= from; t--) this.sweepDayBack(t, periodGradient);
      if (this.pairwise) this.collectTravel(periodGradient);
      if (this.feedback && from === breaks[period]) {
        const byInfected = this.feedback.differentiate(period, levels, gradient);
        for (let i = 0; i < adjoint.exposed.length; i++) {
          adjoint.exposed[i] += byInfected;
          adjoint.infectious[i] += byInfected;
        }
      }
    }
    for (let k = 0; k < gradient.length; k++) gradient[k] /= -normalIncome * levels[k];
    return -welfare / normalIncome;
  }

  private enterSpan(set: Float64Array, span: number): void {
    const levels = this.feedback?.applied ?? set;
    const { family, breaks, travel } = this;
    const shares = this.problem.travelShares;
    spreadOverPairs({ family, breaks, levels }, this.spans[span].period, this.slots, this.levels);
    for (let pair = 0; pair < shares.length; pair++) travel.values[pair] = shares[pair] * this.levels[pair];
    this.shopping?.addContact(span, this.levels, travel.values);
  }

  /** Runs and records the epidemic. Returns the discounted sum of the infectious. */
  private runForward(levels: Float64Array): number {
    const { problem, breaks, weights, meanLiving, newlyExposed } = this;
    const { disease, contact } = problem;
    const state = copyState(problem.initial);
    const { susceptible, infectious, living } = state;
    let infectiousDays = 0;
    meanLiving.fill(0);
    for (const [span, { from, to, period }] of this.spans.entries()) {
      const meanWorkers = this.meanWorkers[period];
      if (from === breaks[period]) {
        meanWorkers.fill(0);
        this.feedback?.apply(period, levels, sum(state.exposed) + sum(infectious));
      }
      if (this.shopping) countWorkers(state, disease, this.shopping.workers[span]);
      this.enterSpan(levels, span);
      for (let t = from; t < to; t++) {
        const day = this.days[t];
        const weight = weights.day[t];
        forceOfInfection(this.travel, contact, infectious, day.hazard, day.force);
        infect(problem, t, state, day.force, newlyExposed);
        this.burden.record(t, newlyExposed);
        for (let i = 0; i < living.length; i++) {
          day.susceptible[i] = susceptible[i];
          day.infectious[i] = infectious[i];
          meanWorkers[i] += weight * (living[i] - (1 - disease.asymptomatic) * infectious[i]);
          meanLiving[i] += weight * weights.cure * living[i];
          infectiousDays += weight * infectious[i];
        }
        advance(state, newlyExposed, disease);
      }
      if (to === breaks[period + 1]) scale(meanWorkers, 1 / this.periodWeights[period]);
    }
    addScaled(meanLiving, weights.end, living);
    this.deaths = deathsBy(problem, state);
    return infectiousDays;
  }

  /** Carries the costates from day t + 1 to day t, and adds the day's ∂W/∂ln χ through the epidemic. */
  private sweepDayBack(t: number, periodGradient: Float64Array): void {
    const { adjoint, travel, infectionPrices } = this;
    const family = this.pairwise ? "bilateral" : this.family;
    const { contact, deathCost, disease, imports, normalIncome } = this.problem;
    const { work, home } = transmissionOn(this.problem, t);
    const { onset, removal, death, asymptomatic } = disease;
    const { susceptible, infectious, hazard, force } = this.days[t];
    const weight = this.weights.day[t];
    const cure = this.weights.cure;
    const n = contact.length;

    this.burden.pricesOn(t, infectionPrices);
    for (let i = 0; i < n; i++) {
      const chance = chanceOfInfection(work[i] * force[i] + home[i] * infectious[i] + imports);
      const newAdjoint = adjoint.exposed[i] - adjoint.susceptible[i] - normalIncome * infectionPrices[i];
      const wholeForce = newAdjoint * susceptible[i] * (1 - chance);
      adjoint.force[i] = work[i] * wholeForce;
      adjoint.housemates[i] = home[i] * wholeForce;
      adjoint.susceptible[i] += newAdjoint * chance;
    }
    multiplyTransposed(travel, adjoint.force, adjoint.load);
    // Scaling a destination's column of H scales both who is exposed there and who infects them.
    if (family === "destination")
      for (let j = 0; j < n; j++) periodGradient[j] += 2 * adjoint.load[j] * hazard[j];
    if (family === "uniform")
      for (let j = 0; j < n; j++) periodGradient[0] += 2 * adjoint.load[j] * hazard[j];
    for (let j = 0; j < n; j++) adjoint.load[j] *= contact[j];
    multiply(travel, adjoint.load, adjoint.carriers);
    if (family === "origin") {
      for (let i = 0; i < n; i++)
        periodGradient[i] += adjoint.force[i] * force[i] + adjoint.carriers[i] * infectious[i];
    }
    // ∂W/∂H(i,j) gains ∂W/∂f_i · hazard_j + I_i · ∂W/∂(H'I)_j.
    if (family === "bilateral")
      addOuterProducts(this.travelAdjoint, adjoint.force, hazard, infectious, adjoint.load);

    for (let i = 0; i < n; i++) {
      const sickness = weight * (deathCost * death + (1 - asymptomatic) * adjoint.workers[i]);
      adjoint.exposed[i] += onset * (adjoint.infectious[i] - adjoint.exposed[i]);
      adjoint.infectious[i] +=
        adjoint.carriers[i] +
        adjoint.housemates[i] -
        removal * adjoint.infectious[i] -
        death * adjoint.living[i] -
        sickness;
      adjoint.living[i] += weight * (adjoint.workers[i] + cure * adjoint.cured[i]);
    }
  }

  /** Carries a span's ∂W/∂H to the levels, and through shopping also to the state on its first day. */
  private collectTravel(periodGradient: Float64Array): void {
    const { slots, levels, pairAdjoint, adjoint, shopping } = this;
    const travelAdjoint = this.travelAdjoint.values;
    const shares = this.problem.travelShares;
    for (let pair = 0; pair < slots.length; pair++)
      periodGradient[slots[pair]] += travelAdjoint[pair] * shares[pair] * levels[pair];
    if (shopping) {
      shopping.differentiate(travelAdjoint, adjoint.carriers, pairAdjoint);
      for (let pair = 0; pair < slots.length; pair++) periodGradient[slots[pair]] += pairAdjoint[pair];
      addScaled(adjoint.living, 1, adjoint.carriers);
      addScaled(adjoint.infectious, this.problem.disease.asymptomatic - 1, adjoint.carriers);
    }
    travelAdjoint.fill(0);
  }
}
