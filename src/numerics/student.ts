import { findRoot } from "./scalar.js";

/** The 97.5th percentile of Student's t with whole degrees of freedom. */
export function studentQuantile975(freedom: number): number {
  return findRoot((t) => centralMass(t, freedom) - 0.95, 1.9, 13, 1e-10);
}

/** P(|T| < t), by the finite series in cos φ with φ = atan(t/√freedom). */
function centralMass(t: number, freedom: number): number {
  const angle = Math.atan(t / Math.sqrt(freedom));
  const odd = freedom % 2 === 1;
  let term = odd ? Math.cos(angle) : 1;
  let series = 0;
  for (let power = odd ? 1 : 0; power <= freedom - 2; power += 2) {
    series += term;
    term *= (Math.cos(angle) ** 2 * (power + 1)) / (power + 2);
  }
  return odd ? (2 / Math.PI) * (angle + Math.sin(angle) * series) : Math.sin(angle) * series;
}
