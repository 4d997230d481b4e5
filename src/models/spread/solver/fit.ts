import type { SearchStatus } from "../../../core/status.js";
import { maximiseSlowFunction } from "../../../numerics/scalar.js";
import { sum } from "../../../numerics/vectors.js";
import { derivativesAt } from "./derivatives.js";
import { type Design, designer, lagWeights } from "./design.js";
import { factorsByDay, firstCoefficient, Likelihood, type Parameters } from "./likelihood.js";
import { improveSize } from "./size.js";
import { hasSpike } from "./spike.js";
import { moved, projectedStep } from "./step.js";
import type { Study } from "./study.js";

const MOST_STEPS = 300;
/** The fit has converged once a step promises less log-likelihood than this. */
const TOLERANCE = 1e-6;
/** A fit at a decay further off than this may sit by another local maximum, so it is no start. */
const WARM_REACH = 0.5;
export const MOST_DECAY = 3;

export interface Fit {
  status: SearchStatus;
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
  checkpoint: () => Promise<void>,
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
    for (let length = step.longest, tries = 0; tries < (kind === "safe" ? 20 : 3); length /= 3, tries++) {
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
    await checkpoint();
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

/** The fit at a given decay, or at the one with the highest penalised profile likelihood. `near` is a fit of a like study to start from. */
export async function fitStudy(
  study: Study,
  decay: number | "estimate",
  checkpoint: () => Promise<void>,
  near?: Fit,
): Promise<Fit & { design: Design }> {
  const designAt = designer(study);
  const fits: Fit[] = [];
  const fitAt = async (value: number) => {
    const design = designAt(value);
    const [nearest = near] = fits
      .filter((fit) => Math.abs(fit.decay - value) < WARM_REACH)
      .toSorted((a, b) => Math.abs(a.decay - value) - Math.abs(b.decay - value));
    const warm = nearest && (await maximise(design, carriedOver(nearest, design), checkpoint));
    fits.push(
      warm?.status === "converged" ? warm : await maximise(design, startingPoint(design), checkpoint),
    );
    return fits[fits.length - 1].penalised;
  };
  if (decay !== "estimate" || study.lags === 1) await fitAt(decay === "estimate" ? 0 : decay);
  else await maximiseSlowFunction(fitAt, 0, MOST_DECAY, 1e-3);
  const best = fits.reduce((a, b) => (b.penalised > a.penalised ? b : a));
  const design = designAt(best.decay);
  return { ...best, status: hasSpike(design, best.parameters) ? "failed" : best.status, design };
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
  const shared = fresh.shared.map((value, k) =>
    sources[k] < 0 ? value / 4 : parameters.shared[sources[k]] * (rescales(k) ? ratio : 1),
  );
  // The fresh rates are for an endemic factor of 1, and a fitted trend can put its mean in the millions.
  const meanFactor = sum(factorsByDay(design, { ...parameters, shared })) / design.study.days;
  return {
    size: parameters.size,
    shared,
    // A rate of zero may not suit other effects, and Newton's method leaves zero only slowly.
    rates: sameModel
      ? parameters.rates
      : parameters.rates.map((rate, i) => Math.max(rate, fresh.rates[i] / meanFactor / 50)),
    local: localByPlace ? parameters.local.map((value) => value * ratio) : parameters.local,
  };
}

function labelsOf({ effects, regimes, endemic }: Design): string[] {
  const inRegime = (regime: string) => effects.map((name) => `effect ${name} ${regime}`);
  return [...inRegime("before"), ...(regimes === 2 ? inRegime("after") : []), ...endemic.names];
}
