import type { SearchStatus } from "../core/status.js";
import { clamp, vectors } from "./vectors.js";

export interface BoxProblem {
  /** The value at x. Writes the gradient. */
  evaluate(x: Float64Array, gradient: Float64Array): number;
  lower: number;
  upper: number;
  /** A positive weight for each variable, in proportion to its curvature as far as that is known. */
  curvature: Float64Array;
}

export interface BoxSettings {
  /** The search has converged once `window` steps together gain less than this share of the value. */
  tolerance: number;
  window: number;
  mostIterations: number;
  /** The first step's length, as a share of the box. Make it small near an optimum. */
  firstMove?: number;
  /** Awaited after each step. */
  onStep?(iterations: number, value: number): Promise<void>;
}

export interface BoxMinimum {
  status: SearchStatus;
  x: Float64Array;
  value: number;
  iterations: number;
  evaluations: number;
  /** Root mean square, weighted by curvature, of the projected gradient step. Zero at a stationary point. */
  residual: number;
}

const MEMORY = 12;
const FIRST_MOVE = 0.1;
const SUFFICIENT_DECREASE = 1e-4;
const MOST_BACKTRACKS = 20;

/** Projected L-BFGS: the two-loop recursion on the variables that no bound holds, and a search along the projected path. */
export async function minimiseInBox(
  problem: BoxProblem,
  start: Float64Array,
  { tolerance, window, mostIterations, firstMove = FIRST_MOVE, onStep }: BoxSettings,
): Promise<BoxMinimum> {
  const { lower, upper } = problem;
  let x: Float64Array = start.map((value) => clamp(value, lower, upper));
  let [gradient, trial, trialGradient, direction] = vectors(4, x.length);
  const memory = new CurvatureMemory(problem, firstMove);
  const values = [problem.evaluate(x, gradient)];
  let evaluations = 1;

  /** The value at an accepted `trial`, or NaN if no step along the direction gains. */
  const searchLine = (value: number): number => {
    for (let length = 1, tries = 0; tries < MOST_BACKTRACKS; tries++) {
      let slope = 0;
      for (let i = 0; i < x.length; i++) {
        trial[i] = clamp(x[i] + length * direction[i], lower, upper);
        slope += gradient[i] * (trial[i] - x[i]);
      }
      let shrink = 0.25;
      if (slope < 0) {
        const reached = problem.evaluate(trial, trialGradient);
        evaluations++;
        if (reached <= value + SUFFICIENT_DECREASE * slope) return reached;
        if (Number.isFinite(reached)) shrink = clamp(-slope / (2 * (reached - value - slope)), 0.1, 0.5);
      }
      length *= shrink;
    }
    return Number.NaN;
  };

  const finish = (status: BoxMinimum["status"]): BoxMinimum => ({
    status,
    x,
    value: values[values.length - 1],
    iterations: values.length - 1,
    evaluations,
    residual: projectedResidual(problem, x, gradient),
  });

  if (!Number.isFinite(values[0])) return finish("failed");
  while (values.length <= mostIterations) {
    const value = values[values.length - 1];
    memory.descend(x, gradient, direction);
    const reached = searchLine(value);
    if (Number.isNaN(reached)) {
      if (memory.forget()) continue;
      return finish(projectedResidual(problem, x, gradient) < Math.sqrt(tolerance) ? "converged" : "failed");
    }
    memory.remember(x, trial, gradient, trialGradient);
    [x, trial, gradient, trialGradient] = [trial, x, trialGradient, gradient];
    values.push(reached);
    await onStep?.(values.length - 1, reached);
    const gain = values.length > window ? values[values.length - 1 - window] - reached : Infinity;
    if (gain <= tolerance * Math.abs(reached)) return finish("converged");
  }
  return finish("iteration-limit");
}

function projectedResidual({ lower, upper, curvature }: BoxProblem, x: Float64Array, gradient: Float64Array) {
  let squares = 0;
  let weight = 0;
  for (let i = 0; i < x.length; i++) {
    squares += curvature[i] * (clamp(x[i] - gradient[i] / curvature[i], lower, upper) - x[i]) ** 2;
    weight += curvature[i];
  }
  return Math.sqrt(squares / weight);
}

/** The latest steps s and gradient changes y, from which L-BFGS builds its inverse Hessian. */
class CurvatureMemory {
  private pairs: { s: Float64Array; y: Float64Array; sy: number; alpha: number }[] = [];
  private readonly free: Int32Array;
  /** Length of the scaled gradient step when no pair gives one. It doubles while the function is concave. */
  private move = 0;

  constructor(
    private readonly problem: BoxProblem,
    private readonly firstMove: number,
  ) {
    this.free = new Int32Array(problem.curvature.length);
  }

  remember(x: Float64Array, next: Float64Array, gradient: Float64Array, nextGradient: Float64Array): void {
    const oldest = this.pairs.length === MEMORY ? this.pairs.shift() : undefined;
    const pair = oldest ?? { s: new Float64Array(x.length), y: new Float64Array(x.length), sy: 0, alpha: 0 };
    for (let i = 0; i < x.length; i++) {
      pair.s[i] = next[i] - x[i];
      pair.y[i] = nextGradient[i] - gradient[i];
    }
    this.pairs.push(pair);
  }

  /** False if there was nothing to forget. */
  forget(): boolean {
    return this.pairs.splice(0).length > 0;
  }

  /** direction ← −H gradient on the free variables, and 0 on the others. */
  descend(x: Float64Array, gradient: Float64Array, direction: Float64Array): void {
    const { lower, upper, curvature } = this.problem;
    const { free, pairs } = this;
    let count = 0;
    for (let i = 0; i < x.length; i++) {
      const held = gradient[i] > 0 ? x[i] <= lower : x[i] >= upper;
      direction[i] = held ? 0 : -gradient[i];
      if (!held) free[count++] = i;
    }
    let length = 0;
    for (let k = pairs.length - 1; k >= 0; k--) {
      const pair = pairs[k];
      const { s, y } = pair;
      let sy = 0;
      let yy = 0;
      let ss = 0;
      let sd = 0;
      for (let f = 0; f < count; f++) {
        const i = free[f];
        sy += s[i] * y[i];
        yy += (y[i] * y[i]) / curvature[i];
        ss += s[i] * s[i] * curvature[i];
        sd += s[i] * direction[i];
      }
      // A pair with no positive curvature among the free variables would spoil the descent.
      pair.sy = sy > 1e-8 * Math.sqrt(ss * yy) ? sy : 0;
      if (pair.sy === 0) continue;
      pair.alpha = sd / sy;
      for (let f = 0; f < count; f++) direction[free[f]] -= pair.alpha * y[free[f]];
      length ||= sy / yy;
    }
    length ||= this.gradientStepLength(direction, count);
    for (let f = 0; f < count; f++) direction[free[f]] *= length / curvature[free[f]];
    for (const { s, y, sy, alpha } of pairs) {
      if (sy === 0) continue;
      let yd = 0;
      for (let f = 0; f < count; f++) yd += y[free[f]] * direction[free[f]];
      const factor = alpha - yd / sy;
      for (let f = 0; f < count; f++) direction[free[f]] += factor * s[free[f]];
    }
  }

  private gradientStepLength(direction: Float64Array, count: number): number {
    const { lower, upper, curvature } = this.problem;
    let squares = 0;
    let weight = 0;
    for (const i of this.free.subarray(0, count)) {
      squares += direction[i] ** 2 / curvature[i];
      weight += curvature[i];
    }
    this.move = this.pairs.length === 0 ? this.firstMove : Math.min(2 * this.move, 1);
    return squares > 0 ? (this.move * (upper - lower)) / Math.sqrt(squares / weight) : 0;
  }
}
