import { dot, maxAbs, sum } from "../../../numerics/vectors.js";
import { ArrowheadSolver, type PerParameter } from "./arrowhead.js";
import type { Derivatives, PlaceBlock } from "./derivatives.js";
import type { Design } from "./design.js";
import { factorsByDay, firstCoefficient, type Parameters } from "./likelihood.js";

/** About the most that an endemic coefficient moves in a step. A longer one can land by a spurious maximum. */
const MOST_COEFFICIENT_STEP = 2;
/** Keeps rounding from making the information indefinite where one unexplained case outweighs all others. */
const RIDGE = 1e-11;

/**
 * A rate's step is taken with the endemic factor's total over days held fixed. Rates and coefficients offset each
 * other along a curved valley, which is straight in those terms.
 */
export interface Step extends PerParameter<Float64Array> {
  /** The gain in log-likelihood that the whole step promises. */
  promise: number;
  /** The largest share of it that may be taken. */
  longest: number;
}

/** A Newton step among the free parameters. One whose own Newton step would cross zero is sent to zero instead. */
export function projectedStep(
  design: Design,
  parameters: Parameters,
  derivatives: Derivatives,
  held: number,
): Step | undefined {
  const { localByPlace } = design.study;
  const width = parameters.shared.length;
  // Where endemic cases are nearly none, their coefficients have nearly no curvature. This damping vanishes at the optimum.
  for (let k = firstCoefficient(design); k < width && design.study.time !== "trend"; k++) {
    derivatives.shared[k * width + k] += Math.abs(derivatives.gradient[k]) / MOST_COEFFICIENT_STEP;
  }
  for (let k = 0; k < width; k++) derivatives.shared[k * width + k] *= 1 + RIDGE;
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
    const step = ArrowheadSolver.of(derivatives, free)?.newtonStep();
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
    const promise = Math.abs(sum(parts.map((part) => dot(step[part], gradients[part])))) / 2;
    const growth = factorGrowth(design, parameters, step.shared);
    step.rates = step.rates.map((change, i) =>
      free.rates[i] ? change + growth * parameters.rates[i] : change,
    );
    for (const part of ["rates", "local"] as const) lengthenClimbs(step[part], derivatives[part], free[part]);
    const largestChange =
      design.study.time === "trend" ? maxAbs(step.shared.subarray(firstCoefficient(design))) : 0;
    return { ...step, promise, longest: Math.min(1, MOST_COEFFICIENT_STEP / largestChange) };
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

/** The slope of ln Σ_t exp(z_t·β) along a step. */
function factorGrowth(design: Design, parameters: Parameters, step: Float64Array): number {
  const first = firstCoefficient(design);
  const factors = factorsByDay(design, parameters);
  const changes = Float64Array.from(design.endemic.rows, ({ columns, values }) =>
    sum(columns.map((column, k) => step[first + column] * values[k])),
  );
  return dot(factors, changes) / sum(factors);
}

/** The parameters after `length` of a step. */
export function moved(design: Design, parameters: Parameters, step: Step, length: number): Parameters {
  const bounded = (from: number, change: number) => Math.max(from + length * change, 0);
  const first = firstCoefficient(design);
  const shared = parameters.shared.map((from, k) =>
    k < first ? bounded(from, step.shared[k]) : from + length * step.shared[k],
  );
  const offset = sum(factorsByDay(design, parameters)) / sum(factorsByDay(design, { ...parameters, shared }));
  return {
    size: parameters.size,
    shared,
    rates: parameters.rates.map((from, i) => offset * bounded(from, step.rates[i])),
    local: parameters.local.map((from, i) => bounded(from, step.local[i])),
  };
}
