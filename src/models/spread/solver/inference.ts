import { findRoot } from "../../../numerics/scalar.js";
import { type Interval, sum } from "../../../numerics/vectors.js";
import type { EffectName } from "../options.js";
import { ArrowheadSolver } from "./arrowhead.js";
import { derivativesAt } from "./derivatives.js";
import type { Design } from "./design.js";
import { type Fit, maximise } from "./fit.js";
import { firstCoefficient, Likelihood } from "./likelihood.js";
import { POISSON_SIZE } from "./size.js";

export const NORMAL_975 = 1.959964;
/** Half the 90th percentile of χ² on one degree of freedom: the drop that bounds a one-sided 95% interval. */
const ONE_SIDED_DROP = 1.352772;

export interface Estimate {
  estimate: number;
  /** From the outer product of the scores. Null at zero, where it means nothing, and where the data cannot tell it. */
  standardError: number | null;
  /** 95%. At zero it is one-sided, from the profile likelihood. */
  interval: Interval | null;
}

export interface Effect {
  /** exp(a). Where local effects differ by place, their mean. */
  before: number;
  /** exp(a + b). This and the rest are null without a policy date. */
  after: number | null;
  /** exp(b). Null also if `before` is zero. */
  policyMultiplier: number | null;
  uncertainty: { before: Estimate; after: Estimate | null; policyMultiplier: Estimate | null };
}

export interface Inference {
  effects: Record<EffectName, Effect>;
  /** The endemic coefficients, on standardised columns. */
  coefficients: Record<string, Estimate>;
  /** Under constant dispersion. */
  size: Estimate | null;
  /** Among the effects. One at zero is given the variance that reproduces its profile bound. */
  covariance: Float64Array[];
}

export async function infer(design: Design, fit: Fit, checkpoint: () => Promise<void>): Promise<Inference> {
  const { parameters } = fit;
  const { shared } = parameters;
  const { localByPlace, dispersion } = design.study;
  const first = firstCoefficient(design);
  const likelihood = new Likelihood(design);
  likelihood.moveTo(parameters);
  const free = {
    shared: Array.from(shared, (value, k) => (k >= first || value > 0) && !(localByPlace && k === 0)),
    rates: Array.from(parameters.rates, (rate) => rate > 0),
    local: Array.from(parameters.local, (own) => localByPlace && own > 0),
  };
  const covariance =
    ArrowheadSolver.of(derivativesAt(likelihood, parameters, "outer"), free)?.factor.inverse() ??
    Array.from(shared, () => shared.map(() => 0));

  const estimates: Estimate[] = [];
  for (const [k, estimate] of shared.entries()) {
    if (k >= first || estimate > 0) {
      estimates.push(wald(estimate, Math.sqrt(covariance[k][k]), k < first ? 0 : -Infinity));
      continue;
    }
    const bound = await profileBound(design, fit, k, checkpoint);
    estimates.push({ estimate, standardError: null, interval: bound === null ? null : [0, bound] });
    covariance[k][k] = ((bound ?? 0) / NORMAL_975) ** 2;
  }

  const effects = design.effects.map((name, g) => {
    const later = g + design.effects.length;
    const [before, after] = [estimates[g], design.regimes === 2 ? estimates[later] : null];
    const policyMultiplier = after && ratioOf(after, before, covariance[g][later]);
    const uncertainty = { before, after, policyMultiplier };
    if (g === 0 && localByPlace) {
      const mean = sum(parameters.local) / parameters.local.length;
      const averaged = ({ estimate }: Estimate) => wald(mean * estimate, 0, 0);
      Object.assign(uncertainty, { before: averaged(before), after: after && averaged(after) });
    }
    const effect: Effect = {
      before: uncertainty.before.estimate,
      after: uncertainty.after?.estimate ?? null,
      policyMultiplier: policyMultiplier?.estimate ?? null,
      uncertainty,
    };
    return [name, effect];
  });
  const curvature =
    dispersion === "constant" && parameters.size < POISSON_SIZE ? likelihood.bySize().curvature : 0;
  return {
    effects: Object.fromEntries(effects),
    coefficients: Object.fromEntries(design.endemic.names.map((name, k) => [name, estimates[first + k]])),
    size: dispersion === "constant" ? inLogs(parameters.size, Math.sqrt(-1 / curvature)) : null,
    covariance: covariance.slice(0, first).map((row) => row.slice(0, first)),
  };
}

function wald(estimate: number, standardError: number, least: number): Estimate {
  if (!(standardError > 0 && standardError < Infinity))
    return { estimate, standardError: null, interval: null };
  return {
    estimate,
    standardError,
    interval: [Math.max(estimate - NORMAL_975 * standardError, least), estimate + NORMAL_975 * standardError],
  };
}

/** An estimate whose logarithm has this standard error. */
function inLogs(estimate: number, logError: number): Estimate {
  if (!(logError > 0 && logError < 10)) return { estimate, standardError: null, interval: null };
  const margin = Math.exp(NORMAL_975 * logError);
  return { estimate, standardError: estimate * logError, interval: [estimate / margin, estimate * margin] };
}

/** top / bottom, by the delta method. */
function ratioOf(top: Estimate, bottom: Estimate, covariance: number): Estimate | null {
  if (bottom.estimate === 0) return null;
  const ratio = top.estimate / bottom.estimate;
  if (ratio === 0)
    return {
      estimate: 0,
      standardError: null,
      interval: top.interval && [0, top.interval[1] / bottom.estimate],
    };
  const variance =
    (top.standardError ?? Number.NaN) ** 2 -
    2 * ratio * covariance +
    (ratio * (bottom.standardError ?? 0)) ** 2;
  return wald(ratio, Math.sqrt(variance) / bottom.estimate, 0);
}

/** The value of an effect now at zero that costs ONE_SIDED_DROP of the profile likelihood. Null if the data set no bound. */
async function profileBound(
  design: Design,
  fit: Fit,
  slot: number,
  checkpoint: () => Promise<void>,
): Promise<number | null> {
  const points = [{ value: 0, drop: 0 }];
  let value = 0.02;
  for (let trial = 0; trial < 12; trial++) {
    const { penalised, status } = await maximise(
      design,
      { ...fit.parameters, shared: fit.parameters.shared.with(slot, value) },
      checkpoint,
      slot,
    );
    if (status !== "converged") return null;
    const drop = fit.penalised - penalised;
    if (Math.abs(drop - ONE_SIDED_DROP) < 0.01) return value;
    points.push({ value, drop });
    value = nextTrial(points);
  }
  return points.some(({ drop }) => drop > ONE_SIDED_DROP) ? value : null;
}

/** Fits drop = a·value + b·value² to the two points that bracket the target, or to the last two. */
function nextTrial(points: { value: number; drop: number }[]): number {
  const rising = points.toSorted((a, b) => a.value - b.value);
  const above = rising.find(({ drop }) => drop > ONE_SIDED_DROP);
  const below = rising.findLast(({ value }) => value < (above?.value ?? Infinity)) ?? points[0];
  if (!above) return below.value * Math.min(ONE_SIDED_DROP / Math.max(below.drop, 1e-9), 8);
  const slope = ({ value, drop }: typeof above) => drop / value;
  if (below.value === 0) return ONE_SIDED_DROP / slope(above);
  const bend = (slope(above) - slope(below)) / (above.value - below.value);
  return findRoot(
    (value) => value * (slope(below) + bend * (value - below.value)) - ONE_SIDED_DROP,
    below.value,
    above.value,
    1e-9,
  );
}
