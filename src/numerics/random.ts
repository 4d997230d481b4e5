import { randomLcg } from "d3-random";

/** Uniform draws from a seed. Neighbouring seeds of a congruential generator begin alike, so they are scattered first. */
export function seededRandom(seed: number): () => number {
  return randomLcg(Math.imul(seed + 1, 0x9e3779b1) >>> 1);
}
