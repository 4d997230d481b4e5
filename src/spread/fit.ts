import { maximiseSlowFunction } from "../numerics/scalar.js";
import { dot, maxAbs, sum } from "../numerics/vectors.js";
import { Arrow, type PerParameter } from "./arrow.js";
import { type Derivatives, derivativesAt, type PlaceBlock } from "./derivatives.js";
import { type Design, designer, lagWeights } from "./design.js";
import { firstCoefficient, Likelihood, type Parameters } from "./likelihood.js";
import { improveSize } from "./size.js";
import type { Study } from "./study.js";

const MOST_STEPS = 300;
/** The fit has converged once a step promises less log-likelihood than this. */
const TOLERANCE = 1e-6;
/** About the most that an endemic coefficient moves in a step. A longer one can land by a spurious maximum. */
const MOST_COEFFICIENT_STEP = 2;
/** A fit at a decay further off than this may sit by another local maximum, so it is no start. */
const WARM_REACH = 0.5;
export const MOST_DECAY = 3;

export interface Fit {
  status: "converged" | "iteration-limit" | "failed";
  parameters: Parameters;
  /** What each shared parameter is. */
  labels: string[];
  decay: number;
  /** Without the prior, and with it. */
  logLikelihood: number;
  penalised: number;
  iterations: number;
  /** The log-likelihood that one more step would promise. */
  residual: number;
}

/** Half of the cases endemic, and the rest shared among the effects. */
export function startingPoint(design: Design): Parameters {
  const { study, observed, regressors, regimes, endemic } = design;
  const { population, days, localByPlace } = study;
  const effects = regressors.map(
    (regressor, g) =>
      ((g === 0 ? 0.3 : 0.2 / (regressors.length - 1)) * sum(observed)) / (sum(regressor) || Infinity),
  );
  const totals = new Float64Array(population.length);
  for (let k = 0; k < observed.length; k++) totals[k % totals.length] += observed[k];
  const regime = localByPlace ? effects.with(0, 1) : effects;
  return {
    shared: Float64Array.from([...regime, ...(regimes === 2 ? regime : []), ...endemic.names.map(() => 0)]),
    rates: totals.map((total, i) => (population[i] > 0 ? total / (2 * days * population[i]) : 0)),
    local: totals.map((total) => (!localByPlace ? 1 : total > 0 ? effects[0] : 0)),
    size: 5,
  };
}

/**
 * Maximises the penalised likelihood by projected Newton steps. `held` is a shared parameter to leave as it
 * starts, for a profile. Where local effects differ by place, the shared one before the policy stays 1.
 */
export async function maximise(
  design: Design,
  start: Parameters,
  pace: () => Promise<void>,
  held = -1,
): Promise<Fit> {
  const likelihood = new Likelihood(design);
  let parameters = start;
  let value = likelihood.moveTo(parameters);
  let residual = Infinity;
  let status: Fit["status"] = "iteration-limit";
  let iterations = 0;

  /** Takes a step with one kind of information. False if it cannot gain. */
  const climb = (kind: "observed" | "safe"): boolean => {
    const step = projectedStep(design, parameters, derivativesAt(likelihood, parameters, kind), held);
    if (!step) return false;
    residual = step.promise;
    const longest =
      design.study.time === "trend"
        ? Math.min(1, MOST_COEFFICIENT_STEP / maxAbs(step.shared.subarray(firstCoefficient(design))))
        : 1;
    for (let length = longest, tries = 0; tries < (kind === "safe" ? 20 : 3); length /= 3, tries++) {
      const trial = moved(design, parameters, step, length);
      const reached = likelihood.moveTo(trial);
      if (reached > value - 1e-3 * TOLERANCE) {
        [parameters, value] = [trial, reached];
        return true;
      }
    }
    likelihood.moveTo(parameters);
    return residual < TOLERANCE;
  };

  while (status === "iteration-limit" && iterations < MOST_STEPS) {
    iterations++;
    const before = value;
    if (!(climb("observed") || climb("safe"))) status = "failed";
    if (design.study.dispersion === "constant") {
      const prior = likelihood.prior(parameters);
      const improved = improveSize(likelihood, parameters.size, value - prior);
      [parameters, value] = [{ ...parameters, size: improved.size }, improved.value + prior];
    }
    if (Math.max(residual, value - before) < TOLERANCE) status = "converged";
    await pace();
  }
  const logLikelihood = value - likelihood.prior(parameters);
  return {
    status,
    parameters,
    labels: labelsOf(design),
    decay: design.decay,
    logLikelihood,
    penalised: value,
    iterations,
    residual: Math.min(residual, Number.MAX_VALUE),
  };
}

/** A Newton step among the free parameters. One whose own Newton step would cross zero is sent to zero instead. */
function projectedStep(design: Design, parameters: Parameters, derivatives: Derivatives, held: number) {
  const { localByPlace } = design.study;
  const width = parameters.shared.length;
  // Where endemic cases are nearly none, their coefficients have nearly no curvature. This damping vanishes at the optimum.
  for (let k = firstCoefficient(design); k < width && design.study.time !== "trend"; k++) {
    derivatives.shared[k * width + k] += Math.abs(derivatives.gradient[k]) / MOST_COEFFICIENT_STEP;
  }
  const gradients = {
    shared: derivatives.gradient,
    rates: derivatives.rates.gradient,
    local: derivatives.local.gradient,
  };
  const curvatures = {
    shared: gradients.shared.map((_, k) => Math.max(derivatives.shared[k * width + k], 0)),
    rates: derivatives.rates.safeDiagonal,
    local: derivatives.local.safeDiagonal,
  };
  const isHeld = (part: keyof typeof gradients, k: number) =>
    part === "shared" ? k === held || (k === 0 && localByPlace) : part === "local" && !localByPlace;
  const isBounded = (part: keyof typeof gradients, k: number) =>
    part !== "shared" || k < firstCoefficient(design);
  const each = <Value>(pick: (part: keyof typeof gradients, k: number) => Value): PerParameter<Value[]> => ({
    shared: Array.from(parameters.shared, (_, k) => pick("shared", k)),
    rates: Array.from(parameters.rates, (_, k) => pick("rates", k)),
    local: Array.from(parameters.local, (_, k) => pick("local", k)),
  });
  const sinking = each(
    (part, k) =>
      !isHeld(part, k) &&
      isBounded(part, k) &&
      gradients[part][k] + parameters[part][k] * curvatures[part][k] <= 0,
  );
  const free = each((part, k) => !isHeld(part, k) && !sinking[part][k]);

  // A parameter at zero that the step would push below it is held too, and the step found again.
  for (let round = 0; ; round++) {
    const step = Arrow.of(derivatives, free)?.newtonStep();
    if (!step) return undefined;
    const parts = ["shared", "rates", "local"] as const;
    const blocked = each(
      (part, k) => free[part][k] && isBounded(part, k) && parameters[part][k] === 0 && step[part][k] < 0,
    );
    if (round < 5 && parts.some((part) => blocked[part].includes(true))) {
      for (const part of parts) free[part] = free[part].map((isFree, k) => isFree && !blocked[part][k]);
      continue;
    }
    for (const part of parts)
      step[part] = step[part].map((change, k) => (sinking[part][k] ? -parameters[part][k] : change));
    for (const part of ["rates", "local"] as const) lengthenClimbs(step[part], derivatives[part], free[part]);
    return { ...step, promise: Math.abs(sum(parts.map((part) => dot(step[part], gradients[part])))) / 2 };
  }
}

/**
 * Far below its optimum a place's term has the likelihood a ln(x + c) − drag · x, on which Newton's method only
 * doubles x + c at each step. This goes straight to that curve's top.
 */
function lengthenClimbs(
  step: Float64Array,
  { gradient, drag, safeDiagonal }: PlaceBlock,
  free: boolean[],
): void {
  for (let i = 0; i < step.length; i++) {
    if (free[i] && gradient[i] > drag[i])
      step[i] = Math.max(step[i], (gradient[i] / safeDiagonal[i]) * (1 + gradient[i] / drag[i]));
  }
}

function moved(
  design: Design,
  parameters: Parameters,
  step: PerParameter<Float64Array>,
  length: number,
): Parameters {
  const bounded = (from: number, change: number) => Math.max(from + length * change, 0);
  const first = firstCoefficient(design);
  return {
    size: parameters.size,
    shared: parameters.shared.map((from, k) =>
      k < first ? bounded(from, step.shared[k]) : from + length * step.shared[k],
    ),
    // A rate multiplies exp(z·β), so it moves in logs as β does, unless it is bound for zero or leaving it.
    rates: parameters.rates.map((from, i) =>
      Math.abs(step.rates[i]) < from
        ? from * Math.exp((length * step.rates[i]) / from)
        : bounded(from, step.rates[i]),
    ),
    local: parameters.local.map((from, i) => bounded(from, step.local[i])),
  };
}

/** The fit at a given decay, or at the one with the highest penalised profile likelihood. `near` is a fit of a like study to start from. */
export async function fitStudy(
  study: Study,
  decay: number | "estimate",
  pace: () => Promise<void>,
  near?: Fit,
): Promise<Fit & { design: Design }> {
  const designAt = designer(study);
  const fits: Fit[] = [];
  const fitAt = async (value: number) => {
    const design = designAt(value);
    const [nearest = near] = fits
      .filter((fit) => Math.abs(fit.decay - value) < WARM_REACH)
      .toSorted((a, b) => Math.abs(a.decay - value) - Math.abs(b.decay - value));
    fits.push(await maximise(design, nearest ? carriedOver(nearest, design) : startingPoint(design), pace));
    return fits[fits.length - 1].penalised;
  };
  if (decay !== "estimate" || study.lags === 1) await fitAt(decay === "estimate" ? 0 : decay);
  else await maximiseSlowFunction(fitAt, 0, MOST_DECAY, 1e-3);
  const best = fits.reduce((a, b) => (b.penalised > a.penalised ? b : a));
  return { ...best, design: designAt(best.decay) };
}

/**
 * Another fit's parameters as a start. The effects are rescaled so that a case causes as many in all, and
 * whatever the two designs do not share starts afresh.
 */
function carriedOver({ parameters, decay, labels }: Fit, design: Design): Parameters {
  const { lags, localByPlace } = design.study;
  const ratio = sum(lagWeights(decay, lags)) / sum(lagWeights(design.decay, lags));
  const rescales = (k: number) =>
    k < firstCoefficient(design) && !(localByPlace && k % design.effects.length === 0);
  const fresh = startingPoint(design);
  const sources = labelsOf(design).map((label) => labels.indexOf(label));
  const sameModel = sources.length === labels.length && !sources.includes(-1);
  return {
    size: parameters.size,
    shared: fresh.shared.map((value, k) =>
      sources[k] < 0 ? value / 4 : parameters.shared[sources[k]] * (rescales(k) ? ratio : 1),
    ),
    // A rate of zero may not suit other effects, and Newton's method leaves zero only slowly.
    rates: sameModel
      ? parameters.rates
      : parameters.rates.map((rate, i) => Math.max(rate, fresh.rates[i] / 50)),
    local: localByPlace ? parameters.local.map((value) => value * ratio) : parameters.local,
  };
}

function labelsOf({ effects, regimes, endemic }: Design): string[] {
  const inRegime = (regime: string) => effects.map((name) => `effect ${name} ${regime}`);
  return [...inRegime("before"), ...(regimes === 2 ? inRegime("after") : []), ...endemic.names];
}
