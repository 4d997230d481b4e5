import { discountsAt, totalCost, welfareWeights } from "../economy/cost.js";
import type { Economy } from "../economy/economy.js";
import type { Span } from "../economy/shopping.js";
import { Shopping, spansOf } from "../economy/shopping.js";
import { createEconomy } from "../economy/trade-economy.js";
import type { Weights } from "../epidemic/compartments.js";
import { infectiousAhead } from "../epidemic/compartments.js";
import type { Exposure } from "../epidemic/mixing.js";
import { Mixing } from "../epidemic/mixing.js";
import {
  type Family,
  governingLevel,
  levelsIn,
  levelsInPeriod,
  spreadOverPairs,
} from "../epidemic/policy.js";
import { Simulator } from "../epidemic/simulator.js";
import { addWeighted, remaining, weightedTotal } from "../epidemic/state.js";
import { addScaled, dot, sum, vectors } from "../numerics/vectors.js";
import type { Feedback } from "./feedback.js";
import { LimitPenalty } from "./penalty.js";
import { costlyShares, deathsBy, type Problem } from "./problem.js";

/** The value's error is the square of this, thanks to the economy's correction. */
const MARKET_TOLERANCE = 1e-5;

/** A run of days that share one force at work: that of the people who are infectious in its middle. */
interface ForceStep extends Exposure {
  from: number;
  to: number;
  /** Gives those people from the state on its first day. */
  weights: Weights;
}

/** Levels change between periods, so a short one holds its force for less long. */
const FEWEST_STEPS_A_SPAN = 4;

function forceStepsOf({ from, to }: Span, longest: number, { compartments, pairs }: Problem): ForceStep[] {
  const count = Math.max(Math.ceil((to - from) / longest), Math.min(to - from, FEWEST_STEPS_A_SPAN));
  const edge = (k: number) => from + Math.round((k * (to - from)) / count);
  const store = new Float64Array(3 * pairs.size * count);
  const part = (k: number) => store.subarray(k * pairs.size, (k + 1) * pairs.size);
  return Array.from({ length: count }, (_, k) => ({
    from: edge(k),
    to: edge(k + 1),
    weights: infectiousAhead(compartments, (edge(k + 1) - edge(k) - 1) / 2),
    infectious: part(3 * k),
    hazard: part(3 * k + 1),
    force: part(3 * k + 2),
  }));
}

/**
 * The cost that the search minimises (Fajgelbaum and others, equation 11) with the penalty of its limits, and the exact
 * gradient by the discrete adjoint.
 *
 * The epidemic is daily, but the force at work may be held for up to `holdDays`, and is then rough. Income is homogeneous of degree one in
 * workers and nearly linear, so the economy is solved once a period at the discounted mean of its workers, and once for Ū at the mean of the living.
 */
export class Objective {
  /** Deaths by the horizon at the last evaluation. */
  deaths = 0;
  readonly penalty: LimitPenalty;
  /** If set, the levels that are evaluated pass through it. */
  feedback?: Feedback;
  private readonly economy: Economy;
  private readonly simulator: Simulator;
  private readonly mixing: Mixing;
  private readonly spans: Span[];
  private readonly steps: ForceStep[][];
  private readonly shopping?: Shopping;
  /** Set if contact differs pair by pair: the level that governs each pair, its χ, and the prices of H and of ln χ through shopping. */
  private readonly byPair?: { slots: Int32Array } & Record<
    "levels" | "byTravel" | "byShopping",
    Float64Array
  >;
  private readonly weights: ReturnType<typeof welfareWeights>;
  private readonly costly: ReturnType<typeof costlyShares>;
  /** The weight of the deaths that each day's infections cause: 0 unless they have an equal price. */
  private readonly deathWeights: Float64Array;
  private readonly periodWeights: number[];
  private readonly curedWeight: number;
  private readonly meanWorkers: Float64Array[];
  private readonly meanLiving: Float64Array;
  /** ∂U/∂ the living once cured, ∂U/∂ the workers, and ∂U/∂ln of one period's levels. */
  private readonly byCured: Float64Array;
  private readonly byWorkers: Float64Array;
  private readonly byLevel: Float64Array;

  constructor(
    private readonly problem: Problem,
    private readonly family: Family,
    private readonly breaks: number[],
    marketTolerance = MARKET_TOLERANCE,
    holdDays = 1,
  ) {
    const { pairs, horizon, interest, vaccineRate } = problem;
    this.economy = createEconomy(problem, marketTolerance);
    this.penalty = new LimitPenalty(problem);
    this.spans = spansOf(breaks, problem);
    this.steps = this.spans.map((span) => forceStepsOf(span, holdDays, problem));
    this.shopping = Shopping.of(problem, this.spans.length, marketTolerance);
    if (family === "bilateral" || this.shopping) {
      const [levels, byTravel, byShopping] = vectors(3, pairs.values.length);
      this.byPair = { slots: governingLevel(family, pairs), levels, byTravel, byShopping };
    }
    this.simulator = new Simulator(problem, horizon);
    this.mixing = new Mixing(
      problem.travel,
      problem.contact,
      holdDays > 1 && !this.byPair ? family : undefined,
    );
    [this.weights, this.costly] = [welfareWeights(problem), costlyShares(problem)];
    this.deathWeights = discountsAt(interest + vaccineRate, problem.deathPricing === "equal" ? horizon : 0);
    this.periodWeights = breaks.slice(1).map((end, p) => sum(this.weights.day.subarray(breaks[p], end)));
    this.curedWeight = this.weights.cure * sum(this.periodWeights) + this.weights.end;
    this.meanWorkers = vectors(breaks.length - 1, pairs.size);
    [this.meanLiving, this.byCured, this.byWorkers] = vectors(3, pairs.size);
    this.byLevel = new Float64Array(levelsInPeriod(family, pairs));
  }

  /** The cost of the family's policy with these levels. Writes its gradient. */
  evaluate(levels: Float64Array, gradient: Float64Array): number {
    const { problem, economy, weights, costly, breaks, family, byCured, byWorkers, byLevel, simulator } =
      this;
    const { normalIncome, deathPrice } = problem;
    const applied = this.feedback?.applied ?? levels;
    const discountedDeaths = this.runForward(levels, applied);
    const penalty = this.penalty.settle();
    const shortfall = (workers: Float64Array, slot: number, prices: Float64Array) =>
      1 - (economy.income(workers, slot) + economy.differentiate(prices, byLevel)) / normalIncome;

    economy.restrict(byLevel.fill(1), family);
    const laterIncomeLoss = this.curedWeight * shortfall(this.meanLiving, breaks.length - 1, byCured);
    simulator.addPrice(
      byCured,
      costly.dead.map((share) => (share * weights.end) / normalIncome),
    );
    let incomeLoss = 0;
    gradient.fill(0);
    for (let span = this.spans.length - 1; span >= 0; span--) {
      const { from, to, period } = this.spans[span];
      const [own, periodGradient] = [applied, gradient].map((levels) => levelsIn({ breaks, levels }, period));
      this.enterSpan(own, span);
      if (to === breaks[period + 1]) {
        economy.restrict(own, family);
        incomeLoss += this.periodWeights[period] * shortfall(this.meanWorkers[period], period, byWorkers);
        addScaled(periodGradient, -this.periodWeights[period] / normalIncome, byLevel);
        for (const [k, prices] of simulator.costate.personDays.entries()) {
          addScaled(prices.fill(deathPrice * costly.dying[k]), costly.absent[k] / normalIncome, byWorkers);
          addScaled(prices, (weights.cure * costly.dead[k]) / normalIncome, byCured);
        }
      }
      this.sweepBack(span, periodGradient);
      if (this.feedback && from === breaks[period])
        simulator.addPrice(
          byWorkers.fill(this.feedback.differentiate(period, levels, gradient)),
          problem.compartments.infected,
        );
    }
    for (let k = 0; k < gradient.length; k++) gradient[k] /= levels[k];
    return totalCost({ incomeLoss, laterIncomeLoss, discountedDeaths }, deathPrice) + penalty;
  }

  private enterSpan(own: Float64Array, span: number): void {
    const { byPair, mixing } = this;
    if (!byPair) mixing.restrict(this.family, own);
    else {
      mixing.restrict("bilateral", spreadOverPairs(own, byPair.slots, byPair.levels));
      this.shopping?.addContact(span, byPair.levels, mixing.travel.values);
    }
  }

  /** Runs and records the epidemic. Returns the discounted deaths. */
  private runForward(levels: Float64Array, applied: Float64Array): number {
    const { problem, breaks, weights, costly, deathWeights, meanLiving, simulator, shopping } = this;
    const { population, compartments, tallies } = problem;
    const { state } = simulator;
    let deaths = deathWeights.length > 0 ? sum(tallies.deaths.due) : 0;
    simulator.restart();
    meanLiving.set(population);
    for (const [span, { from, to, period }] of this.spans.entries()) {
      if (from === breaks[period]) {
        for (const days of state.personDays) days.fill(0);
        this.feedback?.apply(period, levels, weightedTotal(state.people, compartments.infected));
      }
      if (shopping) remaining(population, state.people, costly.absent, shopping.workers[span]);
      this.enterSpan(levelsIn({ breaks, levels: applied }, period), span);
      for (const step of this.steps[span]) {
        addWeighted(state.people, step.weights, 1, step.infectious.fill(0));
        state.atWork.set(this.mixing.forceFrom(step.infectious, step.force, step.hazard));
        for (let t = step.from; t < step.to; t++) {
          simulator.step(t, weights.day[t]);
          this.penalty.record(t, state.newInfections);
          if (t < deathWeights.length)
            deaths += deathWeights[t] * dot(tallies.deaths.rates, state.newInfections);
        }
      }
      if (to < breaks[period + 1]) continue;
      this.meanWorkers[period].set(population);
      addWeighted(state.personDays, costly.absent, -1 / this.periodWeights[period], this.meanWorkers[period]);
      addWeighted(state.personDays, costly.dead, -weights.cure / this.curedWeight, meanLiving);
      deaths += weightedTotal(state.personDays, costly.dying);
    }
    addWeighted(state.people, costly.dead, -weights.end / this.curedWeight, meanLiving);
    this.deaths = deathsBy(problem, state);
    return deaths;
  }

  /** Carries the costates to a span's first day, and adds the price of each ln χ through the epidemic. */
  private sweepBack(span: number, periodGradient: Float64Array): void {
    const { simulator, problem, weights, deathWeights, mixing, byPair, shopping } = this;
    const { atWork: byForce, newInfections: prices } = simulator.costate;
    const { rates: fatality } = problem.tallies.deaths;
    const isPriced = deathWeights.length > 0 || problem.limits.length > 0 || problem.floor;
    for (const step of this.steps[span].toReversed()) {
      for (let t = step.to - 1; t >= step.from; t--) {
        if (isPriced) {
          const price = t < deathWeights.length ? problem.deathPrice * deathWeights[t] : 0;
          for (let i = 0; i < prices.length; i++) prices[i] = price * fatality[i];
          this.penalty.addPricesOn(t, prices);
        }
        simulator.stepBack(t, weights.day[t]);
      }
      simulator.addPrice(mixing.back(step, byForce, byPair?.byTravel ?? periodGradient), step.weights);
      byForce.fill(0);
    }
    if (!byPair) return;
    const { slots, levels, byTravel, byShopping } = byPair;
    if (shopping) {
      shopping.differentiate(byTravel, this.byWorkers, byShopping);
      simulator.addPrice(
        this.byWorkers,
        this.costly.absent.map((share) => -share),
      );
    }
    const shares = problem.travel.values;
    for (let pair = 0; pair < slots.length; pair++)
      periodGradient[slots[pair]] += byTravel[pair] * shares[pair] * levels[pair] + byShopping[pair];
    byTravel.fill(0);
  }
}
