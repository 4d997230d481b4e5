import type { Economy } from "../economy/economy.js";
import type { Span } from "../economy/shopping.js";
import { Shopping, spansOf } from "../economy/shopping.js";
import { createEconomy } from "../economy/trade-economy.js";
import { type Family, governingLevel, levelsInPeriod } from "../epidemic/policy.js";
import { countWorkers } from "../epidemic/step.js";
import { addScaled, scale, sum, vectors } from "../numerics/vectors.js";
import { Burden } from "./burden.js";
import type { Feedback } from "./feedback.js";
import { Mixing } from "./mixing.js";
import { deathsBy, type Problem, welfareWeights } from "./problem.js";
import { Tape } from "./tape.js";

/** The value's error is the square of this, thanks to the economy's correction. */
const MARKET_TOLERANCE = 1e-5;

/** A run of days that share one force from workplaces: that of the people who are infectious in its middle. */
interface Hold {
  from: number;
  to: number;
  meeting: number;
}

/** Levels change between periods, so a short one holds its force for less long. */
const FEWEST_HOLDS_A_SPAN = 4;

function holdsOf(spans: Span[], longest: number): Hold[][] {
  let meeting = 0;
  return spans.map(({ from, to }) => {
    const count = Math.max(Math.ceil((to - from) / longest), Math.min(to - from, FEWEST_HOLDS_A_SPAN));
    const edge = (k: number) => from + Math.round((k * (to - from)) / count);
    return Array.from({ length: count }, (_, k) => ({ from: edge(k), to: edge(k + 1), meeting: meeting++ }));
  });
}

/**
 * The welfare loss that the search minimises (Fajgelbaum and others, equation 11), and its exact gradient by the
 * discrete adjoint. It includes the `Burden`.
 *
 * The epidemic is daily, but the force from workplaces may be held for up to `holdDays`, and is then rough. Income is homogeneous of degree one in
 * workers and nearly linear, so the economy is solved once a period at the discounted mean of its workers, and once for Ū at the mean of the living.
 */
export class Objective {
  /** Deaths by the horizon at the last evaluation. */
  deaths = 0;
  readonly burden: Burden;
  /** If set, the levels that are evaluated pass through it. */
  feedback?: Feedback;
  private readonly economy: Economy;
  private readonly tape: Tape;
  private readonly mixing: Mixing;
  private readonly spans: Span[];
  private readonly holds: Hold[][];
  private readonly shopping?: Shopping;
  /** Set if contact differs pair by pair: the level that governs each pair, its χ, and ∂W/∂ln χ through shopping. */
  private readonly byPair?: { slots: Int32Array; levels: Float64Array; adjoint: Float64Array };
  private readonly weights: ReturnType<typeof welfareWeights>;
  private readonly width: number;
  private readonly periodWeights: number[];
  private readonly meanWorkers: Float64Array[];
  private readonly meanLiving: Float64Array;
  /** ∂U/∂ the living once cured, ∂U/∂ln of one period's levels, and ∂W/∂ the workers who shop. */
  private readonly byCured: Float64Array;
  private readonly byLevel: Float64Array;
  private readonly byShoppers: Float64Array;

  constructor(
    private readonly problem: Problem,
    private readonly family: Family,
    private readonly breaks: number[],
    marketTolerance = MARKET_TOLERANCE,
    holdDays = 1,
  ) {
    const { pairs } = problem;
    this.economy = createEconomy(problem, marketTolerance);
    this.burden = new Burden(problem);
    this.spans = spansOf(breaks, problem);
    this.holds = holdsOf(this.spans, holdDays);
    this.shopping = Shopping.of(problem, this.spans.length, marketTolerance);
    if (family === "bilateral" || this.shopping) {
      const [levels, adjoint] = vectors(2, pairs.values.length);
      this.byPair = { slots: governingLevel(family, pairs), levels, adjoint };
    }
    this.tape = new Tape(problem);
    this.mixing = new Mixing(
      problem,
      this.byPair ? "bilateral" : family,
      this.holds.flat().length,
      holdDays > 1,
    );
    this.weights = welfareWeights(problem);
    this.width = levelsInPeriod(family, pairs);
    this.periodWeights = breaks.slice(1).map((end, p) => sum(this.weights.day.subarray(breaks[p], end)));
    this.meanWorkers = vectors(breaks.length - 1, pairs.size);
    [this.meanLiving, this.byCured, this.byShoppers] = vectors(3, pairs.size);
    this.byLevel = new Float64Array(this.width);
  }

  /** The welfare loss of the family's policy with these levels. Writes its gradient. */
  evaluate(levels: Float64Array, gradient: Float64Array): number {
    const { problem, economy, weights, breaks, width, family, byCured, byLevel } = this;
    const { normalIncome, deathCost, disease } = problem;
    const { costate } = this.tape;
    const applied = this.feedback?.applied ?? levels;
    let welfare = -deathCost * disease.death * this.runForward(levels, applied);
    welfare -= normalIncome * this.burden.settle();

    const curedWeight = weights.cure * sum(this.periodWeights) + weights.end;
    scale(this.meanLiving, 1 / curedWeight);
    economy.restrict(byLevel.fill(1), family);
    const curedIncome =
      economy.income(this.meanLiving, breaks.length - 1) + economy.differentiate(byCured, byLevel);
    welfare += curedWeight * (curedIncome - normalIncome);

    gradient.fill(0);
    addScaled(costate.living, weights.end, byCured);
    for (let span = this.spans.length - 1; span >= 0; span--) {
      const { from, to, period } = this.spans[span];
      const [own, periodGradient] = [applied, gradient].map((all) =>
        all.subarray(period * width, (period + 1) * width),
      );
      this.enterSpan(own, span);
      if (to === breaks[period + 1]) {
        const weight = this.periodWeights[period];
        economy.restrict(own, family);
        const income =
          economy.income(this.meanWorkers[period], period) +
          economy.differentiate(costate.workerPrice, byLevel);
        welfare += weight * (income - normalIncome);
        addScaled(periodGradient, weight, byLevel);
        costate.livingPrice.set(costate.workerPrice);
        addScaled(costate.livingPrice, weights.cure, byCured);
      }
      this.sweepBack(span, periodGradient);
      if (this.feedback && from === breaks[period]) {
        const byInfected = this.feedback.differentiate(period, levels, gradient);
        for (let i = 0; i < costate.exposed.length; i++) {
          costate.exposed[i] += byInfected;
          costate.infectious[i] += byInfected;
        }
      }
    }
    for (let k = 0; k < gradient.length; k++) gradient[k] /= -normalIncome * levels[k];
    return -welfare / normalIncome;
  }

  private enterSpan(own: Float64Array, span: number): void {
    const { byPair, mixing } = this;
    if (!byPair) {
      mixing.restrict(own);
      return;
    }
    const { slots, levels } = byPair;
    const [shares, travel] = [this.problem.travelShares, mixing.travel.values];
    for (let pair = 0; pair < slots.length; pair++) {
      levels[pair] = own[slots[pair]];
      travel[pair] = shares[pair] * levels[pair];
    }
    this.shopping?.addContact(span, levels, travel);
  }

  /** Runs and records the epidemic. Returns the discounted sum of the infectious. */
  private runForward(levels: Float64Array, applied: Float64Array): number {
    const { problem, breaks, weights, meanLiving, tape, burden, width } = this;
    const { state } = tape;
    let infectiousDays = 0;
    tape.restart();
    meanLiving.fill(0);
    for (const [span, { from, to, period }] of this.spans.entries()) {
      if (from === breaks[period]) {
        state.livingDays.fill(0);
        state.infectiousDays.fill(0);
        this.feedback?.apply(period, levels, sum(state.exposed) + sum(state.infectious));
      }
      if (this.shopping) countWorkers(state, problem.disease, this.shopping.workers[span]);
      this.enterSpan(applied.subarray(period * width, (period + 1) * width), span);
      for (const hold of this.holds[span]) {
        state.force.set(this.mixing.forward(hold.meeting, state, leadOf(hold)));
        for (let t = hold.from; t < hold.to; t++) {
          tape.forward(t, weights.day[t]);
          burden.record(t, state.infections);
        }
      }
      if (to < breaks[period + 1]) continue;
      countWorkers(
        { ...state, living: state.livingDays, infectious: state.infectiousDays },
        problem.disease,
        this.meanWorkers[period],
      );
      scale(this.meanWorkers[period], 1 / this.periodWeights[period]);
      addScaled(meanLiving, weights.cure, state.livingDays);
      infectiousDays += sum(state.infectiousDays);
    }
    addScaled(meanLiving, weights.end, state.living);
    this.deaths = deathsBy(problem, state);
    return infectiousDays;
  }

  /** Carries the costates to a span's first day, and adds its ∂W/∂ln χ through the epidemic. */
  private sweepBack(span: number, periodGradient: Float64Array): void {
    const { tape, burden, weights, mixing, byPair, shopping, byShoppers } = this;
    const { costate } = tape;
    for (const hold of this.holds[span].toReversed()) {
      for (let t = hold.to - 1; t >= hold.from; t--) {
        burden.pricesOn(t, costate.infectionPrice);
        tape.back(t, weights.day[t]);
      }
      mixing.back(hold.meeting, costate, leadOf(hold), periodGradient);
    }
    if (!byPair) return;
    const { slots, levels, adjoint } = byPair;
    const [shares, byTravel] = [this.problem.travelShares, mixing.travelAdjoint.values];
    for (let pair = 0; pair < slots.length; pair++)
      periodGradient[slots[pair]] += byTravel[pair] * shares[pair] * levels[pair];
    if (shopping) {
      shopping.differentiate(byTravel, byShoppers, adjoint);
      for (let pair = 0; pair < slots.length; pair++) periodGradient[slots[pair]] += adjoint[pair];
      addScaled(costate.living, 1, byShoppers);
      addScaled(costate.infectious, this.problem.disease.asymptomatic - 1, byShoppers);
    }
    byTravel.fill(0);
  }
}

const leadOf = ({ from, to }: Hold) => (to - from - 1) / 2;
