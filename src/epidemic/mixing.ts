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
import { forceAtWork } from "./force.js";
import type { Family } from "./policy.js";
import { response } from "./response.js";

/** One use of the force at work, as its adjoint needs it. */
export type Exposure = Record<"infectious" | "hazard" | "force", Float64Array>;

/**
 * The force at work under a restriction, H diag(c) H' I with H = χ λ, and its adjoint.
 * Unless χ differs pair by pair, it only scales λ's rows or the contact rates, so the matrix never changes.
 */
export class Mixing {
  /** H, under a restriction by pair. The caller may then add to it. */
  readonly travel: SparseMatrix;
  /** λ diag(c) λ', which no level by origin changes. */
  private readonly betweenHomes?: SparseMatrix;
  private readonly contact: Float64Array;
  private readonly leaving: Float64Array;
  private readonly scaled: Float64Array;
  private readonly load: Float64Array;
  private family: Family = "uniform";

  /** `normalContact` may be replaced between restrictions. With `roughFor`, a dense matrix is kept in single precision, for that family alone. */
  constructor(
    private readonly shares: SparseMatrix,
    public normalContact: Float64Array,
    roughFor?: Family,
  ) {
    const n = shares.size;
    this.travel = workingCopy(shares);
    if (roughFor && roughFor !== "bilateral" && shares.values.length === n * n) {
      if (roughFor === "origin")
        this.betweenHomes = denseMatrix(n, singlePrecision(n, forceBetweenHomes(this.travel, normalContact)));
      else this.travel = denseMatrix(n, singlePrecision(n, shares.values));
    }
    this.contact = normalContact.slice();
    [this.leaving, this.scaled, this.load] = vectors(3, n);
  }

  /** Sets one period's levels. */
  restrict(family: Family, levels: Float64Array): void {
    const { travel, shares, contact, normalContact } = this;
    if (family === "bilateral") timesEach(shares.values, levels, travel.values);
    else if (this.family === "bilateral") travel.values.set(shares.values);
    this.family = family;
    if (family === "origin") this.leaving.set(levels);
    if (family === "origin" || family === "bilateral") contact.set(normalContact);
    else
      for (let j = 0; j < contact.length; j++)
        contact[j] = normalContact[j] * response.contact(levels[family === "uniform" ? 0 : j]);
  }

  /** Writes `force` and returns it. The mixing is symmetric in the two places that meet, so this is also its own transpose. */
  forceFrom(infectious: Float64Array, force: Float64Array, hazard = this.load): Float64Array {
    const leaving = this.byOrigin(infectious, this.scaled);
    if (this.betweenHomes) multiply(this.betweenHomes, leaving, force);
    else forceAtWork(this.travel, this.contact, leaving, hazard, force);
    return this.byOrigin(force, force);
  }

  /** From the price of the force: adds to that of each ln χ, or under a restriction by pair to that of H. Returns that of the infectious. */
  back({ infectious, hazard, force }: Exposure, byForce: Float64Array, gradient: Float64Array): Float64Array {
    const { family, travel, contact, load, scaled: carriers } = this;
    const n = load.length;
    if (this.betweenHomes) multiply(this.betweenHomes, this.byOrigin(byForce, load), carriers);
    else {
      multiplyTransposed(travel, this.byOrigin(byForce, this.scaled), load);
      const { elasticity } = response;
      if (family === "destination")
        for (let j = 0; j < n; j++) gradient[j] += elasticity * load[j] * hazard[j];
      if (family === "uniform") gradient[0] += elasticity * dot(load, hazard);
      multiply(travel, timesEach(load, contact, load), carriers);
    }
    this.byOrigin(carriers, carriers);
    if (family === "origin")
      for (let i = 0; i < n; i++) gradient[i] += byForce[i] * force[i] + carriers[i] * infectious[i];
    if (family === "bilateral")
      addOuterProducts({ ...travel, values: gradient }, byForce, hazard, infectious, load);
    return carriers;
  }

  private byOrigin(values: Float64Array, out: Float64Array): Float64Array {
    return this.family === "origin" ? timesEach(this.leaving, values, out) : values;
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
