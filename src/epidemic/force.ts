import { type Eigenpair, largestEigenpair } from "../numerics/eigen.js";
import { multiply, multiplyTransposed, type SparseMatrix } from "../numerics/sparse.js";
import { vectors } from "../numerics/vectors.js";

/** A resident's force of infection is work · `forceAtWork` + home · the place's infectious + imports. The paper's model has work = 1 and home = 0. */
export type Transmission = Record<"work" | "home", Float64Array>;

export function transmissionOn(
  { transmission }: { transmission: Transmission[] },
  day: number,
): Transmission {
  return transmission[Math.min(Math.floor(day / 7), transmission.length - 1)];
}

/**
 * Fajgelbaum and others, equations 3 and 16:
 *
 *     hazard_j ← ζ β_j Σ_k H(k,j) I(k), the risk in workplace j        force_i ← Σ_j H(i,j) hazard_j
 */
export function forceAtWork(
  travel: SparseMatrix,
  contact: Float64Array,
  infectious: Float64Array,
  hazard: Float64Array,
  force: Float64Array,
): Float64Array {
  multiplyTransposed(travel, infectious, hazard);
  for (let j = 0; j < hazard.length; j++) hazard[j] *= contact[j];
  return multiply(travel, hazard, force);
}

/** Over a day. */
export const chanceOfInfection = (force: number) => -Math.expm1(-force);

/**
 * The largest eigenvalue of the next-generation matrix diag(S) H diag(ζβ) H' × infectious days, found on its
 * symmetric twin. The matrix's own eigenvector is √S times `vector`. `atHome` adds each case's daily infections in
 * their own place to the diagonal.
 */
export function reproductionNumber(
  travel: SparseMatrix,
  contact: Float64Array,
  susceptible: Float64Array,
  infectiousDays: number,
  { atHome, ...search }: { guess?: Float64Array; tolerance?: number; atHome?: Float64Array } = {},
): Eigenpair {
  const root = susceptible.map((count) => Math.sqrt(Math.max(count, 0) * infectiousDays));
  const [scaled, hazard] = vectors(2, root.length);
  const apply = (x: Float64Array, out: Float64Array) => {
    for (let i = 0; i < root.length; i++) scaled[i] = root[i] * x[i];
    forceAtWork(travel, contact, scaled, hazard, out);
    for (let i = 0; i < root.length; i++) out[i] *= root[i];
    for (let i = 0; atHome && i < root.length; i++) out[i] += atHome[i] * infectiousDays * x[i];
  };
  return largestEigenpair(root.length, apply, search);
}
