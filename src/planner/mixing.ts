import type { Family } from "../epidemic/policy.js";
import type { State } from "../epidemic/state.js";
import { forceOfInfection } from "../epidemic/step.js";
import { singlePrecision } from "../numerics/simd-matrix.js";
import {
  addOuterProducts,
  denseMatrix,
  multiply,
  multiplyTransposed,
  workingCopy,
} from "../numerics/sparse.js";
import type { SparseMatrix } from "../numerics/sparse-matrix.js";
import { dot, timesEach, vectors } from "../numerics/vectors.js";
import type { Problem } from "./problem.js";

/** What the adjoint needs of one meeting of the places. */
interface Meeting {
  infectious: Float64Array;
  hazard: Float64Array;
  force: Float64Array;
}

/**
 * The force of infection from workplaces, H diag(c) H' I with H = χ λ, and its adjoint.
 * Unless χ differs pair by pair, it only scales λ's rows or the contact rates, so the matrix never changes.
 * If it is dense, a rough mixing then keeps it in single precision.
 */
export class Mixing {
  /** By pair, H and ∂W/∂H. The caller writes the first and reads the second. */
  readonly travel: SparseMatrix;
  readonly travelAdjoint: SparseMatrix;
  /** λ diag(c) λ', which no level by origin changes. */
  private readonly betweenHomes?: SparseMatrix;
  private readonly meetings: Meeting[];
  private readonly contact: Float64Array;
  private readonly leaving: Float64Array;
  private readonly scaled: Float64Array;
  private readonly load: Float64Array;

  constructor(
    private readonly problem: Problem,
    private readonly family: Family,
    meetings: number,
    isRough = false,
  ) {
    const { pairs, travelShares, contact } = problem;
    const n = pairs.size;
    this.travel = workingCopy({ ...pairs, values: travelShares });
    if (isRough && family !== "bilateral" && travelShares.length === n * n) {
      if (family === "origin")
        this.betweenHomes = denseMatrix(n, singlePrecision(n, forceBetweenHomes(this.travel, contact)));
      else this.travel = denseMatrix(n, singlePrecision(n, travelShares));
    }
    this.travelAdjoint = {
      ...pairs,
      values: new Float64Array(family === "bilateral" ? travelShares.length : 0),
    };
    const store = new Float64Array(3 * n * meetings);
    const part = (k: number) => store.subarray(k * n, (k + 1) * n);
    this.meetings = Array.from({ length: meetings }, (_, k) => ({
      infectious: part(3 * k),
      hazard: part(3 * k + 1),
      force: part(3 * k + 2),
    }));
    this.contact = contact.slice();
    [this.leaving, this.scaled, this.load] = vectors(3, n);
  }

  /** Sets one period's levels, for any family but `bilateral`. */
  restrict(levels: Float64Array): void {
    const { family, contact, problem } = this;
    if (family === "origin") this.leaving.set(levels);
    // A workplace's level thins both those who are exposed there and those who infect them.
    else
      for (let j = 0; j < contact.length; j++)
        contact[j] = problem.contact[j] * levels[family === "uniform" ? 0 : j] ** 2;
  }

  /** The force from those who will be infectious `lead` days from this state. */
  forward(meeting: number, state: State, lead: number): Float64Array {
    const { infectious, hazard, force } = this.meetings[meeting];
    const { onset, removal } = this.problem.disease;
    const { exposed, infectious: now } = state;
    for (let i = 0; i < now.length; i++)
      infectious[i] = now[i] + lead * (onset * exposed[i] - removal * now[i]);
    const leaving = this.byOrigin(infectious, this.scaled);
    if (this.betweenHomes) multiply(this.betweenHomes, leaving, force);
    else forceOfInfection(this.travel, this.contact, leaving, hazard, force);
    return this.byOrigin(force, force);
  }

  /** From ∂W/∂force, adds to the costates and to ∂W/∂ln χ, or for `bilateral` to ∂W/∂H. */
  back(
    meeting: number,
    costate: State & { force: Float64Array },
    lead: number,
    gradient: Float64Array,
  ): void {
    const { family, travel, contact, load, scaled: carriers } = this;
    const { infectious, hazard, force } = this.meetings[meeting];
    const { onset, removal } = this.problem.disease;
    const { exposed: byExposed, infectious: byInfectious, force: byForce } = costate;
    const n = load.length;
    if (this.betweenHomes) multiply(this.betweenHomes, this.byOrigin(byForce, load), carriers);
    else {
      multiplyTransposed(travel, this.byOrigin(byForce, this.scaled), load);
      if (family === "destination") for (let j = 0; j < n; j++) gradient[j] += 2 * load[j] * hazard[j];
      if (family === "uniform") gradient[0] += 2 * dot(load, hazard);
      multiply(travel, timesEach(load, contact, load), carriers);
    }
    this.byOrigin(carriers, carriers);
    if (family === "origin")
      for (let i = 0; i < n; i++) gradient[i] += byForce[i] * force[i] + carriers[i] * infectious[i];
    // ∂W/∂H(i,j) gains ∂W/∂f_i · hazard_j + I_i · ∂W/∂(H'I)_j.
    if (family === "bilateral") addOuterProducts(this.travelAdjoint, byForce, hazard, infectious, load);
    for (let i = 0; i < n; i++) {
      byExposed[i] += lead * onset * carriers[i];
      byInfectious[i] += (1 - lead * removal) * carriers[i];
      byForce[i] = 0;
    }
  }

  private byOrigin(values: Float64Array, out: Float64Array): Float64Array {
    if (this.family !== "origin") return values;
    for (let i = 0; i < out.length; i++) out[i] = this.leaving[i] * values[i];
    return out;
  }
}

function forceBetweenHomes(travel: SparseMatrix, contact: Float64Array): Float64Array {
  const { size: n, values } = travel;
  const [between, hazard] = [new Float64Array(n * n), new Float64Array(n)];
  for (let i = 0; i < n; i++)
    multiply(
      travel,
      timesEach(values.subarray(i * n), contact, hazard),
      between.subarray(i * n, (i + 1) * n),
    );
  return between;
}
