import { solveLinearProgram } from "../../../numerics/linear-program.js";
import {
  fromEntries,
  mapEntries,
  multiply,
  multiplyTransposed,
  type SparseMatrix,
  transpose,
} from "../../../numerics/sparse.js";
import { descendingOrder, dot, maxAbs, sum } from "../../../numerics/vectors.js";
import {
  bestSurplus,
  type Certified,
  type Goal,
  type Headroom,
  LOAD_TOLERANCE,
  shrinkToFit,
  snapToBounds,
} from "./goal.js";
import { type Choice, type Problem, strengthOf } from "./problem.js";

/**
 * Row i times the levels is place i's new infections over its recoveries (Birge and others, section 2.2):
 *
 *     A(i,j) = (βm/γ) S_i τ(i,j) (τ'I)_j / (P_j I_i)
 *
 * `decline-total` has one row, the sum of the new infections over the sum of the recoveries.
 */
export function declineRows({
  goal,
  time,
  present,
  disease,
  state,
  susceptibility,
  fewestInfectious,
}: Problem): SparseMatrix {
  const { infectious } = state;
  const susceptible = state.susceptible.map((people, i) => people * susceptibility[i]);
  const strength = strengthOf(disease);
  const risk = multiplyTransposed(time, infectious).map((load, j) =>
    load > 0 ? (strength * load) / present[j] : 0,
  );
  if (goal === "decline") {
    return mapEntries(time, (i, j, share) =>
      infectious[i] > fewestInfectious ? (susceptible[i] * share * risk[j]) / infectious[i] : 0,
    );
  }
  const total = sum(infectious);
  const exposure = multiplyTransposed(time, susceptible);
  const entries = Array.from(risk, (value, column) => ({
    row: 0,
    column,
    value: total > fewestInfectious ? (exposure[column] * value) / total : 0,
  }));
  return fromEntries(time.size, entries);
}

/** A x ≤ 1, a linear program. */
export class DeclineGoal implements Goal {
  constructor(readonly rows: SparseMatrix) {}

  load(levels: Float64Array): number {
    return maxAbs(multiply(this.rows, levels));
  }

  culprits(levels: Float64Array): number[] {
    const broken = multiply(this.rows, levels).map((load) => (load > 1 + LOAD_TOLERANCE ? 1 / load : 0));
    const blame = multiplyTransposed(this.rows, broken).map((share, k) => share * levels[k]);
    // Commuting links almost every pair faintly, so a trace of the blame is no fault.
    const trace = 0.05 * Math.min(maxAbs(blame), 1);
    return descendingOrder(blame).filter((k) => blame[k] > trace);
  }

  async solve(choice: Choice): Promise<Certified> {
    const { rows } = this;
    const { value, lower, upper } = choice;
    // HiGHS's tolerances are absolute, so the values are scaled to average 1.
    const unit = value.length;
    const solution = await solveLinearProgram({
      value: value.map((share) => share * unit),
      lower,
      upper,
      rows,
      limits: new Float64Array(rows.size).fill(1),
    });
    const loads = (levels: Float64Array) => multiply(rows, levels);
    const found = solution.x.map((level, k) => (Number.isFinite(level) ? level : lower[k]));
    const candidates = [
      snapToBounds(found, choice, 1e-9, loads),
      shrinkToFit(
        found.map((level, k) => Math.min(Math.max(level, lower[k]), upper[k])),
        lower,
        loads,
      ),
      lower,
    ];
    const feasible = candidates.filter((levels) => !!levels);
    const most = Math.max(...feasible.map((levels) => dot(value, levels)));
    const levels = feasible.find((candidate) => dot(value, candidate) > most - 1e-8) ?? lower;

    // Weak duality, worked out here so that the proof does not rest on the solver's word.
    const multipliers = solution.prices.map((price) => (price > 0 ? price / unit : 0));
    const cost = multiplyTransposed(rows, multipliers);
    const upperBound = (1 + LOAD_TOLERANCE) * sum(multipliers) + bestSurplus(choice, cost);
    return {
      levels,
      efficiency: dot(value, levels),
      upperBound,
      iterations: solution.iterations,
      cost,
      multipliers,
    };
  }

  headroom(): Headroom {
    const { size } = this.rows;
    return new RowSlack(transpose(this.rows), new Float64Array(size), new Float64Array(size).fill(1));
  }
}

class RowSlack implements Headroom {
  constructor(
    private readonly columns: SparseMatrix,
    readonly levels: Float64Array,
    private readonly slack: Float64Array,
  ) {}

  strain(place: number, rise: number): number {
    const { rowStart, columns, values } = this.columns;
    let strain = 0;
    for (let k = rowStart[place]; k < rowStart[place + 1]; k++) {
      if (values[k] === 0) continue;
      const used = (rise * values[k]) / this.slack[columns[k]];
      if (!(used >= 0 && used < 1)) return Infinity;
      strain -= Math.log1p(-used);
    }
    return strain;
  }

  move(place: number, level: number): void {
    const { rowStart, columns, values } = this.columns;
    for (let k = rowStart[place]; k < rowStart[place + 1]; k++)
      this.slack[columns[k]] -= (level - this.levels[place]) * values[k];
    this.levels[place] = level;
  }

  copy(): Headroom {
    return new RowSlack(this.columns, this.levels.slice(), this.slack.slice());
  }
}
