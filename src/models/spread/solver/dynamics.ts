import { addScaled, clamp, sum } from "../../../numerics/vectors.js";
import type { NetworkName } from "../options.js";
import { isCommuting } from "../options.js";
import { type Design, lagWeights } from "./design.js";
import { endemicFactor, type Parameters } from "./likelihood.js";
import { type Closure, type Effects, transmission } from "./networks.js";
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
  /** Set if places close for this many days after the last fitted one, and not from the policy date. */
  daysAhead?: number;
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
    further: Object.fromEntries(
      effects
        .slice(1)
        .filter((name) => !isCommuting(name))
        .map((name) => [name, weight(name)]),
    ),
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

/** The model never runs out of susceptibles, so a long scenario can grow without limit. This keeps it finite. */
export const OVERFLOW = 1e20;

export function regimesOf({ before, after }: Dynamics, { policyDay }: Scenario): Effects[] {
  return policyDay === null ? [before] : [before, after];
}

export function endemicFactorOn({ factors, laterFactor }: Dynamics, day: number): number {
  return day < factors.length ? factors[day] : laterFactor;
}

/** x(day − 1), from the observed cases. */
export function activeCasesBefore({ study, decay }: Dynamics, day: number): Float64Array {
  const active = new Float64Array(study.population.length);
  for (const [lag, weight] of lagWeights(decay, study.lags).entries())
    addScaled(active, weight, casesOn(study, day - 1 - lag));
  return active;
}

/** Each day's expected new cases by place. The mean is linear, so this is exact. */
export function expectedCases(dynamics: Dynamics, scenario: Scenario): Float64Array[] {
  const { study, decay, endemic } = dynamics;
  const { from, to, policyDay, closure } = scenario;
  const products = regimesOf(dynamics, scenario).map((effects) =>
    transmission(study.networks, effects, closure),
  );
  const [fade, expired] = [Math.exp(-decay), Math.exp(-decay * study.lags)];
  const active = activeCasesBefore(dynamics, from);
  const buffer = new Float64Array((to - from) * endemic.length);
  const rows: Float64Array[] = [];
  for (let day = from; day < to; day++) {
    const cases = buffer.subarray(rows.length * endemic.length, (rows.length + 1) * endemic.length);
    const oldest = day - study.lags < from ? casesOn(study, day - study.lags) : rows[day - study.lags - from];
    const factor = endemicFactorOn(dynamics, day);
    products[day >= (policyDay ?? Infinity) ? 1 : 0](active, cases);
    for (let i = 0; i < cases.length; i++) {
      cases[i] += endemic[i] * factor;
      active[i] = clamp(cases[i] + fade * active[i] - expired * oldest[i], 0, OVERFLOW);
    }
    rows.push(cases);
  }
  return rows;
}

export function expectedTotal(dynamics: Dynamics, scenario: Scenario): number {
  return sum(expectedCases(dynamics, scenario).map(sum));
}
