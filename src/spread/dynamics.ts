import type { CountSampler } from "../numerics/count-sampler.js";
import { addScaled, sum, vectors } from "../numerics/vectors.js";
import { type Design, lagWeights } from "./design.js";
import { endemicFactor, type Parameters } from "./likelihood.js";
import { type Closure, type Effects, type Product, transmission } from "./networks.js";
import type { NetworkName } from "./options.js";
import { casesOn, type Study } from "./study.js";

/** A fitted model, as plain data from which its future and its counterfactuals follow. */
export interface Dynamics {
  study: Study;
  decay: number;
  /** The same twice if there is no policy date. */
  before: Effects;
  after: Effects;
  /** A place's endemic cases on a day are its entry here times the day's factor. */
  endemic: Float64Array;
  factors: Float64Array;
  /** The factor for any day past the last fitted one. A quadratic trend is not fit to be extrapolated. */
  laterFactor: number;
  size: number;
}

/** Days `from` to `to`, the last excluded, run on from the observed cases before them. */
export interface Scenario {
  from: number;
  to: number;
  /** The day from which the effects are those after the policy; null for never. */
  policyDay: number | null;
  closure?: Closure;
}

export function effectsOf({ effects }: Design, { shared, local }: Parameters, regime: number): Effects {
  const weight = (name: NetworkName) =>
    effects.includes(name) ? shared[regime * effects.length + effects.indexOf(name)] : 0;
  return {
    local: local.map((own) => own * shared[regime * effects.length]),
    "work-to-home": weight("work-to-home"),
    "home-to-work": weight("home-to-work"),
    "home-to-home": weight("home-to-home"),
  };
}

export function dynamicsOf(design: Design, parameters: Parameters): Dynamics {
  const { study, decay, regimes } = design;
  const factors = Float64Array.from({ length: study.days }, (_, day) =>
    endemicFactor(design, parameters, day),
  );
  const recent = factors.subarray(study.time === "day" ? -7 : -1);
  return {
    study,
    decay,
    before: effectsOf(design, parameters, 0),
    after: effectsOf(design, parameters, regimes - 1),
    endemic: study.population.map((people, i) => people * parameters.rates[i]),
    factors,
    laterFactor: sum(recent) / recent.length,
    size: parameters.size,
  };
}

/** Runs a scenario, as its exact mean or as random paths. */
export class Recursion {
  /** New cases by day, from `lags` days before the scenario. */
  private readonly rows: Float64Array[];
  private readonly activeAtStart: Float64Array;
  private readonly active: Float64Array;
  private readonly products: Product[];

  constructor(
    private readonly dynamics: Dynamics,
    private readonly scenario: Scenario,
  ) {
    const { study, decay, before, after } = dynamics;
    const { lags, population, networks } = study;
    const { from, to, policyDay, closure } = scenario;
    const history = Array.from({ length: lags }, (_, k) => casesOn(study, from - lags + k));
    const buffer = new Float64Array((to - from) * population.length);
    this.rows = [
      ...history,
      ...Array.from({ length: to - from }, (_, k) =>
        buffer.subarray(k * population.length, (k + 1) * population.length),
      ),
    ];
    [this.activeAtStart, this.active] = vectors(2, population.length);
    for (const [lag, weight] of lagWeights(decay, lags).entries())
      addScaled(this.activeAtStart, weight, history[lags - 1 - lag]);
    this.products = (policyDay === null ? [before] : [before, after]).map((effects) =>
      transmission(networks, effects, closure),
    );
  }

  /** Each day's new cases by place. The rows are overwritten by the next run. */
  run(sampler?: CountSampler): Float64Array[] {
    const { rows, active, dynamics, scenario } = this;
    const { endemic, factors, laterFactor, decay, study } = dynamics;
    const { lags, sizeFloor } = study;
    const constantSize = study.dispersion === "constant" ? dynamics.size : 0;
    const [fade, expired] = [Math.exp(-decay), Math.exp(-decay * lags)];
    active.set(this.activeAtStart);
    for (let day = scenario.from; day < scenario.to; day++) {
      const cases = rows[day - scenario.from + lags];
      const oldest = rows[day - scenario.from];
      const factor = day < factors.length ? factors[day] : laterFactor;
      this.products[scenario.policyDay !== null && day >= scenario.policyDay ? 1 : 0](active, cases);
      for (let i = 0; i < cases.length; i++) {
        const mean = Math.min(cases[i] + endemic[i] * factor, OVERFLOW);
        cases[i] = sampler
          ? sampler.negativeBinomial(mean, constantSize || Math.max(active[i], sizeFloor))
          : mean;
        active[i] = Math.max(cases[i] + fade * active[i] - expired * oldest[i], 0);
      }
    }
    return rows.slice(lags);
  }
}

/** The model never runs out of susceptibles, so a long scenario can grow without limit. This keeps it finite. */
const OVERFLOW = 1e30;

export function expectedTotal(dynamics: Dynamics, scenario: Scenario): number {
  return sum(new Recursion(dynamics, scenario).run().map(sum));
}
