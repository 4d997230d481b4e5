import { Cholesky } from "../cholesky.js";
import { addScaled, dot, sum } from "../vectors.js";
import { FixedEffects, type Grouping, groupCount } from "./fixed-effects.js";

const MOST_POISSON_STEPS = 100;
const POISSON_TOLERANCE = 1e-10;
/** A column with less than this share of its sum of squares left is spanned by the effects. */
const ABSORBED = 1e-13;

/** There is no intercept unless a set of effects, or a column of ones, gives one. */
export interface Model {
  outcome: Float64Array;
  columns: readonly Float64Array[];
  effects?: readonly Grouping[];
  weights?: Float64Array;
  /** Pseudo-likelihood with a log link, in place of least squares. */
  poisson?: boolean;
}

export interface Regression {
  converged: boolean;
  /** 0 where `aliased`. */
  coefficients: Float64Array;
  /** Columns that the effects and the earlier columns already span. */
  aliased: boolean[];
  /** Each set's fixed effects. Only their sum over the sets is identified. */
  effects: Float64Array[];
  /** Rows with weight, less any that a Poisson fit predicts perfectly. */
  observations: number;
  /** Observations less parameters. */
  freedom: number;
  /** Of the outcome, including what the effects explain. For Poisson, the squared correlation with the fit. */
  r2: number;
  /** The last weighted least-squares problem, with the effects projected off. Its scores are weight · residual · column. */
  working: { columns: Float64Array[]; weights: Float64Array; residuals: Float64Array; bread: Float64Array[] };
}

export function regress(model: Model): Regression {
  const prior = model.weights ?? model.outcome.map(() => 1);
  const { fitted, absorber, ...fit } = model.poisson
    ? poissonFit(model, prior)
    : leastSquares(model, model.outcome, prior);
  const observations = fit.working.weights.filter((weight) => weight > 0).length;
  const counted = prior.map((weight, row) => (fit.working.weights[row] > 0 ? weight : 0));
  const parameters = absorber.rank() + fit.aliased.filter((aliased) => !aliased).length;
  return {
    ...fit,
    observations,
    freedom: observations - parameters,
    r2: squaredCorrelation(model.outcome, fitted, counted),
  };
}

/** `guesses` carries the projections from one Poisson step to the next. */
function leastSquares(
  model: Model,
  outcome: Float64Array,
  weights: Float64Array,
  guesses: Float64Array[] = [],
) {
  const absorber = new FixedEffects(model.effects ?? [], weights);
  const projected = [outcome, ...model.columns].map((column, k) => {
    guesses[k] ??= new Float64Array(absorber.count);
    return absorber.residualise(column, guesses[k]);
  });
  const [residuals, ...columns] = projected.map(({ residual }) => residual);
  const width = columns.length;
  const gram = new Float64Array(width * width);
  const moments = columns.map((column, a) => {
    if (
      weightedDot(weights, column, column) <=
      ABSORBED * weightedDot(weights, model.columns[a], model.columns[a])
    )
      column.fill(0);
    for (let b = 0; b <= a; b++) gram[a * width + b] = weightedDot(weights, column, columns[b]);
    return weightedDot(weights, column, residuals);
  });
  const factor = Cholesky.of(gram, width, 1e-10);
  if (!factor) throw new Error("A regression's columns are not finite.");
  const coefficients = factor.solve(moments);
  const effects = guesses[0].slice();
  coefficients.forEach((coefficient, k) => {
    addScaled(residuals, -coefficient, columns[k]);
    addScaled(effects, -coefficient, guesses[k + 1]);
  });
  return {
    converged: projected.every(({ converged }) => converged),
    coefficients,
    aliased: factor.aliased,
    effects: absorber.offsets.map((offset, k) => effects.subarray(offset, absorber.offsets[k + 1])),
    working: { columns, weights, residuals, bread: factor.inverse() },
    fitted: outcome.map((value, row) => value - residuals[row]),
    absorber,
  };
}

/** Iteratively reweighted least squares. */
function poissonFit(model: Model, prior: Float64Array) {
  const { outcome } = model;
  // A group whose outcomes are all zero has an effect of −∞, and says nothing about the coefficients.
  const weights = prior.slice();
  for (const set of model.effects ?? []) {
    const totals = new Float64Array(groupCount(set));
    for (let row = 0; row < set.length; row++) totals[set[row]] += prior[row] * outcome[row];
    for (let row = 0; row < set.length; row++) if (totals[set[row]] === 0) weights[row] = 0;
  }
  const average = dot(weights, outcome) / sum(weights);
  const guesses: Float64Array[] = [];
  let means = outcome.map((value) => (value + average) / 2);
  for (let step = 1; ; step++) {
    const current = means;
    const target = current.map((mean, row) => Math.log(mean) + outcome[row] / mean - 1);
    const fit = leastSquares(
      model,
      target,
      weights.map((weight, row) => weight * current[row]),
      guesses,
    );
    means = fit.fitted.map((logMean, row) =>
      weights[row] > 0 ? Math.exp(Math.min(Math.max(logMean, -300), 300)) : 1,
    );
    const moved =
      sum(means.map((mean, row) => weights[row] * Math.abs(mean - current[row]))) / dot(weights, outcome);
    if (moved < POISSON_TOLERANCE || step === MOST_POISSON_STEPS)
      return { ...fit, fitted: means, converged: fit.converged && moved < POISSON_TOLERANCE };
  }
}

export function weightedDot(weights: Float64Array, a: Float64Array, b: Float64Array): number {
  let total = 0;
  for (let row = 0; row < weights.length; row++) total += weights[row] * a[row] * b[row];
  return total;
}

function squaredCorrelation(a: Float64Array, b: Float64Array, weights: Float64Array): number {
  const [x, y] = [a, b].map((column) => {
    const mean = dot(weights, column) / sum(weights);
    return column.map((value) => value - mean);
  });
  return weightedDot(weights, x, y) ** 2 / (weightedDot(weights, x, x) * weightedDot(weights, y, y)) || 0;
}
